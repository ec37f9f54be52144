import {outward} from '../scene/badges.js';
import {fade} from '../scene/color.js';
import {labelOf} from '../scene/content.js';
import {boundsOf, clamp, overlaps, type Bounds, type Box} from '../scene/geometry.js';
import {perScene} from '../scene/scene.js';
import {resizeFont} from '../scene/style.js';
import type {Frame, Landmark} from './frame.js';
import {inksOf} from './inks.js';
import {statefulStyle} from './nodes.js';
import {BASELINE, type Pen} from './pen.js';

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
  const weight = end.map((last, i) => last - i);
  for (let e = 0; (look !== 'tree' || graph.edgeCount >= count - 1) && e < graph.edgeCount; e++) {
    weight[graph.from[e]]++;
    weight[graph.to[e]]++;
  }
  const rank = new Uint8Array(count);
  const starts = new Int32Array(RANKS + 1);
  for (let i = 0; i < count; i++) {
    const main = look === 'tree' && depth[i] <= 1 && (depth[i] || weight[i] > 1);
    rank[i] = main ? depth[i] : Math.max(2, RANKS - 1 - Math.floor(3 * Math.log2(weight[i])));
    starts[rank[i] + 1]++;
  }
  for (let r = 0; r < RANKS; r++) starts[r + 1] += starts[r];
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[starts[rank[i]]++] = i;
  return order;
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

/** From afar, names the most important nodes at a legible size, as a street map does. No two names collide. */
export function drawLandmarks(pen: Pen, frame: Frame, view: Bounds): Landmark[] {
  const {scene} = frame;
  const {look, depth, styles, boxStyles} = scene.appearance;
  const landmarks: Landmark[] = [];
  if (frame.fullDetail || boxStyles.every(({font}) => font.size * pen.zoom >= LEGIBLE)) return landmarks;
  const taken: Bounds[] = [];
  const {extents} = scene;
  const order = byImportance(scene);
  const most = Math.max(14, (frame.camera.width * frame.camera.height) / AREA_A_NAME[look]);
  for (let k = 0, tried = 0; k < order.length && tried < MAX_TRIED && landmarks.length < most; k++) {
    const i = order[k];
    if (!scene.nodeTouches(i, view)) continue;
    tried++;
    if (frame.marks.covered?.has(scene.idOf(i))) continue;
    const covered = Math.min(extents[4 * i + 2] - extents[4 * i], extents[4 * i + 3] - extents[4 * i + 1]) * pen.zoom;
    if (look === 'tree' && depth[i] > 1 && covered < MIN_BRANCH) continue;
    const style = statefulStyle(frame, i);
    if (style.font.size * pen.zoom >= 11) continue;
    const font = resizeFont(style.font, look !== 'tree' ? 11 : depth[i] ? (depth[i] > 1 ? 11 : 12) : 14);
    const metrics = styles.text.of(font);
    const label = metrics.truncate(labelOf(scene.structure.nodes[i]), MAX_WIDTH);
    const [width, height] = [metrics.width(label) + font.size, font.size * 1.65];
    const margin = look === 'tree' ? 1.5 : 9;
    const box = label && seatsFor(pen, frame, i, width, height).find((seat) => !taken.some((other) => overlaps(other, boundsOf(seat, margin))));
    if (!box) continue;
    const {x} = box;
    taken.push(boundsOf(box, margin));
    landmarks.push({id: scene.idOf(i), ...box});

    const {surface} = pen;
    const inks = inksOf(scene, i, style);
    const bare = style.shape === 'dot' || !(inks.fill & 255);
    surface.begin();
    surface.rect(x - width / 2, box.y - height / 2, width, height, look === 'network' ? height / 2 : 5);
    surface.fill(bare ? fade(styles.theme.background, 0.85) : inks.fill);
    if (style.outline.width) surface.stroke(style.outline.color ?? inks.border, 2);
    else if (style.border.width && !bare) surface.stroke(inks.border, 1);
    surface.text(label, x, box.y + BASELINE * font.size, {font, scale: 1, color: inks.text, align: 'center'});
  }
  return landmarks;
}
