import {GraphError} from './error.js';

export type Fields = Record<string, unknown>;

const MAX_DEPTH = 1000;

export const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Sets an own property, also one named `__proto__`. */
export function setOwn(target: Fields, key: string, value: unknown): void {
  if (key === '__proto__') Object.defineProperty(target, key, {value, enumerable: true, writable: true, configurable: true});
  else target[key] = value;
}

/** A deep, plain copy of what `JSON.stringify` would keep. `name` says whose value it is, for errors. */
export function copyJson<T>(value: T, name = 'A value', key = '', depth = 0): T {
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) {
    throw new GraphError(`${name} holds ${key && `${key} = `}${value}, which is not a finite number.`);
  }
  if (typeof value === 'function' || typeof value === 'symbol') return undefined as T;
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) throw new GraphError(`${name} contains itself, or is nested over ${MAX_DEPTH} levels deep.`);
  if (Array.isArray(value)) return Array.from(value, (item) => copyJson(item, name, key, depth + 1) ?? null) as T;
  const source = value as Fields;
  if (typeof source.toJSON === 'function') return copyJson(source.toJSON() as T, name, key, depth + 1);
  const copy: Fields = {};
  for (const field of Object.keys(source)) {
    const item = copyJson(source[field], name, field, depth + 1);
    if (item !== undefined) setOwn(copy, field, item);
  }
  return copy as T;
}

/** Whether two JSON values are equal, whatever the order of their keys. */
export function equalJson(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || Array.isArray(a) !== Array.isArray(b)) return false;
  // A layout's options may hold DOM nodes, whose keys say nothing of them.
  if (typeof (a as Fields).cloneNode === 'function') return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && equalJson((a as Fields)[key], (b as Fields)[key]));
}
