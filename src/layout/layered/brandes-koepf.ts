import {indices} from '../../graph/analysis/buckets.js';
import type {Steps} from '../types.js';
import type {Layers} from './layers.js';
import type {Meter} from './meter.js';
import {Network} from './network.js';
import type {Alignment} from './options.js';
import type {Spacing} from './spacing.js';

/**
 * Coordinates across the flow, after Brandes and Köpf, "Fast and simple horizontal coordinate assignment" (2001):
 * one of the four alignments, or the average of their two medians. Neighbours must be sorted.
 */
export function* brandesKoepf(layers: Layers, spacing: Spacing, align: Alignment | undefined, meter: Meter): Steps<Float64Array> {
  const drawings: Float64Array[] = [];
  for (const [vertical, horizontal] of align ? [align] : ['UL', 'UR', 'DL', 'DR']) {
    const root = alignVertices(layers, vertical === 'U', horizontal === 'L');
    if (meter.spend(10 * layers.vertexCount)) yield meter.pause();
    drawings.push(compact(layers, spacing, root, horizontal === 'L'));
    if (meter.spend(30 * layers.vertexCount)) yield meter.pause();
  }
  if (align) return drawings[0];

  const extents = drawings.map((x) => spacing.extent(x));
  const narrowest = extents.reduce((best, extent) => (extent[1] - extent[0] < best[1] - best[0] ? extent : best));
  const shift = extents.map((extent, i) => narrowest[i % 2] - extent[i % 2]);
  return drawings[0].map((_, vertex) => {
    const a = drawings[0][vertex] + shift[0];
    const b = drawings[1][vertex] + shift[1];
    const c = drawings[2][vertex] + shift[2];
    const d = drawings[3][vertex] + shift[3];
    return (Math.max(Math.min(a, b), Math.min(c, d)) + Math.min(Math.max(a, b), Math.max(c, d))) / 2;
  });
}

/** Lines each vertex up with a median neighbour, unless a block or an earlier line is in the way. Returns each line's root. */
function alignVertices(layers: Layers, upward: boolean, leftward: boolean): Int32Array {
  const {rows, place, block, layerCount, vertexCount} = layers;
  const {offset, items} = upward ? layers.up : layers.down;
  const way = leftward ? 1 : -1;
  const root = indices(vertexCount);
  const bound = new Float64Array(vertexCount);
  for (let step = 1; step < layerCount; step++) {
    const layer = upward ? step : layerCount - 1 - step;
    const first = leftward ? rows.offset[layer] : rows.offset[layer + 1] - 1;
    const last = leftward ? rows.offset[layer + 1] - 1 : rows.offset[layer];
    for (let at = last, next = Infinity; at !== first - way; at -= way) {
      const vertex = rows.items[at];
      bound[vertex] = next;
      if (offset[vertex] === offset[vertex + 1]) continue;
      const other = items[offset[vertex]];
      if (block[other] === block[vertex]) next = way * place[other];
    }
    for (let at = first, taken = -Infinity; at !== last + way; at += way) {
      const vertex = rows.items[at];
      if (offset[vertex] === offset[vertex + 1]) continue;
      const middles = offset[vertex] + offset[vertex + 1] - 1;
      for (let choice = 0; choice < 2 && root[vertex] === vertex; choice++) {
        const other = items[(middles + (leftward ? choice : 1 - choice)) >> 1];
        if (way * place[other] <= taken || way * place[other] >= bound[vertex]) continue;
        root[vertex] = root[other];
        taken = way * place[other];
      }
    }
  }
  return root;
}

/** Packs the lines to one side, then lets each close up to those beyond it. */
function compact(layers: Layers, spacing: Spacing, root: Int32Array, leftward: boolean): Float64Array {
  const network = new Network(layers.vertexCount);
  layers.forEachPair((left, right) => {
    network.add(root[leftward ? left : right], root[leftward ? right : left], spacing.between(left, right));
  });
  const x = network.raise(network.earliest());
  return x.map((_, vertex) => (leftward ? x[root[vertex]] : -x[root[vertex]]));
}
