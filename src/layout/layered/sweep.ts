import type {Buckets} from '../../graph/analysis/buckets.js';
import type {Steps} from '../types.js';
import type {Layers} from './layers.js';
import type {Meter} from './meter.js';
import {sortStart} from './numbers.js';

/** Barycentres are rounded to this fraction of a place, so that each fits into one number with its vertex's place. */
const GRAIN = 64;
/** Transposition passes over two vertices that have more pairs of segments than this. */
const MAX_PAIRS = 400;

/** Crossing reduction a layer at a time. It never lets two blocks cross. */
export class Sweeper {
  readonly #layers: Layers;
  readonly #keys: Float64Array;
  readonly #scratch: Int32Array;

  constructor(layers: Layers) {
    this.#layers = layers;
    this.#keys = new Float64Array(layers.vertexCount);
    this.#scratch = new Int32Array(layers.vertexCount + 1);
  }

  /** Counts with a Fenwick tree, after Barth, Jünger and Mutzel, "Simple and efficient bilayer cross counting" (2002). */
  crossings(): number {
    const {rows, down: {offset, items}, place, layerCount} = this.#layers;
    const tree = this.#scratch;
    let total = 0;
    for (let layer = 0; layer + 1 < layerCount; layer++) {
      const end = rows.offset[layer + 2];
      const size = end - rows.offset[layer + 1];
      tree.fill(0, 0, size + 1);
      for (let at = rows.offset[layer]; at < rows.offset[layer + 1]; at++) {
        const vertex = rows.items[at];
        for (let i = offset[vertex]; i < offset[vertex + 1]; i++) {
          for (let k = end - place[items[i]] - 1; k > 0; k &= k - 1) total += tree[k];
        }
        for (let i = offset[vertex]; i < offset[vertex + 1]; i++) {
          for (let k = end - place[items[i]]; k <= size; k += k & -k) tree[k]++;
        }
      }
    }
    return total;
  }

  /** Sorts each layer by the barycentres of the neighbours in the one before it, then transposes. `flip` swaps ties. */
  *sweep(downward: boolean, flip: boolean, meter: Meter): Steps<void> {
    const {layerCount, rows, up, down, upper, vertexCount} = this.#layers;
    const cost = 6 * (1 + upper.length / vertexCount);
    for (let step = 1; step < layerCount; step++) {
      const layer = downward ? step : layerCount - 1 - step;
      this.#sortLayer(layer, downward ? up : down, flip);
      if (meter.spend(cost * (rows.offset[layer + 1] - rows.offset[layer]))) yield meter.pause();
    }
    for (let layer = 0; layer < layerCount; layer++) {
      this.#transpose(layer, flip);
      if (meter.spend(cost * (rows.offset[layer + 1] - rows.offset[layer]))) yield meter.pause();
    }
  }

  /** A vertex without neighbours on that side keeps its place. */
  #sortLayer(layer: number, {offset, items}: Buckets, flip: boolean): void {
    const {rows, place} = this.#layers;
    const keys = this.#keys;
    const before = this.#scratch;
    const first = rows.offset[layer];
    const size = rows.offset[layer + 1] - first;
    let count = 0;
    for (let at = 0; at < size; at++) {
      const vertex = rows.items[first + at];
      const degree = offset[vertex + 1] - offset[vertex];
      if (!degree) continue;
      let sum = 0;
      for (let i = offset[vertex]; i < offset[vertex + 1]; i++) sum += place[items[i]];
      const tie = flip ? size - 1 - at : at;
      before[tie] = vertex;
      keys[count++] = Math.round((GRAIN * sum) / degree) * size + tie;
    }
    sortStart(keys, count);
    for (let at = first, next = 0; next < count; at++) {
      if (offset[rows.items[at]] === offset[rows.items[at] + 1]) continue;
      const key = keys[next++];
      place[(rows.items[at] = before[key - Math.floor(key / size) * size])] = at;
    }
  }

  /** Swaps vertices that stand side by side where that saves crossings. */
  #transpose(layer: number, flip: boolean): void {
    const {rows, place, up, down} = this.#layers;
    for (let at = rows.offset[layer] + 1; at < rows.offset[layer + 1]; at++) {
      const left = rows.items[at - 1];
      const right = rows.items[at];
      const gain = this.#gain(left, right, up) + this.#gain(left, right, down);
      if (gain < 0 || (gain === 0 && !flip)) continue;
      place[(rows.items[at - 1] = right)] = at - 1;
      place[(rows.items[at] = left)] = at;
    }
  }

  #gain(left: number, right: number, {offset, items}: Buckets): number {
    const {place, block} = this.#layers;
    if ((offset[left + 1] - offset[left]) * (offset[right + 1] - offset[right]) > MAX_PAIRS) return -Infinity;
    let gain = 0;
    for (let i = offset[left]; i < offset[left + 1]; i++) {
      for (let k = offset[right]; k < offset[right + 1]; k++) {
        if (block[items[i]] === block[left] && block[items[k]] === block[right]) return -Infinity;
        gain += Math.sign(place[items[i]] - place[items[k]]);
      }
    }
    return gain;
  }
}
