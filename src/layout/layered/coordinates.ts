import {bucketSize} from '../../graph/analysis/buckets.js';
import type {Steps} from '../types.js';
import {brandesKoepf} from './brandes-koepf.js';
import {OPEN, type Layers} from './layers.js';
import type {Meter} from './meter.js';
import {Network} from './network.js';
import type {Alignment} from './options.js';
import {clamp, sortStart} from './numbers.js';
import {Simplex} from './simplex.js';
import type {Spacing} from './spacing.js';

/** A tighter drawing replaces the symmetric one where it brings the layers' width and the edges' sideways runs down to this share. */
const WORTH = 0.85;
/** Tightening takes about this many steps a segment before it pays. */
const STEPS_PER_SEGMENT = 100;
const CENTRING_ROUNDS = 4;

/**
 * The vertices' centres across the flow. Brandes–Köpf drawings are symmetric, which suits trees, but grow wide on
 * tangled graphs; without `align`, those are then tightened within `budget` steps.
 */
export function* assignCoordinates(
  layers: Layers, spacing: Spacing, align: Alignment | undefined, budget: number, meter: Meter,
): Steps<Float64Array> {
  if (layers.vertexCount === layers.layerCount) return new Float64Array(layers.vertexCount);
  layers.sortNeighbours();
  const x = yield* brandesKoepf(layers, spacing, align, meter);
  const isTree = !layers.part.groups.length && layers.part.nodes.every((_, at) => layers.up.offset[at + 1] - layers.up.offset[at] < 2);
  if (align || isTree || budget < STEPS_PER_SEGMENT * layers.upper.length) return x;
  const tight = yield* tighten(layers, spacing, x, budget, meter);
  centre(layers, spacing, tight);
  const cost = (drawing: Float64Array): number => {
    const [low, high] = spacing.extent(drawing);
    const runs = layers.upper.reduce((sum, upper, at) => sum + Math.abs(drawing[upper] - drawing[layers.lower[at]]), 0);
    return runs + (high - low) * layers.layerCount;
  };
  return cost(tight) < WORTH * cost(x) || layers.part.groups.length ? tight : x;
}

/** Minimises the sideways runs of segments and the widths of frames, with each block kept straight (Gansner et al., 1993). */
function* tighten(layers: Layers, spacing: Spacing, x: Float64Array, budget: number, meter: Meter): Steps<Float64Array> {
  const {block, kind, upper, lower, blockCount, firstVertex} = layers;
  const network = new Network(blockCount);
  const value = kind.map((_, at) => x[firstVertex[at]]);
  const lastArc = new Int32Array(blockCount).fill(-1);
  layers.forEachPair((left, right) => {
    const arc = lastArc[block[left]];
    const length = spacing.between(left, right);
    if (arc >= 0 && network.head[arc] === block[right]) network.length[arc] = Math.max(network.length[arc], length);
    else {
      lastArc[block[left]] = network.tail.length;
      network.add(block[left], block[right], length);
    }
  });
  upper.forEach((vertex, segment) => {
    const [one, other] = [block[vertex], block[lower[segment]]];
    if (one === other) return;
    network.add(network.count, one, 0, 1);
    network.add(network.count++, other, 0, 1);
    value.push(Math.min(value[one], value[other]));
  });
  kind.forEach((is, at) => is === OPEN && network.add(at, at + 1, 0, 2));

  const solved = new Float64Array(value);
  const simplex = new Simplex(network, solved);
  yield* simplex.tighten(meter);
  yield* simplex.optimise(meter, budget);
  return x.map((_, vertex) => solved[block[vertex]]);
}

/** A node costs the same anywhere between its two median neighbours. This puts it midway, as far as there is room. */
function centre(layers: Layers, spacing: Spacing, x: Float64Array): void {
  const {rows, layer, up, down, place} = layers;
  const order = rows.items;
  const nodes = order.filter((vertex) => vertex < layers.part.nodes.length);
  const near = new Float64Array(layers.upper.length);
  for (let round = 0; round < CENTRING_ROUNDS; round++) {
    for (const vertex of nodes.reverse()) {
      // A node on a plain path stays in line with one neighbour: one bend looks calmer than two.
      const fan = bucketSize(up, vertex) > bucketSize(down, vertex) ? up : down;
      if (bucketSize(fan, vertex) < 2) continue;
      let count = 0;
      for (const {offset, items} of [up, down]) for (let i = offset[vertex]; i < offset[vertex + 1]; i++) near[count++] = x[items[i]];
      sortStart(near, count);
      const middles = fan.offset[vertex] + fan.offset[vertex + 1];
      const midway = (x[fan.items[(middles - 1) >> 1]] + x[fan.items[middles >> 1]]) / 2;
      let wanted = clamp(midway, near[(count - 1) >> 1], near[count >> 1]);
      const at = place[vertex];
      if (layer[order[at - 1]] === layer[vertex]) wanted = Math.max(wanted, x[order[at - 1]] + spacing.between(order[at - 1], vertex));
      if (layer[order[at + 1]] === layer[vertex]) wanted = Math.min(wanted, x[order[at + 1]] - spacing.between(vertex, order[at + 1]));
      x[vertex] = wanted;
    }
  }
}
