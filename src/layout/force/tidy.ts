import {indices} from '../../graph/analysis/buckets.js';
import {membersOf} from '../shared/components.js';
import {boundsOfSets, packBoxes, packComponents} from '../shared/pack.js';
import type {Boxes} from '../shared/occupancy.js';
import {removeOverlaps} from '../shared/overlap.js';
import type {Steps} from '../types.js';
import {gather, mean} from './body.js';
import {usesNodeBoxes} from './descriptors.js';
import {partFrames} from './frames.js';
import type {Model} from './model.js';
import {boxesOf, type Picture} from './picture.js';

/** Components that take this many times the room they need are packed afresh. */
const LOOSE = 2.5;

/** The room between components. */
export const gapBetween = ({spacing, unit}: Model): number => Math.max(3 * spacing, Math.min(unit / 2, 60));

/** The square of the diagonal around all boxes, which unlike the area is large for a long row. */
function extent(boxes: Boxes): number {
  const all = boundsOfSets(boxes, {count: 1, of: new Int32Array(boxes.x.length)});
  return all.width[0] ** 2 + all.height[0] ** 2;
}

function packIfLoose(model: Model, boxes: Boxes, pinned: Uint8Array): void {
  const bounds = boundsOfSets(boxes, model.parts);
  const gap = gapBetween(model);
  if (extent(bounds) > LOOSE * extent(packBoxes(bounds.width, bounds.height, gap))) packComponents(boxes, model.parts, gap, pinned);
}

/** Brings together components that start far apart, and under gravity brings them to the origin. */
export function gatherStart(model: Model, {axes, pinned}: Picture): void {
  if (model.parts.count > 1) packIfLoose(model, boxesOf(model, axes), pinned);
  if (!model.options.gravity || pinned.includes(1)) return;
  for (const values of axes) {
    const middle = mean(values);
    for (let node = 0; node < values.length; node++) values[node] -= middle;
  }
}

/** Moves whole components by as little as keeps their bounds apart. */
function* separate(model: Model, boxes: Boxes, pinned: Uint8Array, fresh: boolean): Steps<void> {
  const {parts, spacing} = model;
  if (fresh) packIfLoose(model, boxes, pinned);
  // A lone node may stay wherever a person drops it, also inside the bounds of a component.
  const chosen = indices(parts.count).filter((part) => fresh || membersOf(parts, part).length > 1);
  const bounds = boundsOfSets(boxes, parts);
  const [x, y, width, height] = [bounds.x, bounds.y, bounds.width, bounds.height].map((values) => gather({nodes: chosen}, values));
  const held = new Uint8Array(parts.count);
  pinned.forEach((value, node) => (held[parts.of[node]] |= value));
  const fixed = Uint8Array.from(chosen, (part) => held[part]);
  yield* removeOverlaps({x, y, width, height}, {gap: fresh ? 2 * spacing : spacing / 2, fixed});
  for (const [at, part] of chosen.entries()) {
    for (let k = parts.offset[part]; k < parts.offset[part + 1]; k++) {
      boxes.x[parts.nodes[k]] += x[at] - bounds.x[part];
      boxes.y[parts.nodes[k]] += y[at] - bounds.y[part];
    }
  }
}

/** Makes exact, in place, what forces leave approximate: no node on another, and no component on another. */
export function* tidy(model: Model, axes: Float64Array[], pinned: Uint8Array, fresh: boolean): Steps<void> {
  const {options, parts, spacing} = model;
  const boxes = boxesOf(model, axes);
  const flat = options.dimensions === 2;
  // An edit settles for less room than a new picture, so that a picture at rest is never touched.
  const room = {gap: fresh ? spacing : spacing / 2, fixed: pinned};
  if (flat && (options.forces?.some(usesNodeBoxes) ?? true)) yield* removeOverlaps(boxes, room);
  if (options.forces) return;
  if (parts.count > 1 && !options.gravity) {
    yield* separate(model, boxes, pinned, fresh);
    if (flat) yield* removeOverlaps(boxes, {...room, iterations: 0});
  }
  if (flat && model.framing) yield* partFrames(boxes, model.framing, pinned, room.gap);
}
