import {emptyBounds, pathBounds, type Bounds} from '../scene/geometry.js';
import type {TextOptions} from './surface.js';

/** How far along its tangents a cubic's control points lie, for a quarter of a circle. */
const KAPPA = 0.5523;

/** The numbers that each verb of a path takes. */
const ARITY = {M: 2, L: 2, C: 6, Z: 0};
export type Verb = keyof typeof ARITY;

/** A number as SVG and PDF both read it: never with an exponent, never `NaN`. */
export const decimal = (value: number, digits = 2): string => (Math.abs(value) < 1e15 ? String(Number(value.toFixed(digits))) : '0');

/** From a text's anchor to its left end. */
export const leftOf = (align: TextOptions['align'], width: number): number => (align === 'left' ? 0 : align === 'right' ? -width : -width / 2);

/** The path half of a `Surface`, for those that have no path of their own: everything becomes lines and cubics. */
export class Tracer {
  #verbs: Verb[] = [];
  #points: number[] = [];
  #shape?: {count: number; kind: 'rect' | 'ellipse'; numbers: number[]};

  /** The arguments of `rect` or `ellipse`, while that is all of the path. */
  get shape(): {kind: 'rect' | 'ellipse'; numbers: number[]} | undefined {
    return this.#shape?.count === this.#verbs.length ? this.#shape : undefined;
  }

  get isEmpty(): boolean {
    return !this.#verbs.length;
  }

  /** Of the path's points, control points included. */
  get bounds(): Bounds {
    return this.isEmpty ? emptyBounds() : pathBounds({points: this.#points, cubic: false});
  }

  /** Each segment, written by `write` from its verb and its numbers. */
  segments(write: (verb: Verb, numbers: string) => string): string[] {
    const points = this.#points;
    let at = 0;
    return this.#verbs.map((verb) => write(verb, points.slice(at, (at += ARITY[verb])).map((value) => decimal(value)).join(' ')));
  }

  begin(): void {
    this.#verbs = [];
    this.#points = [];
    this.#shape = undefined;
  }

  moveTo(x: number, y: number): void {
    this.#verbs.push('M');
    this.#points.push(x, y);
  }

  lineTo(x: number, y: number): void {
    this.#verbs.push(this.isEmpty ? 'M' : 'L');
    this.#points.push(x, y);
  }

  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    if (this.isEmpty) this.moveTo(x1, y1);
    this.#verbs.push('C');
    this.#points.push(x1, y1, x2, y2, x, y);
  }

  close(): void {
    if (!this.isEmpty) this.#verbs.push('Z');
  }

  rect(x: number, y: number, width: number, height: number, radius: number): void {
    const [left, top, across, down] = [Math.min(x, x + width), Math.min(y, y + height), Math.abs(width), Math.abs(height)];
    const r = Math.max(0, Math.min(radius, across / 2, down / 2));
    this.#rounded('rect', [left, top, across, down, r], {left, top, right: left + across, bottom: top + down}, r, r);
  }

  ellipse(x: number, y: number, radiusX: number, radiusY: number): void {
    const [a, b] = [Math.max(0, radiusX), Math.max(0, radiusY)];
    this.#rounded('ellipse', [x, y, a, b], {left: x - a, top: y - b, right: x + a, bottom: y + b}, a, b);
  }

  /** Clockwise, as a canvas traces them, so that overlapping shapes fill alike. */
  #rounded(kind: 'rect' | 'ellipse', numbers: number[], {left, top, right, bottom}: Bounds, a: number, b: number): void {
    const alone = this.isEmpty;
    const [p, q] = [a * (1 - KAPPA), b * (1 - KAPPA)];
    const side = (x: number, y: number): void => void (kind === 'rect' && this.lineTo(x, y));
    this.moveTo(left + a, top);
    side(right - a, top);
    if (a) this.curveTo(right - p, top, right, top + q, right, top + b);
    side(right, bottom - b);
    if (a) this.curveTo(right, bottom - q, right - p, bottom, right - a, bottom);
    side(left + a, bottom);
    if (a) this.curveTo(left + p, bottom, left, bottom - q, left, bottom - b);
    side(left, top + b);
    if (a) this.curveTo(left, top + q, left + p, top, left + a, top);
    this.close();
    if (alone) this.#shape = {count: this.#verbs.length, kind, numbers};
  }
}
