import {bucket, bucketBy} from '../../graph/analysis/buckets.js';
import type {Drawing} from './stack.js';

/** The share of a node's side that edges attach to, which keeps them off its corners. */
const USABLE = 0.7;
/** The distance between ports where there is room: a little more than an arrowhead is wide. */
const PITCH = 12;

/** By segment: where its upper and its lower end stand across the flow. */
export interface Ports {
  upper: Float64Array;
  lower: Float64Array;
}

/** Spreads the segments of each node along its side, in the order of their far ends, so that they don't cross there. */
export function assignPorts({layers, spacing, x}: Drawing): Ports {
  const nodeCount = layers.part.nodes.length;
  const ports = {upper: Float64Array.from(layers.upper, (at) => x[at]), lower: Float64Array.from(layers.lower, (at) => x[at])};
  for (const [near, far] of [['upper', 'lower'], ['lower', 'upper']] as const) {
    const attached = bucketBy(layers[near], layers.vertexCount);
    for (let node = 0; node < nodeCount; node++) {
      const segments = bucket(attached, node);
      if (segments.length > 1) segments.sort((a, b) => layers.place[layers[far][a]] - layers.place[layers[far][b]] || a - b);
      const reach = USABLE * spacing.left[node];
      // A far end that is almost in line is met head on; the others gather round the middle.
      const wanted = Array.from(segments, (at) => (Math.abs(ports[far][at] - x[node]) <= Math.min(reach, PITCH) ? ports[far][at] : x[node]));
      spread(wanted, x[node] - reach, x[node] + reach).forEach((port, at) => (ports[near][segments[at]] = port));
    }
  }
  return ports;
}

/** The nearest positions to `wanted` that keep their order, a pitch and the bounds: pooling of adjacent violators. */
function spread(wanted: number[], low: number, high: number): number[] {
  if (wanted.length < 2) return wanted;
  const pitch = Math.min(PITCH, (high - low) / (wanted.length - 1));
  const pools: {sum: number; size: number}[] = [];
  wanted.forEach((position, at) => {
    const pool = {sum: position - at * pitch, size: 1};
    for (let last; (last = pools.at(-1)) && last.sum / last.size > pool.sum / pool.size; pools.pop()) {
      pool.sum += last.sum;
      pool.size += last.size;
    }
    pools.push(pool);
  });
  const placed: number[] = [];
  for (const {sum, size} of pools) {
    const base = Math.max(low, Math.min(high - (wanted.length - 1) * pitch, sum / size));
    for (let i = 0; i < size; i++) placed.push(base + placed.length * pitch);
  }
  return placed;
}
