import type {Buckets} from '../../graph/analysis/buckets.js';
import type {Layers} from './layers.js';
import {sortStart} from './numbers.js';

/** The top or the bottom ends of all blocks, which stand in a sequence at `place`. */
export class Ends {
  /** By block: the layer of this end, negated for bottom ends, so that the greater is always further in. */
  readonly level: Int32Array;
  /** By block: the blocks that this end is joined to. */
  readonly #start: Int32Array;
  readonly #joined: Int32Array;
  /** The sorted places of the blocks that the block in hand is joined to. */
  readonly #held: Int32Array;
  #heldCount = 0;
  #heldLevel = 0;
  readonly #place: Int32Array;

  constructor(layers: Layers, {offset, items}: Buckets, top: boolean, place: Int32Array) {
    const joined: number[] = [];
    this.#place = place;
    this.level = new Int32Array(layers.blockCount);
    this.#start = new Int32Array(layers.blockCount + 1);
    for (let block = 0; block < layers.blockCount; block++) {
      const vertex = top ? layers.firstVertex[block] : layers.firstVertex[block + 1] - 1;
      this.level[block] = top ? layers.layer[vertex] : -layers.layer[vertex];
      for (let i = offset[vertex]; i < offset[vertex + 1]; i++) joined.push(layers.block[items[i]]);
      this.#start[block + 1] = joined.length;
    }
    this.#joined = new Int32Array(joined);
    this.#held = new Int32Array(joined.length);
  }

  joined(block: number): Int32Array {
    return this.#joined.subarray(this.#start[block], this.#start[block + 1]);
  }

  hold(block: number): void {
    this.#heldLevel = this.level[block];
    this.#heldCount = 0;
    for (let i = this.#start[block]; i < this.#start[block + 1]; i++) this.#held[this.#heldCount++] = this.#place[this.#joined[i]];
    sortStart(this.#held, this.#heldCount);
  }

  /** The crossings that this end gains when the block in hand passes `other` from left to right. */
  change(other: number): number {
    const place = this.#place;
    const level = this.level[other];
    if (level < this.#heldLevel) return this.#balance(place[other]);
    let sum = 0;
    for (let i = this.#start[other]; i < this.#start[other + 1]; i++) {
      const far = place[this.#joined[i]];
      sum += level === this.#heldLevel ? this.#balance(far) : far > place[other] ? 1 : -1;
    }
    return sum;
  }

  /** How many more of the held places lie before `place` than after it. */
  #balance(place: number): number {
    const held = this.#held;
    if (this.#heldCount < 2) return this.#heldCount && Math.sign(place - held[0]);
    let low = 0;
    for (let high = this.#heldCount; low < high;) {
      const middle = (low + high) >> 1;
      if (held[middle] < place) low = middle + 1;
      else high = middle;
    }
    let past = low;
    while (past < this.#heldCount && held[past] === place) past++;
    return low - (this.#heldCount - past);
  }
}
