import {bucket, bucketBy} from '../../graph/analysis/buckets.js';
import {clamp} from './numbers.js';
import type {Drawing} from './stack.js';

/** The share of a node's side that links attach to, which keeps them off its corners. */
const USABLE = 0.75;
/** The distance between ports where there is room: a little more than an arrowhead is wide. */
const PITCH = 12;
/** How far a port moves towards its segment's far end, as a share of the way. */
const PULL = 0.1;

/** By segment: where its upper and its lower end stand across the flow. */
export interface Ports {
  upper: Float64Array;
  lower: Float64Array;
}

/** Spreads the segments of each node along its side, in the order of their far ends, so that they don't cross there. */
export function assignPorts({layers, spacing, x}: Drawing): Ports {
  const ports = {upper: new Float64Array(layers.upper), lower: new Float64Array(layers.lower)};
  for (const ends of [ports.upper, ports.lower]) for (let at = 0; at < ends.length; at++) ends[at] = x[ends[at]];
  // The upper ends go twice, to line up with where the lower ones went.
  for (const [near, far] of [['upper', 'lower'], ['lower', 'upper'], ['upper', 'lower']] as const) {
    const attached = bucketBy(layers[near], layers.vertexCount);
    const [farVertex, farPort] = [layers[far], ports[far]];
    for (let node = 0; node < layers.part.nodes.length; node++) {
      const segments = bucket(attached, node);
      if (segments.length > 1) segments.sort((a, b) => layers.place[farVertex[a]] - layers.place[farVertex[b]] || a - b);
      const reach = USABLE * spacing.left[node];
      const wanted: number[] = [];
      for (const at of segments) {
        const offset = farPort[at] - x[node];
        // A far end that is almost in line is met head on.
        wanted.push(Math.abs(offset) <= Math.min(reach, PITCH) ? farPort[at] : x[node] + clamp(PULL * offset, -reach / 2, reach / 2));
      }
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
    const base = clamp(sum / size, low, high - (wanted.length - 1) * pitch);
    for (let i = 0; i < size; i++) placed.push(base + placed.length * pitch);
  }
  return placed;
}
