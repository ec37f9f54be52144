import type {Buckets} from '../../graph/analysis/buckets.js';
import type {Steps} from '../types.js';
import {CLOSE, OPEN, type Layers} from './layers.js';
import type {Meter} from './meter.js';
import {sortStart} from './numbers.js';

/** What it costs that two blocks stand otherwise than at home: so little that all such costs together weigh less than a crossing. */
const DISORDER = 2 ** -24;

/** The top or the bottom ends of all blocks. */
class Ends {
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

  constructor(layers: Layers, {start, items}: Buckets, top: boolean, place: Int32Array) {
    const joined: number[] = [];
    this.#place = place;
    this.level = new Int32Array(layers.blockCount);
    this.#start = new Int32Array(layers.blockCount + 1);
    for (let block = 0; block < layers.blockCount; block++) {
      const vertex = top ? layers.firstVertex[block] : layers.firstVertex[block + 1] - 1;
      this.level[block] = top ? layers.layer[vertex] : -layers.layer[vertex];
      for (let i = start[vertex]; i < start[vertex + 1]; i++) joined.push(layers.block[items[i]]);
      this.#start[block + 1] = joined.length;
    }
    this.#joined = new Int32Array(joined);
    this.#held = new Int32Array(joined.length);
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

/**
 * Global sifting, after Bachmaier, Brandenburg, Brunner and Hübner, "A global k-level crossing reduction algorithm" (2010).
 * All blocks stand in one sequence, and each in turn moves to its best place there, so a long edge moves as a whole.
 * Two blocks that pass each other change crossings only where one of them ends. No block enters or leaves a group.
 */
export class Sifter {
  readonly #kind: Uint8Array;
  readonly #place: Int32Array;
  readonly #tops: Ends;
  readonly #bottoms: Ends;
  readonly #random: () => number;

  constructor(layers: Layers, random: () => number) {
    this.#kind = new Uint8Array(layers.kind);
    this.#place = new Int32Array(layers.blockCount);
    this.#tops = new Ends(layers, layers.up, true, this.#place);
    this.#bottoms = new Ends(layers, layers.down, false, this.#place);
    this.#random = random;
  }

  /**
   * Sifts every block, by `reach` places at most, and returns the crossings saved. Among places that are equally good, a block
   * takes the one most like the order of `home`, which has a key for each block; else any, which opens ways out of a local minimum.
   */
  *round(sequence: Int32Array, reach: number, meter: Meter, home?: Int32Array): Steps<number> {
    const count = sequence.length;
    for (let at = 0; at < count; at++) this.#place[sequence[at]] = at;
    let saved = 0;
    for (let block = 0; block < count; block++) {
      if (this.#kind[block] < OPEN) saved += this.#sift(sequence, block, reach, meter, home);
      if (meter.spend(20)) yield meter.pause();
    }
    return saved;
  }

  #sift(sequence: Int32Array, block: number, reach: number, meter: Meter, home?: Int32Array): number {
    const kind = this.#kind;
    const place = this.#place;
    const tops = this.#tops;
    const bottoms = this.#bottoms;
    const topOf = tops.level;
    const bottomOf = bottoms.level;
    const top = topOf[block];
    const bottom = -bottomOf[block];
    const from = place[block];
    tops.hold(block);
    bottoms.hold(block);
    let best = from;
    let least = 0;
    let ties = 1;
    let steps = 0;
    for (let way = -1; way <= 1; way += 2) {
      const stop = way < 0 ? Math.max(-1, from - reach - 1) : Math.min(sequence.length, from + reach + 1);
      for (let at = from + way, cost = 0, nesting = 0; at !== stop; at += way, steps++) {
        const other = sequence[at];
        if (topOf[other] <= bottom && -bottomOf[other] >= top) {
          cost += way * (tops.change(other) + bottoms.change(other));
          if (home) cost += home[other] > home[block] ? way * DISORDER : -way * DISORDER;
          steps += 4;
        }
        if (kind[other] >= OPEN && (nesting += kind[other] === CLOSE ? -way : way) < 0) break;
        if (cost > least || nesting) continue;
        if (cost < least) {
          least = cost;
          ties = 1;
          best = at;
        } else if (!home && this.#random() * ++ties < 1) best = at;
      }
    }
    const way = best < from ? -1 : 1;
    for (let at = from; at !== best; at += way) place[(sequence[at] = sequence[at + way])] = at;
    place[(sequence[best] = block)] = best;
    meter.spend(steps);
    return Math.round(-least);
  }
}
