import type {Graph} from '../../graph/graph.js';
import type {History} from '../../graph/history.js';
import type {Fields} from '../../graph/json.js';
import type {Transaction} from '../../graph/types.js';
import {decode, encode, outcome, replay, sizeOf, type Step} from './entries.js';
import {END, type Log} from './log.js';
import {Saver, type SaverHost} from './saver.js';

export interface GraphHost extends SaverHost {
  /** Whether a shared document decides what the graph holds. The log then only follows it. */
  overruled(): boolean;
  /** The saved copy is about to take the place of the page's own content. */
  restoring(): void;
  /** Another tab has forgotten the saved copy. */
  forgotten(): void;
}

/** The log is compacted once its changes are this many entries, or outweigh both this many characters and half the graph. */
const COMPACT = {entries: 2000, size: 100_000};

const NO_HISTORY: History = {canUndo: false, canRedo: false, record() {}, undo() {}, redo() {}, clear() {}};

/** Keeps a graph in a log. Invariant: the graph is the log up to `#last`, and then `#unsaved`. */
export class SavedGraph extends Saver {
  readonly #graph: Graph;
  readonly #log: Log;
  readonly #host: GraphHost;
  readonly #unsubscribe: () => void;
  /** A step's entry is kept until it is written. From the start of its encoding, the step takes no more changes. */
  readonly #encoded = new WeakMap<Step, Promise<Fields>>();
  #unsaved: Step[] = [];
  /** A replacement that was made in this very task. */
  #recent?: Step;
  /** How many of the unsaved steps are being written. */
  #sent = 0;
  #last = 0;
  #loaded = false;
  #opened?: () => void;
  /** Whether the log, with the unsaved steps, holds a graph. */
  #holdsGraph = false;
  /** The graph lacks something that the log has. */
  #behind = false;
  /** The next transaction comes from the log, and is not to be saved. */
  #quiet = false;
  /** A first reading of the log has failed. */
  #missed = false;
  #weight = {graph: 0, changes: 0, entries: 0};

  constructor(graph: Graph, log: Log, host: GraphHost) {
    super(host);
    log.onAppend = () => void this.request();
    this.#log = log;
    this.#graph = graph;
    this.#host = host;
    this.#unsubscribe = graph.subscribe((transaction) => this.#follow(transaction));
  }

  /** Puts the saved copy in the graph, or else starts to save what the graph holds, without waiting for that. */
  open(): Promise<void> {
    return new Promise((resolve) => {
      this.#opened = resolve;
      void this.request().then(resolve);
    });
  }

  dropReplacement(): void {
    this.#unsaved = this.#unsaved.filter((step) => step !== this.#recent);
  }

  /** Forgets the saved copy. What `restore` then does to the graph is not saved; the next change is, whole. */
  forget(restore: () => void): void {
    this.#unsaved = [{type: 'reset', transactions: []}];
    this.#sent = 0;
    this.#loaded = true;
    this.#holdsGraph = this.halted = false;
    void this.request();
    this.#quietly(restore);
  }

  override async close(): Promise<void> {
    this.#unsubscribe();
    await super.close();
    this.#log.close();
  }

  flush(): void {
    if (this.halted || this.#unsaved.length === this.#sent) return;
    const entries = this.#unsaved.splice(this.#sent).map((step) => {
      for (const steps = encode(step); ;) {
        const {done, value} = steps.next();
        if (done) return value;
      }
    });
    this.#behind = true;
    this.#log.exchange(END, entries).catch((error) => this.host.failed(error));
  }

  protected async round(): Promise<void> {
    if (!this.#loaded) await this.#load();
    this.#opened?.();
    if (this.halted) return;
    if (this.#recent) await this.host.pause();
    this.#recent = undefined;
    const steps = [...this.#unsaved];
    const entries: Fields[] = [];
    for (const step of steps) entries.push(await this.#encode(step));
    if (steps.some((step, index) => step !== this.#unsaved[index])) return;

    // What came before a reset doesn't matter, and may be unreadable.
    const resets = steps[0]?.type === 'reset';
    this.#sent = steps.length;
    const {found, last, wiped} = await this.#log.exchange(resets ? END : this.#last, entries).finally(() => (this.#sent = 0));
    this.#unsaved = this.#unsaved.filter((step) => !steps.includes(step));
    this.#last = last;
    this.#weigh([...found, ...entries]);
    if (steps.length) this.host.saved();
    if (wiped) return this.#saveWhole();

    const theirs = found.map(decode);
    this.#behind ||= theirs.length > 0 && (steps.length + this.#unsaved.length > 0 || theirs.some(({type}) => type !== 'change'));
    if (this.#host.overruled()) this.#behind = false;
    else if (this.#behind) await this.#catchUp();
    else for (const {transactions} of theirs) for (const changes of transactions) this.#quietly(() => replay(this.#graph, [changes], 'remote'));

    const fresh = steps.findLastIndex(({type}) => type === 'replace' || type === 'reset');
    if (fresh >= 0) await this.#log.compact(last - (steps.length - 1 - fresh));
    await this.#compact();
  }

  #follow(transaction: Transaction): void {
    if (this.#quiet) return void (this.#quiet = false);
    if (this.halted) return;
    if (!this.#loaded) return void this.request();
    const {replaced, undoable} = transaction;
    const open = this.#unsaved.length > this.#sent ? this.#unsaved.at(-1) : undefined;
    if (replaced && (this.#holdsGraph || undoable || this.#host.overruled())) {
      this.#saveWhole();
      this.#recent = this.#unsaved.at(-1);
    } else if (!this.#holdsGraph) {
      this.#unsaved.push({type: 'start', data: this.#graph.records, transactions: replaced ? [] : [transaction.changes]});
    } else if (open?.type === 'change' && !this.#encoded.has(open)) {
      open.transactions.push(transaction.changes);
    } else {
      this.#unsaved.push({type: 'change', transactions: [transaction.changes]});
    }
    this.#holdsGraph = true;
    void this.request();
  }

  #saveWhole(): void {
    const earlier = this.#unsaved.findIndex(({data}, index) => data && index >= this.#sent);
    if (earlier >= 0) this.#unsaved.length = earlier;
    this.#unsaved.push({type: 'replace', data: this.#graph.records, transactions: []});
    void this.request();
  }

  async #load(): Promise<void> {
    const {found, last} = await this.#log.exchange(0).catch((error) => {
      // It is tried again at the next change, but must then not replace what the user has made meanwhile.
      this.#missed = true;
      throw error;
    });
    if (this.#loaded) return;
    const data = outcome(found.map(decode));
    if (this.#missed && data) return this.halt();
    this.#last = last;
    this.#weigh(found);
    this.#loaded = true;
    const {nodes, groups} = this.#graph.records;
    this.#holdsGraph = data !== undefined;
    if (data && !this.#host.overruled()) {
      this.#host.restoring();
      this.#quietly(() => this.#graph.replace(data));
    } else if (data || nodes.length || groups) {
      this.#follow({origin: 'load', replaced: true, undoable: false, changes: []});
    }
  }

  /** Two tabs have written at once. Each reads the whole log, and so both come to the same graph. */
  async #catchUp(): Promise<void> {
    const {found, last} = await this.#log.exchange(0);
    const data = outcome([...found.map(decode), ...this.#unsaved]);
    const graph = this.#graph;
    const held = this.#holdsGraph;
    this.#last = last;
    this.#behind = false;
    this.#holdsGraph = data !== undefined;
    if (this.#host.overruled()) return;
    if (!data) return held ? this.#quietly(() => this.#host.forgotten()) : undefined;
    this.#host.restoring();
    // A replacement would clear the undo steps, which still apply. The history hears of it before any listener can edit.
    const {history} = graph;
    graph.history = {...NO_HISTORY, record: () => (graph.history = history)};
    try {
      this.#quietly(() => graph.replace(data, {origin: 'remote'}));
    } finally {
      graph.history = history;
    }
  }

  async #compact(): Promise<void> {
    const {graph, changes, entries} = this.#weight;
    if (this.#unsaved.length || !this.#holdsGraph || (entries < COMPACT.entries && changes < Math.max(COMPACT.size, graph / 2))) return;
    const entry = await this.#encode({type: 'replace', data: this.#graph.records, transactions: []});
    // A store that is too full for this may still have room for the changes, so it isn't tried again at once.
    this.#weigh([entry]);
    await this.#log.compact(this.#last, entry);
  }

  #weigh(entries: readonly Fields[]): void {
    for (const entry of entries) {
      const {graph, changes, entries: count} = this.#weight;
      this.#weight = entry.type === 'change'
        ? {graph, changes: changes + sizeOf(entry), entries: count + 1}
        : {graph: sizeOf(entry), changes: 0, entries: 0};
    }
  }

  #encode(step: Step): Promise<Fields> {
    if (!this.#encoded.has(step)) this.#encoded.set(step, this.finish(encode(step)));
    return this.#encoded.get(step)!;
  }

  /** The first transaction of `change` comes from the log. Those that listeners make in answer are saved. */
  #quietly(change: () => void): void {
    this.#quiet = true;
    try {
      change();
    } catch (error) {
      // It is a listener's error, not the store's.
      reportError(error);
    } finally {
      this.#quiet = false;
    }
  }
}
