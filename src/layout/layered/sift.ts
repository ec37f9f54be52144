import type {Steps} from '../types.js';
import {Ends} from './ends.js';
import {CHAIN, CLOSE, NODE, OPEN, type Layers} from './layers.js';
import type {Meter} from './meter.js';
import {clamp} from './numbers.js';

/** What it costs that two blocks stand otherwise than at home: so little that all such costs together weigh less than a crossing. */
const DISORDER = 2 ** -24;

/** A kick carries about this many blocks at most, and no neighbour that has more links than `MAX_DEGREE`. */
const MAX_CARRIED = 20;
const MAX_DEGREE = 9;
/** Kicking ends after this many kicks for each node without a gain. */
const KICK_PATIENCE = 4;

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

  /**
   * A node is held in place by its own long edges and small neighbours, so sifting alone never moves it far. Until `limit`
   * steps, this carries one off with them to a random place, lets them settle, and keeps the outcome unless it is worse.
   */
  *kick(sequence: Int32Array, crossings: number, limit: number, meter: Meter): Steps<void> {
    const count = sequence.length;
    const nodeCount = this.#kind.lastIndexOf(NODE) + 1;
    const near = (block: number): number[] => [...this.#tops.joined(block), ...this.#bottoms.joined(block)];
    const kept = sequence.slice();
    for (let idle = 0; crossings && meter.steps < limit && idle < KICK_PATIENCE * nodeCount; idle++) {
      for (let at = 0; at < count; at++) this.#place[sequence[at]] = at;
      const node = Math.floor(this.#random() * nodeCount);
      const carried = new Set([node]);
      const most = 1 + this.#random() * MAX_CARRIED;
      for (const block of carried) {
        for (const other of near(block)) {
          if (this.#kind[other] === CHAIN || (carried.size < most && near(other).length <= MAX_DEGREE)) carried.add(other);
        }
      }
      const goal = Math.floor(this.#random() * count);
      let saved = 0;
      for (const block of carried) saved += this.#sift(sequence, block, count, meter, undefined, goal);
      for (let round = 0, gain = 1; round < 2 && gain; round++) {
        gain = 0;
        for (const block of [...carried].reverse()) gain += this.#sift(sequence, block, count, meter);
        saved += gain;
      }
      if (saved < 0) sequence.set(kept);
      else kept.set(sequence);
      if (saved > 0) [crossings, idle] = [crossings - saved, 0];
      if (meter.spend(count + 100 * carried.size)) yield meter.pause();
    }
  }

  /** Moves one block to its best place, or else as near to `goal` as its group allows. Returns the crossings saved. */
  #sift(sequence: Int32Array, block: number, reach: number, meter: Meter, home?: Int32Array, goal = -1): number {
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
      let stop = clamp(from + way * reach, 0, sequence.length - 1) + way;
      if (goal >= 0) stop = (way * goal > way * from ? goal : from) + way;
      for (let at = from + way, cost = 0, nesting = 0; at !== stop; at += way, steps++) {
        const other = sequence[at];
        if (topOf[other] <= bottom && -bottomOf[other] >= top) {
          cost += way * (tops.change(other) + bottoms.change(other));
          if (home) cost += home[other] > home[block] ? way * DISORDER : -way * DISORDER;
          steps += 4;
        }
        if (kind[other] >= OPEN && (nesting += kind[other] === CLOSE ? -way : way) < 0) break;
        if (nesting || (cost > least && goal < 0)) continue;
        if (cost < least || goal >= 0) {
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
