// From the graph to the document.
import type {Graph} from '../../graph/graph.js';
import {equalJson, type Fields} from '../../graph/json.js';
import type {Change} from '../../graph/types.js';
import type {Entry} from './entry.js';
import {untouched, type Model} from './model.js';
import {orderKeys, siblingsIn} from './order.js';
import {ADDED, cellsOf, keyOf, PLACE, REMOVED, TEXT_FIELDS, type SharedPlace} from './schema.js';
import {markEdited} from './seeds.js';
import {writeText} from './text.js';

/** Each round fixes what the one before it set loose; two are enough unless cycles are nested. */
const MAX_ROUNDS = 8;

/** Writes one transaction of a graph that agreed with the model before it. */
export class Writer {
  /** The entries that were read again. */
  readonly affected = new Set<Entry>();
  #touched = untouched();

  constructor(readonly graph: Graph, readonly model: Model) {}

  /** What undo must leave in the document is written as `lasting`, the rest as `origin`. */
  write(changes: readonly Change[], origin: unknown, lasting: unknown): void {
    const {model} = this;
    const {doc} = model.shared;
    const entries = new Set<Entry>();
    const moved = new Set<Entry>();
    for (const {target, id, ...change} of changes) {
      const entry = model.entry(target, id);
      entries.add(entry);
      if (change.type !== 'update' || 'parent' in change.after) moved.add(entry);
    }
    const places = this.#places(moved);
    const born = [...entries].filter((entry) => entry.seed === undefined && this.#recordOf(entry));
    if (born.length) doc.transact(() => born.forEach((entry) => this.#create(entry, places)), lasting);
    this.#readBack();
    doc.transact(() => {
      markEdited(model.shared, model.seeds);
      for (const entry of entries) this.#edit(entry, entries);
      this.#move(places);
      this.#settle();
    }, origin);
  }

  #recordOf({target, id}: Entry): Fields | undefined {
    return this.graph.store.find(target, id) as Fields | undefined;
  }

  #places(moved: Iterable<Entry>): Map<Entry, SharedPlace> {
    const lists = {node: new Map<unknown, Set<string>>(), edge: new Map<unknown, Set<string>>(), group: new Map<unknown, Set<string>>()};
    for (const entry of moved) {
      const record = this.#recordOf(entry);
      if (!record || entry.target === 'map') continue;
      const parent = entry.target === 'node' ? record.parent : undefined;
      lists[entry.target].set(parent, (lists[entry.target].get(parent) ?? new Set<string>()).add(entry.id));
    }
    const places = new Map<Entry, SharedPlace>();
    for (const target of ['node', 'edge', 'group'] as const) {
      for (const [owner, ids] of lists[target]) {
        const list = siblingsIn(this.graph, target, owner as string | undefined);
        for (const [id, order] of orderKeys(list, ids, (other) => this.model.entry(target, other).order)) {
          const entry = this.model.entry(target, id);
          const parent = this.#recordOf(entry)!.parent as string | undefined;
          const {clock, from} = entry.place;
          const last = parent === entry.place.parent ? {clock: clock || undefined, from} : {clock: this.model.clock + 1, from: entry.parent?.id};
          places.set(entry, {parent, order, ...(entry.record && last)});
        }
      }
    }
    return places;
  }

  /** A record starts out removed, so that undoing its addition leaves the record, and with it the way up for others' children. */
  #create(entry: Entry, places: Map<Entry, SharedPlace>): void {
    const {target, id} = entry;
    const {records, texts} = this.model.shared;
    const record = this.#recordOf(entry)!;
    const key = keyOf(ADDED, target, id);
    records.set(key, JSON.stringify({...cellsOf(record), [PLACE]: places.get(entry), [REMOVED]: true}));
    for (const field of TEXT_FIELDS) writeText(texts, keyOf(ADDED, target, id, field), record[field] as string | undefined);
    if (!entry.edits?.has(PLACE)) places.delete(entry);
    this.#touched.records.push(key);
  }

  #edit(entry: Entry, together: ReadonlySet<Entry>): void {
    const record = this.#recordOf(entry);
    if (!record) return this.#remove(entry, together);
    const before = cellsOf(entry.record);
    const after = cellsOf(record);
    for (const cell of Object.keys({...before, ...after})) if (!equalJson(before[cell], after[cell])) this.#set(entry, cell, after[cell]);
    for (const field of TEXT_FIELDS) {
      if (record[field] === entry.record?.[field]) continue;
      const key = keyOf(entry.seed!, entry.target, entry.id, field);
      writeText(this.model.shared.texts, key, record[field] as string | undefined);
      this.#touched.records.push(key);
    }
    if (!entry.shown && entry.removed !== undefined) this.#set(entry, REMOVED, undefined);
  }

  /** What goes only because its parent or its end does, comes back if someone has meanwhile moved that to safety. */
  #remove(entry: Entry, together: ReadonlySet<Entry>): void {
    if (!entry.shown) return;
    const gone = (id: unknown): boolean => !this.graph.node(id as string) && !this.graph.group(id as string);
    if (entry.target === 'edge' && (gone(entry.record!.from) || gone(entry.record!.to))) return;
    const {parent} = entry;
    const withParent = entry.target === 'node' && parent && together.has(parent) && !this.#recordOf(parent);
    this.#set(entry, REMOVED, withParent ? parent.id : true);
  }

  #move(places: Map<Entry, SharedPlace>): void {
    for (const [entry, place] of places) this.#set(entry, PLACE, place);
  }

  /** An edit can undo the reason why something else is hidden or displaced. It is then written down as the user sees it. */
  #settle(): void {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const astray = [...this.#readBack()].filter((entry) => {
        const record = this.#recordOf(entry);
        return entry.target !== 'map' && (entry.shown !== !!record || (record && record.parent !== entry.parent?.id));
      });
      if (!astray.length) return;
      this.#move(this.#places(astray));
      for (const entry of astray) if (entry.shown !== !!this.#recordOf(entry)) this.#set(entry, REMOVED, entry.shown || undefined);
    }
    this.#readBack();
  }

  #set({target, id}: Entry, cell: string, value: unknown): void {
    const key = keyOf(target, id, cell);
    this.model.shared.edits.set(key, value === undefined ? null : JSON.stringify(value));
    this.#touched.edits.push(key);
  }

  #readBack(): Set<Entry> {
    const affected = this.model.update(this.#touched);
    this.#touched = untouched();
    for (const entry of affected) this.affected.add(entry);
    return affected;
  }
}
