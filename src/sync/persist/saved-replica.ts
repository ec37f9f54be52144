import type {Replica} from '../link.js';
import {StorageError} from './database.js';
import {END, type Log} from './log.js';
import {Saver, type SaverHost} from './saver.js';

/** The log is compacted once its updates are this many, or outweigh both this many bytes and the document. */
const COMPACT = {entries: 1000, size: 200_000};

/** The empty Yjs update. Among the unsaved ones, it brings about a write. */
const NO_CHANGE = Uint8Array.of(0, 0);

/** Keeps a shared document in a log, so that what was done offline outlives the page and reaches the other tabs. */
export class SavedReplica extends Saver {
  readonly #replica: Replica;
  readonly #log: Log;
  readonly #unsubscribe: () => void;
  #unsaved: Uint8Array[] = [];
  #last = 0;
  #loaded = false;
  /** The next write holds the whole document, as the log lacks what its updates build on. */
  #whole: boolean;
  /** The next write takes the place of all before it. */
  #fresh = false;
  #forgotten = false;
  #weight = {whole: 0, updates: 0, entries: 0};

  constructor(replica: Replica, log: Log, host: SaverHost) {
    super(host);
    log.onAppend = () => void this.request();
    this.#log = log;
    this.#replica = replica;
    this.#whole = !replica.empty;
    this.#unsubscribe = replica.subscribe((update) => {
      if (this.halted) return;
      this.#unsaved.push(update);
      void this.request();
    });
    if (this.#whole) this.#unsaved.push(NO_CHANGE);
  }

  /** Empties the log. The next update saves the document again, whole. */
  forget(): void {
    this.#forgotten = true;
    this.#unsaved = [];
    this.halted = false;
    void this.request();
  }

  override async close(): Promise<void> {
    this.#unsubscribe();
    await super.close();
    this.#log.close();
  }

  /** Updates may be written twice, and in any order. */
  flush(): void {
    if (this.halted || !this.#loaded || !this.#unsaved.length) return;
    const updates = this.#whole ? [this.#replica.state()] : this.#unsaved;
    this.#log.exchange(END, [{updates}]).catch((error) => this.host.failed(error));
  }

  protected async round(): Promise<void> {
    if (this.#forgotten) {
      this.#last = (await this.#log.exchange(END, [{updates: []}])).last;
      this.#forgotten = false;
      this.#loaded = this.#whole = true;
      await this.#log.compact(this.#last);
    }
    const count = this.#loaded ? this.#unsaved.length : 0;
    const whole = count > 0 && this.#whole;
    const updates = whole ? [this.#replica.state()] : this.#unsaved.slice(0, count);
    const {found, last, wiped} = await this.#log.exchange(this.#last, count ? [{updates}] : []);
    this.#unsaved.splice(0, count);
    this.#last = last;
    if (whole) this.#whole = false;
    if (count) this.host.saved();
    if (wiped) {
      this.#whole = true;
      this.#unsaved.push(NO_CHANGE);
      void this.request();
    }
    try {
      const theirs = found.flatMap((entry) => entry.updates as Uint8Array[]);
      if (this.#loaded || !this.#whole || this.#replica.isKin(theirs)) this.#replica.apply(theirs);
      else this.#fresh = true;
      this.#weigh([...theirs, ...updates]);
    } catch (error) {
      throw new StorageError('damaged', error);
    }
    // An entry without updates marks a reset.
    if (this.#loaded && found.some((entry) => !(entry.updates as Uint8Array[]).length)) this.#whole = true;
    if (!this.#loaded && this.#unsaved.length) void this.request();
    this.#loaded = true;
    if (count) await this.#compact(whole);
  }

  #weigh(updates: readonly Uint8Array[]): void {
    for (const {length} of updates) {
      if (this.#weight.whole) this.#weight.updates += length;
      else this.#weight.whole = length;
      this.#weight.entries++;
    }
  }

  async #compact(wroteWhole: boolean): Promise<void> {
    const {whole, updates, entries} = this.#weight;
    if (!(this.#fresh && wroteWhole) && entries < COMPACT.entries && updates < Math.max(COMPACT.size, whole)) return;
    const state = this.#replica.state();
    this.#fresh = false;
    this.#weight = {whole: state.length, updates: 0, entries: 1};
    await this.#log.compact(this.#last, {updates: [state]});
  }
}
