import type {NormalData, Target} from '../../graph/types.js';
import {Entry, Mentions} from './entry.js';
import {Forest} from './forest.js';
import {search} from './order.js';
import {parse, partsOf, TARGETS, type Shared} from './schema.js';

/** The keys of the document that have changed. */
export interface Touched {
  /** Of `records` and `texts`. */
  records: string[];
  edits: string[];
}

export const untouched = (): Touched => ({records: [], edits: []});

/** The valid graph that a document stands for, kept up to date at the cost of what each update touches. */
export class Model {
  readonly entries: Record<Target, Map<string, Entry>> = {map: new Map(), group: new Map(), node: new Map(), edge: new Map()};
  /** The latest move that this replica knows of. */
  clock = 0;
  readonly #forests = {node: new Forest(this.entries.node), group: new Forest(this.entries.group)};
  readonly #ends = new Mentions();
  /** The entries that are shown, in order: nodes by parent, the rest by target. */
  readonly #lists = new Map<Entry | Target, Entry[]>();

  constructor(readonly shared: Shared, readonly seeds: readonly string[], readonly complain: (message: string) => void) {
    this.update({records: [...shared.records.keys()], edits: [...shared.edits.keys()]});
  }

  get data(): NormalData {
    const recordsOf = (target: Target): unknown[] => (this.#lists.get(target) ?? []).map((entry) => entry.shownRecord);
    const nodes: unknown[] = [];
    for (const stack = (this.#lists.get('node') ?? []).toReversed(); stack.length;) {
      const entry = stack.pop()!;
      nodes.push(entry.shownRecord);
      for (const child of (this.#lists.get(entry) ?? []).toReversed()) stack.push(child);
    }
    return {nodes, edges: recordsOf('edge'), groups: recordsOf('group'), ...this.entries.map.get('')?.record} as NormalData;
  }

  entry(target: Target, id: string): Entry {
    let entry = this.entries[target].get(id);
    if (!entry) this.entries[target].set(id, (entry = new Entry(target, id)));
    return entry;
  }

  /** The list that a shown entry stands in. */
  siblingsOf({target, parent}: Entry): Entry[] {
    const owner = (target === 'node' && parent) || target;
    let list = this.#lists.get(owner);
    if (!list) this.#lists.set(owner, (list = []));
    return list;
  }

  /** Reads these keys again, and returns the entries that may now show otherwise. */
  update(touched: Touched): Set<Entry> {
    const affected = this.#entriesOf(touched);
    const moved = {node: new Set<Entry>(), group: new Set<Entry>()};
    for (const entry of affected) {
      const {target, place, removed, record} = entry;
      entry.read(this.shared, this.seeds, this.complain);
      this.clock = Math.max(this.clock, entry.place.clock ?? 0);
      if (target === 'edge') {
        for (const end of ['from', 'to']) this.#ends.delete(record?.[end], entry);
        for (const end of ['from', 'to']) this.#ends.add(entry.record?.[end], entry);
      } else if (target !== 'map' && (removed !== entry.removed || !samePlace(place, entry.place))) {
        this.#forests[target].claims.delete(place.parent, entry);
        this.#forests[target].claims.add(entry.place.parent, entry);
        moved[target].add(entry);
      }
    }
    for (const target of ['group', 'node'] as const) {
      this.#forests[target].resolve(moved[target], (entry, shown, parent) => {
        if (shown !== entry.shown) for (const edge of this.#ends.of(entry.id) ?? []) affected.add(edge);
        affected.add(entry);
        this.#show(entry, shown, parent);
      });
    }
    const exists = (id: unknown): boolean => !!(this.entries.node.get(id as string)?.shown || this.entries.group.get(id as string)?.shown);
    for (const entry of affected) {
      if (entry.target === 'edge') this.#show(entry, entry.removed === undefined && exists(entry.record!.from) && exists(entry.record!.to));
    }
    return affected;
  }

  #entriesOf({records, edits}: Touched): Set<Entry> {
    const found = new Set<Entry>();
    const find = (target: string, id: string | undefined): Entry | undefined => {
      if (id === undefined || !TARGETS.includes(target as Target) || (target === 'map' && id)) return undefined;
      const entry = this.entry(target as Target, id);
      found.add(entry);
      return entry;
    };
    for (const key of records) {
      const [, target, id] = partsOf(key);
      find(target, id);
    }
    for (const key of edits) {
      const [target, id, cell, ...more] = partsOf(key);
      const entry = cell !== undefined && !more.length && find(target, id);
      if (!entry) continue;
      const text = this.shared.edits.get(key);
      const value = parse(text);
      if (value !== undefined || text === null) (entry.edits ??= new Map()).set(cell, value);
      else entry.edits?.delete(cell);
      if (value === undefined && text != null) this.complain(`The ${cell} of ${target} "${id}" is not JSON text.`);
    }
    return found;
  }

  #show(entry: Entry, shown: boolean, parent?: Entry): void {
    if (shown === entry.shown && parent === entry.parent && entry.order === entry.place.order) return;
    if (entry.shown) {
      const list = this.siblingsOf(entry);
      list.splice((entry.lastIndex = search(list, entry)), 1);
    }
    entry.shown = shown;
    entry.parent = parent;
    entry.order = entry.place.order;
    if (!shown) return;
    const list = this.siblingsOf(entry);
    list.splice(search(list, entry), 0, entry);
  }
}

const samePlace = (a: Entry['place'], b: Entry['place']): boolean =>
  a.parent === b.parent && a.order === b.order && a.clock === b.clock && a.from === b.from;
