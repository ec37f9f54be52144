import {Mentions, type Entry} from './entry.js';

const byId = (a: Entry, b: Entry): number => (a.id < b.id ? -1 : 1);
const later = (a: Entry, b: Entry): Entry => ((a.place.clock! - b.place.clock! || byId(a, b)) > 0 ? a : b);

/**
 * Makes a forest of the parents that replicas chose without knowing of each other. The result depends on the document
 * alone, not on the order in which it arrived, so replicas agree without writing repairs.
 */
export class Forest {
  /** The entries whose place names an id as parent. */
  readonly claims = new Mentions();
  /** One entry of each cycle, and the parent it has instead. */
  readonly #cuts = new Map<Entry, Entry | undefined>();

  constructor(readonly entries: ReadonlyMap<string, Entry>) {}

  /** Calls `show` for every entry whose parent or presence may have changed now that these have moved, come or gone. */
  resolve(moved: ReadonlySet<Entry>, show: (entry: Entry, shown: boolean, parent?: Entry) => void): void {
    if (!moved.size) return;
    const affected = new Set([...moved, ...this.#cuts.keys()]);
    this.#cutCycles(affected);
    for (const entry of this.#cuts.keys()) affected.add(entry);
    for (const entry of affected) {
      if (!entry.shown || entry.removed !== undefined) for (const child of this.claims.of(entry.id) ?? []) affected.add(child);
    }
    const known = new Map<Entry, Entry | undefined>();
    for (const entry of affected) {
      if (this.#nearestLiving(entry, known) === entry) show(entry, true, this.#nearestLiving(this.#up(entry), known));
      else show(entry, false);
    }
  }

  #find(id: string | undefined): Entry | undefined {
    return id === undefined ? undefined : this.entries.get(id);
  }

  #up(entry: Entry): Entry | undefined {
    return this.#cuts.has(entry) ? this.#cuts.get(entry) : this.#find(entry.place.parent);
  }

  /** Every cycle passes through one of `starts`. Its latest move is taken back, to the top level if that is a cycle too. */
  #cutCycles(starts: Iterable<Entry>): void {
    this.#cuts.clear();
    const walks = new Map<Entry, Entry>();
    for (const start of starts) {
      if (!this.claims.of(start.id) || walks.has(start)) continue;
      let at: Entry | undefined = start;
      for (; at && !walks.has(at); at = this.#up(at)) walks.set(at, start);
      if (!at || walks.get(at) !== start) continue;
      let latest = at;
      for (let member = this.#up(at)!; member !== at; member = this.#up(member)!) latest = later(latest, member);
      this.#cuts.set(latest, undefined);
    }
    for (const cut of [...this.#cuts.keys()].sort(byId)) {
      const former = this.#find(cut.place.from);
      let at = former;
      while (at && at !== cut) at = this.#up(at);
      if (!at) this.#cuts.set(cut, former);
    }
  }

  /** The entry itself unless it was removed, else the closest ancestor that wasn't. */
  #nearestLiving(start: Entry | undefined, known: Map<Entry, Entry | undefined>): Entry | undefined {
    const path: Entry[] = [];
    let at = start;
    for (; at?.removed !== undefined && !known.has(at); at = this.#up(at)) path.push(at);
    let living = at && known.has(at) ? known.get(at) : at;
    for (const entry of path.reverse()) {
      const parentGone = !living || living !== this.#up(entry);
      const gone = entry.removed === true || (parentGone && entry.removed === entry.place.parent && !this.#cuts.has(entry));
      known.set(entry, gone ? living : (living = entry));
    }
    return living;
  }
}
