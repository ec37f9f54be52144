import * as Y from 'yjs';
import {messageOf} from '../../graph/error.js';
import {isObject, setOwn, type Fields} from '../../graph/json.js';
import {FIELDS, READERS} from '../../graph/records.js';
import type {Target} from '../../graph/types.js';
import {ADDED, fieldsOf, keyOf, parse, PLACE, readPlace, REMOVED, TEXT_FIELDS, type Shared, type SharedPlace} from './schema.js';

const NOWHERE: SharedPlace = {order: ''};

/** One id of the document: what the document says of it, and how the map shows it. */
export class Entry {
  /** The cells that edits have set; undefined for one that they took away. */
  edits?: Map<string, unknown>;
  /** The seed whose record this is; undefined while the document has none. */
  seed?: string;
  /** Checked, and without its parent. Undefined when there is no valid one. */
  record?: Fields;
  place = NOWHERE;
  /** An id means "together with this parent": a node that was moved out of a branch outlives the branch. */
  removed?: true | string = true;

  shown = false;
  parent?: Entry;
  order = '';
  /** Where it last stood among its siblings: a hint that saves the graph a search. */
  lastIndex = -1;

  constructor(readonly target: Target, readonly id: string) {}

  /** The record as the graph holds it. */
  get shownRecord(): Fields {
    return this.parent ? {...this.record, parent: this.parent.id} : this.record!;
  }

  /** Reads the record of the first of `seeds` that has one, with the edits laid over it. */
  read(shared: Shared, seeds: readonly string[], complain: (message: string) => void): void {
    const {target, id} = this;
    let cells: unknown;
    this.seed = [...seeds, ADDED].find((seed) => isObject((cells = parse(shared.records.get(keyOf(seed, target, id))))));
    this.record = undefined;
    this.place = NOWHERE;
    this.removed = true;
    if (this.seed === undefined || !isObject(cells)) return;
    for (const [cell, value] of this.edits ?? []) setOwn(cells, cell, value);
    const fields = fieldsOf(cells, FIELDS[target]);
    for (const field of TEXT_FIELDS) {
      const text = FIELDS[target].has(field) && shared.texts.get(keyOf(this.seed, target, id, field));
      if (text instanceof Y.Text) fields[field] = text.toString();
      else delete fields[field];
    }
    this.record = checked(target, id, fields, complain);
    if (!this.record) return;
    const removed = cells[REMOVED];
    this.removed = removed === true || (typeof removed === 'string' && target === 'node') ? removed : undefined;
    this.place = readPlace(cells[PLACE]);
  }
}

/** A field that is not valid costs only itself, so that one bad value never hides a branch. */
function checked(target: Target, id: string, fields: Fields, complain: (message: string) => void): Fields | undefined {
  const attempt = (some: Fields, refused?: typeof complain): Fields | undefined => {
    try {
      return READERS[target]({id, ...some}) as Fields;
    } catch (error) {
      refused?.(messageOf(error));
      return undefined;
    }
  };
  const whole = attempt(fields, complain);
  if (whole) return whole;
  const ends = target === 'edge' ? {from: fields.from, to: fields.to} : {};
  return attempt(Object.fromEntries(Object.entries(fields).filter(([field, value]) => attempt({...ends, [field]: value}))));
}

/** Sets of entries by an id that they name, which need not exist. */
export class Mentions {
  readonly #sets = new Map<unknown, Set<Entry>>();

  of(id: string): ReadonlySet<Entry> | undefined {
    return this.#sets.get(id);
  }

  add(id: unknown, entry: Entry): void {
    if (id !== undefined) this.#sets.set(id, (this.#sets.get(id) ?? new Set<Entry>()).add(entry));
  }

  delete(id: unknown, entry: Entry): void {
    const set = this.#sets.get(id);
    if (set?.delete(entry) && !set.size) this.#sets.delete(id);
  }
}
