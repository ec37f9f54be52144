import {outward} from '../../scene/badges.js';
import {fade, type Color} from '../../scene/color.js';
import {labelOf} from '../../scene/content.js';
import {symbolsOf} from '../../scene/geo/symbols.js';
import {boundsOf, overlaps, type Bounds, type Box} from '../../scene/geometry.js';
import {resizeFont, type Font} from '../../scene/style.js';
import type {Frame, Landmark} from '../frame.js';
import {statefulStyle} from '../nodes.js';
import {BASELINE, type Pen} from '../pen.js';
import type {Surface} from '../surface.js';

const MAX_WIDTH = 190;
const MAX_TRIED = 600;
/** Labels keep off the dots of this many nodes, where they have the choice. */
const MAX_AVOIDED = 400;
/** Where there are more nodes than labels, each label gets this many square pixels, and this much air around it. */
const CROWDED = {area: 28_000, air: 7};
/** Beside the dot: right, left, above, below. */
const SIDES = [[1, 0], [-1, 0], [0, -1], [0, 1]];

/** The side that each node's label had last, which it keeps while it can, so that labels don't hop about during a pan. */
export type Sides = Map<string, number>;

export const labelSize = (width: number, font: Font): {width: number; height: number} => ({width: width + 8, height: font.size * 1.45});

/** One line of text on a backing that keeps it legible over routes and tiles. */
export function drawName(surface: Surface, text: string, {x, y, width, height}: Box, font: Font, color: Color, background: Color): void {
  surface.begin();
  surface.rect(x - width / 2, y - height / 2, width, height, 5);
  surface.fill(fade(background, 0.8));
  surface.text(text, x, y + BASELINE * font.size, {font, scale: 1, color, align: 'center'});
}

/** Names the dots in view, the marked and the important ones first, and leaves out each name that would touch another. */
export function drawLabels(pen: Pen, frame: Frame, inView: readonly number[], sides: Sides): Landmark[] {
  const {scene, camera, marks} = frame;
  const {width, height, dot} = symbolsOf(scene);
  const {end, folded} = scene.structure;
  const {theme, text} = scene.appearance.styles;
  const symbolAt = (i: number): Box => ({x: pen.x(scene.x[i]), y: pen.y(scene.y[i]), width: width[i], height: height[i]});
  const isMarked = (id: string): boolean => marks.focusRing === id || marks.selected.has(id) || marks.matches.has(id);
  const avoided = inView.slice(0, MAX_AVOIDED).map((i) => boundsOf(symbolAt(i)));
  const taken: Bounds[] = inView.filter((i) => !dot[i]).slice(0, MAX_AVOIDED).map((i) => boundsOf(symbolAt(i)));
  const most = Math.max(12, (camera.width * camera.height) / CROWDED.area);
  const crowded = inView.length > 2 * most;
  const landmarks: Landmark[] = [];

  const name = (i: number, forced: boolean): void => {
    const id = scene.idOf(i);
    const symbol = symbolAt(i);
    if (marks.editing === id || (!forced && landmarks.some((other) => overlaps(boundsOf(other), boundsOf(symbol))))) return;
    const style = statefulStyle(frame, i);
    const font = resizeFont(style.font, style.font.size * (crowded ? 0.86 : 0.93));
    const label = text.of(font).truncate(labelOf(scene.structure.nodes[i]), forced ? 2 * MAX_WIDTH : MAX_WIDTH);
    const size = labelSize(text.of(font).width(label), font);
    // A badge takes one side, and the frame of the nodes set aside has its room on the left.
    const shunned = end[i] > i + 1 || folded.has(i) ? outward(scene, i)[0] : scene.placement!.aside?.[i] ? 1 : undefined;
    let best: {box: Box; side: number; cost: number} | undefined;
    SIDES.forEach(([dx, dy], side) => {
      const box = {x: symbol.x + dx * ((symbol.width + size.width) / 2 + 2), y: symbol.y + dy * ((symbol.height + size.height) / 2 + 2), ...size};
      const [bounds, room] = [boundsOf(box), boundsOf(box, crowded ? 1 : 0.5)];
      const blocked = taken.some((other) => overlaps(other, room));
      if (blocked && !forced) return;
      const cut = bounds.left < 0 || bounds.top < 0 || bounds.right > camera.width || bounds.bottom > camera.height;
      const covered = avoided.reduce((sum, other, rank) => sum + (overlaps(other, bounds) ? 1 + 20 / (rank + 5) : 0), 0);
      const cost = covered + 100 * Number(cut) + 50 * Number(blocked) + 20 * Number(dx === shunned) + side / 10 - (sides.get(id) === side ? 0.9 : 0);
      if (!best || cost < best.cost) best = {box, side, cost};
    });
    if (!best || !label) return;
    taken.push(boundsOf(best.box, crowded ? CROWDED.air : 0), boundsOf(symbol));
    landmarks.push({id, ...best.box, beside: true});
    if (!frame.fullDetail) sides.set(id, best.side);
    drawName(pen.surface, label, best.box, font, fade(style.color ?? theme.text, style.opacity), theme.background);
  };

  const dots = inView.filter((i) => dot[i]);
  const marked = dots.filter((i) => isMarked(scene.idOf(i))).slice(0, MAX_TRIED);
  for (const i of new Set([...marked, ...dots.slice(0, MAX_TRIED)])) if (!crowded || landmarks.length < most) name(i, false);
  // Last, so that no other name moves or goes for it.
  const hover = scene.indexOf(marks.hover);
  if (dot[hover] && !landmarks.some(({id}) => id === marks.hover)) {
    name(hover, true);
    if (landmarks.at(-1)?.id === marks.hover) landmarks.pop();
  }
  if (sides.size > 4 * MAX_TRIED) sides.clear();
  return landmarks;
}
