import type {PerItem} from './types.js';

/** A bad option or call. The message names it. */
export class SimulationError extends Error {
  override name = 'SimulationError';
}

export interface Range {
  min: number;
  max: number;
  whole?: boolean;
  expected: string;
}

/** Numbers are kept as float32, so anything larger would turn into Infinity. */
const LARGEST = 3.4e38;

export const FINITE: Range = {min: -LARGEST, max: LARGEST, expected: 'a finite number'};
export const SIZE: Range = {min: 0, max: LARGEST, expected: 'a finite number of 0 or more'};
export const LIMIT: Range = {min: 0, max: Infinity, expected: 'a number of 0 or more'};
export const SHARE: Range = {min: 0, max: 1, expected: 'a number from 0 to 1'};
export const COUNT: Range = {min: 0, max: 2 ** 31 - 1, whole: true, expected: 'a whole number of 0 or more'};

export const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value);

function show(value: unknown): string {
  if (isList(value)) return `an array of length ${value.length}`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value) return 'an object';
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

const inRange = (value: unknown, {min, max, whole}: Range): value is number =>
  typeof value === 'number' && value >= min && value <= max && (!whole || Number.isInteger(value));

/** Checks what a caller hands to `owner`, with errors that name the owner, the option and the value. */
export class Checker {
  readonly #owner: string;

  constructor(owner: string) {
    this.#owner = owner;
  }

  refuse(reason: string): never {
    throw new SimulationError(`${this.#owner}: ${reason}.`);
  }

  fail(name: string, expected: string, value: unknown): never {
    return this.refuse(`${name} must be ${expected}, not ${show(value)}`);
  }

  keys(options: object, known: readonly string[]): void {
    if (typeof options !== 'object' || !options || isList(options)) this.fail('the options', 'an object', options);
    for (const [key, value] of Object.entries(options)) {
      if (value != null && !known.includes(key)) this.refuse(`there is no option "${key}". There are: ${known.join(', ')}`);
    }
  }

  number(name: string, value: unknown, range: Range): number {
    return inRange(value, range) ? value : this.fail(name, range.expected, value);
  }

  /** A list of `count` entries, one for each `unit`. */
  list(name: string, value: unknown, count: number, unit: string): ArrayLike<unknown> {
    if (isList(value) && value.length === count) return value;
    return this.fail(name, `an array of length ${count}, with an entry for each ${unit}`, value);
  }

  numbers(name: string, value: unknown, count: number, unit: string, range = FINITE): Float32Array {
    const list = this.list(name, value, count, unit);
    return this.#collect(name, (index) => list[index], count, range);
  }

  /**
   * Checks an option that is per node or per link in two stages: a plain number now, and the rest when the
   * returned function learns how many there are.
   */
  each(name: string, value: PerItem, range: Range, unit = 'node'): (count: number) => Float32Array {
    if (typeof value === 'function') return (count) => this.#collect(name, value, count, range);
    if (isList(value)) return (count) => this.numbers(name, value, count, unit, range);
    const constant = this.number(name, value, range);
    return (count) => new Float32Array(count).fill(constant);
  }

  /** The same for a point, which is the origin when absent. */
  point(name: string, value: ArrayLike<number> | undefined): (dimensions: number) => Float32Array {
    if (value == null) return (dimensions) => new Float32Array(dimensions);
    if (!isList(value)) this.fail(name, 'an array with a number for each axis', value);
    this.numbers(name, value, value.length, 'axis');
    return (dimensions) => this.numbers(name, value, dimensions, 'axis');
  }

  #collect(name: string, valueAt: (index: number) => unknown, count: number, range: Range): Float32Array {
    const values = new Float32Array(count);
    for (let index = 0; index < count; index++) {
      const value = valueAt(index);
      values[index] = inRange(value, range) ? value : this.fail(`${name}[${index}]`, range.expected, value);
    }
    return values;
  }
}

/** The links as one array: link `k` joins the nodes at `2k` and `2k + 1`. */
export function flattenLinks(links: unknown, nodeCount: number): Int32Array {
  const check: Checker = new Checker('Simulation');
  if (!isList(links)) check.fail('links', 'an array of pairs of node indices', links);
  const flat = ArrayBuffer.isView(links);
  if (flat && links.length % 2) check.fail('flat links', 'of even length', links);
  const ends = new Int32Array(flat ? links.length : 2 * links.length);
  for (let at = 0; at < ends.length; at++) {
    const pair = flat ? links : links[at >> 1];
    if (!flat && !(isList(pair) && pair.length === 2)) check.fail(`links[${at >> 1}]`, 'a pair of node indices', pair);
    const node = (pair as ArrayLike<unknown>)[flat ? at : at & 1];
    if (typeof node !== 'number' || node !== (node | 0) || node < 0 || node >= nodeCount) {
      check.refuse(`links[${at >> 1}] names node ${show(node)}, which doesn't exist: nodeCount is ${nodeCount}`);
    }
    ends[at] = node;
  }
  return ends;
}
