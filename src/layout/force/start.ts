import {breadthFirst} from '../shared/adjacency.js';
import {membersOf, subgraph} from '../shared/components.js';
import {Occupancy} from '../shared/occupancy.js';
import {pivotEmbedding} from '../shared/pivots.js';
import type {Steps} from '../types.js';
import {scaleFor} from './balance.js';
import {gather, mean} from './body.js';
import type {Model} from './model.js';
import {boxesOf, type Picture} from './picture.js';

const SLICE = 2048;
/** Directions tried for a new node. */
const TRIES = 12;

/** Nodes that the pivots can't tell apart coincide, and an axis may be flat. */
function loosen(axes: Float64Array[], random: () => number): void {
  for (const values of axes) for (let at = 0; at < values.length; at++) values[at] += 0.3 * (random() + random() - 1);
}

/** Where paths are all short, as around a hub, the pivots themselves are flung far from the rest. */
function reinIn(axes: Float64Array[]): void {
  for (const values of axes) {
    const step = Math.ceil(values.length / 1000);
    const sample = values.filter((_, at) => at % step === 0).sort();
    const [low, high] = [0.1, 0.9].map((share) => sample[Math.floor(share * sample.length)]);
    for (let at = 0; at < values.length; at++) values[at] = Math.max(2 * low - high, Math.min(2 * high - low, values[at]));
  }
}

/** A first picture of one component, centred on the origin, in the order of its members. */
export function* embed(model: Model, part: number, length: number, random: () => number): Steps<Float64Array[]> {
  const {links, parts, options: {dimensions}} = model;
  const nodes = membersOf(parts, part);
  if (nodes.length === 1) return Array.from({length: dimensions}, () => new Float64Array(1));
  const pivots = nodes.length > 20_000 ? 16 : 40;
  const steps = pivotEmbedding(subgraph(links, parts, part), dimensions, pivots, Math.floor(random() * nodes.length));
  let step = steps.next();
  for (; !step.done; step = steps.next()) yield {progress: 0};
  const axes = step.value;
  if (nodes.length > 2) loosen(axes, random);
  if (nodes.length > pivots) reinIn(axes);
  const scale = scaleFor(model, nodes, axes, length);
  return axes.map((values) => values.map((value) => value * scale));
}

/** Whether enough of a component's nodes came with a place, and not all the same one, to start from those. */
export function isGiven({axes, given}: Picture, nodes: Int32Array, share: number): boolean {
  const placed = nodes.filter((node) => given[node]);
  if (!placed.length || placed.length < share * nodes.length) return false;
  return placed.length === 1 || placed.some((node) => axes.some((values) => values[node] !== values[placed[0]]));
}

/** Puts an embedding into the picture, moved so that it fits the nodes which came with a place. Pinned ones keep theirs. */
export function adopt({axes, given, pinned}: Picture, nodes: Int32Array, embedding: Float64Array[], keepGiven: boolean): void {
  const stays = keepGiven ? given : pinned;
  for (const [axis, values] of axes.entries()) {
    let shift = 0;
    for (let at = 0, seen = 0; at < nodes.length; at++) {
      if (given[nodes[at]]) shift += (values[nodes[at]] - embedding[axis][at] - shift) / ++seen;
    }
    for (let at = 0; at < nodes.length; at++) if (!stays[nodes[at]]) values[nodes[at]] = embedding[axis][at] + shift;
  }
}

/** Places the nodes that aren't `placed` beside their neighbours, outwards from those that are, in free room if there is any. */
export function* growOutwards(model: Model, {axes}: Picture, placed: Uint8Array, random: () => number): Steps<void> {
  const {count, links, unit, spacing} = model;
  const queue = new Int32Array(count);
  const depth = new Int32Array(count).fill(-1);
  let seeds = 0;
  for (let node = 0; node < count; node++) if (placed[node]) depth[(queue[seeds++] = node)] = 0;
  const reached = breadthFirst(links, queue, seeds, depth);
  if (reached === seeds) return;
  const room = new Occupancy(boxesOf(model, axes), spacing);
  const [x, y, z] = axes;
  for (let at = 0; at < reached; at++) {
    const node = queue[at];
    if (at % SLICE === SLICE - 1) yield {progress: 0};
    if (at >= seeds) {
      const neighbours = links.neighbour.subarray(links.offset[node], links.offset[node + 1]);
      const near = {nodes: neighbours.filter((other) => depth[other] < depth[node])};
      const centre = axes.map((values) => mean(gather(near, values)));
      const turn = random();
      if (z) z[node] = centre[2] + (random() - 0.5) * unit;
      for (let tried = 0; tried < 2 * TRIES && (!tried || room.find(node) >= 0); tried++) {
        const radius = unit * ((near.nodes.length > 1 ? 0.3 : 1) + tried / TRIES);
        x[node] = centre[0] + radius * Math.cos(2 * Math.PI * (turn + 0.382 * tried));
        y[node] = centre[1] + radius * Math.sin(2 * Math.PI * (turn + 0.382 * tried));
      }
    }
    room.add(node);
  }
}
