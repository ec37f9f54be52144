import {storageError, type StorageError} from './database.js';

export interface SaverHost {
  /** Saving goes on until this settles. */
  busy(task: Promise<void>): void;
  failed(error: StorageError): void;
  /** A write has gone through. */
  saved(): void;
  /** Resolves once the page has had a turn. */
  pause(): Promise<void>;
}

/** In milliseconds. */
const SLICE = 6;

/** Runs rounds of saving and catching up, one at a time, for as long as more is asked for. */
export abstract class Saver {
  /** What is stored can't be read, so nothing may be written over it. */
  protected halted = false;
  #due = false;
  #running?: Promise<void>;

  constructor(protected readonly host: SaverHost) {}

  /** Resolves when all that was asked for until now is done, or has failed. What failed is tried again with the next. */
  request(): Promise<void> {
    this.#due = true;
    if (!this.#running) this.host.busy((this.#running = this.#run()));
    return this.#running;
  }

  /** Finishes what is owed, and stops. */
  async close(): Promise<void> {
    await this.#running;
    this.halt();
  }

  halt(): void {
    this.halted = true;
  }

  /** For a page that is closing: hands over what is unsaved at once. */
  abstract flush(): void;

  protected abstract round(): Promise<void>;

  /** Does long work without holding up the page. */
  protected async finish<T>(work: Generator<void, T>): Promise<T> {
    for (let until = performance.now() + SLICE; ;) {
      const {done, value} = work.next();
      if (done) return value;
      if (performance.now() < until) continue;
      await this.host.pause();
      until = performance.now() + SLICE;
    }
  }

  async #run(): Promise<void> {
    // Lets `request` note this run, and the caller finish its changes, before the first round.
    await undefined;
    while (this.#due && !this.halted) {
      this.#due = false;
      try {
        await this.round();
      } catch (cause) {
        const error = storageError(cause);
        this.halted ||= error.trouble === 'damaged' || error.trouble === 'newer';
        this.host.failed(error);
      }
    }
    this.#running = undefined;
  }
}
