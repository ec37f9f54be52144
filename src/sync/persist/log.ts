import type {Fields} from '../../graph/json.js';
import {ofThisVersion, STORAGE_VERSION, together, type Database, type StoreName} from './database.js';

/** Past every entry: an exchange from here only appends. */
export const END = Number.MAX_SAFE_INTEGER;

export interface Exchange {
  /** What others have appended, oldest first. All of it stands before what this call appended. */
  found: Fields[];
  /** The number of the last entry. */
  last: number;
  /** The numbers have begun again: the user has cleared the site's data. */
  wiped: boolean;
}

/** Entries that all tabs append to. IndexedDB runs their transactions in turn, so every tab sees one order. */
export class Log {
  /** Called when another tab, or another map on this page, has appended. */
  onAppend?: () => void;
  readonly #channel: BroadcastChannel;

  constructor(readonly database: Database, readonly store: StoreName) {
    this.#channel = new BroadcastChannel(`${database.name}:${store}`);
    this.#channel.onmessage = () => this.onAppend?.();
  }

  /** Reads what came after entry number `after`, and appends. The write never waits for the read. */
  exchange(after: number, entries: readonly Fields[] = []): Promise<Exchange> {
    return this.database.use(async (db) => {
      const transaction = db.transaction(this.store, entries.length ? 'readwrite' : 'readonly');
      const {store} = transaction;
      const range = IDBKeyRange.lowerBound(after, true);
      const [found, keys, ...added] = await together(transaction, (requests) => {
        requests.push(store.getAll(range), store.getAllKeys(range));
        for (const entry of entries) requests.push(store.add!({version: STORAGE_VERSION, ...entry}));
      }) as [unknown[], number[], ...number[]];
      if (entries.length && this.onAppend) this.#channel.postMessage(null);
      return {found: found.map(ofThisVersion), last: added.at(-1) ?? keys.at(-1) ?? after, wiped: after !== END && added[0] <= after};
    });
  }

  /** Drops the entries before number `last`, for which that one, or `summary` in its place, now stands. */
  compact(last: number, summary?: Fields): Promise<void> {
    return this.database.use(async (db) => {
      const transaction = db.transaction(this.store, 'readwrite');
      transaction.done.catch(() => undefined);
      const {store} = transaction;
      // Another tab has compacted further.
      if (!(await store.count(last))) return;
      await together(transaction, (requests) => {
        if (summary) requests.push(store.put({version: STORAGE_VERSION, ...summary}, last));
        requests.push(store.delete(IDBKeyRange.upperBound(last, true)));
      });
    });
  }

  close(): void {
    this.onAppend = undefined;
    this.#channel.close();
  }
}
