import {CHAIN, NODE} from './layers.js';
import {clamp} from './numbers.js';
import type {Ports} from './ports.js';
import type {Bands, Drawing} from './stack.js';

const ROUNDS = 8;
/** Smaller moves are not made, so that the middle of a long link stays exactly straight. */
const LEAST_MOVE = 0.5;
const HANDLE = 0.38;

/** How far the handles of a bend reach into the gap after `band`. */
export const handleAfter = ({top, bottom}: Bands, band: number): number => (top[band + 1] - bottom[band]) * HANDLE;

const between = (from: number, to: number, yFrom: number, yTo: number, y: number): number =>
  from + ((to - from) * (y - yFrom)) / (yTo - yFrom || 1);

/**
 * Long links as strings between their ports, which are pulled towards straight lines. Each vertex has two knots: at the
 * handles before and after its layer. Knots keep their order, and their distance from nodes, labels and frames, so no
 * link comes to cross another or a node. Labels move with their strings, in the drawing's `x`.
 */
export class Strings {
  readonly before: Float64Array;
  readonly after: Float64Array;
  readonly #drawing: Drawing;
  readonly #bands: Bands;
  /** By vertex: 1 for a bend without a label. */
  readonly #isBare: Uint8Array;
  /** By vertex: the least room between it and the one on its left. */
  readonly #gap: Float64Array;
  /** By vertex: the port that the string comes from, or goes to, where that is its next stop. */
  readonly #fromPort: Float64Array;
  readonly #toPort: Float64Array;

  constructor(drawing: Drawing, bands: Bands, ports: Ports) {
    const {layers, spacing, x} = (this.#drawing = drawing);
    const {kind, block, upper, lower} = layers;
    this.#bands = bands;
    this.before = x.slice();
    this.after = x.slice();
    this.#isBare = new Uint8Array(x.length).map((_, vertex) => +(kind[block[vertex]] === CHAIN && !spacing.left[vertex]));
    this.#gap = new Float64Array(x.length);
    layers.forEachPair((left, right) => (this.#gap[right] = spacing.gap(left, right)));
    this.#fromPort = new Float64Array(x.length).fill(NaN);
    this.#toPort = this.#fromPort.slice();
    for (let segment = 0; segment < upper.length; segment++) {
      if (kind[block[upper[segment]]] === NODE) this.#fromPort[lower[segment]] = ports.upper[segment];
      if (kind[block[lower[segment]]] === NODE) this.#toPort[upper[segment]] = ports.lower[segment];
    }
  }

  /** Yields the steps taken after each layer. Rounds take turns in direction, so that strings in a bundle make room for each other. */
  *relax(): Generator<number> {
    const {rows, layerCount, kind, block} = this.#drawing.layers;
    for (let round = 0; round < ROUNDS; round++) {
      for (let step = 1; step < layerCount - 1; step++) {
        const layer = round & 1 ? layerCount - 1 - step : step;
        const [first, last] = [rows.offset[layer], rows.offset[layer + 1] - 1];
        for (let i = first; i <= last; i++) {
          const at = round & 2 ? first + last - i : i;
          if (kind[block[rows.items[at]]] !== CHAIN) continue;
          this.#pull(rows.items[at], at > first ? rows.items[at - 1] : -1, at < last ? rows.items[at + 1] : -1);
        }
        yield 10 * (last - first + 1);
      }
    }
  }

  /** Where the line between a vertex's knots meets the top or the bottom of its layer. */
  rim(vertex: number, atBottom: boolean): number {
    const bands = this.#bands;
    const band = this.#drawing.firstBand + this.#drawing.layers.layer[vertex];
    const yBefore = bands.top[band] - handleAfter(bands, band - 1);
    const yAfter = bands.bottom[band] + handleAfter(bands, band);
    return between(this.before[vertex], this.after[vertex], yBefore, yAfter, (atBottom ? bands.bottom : bands.top)[band]);
  }

  #pull(vertex: number, left: number, right: number): void {
    const {before, after} = this;
    const {x, spacing, layers, firstBand} = this.#drawing;
    const {top, bottom} = this.#bands;
    const band = firstBand + layers.layer[vertex];
    const over = handleAfter(this.#bands, band - 1);
    const under = handleAfter(this.#bands, band);
    const isFirst = !Number.isNaN(this.#fromPort[vertex]);
    const isLast = !Number.isNaN(this.#toPort[vertex]);
    const from = isFirst ? this.#fromPort[vertex] : after[vertex - 1];
    const to = isLast ? this.#toPort[vertex] : before[vertex + 1];
    const yFrom = bottom[band - 1] + (isFirst ? 0 : over);
    const yTo = top[band + 1] - (isLast ? 0 : under);
    const yBefore = top[band] - over;
    const yAfter = bottom[band] + under;
    const lowBefore = this.#low(before, vertex, left);
    const lowAfter = this.#low(after, vertex, left);
    const highBefore = this.#high(before, right);
    const highAfter = this.#high(after, right);

    if (this.#isBare[vertex]) {
      const free = clamp(between(from, to, yFrom, yTo, yBefore), lowBefore, highBefore);
      const second = clamp(between(free, to, yBefore, yTo, yAfter), lowAfter, highAfter);
      const first = clamp(between(from, second, yFrom, yAfter, yBefore), lowBefore, highBefore);
      if (Math.abs(first - before[vertex]) + Math.abs(second - after[vertex]) < LEAST_MOVE) return;
      before[vertex] = first;
      after[vertex] = second;
      return;
    }
    const half = spacing.left[vertex];
    const y = (top[band] + bottom[band]) / 2;
    const wanted = between(from, to, yFrom, yTo, y);
    const centre = (x[vertex] = clamp(wanted, Math.max(lowBefore, lowAfter) + half, Math.min(highBefore, highAfter) - half));
    // The gentler of the slopes on its two sides, or none at a turning point, so that the string doesn't overshoot.
    const [slopeIn, slopeOut] = [(centre - from) / (y - yFrom || 1), (to - centre) / (yTo - y || 1)];
    const slope = clamp(0, Math.min(slopeIn, slopeOut), Math.max(slopeIn, slopeOut));
    const reach = (yAfter - yBefore) / 2;
    const leastSlant = Math.max(centre - highBefore, lowAfter - centre);
    const slant = clamp(slope * reach, leastSlant, Math.min(centre - lowBefore, highAfter - centre));
    before[vertex] = centre - slant;
    after[vertex] = centre + slant;
  }

  #low(knots: Float64Array, vertex: number, left: number): number {
    if (left < 0) return -Infinity;
    const {x, spacing} = this.#drawing;
    return (this.#isBare[left] ? knots[left] : Math.max(knots[left], x[left] + spacing.right[left])) + this.#gap[vertex];
  }

  #high(knots: Float64Array, right: number): number {
    if (right < 0) return Infinity;
    const {x, spacing} = this.#drawing;
    return (this.#isBare[right] ? knots[right] : Math.min(knots[right], x[right] - spacing.left[right])) - this.#gap[right];
  }
}
