// Version 1 of the shared document. docs/collaboration.md describes it; test/fixtures holds one that must always open.
import type * as Y from 'yjs';
import {isObject, setOwn, type Fields} from '../../graph/json.js';
import type {Target} from '../../graph/types.js';

export const SCHEMA_VERSION = 1;
export const TARGETS: readonly Target[] = ['map', 'group', 'node', 'edge'];
/** The fields that merge as text. */
export const TEXT_FIELDS = ['label', 'note'];
/** Stands for the seed in the keys of a record that an edit added. */
export const ADDED = '';
export const PLACE = '@place';
export const REMOVED = '@removed';
const DATA = 'data.';

/**
 * All four are root types, which replicas share by name. A nested type would be lost, with the edits in it, when two
 * replicas created it at once. Keys and values are JSON text: Yjs's own encoding alters `__proto__` and lone surrogates.
 */
export interface Shared {
  doc: Y.Doc;
  /** The version, and which seeds count. */
  meta: Y.Map<unknown>;
  /** `[seed, target, id]`: the cells that a record started with. Never changed. */
  records: Y.Map<unknown>;
  /** `[seed, target, id, field]`: a `Y.Text`. */
  texts: Y.Map<unknown>;
  /** `[target, id, cell]`: the cell's present value, or null for none. */
  edits: Y.Map<unknown>;
}

/** Parent and order are one cell, so that two moves of one node never mix. */
export interface SharedPlace {
  parent?: string;
  /** Siblings stand in the order of these strings, then of their ids. */
  order: string;
  /** A Lamport clock, and the parent before the move: of the moves in a cycle, the latest is taken back. */
  clock?: number;
  from?: string;
}

export const sharedOf = (doc: Y.Doc, name: string): Shared => ({
  doc, meta: doc.getMap(name), records: doc.getMap(`${name}/records`), texts: doc.getMap(`${name}/texts`), edits: doc.getMap(`${name}/edits`),
});

export const keyOf = (...parts: string[]): string => JSON.stringify(parts);

/** Undefined unless the value is JSON text. */
export function parse(text: unknown): unknown {
  try {
    return typeof text === 'string' ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** The parts of a key; none unless `keyOf` wrote it. */
export function partsOf(key: string): string[] {
  const parts = parse(key);
  return Array.isArray(parts) && parts.every((part) => typeof part === 'string') && JSON.stringify(parts) === key ? parts : [];
}

/** A record as the cells that merge one by one: its fields, and each key of its `data`. Id, parent and texts are kept apart. */
export function cellsOf(record: object = {}): Fields {
  const cells: Fields = {};
  for (const field of Object.keys(record).sort()) {
    const value = (record as Fields)[field];
    if (field === 'id' || field === 'parent' || TEXT_FIELDS.includes(field)) continue;
    cells[field] = field === 'data' ? {} : value;
    if (field === 'data') for (const key of Object.keys(value as Fields)) cells[DATA + key] = (value as Fields)[key];
  }
  return cells;
}

/** The fields that cells stand for, as yet unchecked. Cells that this version doesn't know are passed over. */
export function fieldsOf(cells: Fields, known: {has(field: string): boolean}): Fields {
  const fields: Fields = {};
  let data: Fields | undefined;
  for (const cell of Object.keys(cells)) {
    if (cells[cell] === undefined) continue;
    if (cell === 'data') data ??= {};
    else if (cell.startsWith(DATA)) setOwn((data ??= {}), cell.slice(DATA.length), cells[cell]);
    else if (known.has(cell) && cell !== 'id' && cell !== 'parent') fields[cell] = cells[cell];
  }
  if (data && known.has('data')) fields.data = data;
  return fields;
}

export function readPlace(value: unknown): SharedPlace {
  const {parent, order, clock, from} = isObject(value) ? value : ({} as Fields);
  return {
    parent: typeof parent === 'string' ? parent : undefined,
    order: typeof order === 'string' ? order : '',
    clock: Number.isSafeInteger(clock) ? (clock as number) : 0,
    from: typeof from === 'string' ? from : undefined,
  };
}
