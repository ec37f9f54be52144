import {describeValue} from '../graph/error.js';
import type {LayoutSource} from './types.js';

/** An unknown layout or a bad option. The message names it. */
export class LayoutError extends Error {
  override name = 'LayoutError';

  /** `unknownOption` is the option that the layout doesn't have, where that is the fault. */
  constructor(message: string, readonly unknownOption?: string) {
    super(message);
  }
}

/** Options that every layout accepts, whether or not it has a use for them. */
const COMMON = ['type', 'seed', 'width', 'height'];

interface Range {
  min?: number;
  max?: number;
  integer?: boolean;
}

/** Reads a layout's options, with errors that name the layout, the option and its value. `null` means absent. */
export class OptionReader {
  readonly #type: string;
  readonly #options: Record<string, unknown>;

  constructor(type: string, options: Record<string, unknown>, known: readonly string[]) {
    this.#type = type;
    this.#options = options;
    const unknown = Object.keys(options).find((key) => options[key] != null && !known.includes(key) && !COMMON.includes(key));
    for (const name of ['width', 'height']) this.number(name, 0);
    this.seed();
    if (unknown) throw new LayoutError(`The ${type} layout has no option "${unknown}". It has: ${[...known, 'seed'].join(', ')}.`, unknown);
  }

  get(name: string): unknown {
    return this.#options[name] ?? undefined;
  }

  fail(name: string, expected: string, value = this.get(name)): never {
    throw new LayoutError(`The option "${name}" of the ${this.#type} layout must be ${expected}, not ${describeValue(value)}.`);
  }

  /** A finite number, by default of 0 or more. */
  number<T extends number | undefined>(name: string, fallback: T, {min = 0, max = Infinity, integer}: Range = {}): number | T {
    const value = this.get(name);
    if (value === undefined) return fallback;
    if (typeof value === 'number' && (integer ? Number.isInteger : Number.isFinite)(value) && value >= min && value <= max) return value;
    const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of ${min} or more` : '';
    return this.fail(name, `a ${integer ? 'whole' : 'finite'} number${range}`);
  }

  boolean(name: string, fallback: boolean): boolean {
    const value = this.get(name) ?? fallback;
    return typeof value === 'boolean' ? value : this.fail(name, 'true or false');
  }

  string(name: string): string | undefined {
    const value = this.get(name);
    return value === undefined || typeof value === 'string' ? value : this.fail(name, 'a string');
  }

  choice<C extends string, T extends C | undefined>(name: string, choices: readonly C[], fallback: T): C | T {
    const value = this.get(name);
    if (value === undefined) return fallback;
    return choices.includes(value as C) ? (value as C) : this.fail(name, `one of ${choices.join(', ')}`);
  }

  /** The index of the node that an option names, or -1 when it is absent or folded away. */
  node(name: string, source: LayoutSource, id = this.get(name)): number {
    if (id === undefined) return -1;
    return source.indexOf(String(id)) ?? this.fail(name, 'the id of a node', id);
  }

  nodes(name: string, source: LayoutSource): number[] {
    const ids = this.get(name) ?? [];
    if (!Array.isArray(ids)) this.fail(name, 'an array of node ids');
    return ids.map((id) => this.node(name, source, id)).filter((index) => index >= 0);
  }

  seed(): number {
    return this.number('seed', 1, {min: -Infinity});
  }
}
