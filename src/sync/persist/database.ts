import {deleteDB, openDB, type IDBPDatabase} from 'idb';
import {isObject, type Fields} from '../../graph/json.js';

/** Of the database and of every value in it. docs/saving.md describes version 1; test/fixtures holds a dump of it. */
export const STORAGE_VERSION = 1;
/** An open can hang for ever behind another tab's request to delete. It is timed in beats, so that a busy page doesn't count. */
const PATIENCE = {beats: 20, milliseconds: 250};

export type Trouble = 'full' | 'blocked' | 'damaged' | 'newer';
export type StoreName = 'graph' | 'yjs' | 'view';

export class StorageError extends Error {
  override name = 'StorageError';

  constructor(readonly trouble: Trouble, cause: unknown) {
    super(`The browser's storage is ${trouble === 'newer' ? 'from a newer version' : trouble}.`, {cause});
  }
}

const TROUBLES: Record<string, Trouble> = {
  QuotaExceededError: 'full', VersionError: 'newer', NotFoundError: 'damaged', NotReadableError: 'damaged', DataError: 'damaged',
};

export const storageError = (cause: unknown): StorageError =>
  cause instanceof StorageError ? cause : new StorageError(TROUBLES[(cause as Error | null)?.name ?? ''] ?? 'blocked', cause);

/** A stored value, once it is known to be of this version. */
export function ofThisVersion(value: unknown): Fields {
  const version = isObject(value) ? value.version : undefined;
  if (version === STORAGE_VERSION) return value as Fields;
  const newer = typeof version === 'number' && version > STORAGE_VERSION;
  throw new StorageError(newer ? 'newer' : 'damaged', new Error(`A stored value has the version ${String(version)}.`));
}

/** One database a key, so that damage to one map, or a newer version of it, touches no other. */
export class Database {
  readonly name: string;
  #open?: IDBPDatabase;
  #opening?: Promise<IDBPDatabase>;
  #doomed = false;

  constructor(key: string) {
    this.name = `mind-map:${key}`;
  }

  /** Runs `work` at once if the database is open, as a page that is closing gets no later turn. */
  async use<T>(work: (db: IDBPDatabase) => Promise<T>): Promise<T> {
    try {
      return await work(this.#open ?? (await (this.#opening ??= this.#connect().finally(() => (this.#opening = undefined)))));
    } catch (error) {
      throw storageError(error);
    }
  }

  /** Transactions under way still complete, and the next use opens it again. */
  close(): void {
    this.#open?.close();
    this.#open = undefined;
  }

  /** Has the next use start from an empty database. */
  destroyFirst(): void {
    this.close();
    this.#doomed = true;
  }

  async #connect(): Promise<IDBPDatabase> {
    if (this.#doomed) await patiently(deleteDB(this.name));
    this.#doomed = false;
    const close = (): void => this.close();
    return patiently(openDB(this.name, STORAGE_VERSION, {
      upgrade(db) {
        db.createObjectStore('graph', {autoIncrement: true});
        db.createObjectStore('yjs', {autoIncrement: true});
        db.createObjectStore('view');
      },
      blocking: close,
      terminated: close,
    }).then((db) => (this.#open = db)));
  }
}

function patiently<T>(request: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    let beats = 0;
    const timer = setInterval(() => {
      if (++beats < PATIENCE.beats) return;
      clearInterval(timer);
      reject(new StorageError('blocked', new Error('IndexedDB does not answer.')));
    }, PATIENCE.milliseconds);
    void request.then(resolve, reject).finally(() => clearInterval(timer));
  });
}

/** Makes the requests of one transaction together, and commits without waiting for their answers. */
export async function together(
  transaction: {done: Promise<void>; commit?(): void; abort(): void}, ask: (requests: Promise<unknown>[]) => void,
): Promise<unknown[]> {
  const requests: Promise<unknown>[] = [];
  try {
    ask(requests);
    transaction.commit?.();
  } catch (error) {
    transaction.abort();
    await Promise.allSettled([transaction.done, ...requests]);
    throw error;
  }
  return (await Promise.all([transaction.done, ...requests])).slice(1);
}
