import type {Scene} from '../../scene/scene.js';

export const STEPS = {left: [-1, 0], right: [1, 0], up: [0, -1], down: [0, 1]} as const;
export type Direction = keyof typeof STEPS;

/** The shown node of least cost, or -1. A cost of NaN rules a node out. */
function cheapest(scene: Scene, cost: (index: number) => number): number {
  let best = -1;
  for (let i = 0, least = Infinity; i < scene.count; i++) {
    const value = cost(i);
    if (value < least && scene.isShown(i)) [best, least] = [i, value];
  }
  return best;
}

/** Whether a direction leads from a node to its children (1), to its parent (-1), or along its siblings (0). Undefined outside a tree. */
export function growthAlong(scene: Scene, index: number, direction: Direction): number | undefined {
  const {flow, side} = scene.placement!;
  if (scene.appearance.look !== 'tree' || !flow || flow === 'outward') return undefined;
  const [dx, dy] = STEPS[direction];
  return flow === 'sides' ? dx * (side![index] || dx) : dx * STEPS[flow][0] + dy * STEPS[flow][1];
}

/** The node that an arrow key leads to, or -1. `recent` are the nodes visited last, so that going back retraces the way. */
export function neighbour(scene: Scene, from: number, direction: Direction, recent: readonly number[] = []): number {
  const {x, y, side} = scene.placement!;
  const {tree, depth} = scene.appearance;
  const [dx, dy] = STEPS[direction];
  // Nodes at one spot stand in index order, so that none hides another.
  const ahead = (i: number): number => (x[i] - x[from]) * dx + (y[i] - y[from]) * dy + (i - from) * (dx + dy) * 1e-9;
  const aside = (i: number): number => Math.abs((x[i] - x[from]) * dy + (y[i] - y[from]) * dx);
  const near = (slope: number) => (i: number): number => (ahead(i) > 0 && ahead(i) * slope >= aside(i) ? Math.hypot(ahead(i), aside(i)) : NaN);
  const level = (related: (i: number) => boolean) => (i: number): number =>
    (related(i) && side?.[i] === side?.[from] && ahead(i) > 0 ? ahead(i) : NaN);
  const isChild = (i: number): boolean => tree[i] === from && (tree[from] >= 0 || !side || side[i] === dx);

  const growth = growthAlong(scene, from, direction);
  if (growth && growth < 0 && tree[from] >= 0) return tree[from];
  const child = (i: number): number => (!isChild(i) ? NaN : recent.includes(i) ? -1 - recent.lastIndexOf(i) : aside(i));
  const root = (i: number): number => (tree[i] < 0 ? near(1)(i) : NaN);
  const sameSide = (i: number): number => (side?.[from] && side[i] !== side[from] ? NaN : near(1)(i));
  const choices = growth === undefined ? [near(1), near(Infinity)]
    : growth ? [child, root] : [level((i) => tree[i] === tree[from]), level((i) => depth[i] === depth[from]), sameSide];
  for (const cost of choices) {
    const found = cheapest(scene, cost);
    if (found >= 0) return found;
  }
  return -1;
}
