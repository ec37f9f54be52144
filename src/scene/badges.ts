import type {Box} from './geometry.js';
import type {Scene} from './scene.js';

const SIZE = 18;
const GAP = 3;

/** The button beside a node that folds its branch, or counts what is folded away. */
export interface Badge extends Box {
  /** Empty while the branch is open, or its size unknown. */
  text: string;
  folded: boolean;
}

const shortCount = (count: number): string => (count < 1000 ? String(count) : `${count < 10_000 ? (count / 1000).toFixed(1) : Math.round(count / 1000)}k`);

/** The unit step from a node towards its children. */
export function outward(scene: Scene, index: number): [x: number, y: number] {
  const flow = scene.placement?.flow;
  if (flow === 'down' || flow === 'up') return [0, flow === 'down' ? 1 : -1];
  const parent = scene.appearance.tree[index];
  if (parent >= 0) return [Math.sign(scene.x[index] - scene.x[parent]) || 1, 0];
  const hasChild = scene.structure.end[index] > index + 1;
  return [(hasChild ? scene.x[index + 1] < scene.x[index] : flow === 'left') ? -1 : 1, 0];
}

export function badgeOf(scene: Scene, index: number): Badge | undefined {
  const hidden = scene.structure.folded.get(index);
  if (hidden === undefined && scene.structure.end[index] === index + 1) return undefined;
  const text = hidden ? shortCount(hidden) : '';
  const scale = scene.scaleOf(index);
  const [width, height] = [Math.max(SIZE, text.length * 6.5 + 9) * scale, SIZE * scale];
  const box = scene.boxOf(index);
  const [dx, dy] = outward(scene, index);
  return {
    x: box.x + dx * ((box.width + width) / 2 + GAP * scale),
    y: box.y + (dy ? dy * ((box.height + height) / 2 + GAP * scale) : scene.styleOf(index).shape === 'underline' ? box.height / 2 : 0),
    width, height, text, folded: hidden !== undefined,
  };
}
