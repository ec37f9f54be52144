import type {Appearance} from '../scene/appearance.js';
import {outward} from '../scene/badges.js';
import {fade} from '../scene/color.js';
import {labelOf} from '../scene/content.js';
import {boundsOf, clamp, overlaps, type Bounds, type Box} from '../scene/geometry.js';
import {perScene} from '../scene/memo.js';
import {resizeFont, type Font} from '../scene/style.js';
import type {Frame, Landmark} from './frame.js';
import {inksOf} from './inks.js';
import {statefulStyle} from './nodes.js';
import {BASELINE, type Pen} from './pen.js';
import type {Surface} from './surface.js';

/** A label smaller than this on screen, in pixels, is one to enlarge. */
const LEGIBLE = 6.5;
/** Pixels of the view for each name. In a network the names lie over what they describe, so they are fewer. */
const AREA_A_NAME = {tree: 10_000, diagram: 14_000, network: 28_000};
const MAX_TRIED = 1500;
const MAX_WIDTH = 150;
/** In a tree, a branch is named once it covers this many pixels. */
const MIN_BRANCH = 16;
const RANKS = 64;

/** The nodes, most important first: the roots and main branches of a tree, then by the size of the branch or by degree. */
const byImportance = perScene(({count, graph, structure: {end}, appearance: {depth, look}}) => {
  // It becomes the order, once the weights have been ranked.
  const weight = new Int32Array(count);
  for (let i = 0; i < count; i++) weight[i] = end[i] - i;
  for (let e = 0; (look !== 'tree' || graph.edgeCount >= count - 1) && e < graph.edgeCount; e++) {
    weight[graph.from[e]]++;
    weight[graph.to[e]]++;
  }
  const rank = new Uint8Array(count);
  const starts = new Int32Array(RANKS + 1);
  for (let i = 0; i < count; i++) {
    const main = look === 'tree' && depth[i] <= 1 && (depth[i] || weight[i] > 1);
    rank[i] = main ? depth[i] : weight[i] < 2 ? RANKS - 1 : Math.max(2, RANKS - 1 - Math.floor(3 * Math.log2(weight[i])));
    starts[rank[i] + 1]++;
  }
  for (let r = 0; r < RANKS; r++) starts[r + 1] += starts[r];
  for (let i = 0; i < count; i++) weight[starts[rank[i]]++] = i;
  return weight;
});

/**
 * Where a name may stand, best first. In a sideways tree it reaches back along its branch, so as not to hide the
 * children; and a main branch, which must be named, may step aside for the root or a sibling.
 */
function seatsFor(pen: Pen, {scene, camera}: Frame, index: number, width: number, height: number): Box[] {
  const {tree, depth, look} = scene.appearance;
  const seat = (x: number, y: number): Box => ({x: clamp(x, width / 2 + 2, camera.width - width / 2 - 2), y, width, height});
  const [x, y] = [pen.x(scene.x[index]), pen.y(scene.y[index])];
  if (look !== 'tree' || tree[index] < 0) return [seat(x, y)];
  const [way] = outward(scene, index);
  const back = (way * Math.max(0, width - scene.sizes.width[index] * pen.zoom)) / 2;
  const near = [seat(x - back, y), seat(x, y), seat(x + back, y)];
  if (depth[index] > 1) return near;
  return [...near, ...[-0.6, 0.6].map((rows) => seat(x - back, y + rows * height)), ...[24, 48, 96].map((step) => seat(x + back + way * step, y))];
}

/** A landmark, with all that it takes to paint it. */
export interface Name extends Landmark {
  index: number;
  label: string;
  font: Font;
}

/** Names grow as the map shrinks: while the nodes around them still show, they must cover little. */
function nameSize({look, depth}: Appearance, index: number, zoom: number): number {
  const full = look !== 'tree' || depth[index] > 1 ? 11 : depth[index] ? 12 : 14;
  return Math.round(2 * full * clamp(1.15 - 1.25 * zoom, 0.78, 1)) / 2;
}

/** From afar, picks the most important nodes to name at a legible size, as a street map does. No two names collide. */
export function placeLandmarks(pen: Pen, frame: Frame, view: Bounds): Name[] {
  const {scene} = frame;
  const {look, depth, styles, boxStyles} = scene.appearance;
  const names: Name[] = [];
  if (frame.fullDetail || boxStyles.every(({font}) => font.size * pen.zoom >= LEGIBLE)) return names;
  const taken: Bounds[] = [];
  const {extents} = scene;
  const order = byImportance(scene);
  const most = Math.max(14, (frame.camera.width * frame.camera.height) / AREA_A_NAME[look]);
  const margin = look === 'tree' ? 1.5 : 9;
  for (let k = 0, tried = 0; k < order.length && tried < MAX_TRIED && names.length < most; k++) {
    const index = order[k];
    if (!scene.nodeTouches(index, view)) continue;
    tried++;
    if (frame.marks.covered?.has(scene.idOf(index))) continue;
    const at = 4 * index;
    const covered = Math.min(extents[at + 2] - extents[at], extents[at + 3] - extents[at + 1]) * pen.zoom;
    if (look === 'tree' && depth[index] > 1 && covered < MIN_BRANCH) continue;
    const own = scene.styleOf(index).font;
    if (own.size * pen.zoom >= LEGIBLE + 1) {
      const {x, y, width, height} = scene.boxOf(index);
      taken.push(boundsOf({x: pen.x(x), y: pen.y(y), width: width * pen.zoom, height: height * pen.zoom}));
      continue;
    }
    const size = nameSize(scene.appearance, index, pen.zoom);
    // Outside a tree a name has one seat, and most are refused before their text is measured.
    const spot = look !== 'tree' && boundsOf({x: pen.x(scene.x[index]), y: pen.y(scene.y[index]), width: 0, height: size}, margin);
    if (spot && taken.some((other) => overlaps(other, spot))) continue;
    const font = resizeFont(own, size);
    const metrics = styles.text.of(font);
    const label = metrics.truncate(labelOf(scene.structure.nodes[index]), MAX_WIDTH);
    const seats = label ? seatsFor(pen, frame, index, metrics.width(label) + font.size * 0.8, font.size * 1.6) : [];
    const box = seats.find((seat) => !taken.some((other) => overlaps(other, boundsOf(seat, margin))));
    if (!box) continue;
    taken.push(boundsOf(box, margin));
    names.push({id: scene.idOf(index), index, label, font, ...box});
  }
  return names;
}

export function drawLandmarks(surface: Surface, frame: Frame, names: Name[]): Landmark[] {
  const {look, styles} = frame.scene.appearance;
  for (const {index, label, font, x, y, width, height} of names) {
    const style = statefulStyle(frame, index);
    const inks = inksOf(frame.scene, index, style);
    const bare = style.shape === 'dot' || !(inks.fill & 255);
    surface.begin();
    surface.rect(x - width / 2, y - height / 2, width, height, look === 'network' ? height / 2 : 5);
    surface.fill(bare ? fade(styles.theme.background, 0.85) : inks.fill);
    if (style.outline.width) surface.stroke(style.outline.color ?? inks.border, 2);
    else if (style.border.width && !bare) surface.stroke(inks.border, 1);
    surface.text(label, x, y + BASELINE * font.size, {font, scale: 1, color: inks.text, align: 'center'});
  }
  return names;
}
