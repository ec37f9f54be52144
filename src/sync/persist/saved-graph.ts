import type {Graph} from '../../graph/graph.js';
import type {History} from '../../graph/history.js';
import type {Fields} from '../../graph/json.js';
import type {Transaction} from '../../graph/types.js';
import {decode, encode, outcome, replay, sizeOf, type Step} from './entries.js';
import type {Log} from './log.js';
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
  readonly #host: GraphHost;
  readonly #unsubscribe: () => void;
  #unsaved: Step[] = [];
  /** How many of the unsaved steps are being written. */
  #sent = 0;
  #last = 0;
  #loaded = false;
  /** Whether the log, with the unsaved steps, holds a graph. */
  #holdsGraph = false;
  /** The graph lacks something that the log has. */
  #behind = false;
  #quiet = false;
  #weight = {graph: 0, changes: 0, entries: 0};

  constructor(graph: Graph, log: Log, host: GraphHost) {
    super(log, host);
    this.#graph = graph;
    this.#host = host;
    this.#unsubscribe = graph.subscribe((transaction) => this.#follow(transaction));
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
    this.log.exchange(Number.MAX_SAFE_INTEGER, entries).catch((error) => this.host.failed(error));
  }

  protected async round(): Promise<void> {
    if (!this.#loaded) await this.#load();
    const steps = [...this.#unsaved];
    const entries: Fields[] = [];
    for (const step of steps) entries.push(await this.#encode(step));
    if (steps[0] !== this.#unsaved[0]) return;

    // What came before a reset doesn't matter, and may be unreadable.
    const resets = steps[0]?.type === 'reset';
    this.#sent = steps.length;
    const {found, last} = await this.log.exchange(resets ? Number.MAX_SAFE_INTEGER : this.#last, entries).finally(() => (this.#sent = 0));
    this.#unsaved = this.#unsaved.filter((step) => !steps.includes(step));
    this.#last = last;
    this.#weigh([...found, ...entries]);
    if (steps.length) this.host.saved();

    const theirs = found.map(decode);
    this.#behind ||= theirs.length > 0 && (steps.length + this.#unsaved.length > 0 || theirs.some(({type}) => type !== 'change'));
    if (this.#host.overruled()) this.#behind = false;
    else if (this.#behind) await this.#catchUp();
    else for (const {transactions} of theirs) for (const changes of transactions) this.#quietly(() => replay(this.#graph, [changes], 'remote'));

    const fresh = steps.findLastIndex(({type}) => type === 'replace' || type === 'reset');
    if (fresh >= 0) await this.log.compact(last - (steps.length - 1 - fresh));
    await this.#compact();
  }

  #follow(transaction: Transaction): void {
    if (this.#quiet) return void (this.#quiet = false);
    if (!this.#loaded || this.halted) return;
    const {replaced, undoable} = transaction;
    const open = this.#unsaved.length > this.#sent ? this.#unsaved.at(-1) : undefined;
    if (replaced && (this.#holdsGraph || undoable || this.#host.overruled())) {
      this.#unsaved.splice(this.#sent, Infinity, {type: 'replace', data: this.#graph.records, transactions: []});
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

  async #load(): Promise<void> {
    const {found, last} = await this.log.exchange(0);
    if (this.#loaded) return;
    const data = outcome(found.map(decode));
    this.#last = last;
    this.#weigh(found);
    this.#loaded = true;
    const {nodes, groups} = this.#graph.records;
    if (data && !this.#host.overruled()) {
      this.#holdsGraph = true;
      this.#host.restoring();
      this.#quietly(() => this.#graph.replace(data));
    } else if (nodes.length || groups) {
      this.#follow({origin: 'load', replaced: true, undoable: false, changes: []});
    }
  }

  /** Two tabs have written at once. Each reads the whole log, and so both come to the same graph. */
  async #catchUp(): Promise<void> {
    const {found, last} = await this.log.exchange(0);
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
    await this.log.compact(this.#last, entry);
  }

  #weigh(entries: readonly Fields[]): void {
    for (const entry of entries) {
      const {graph, changes, entries: count} = this.#weight;
      this.#weight = entry.type === 'change' ? {graph, changes: changes + sizeOf(entry), entries: count + 1} : {graph: sizeOf(entry), changes: 0, entries: 0};
    }
  }

  /** A step's entry is kept until it is written, and the step takes no more changes. */
  readonly #encoded = new WeakMap<Step, Fields>();

  async #encode(step: Step): Promise<Fields> {
    for (const work = encode(step); !this.#encoded.has(step);) {
      const {done, value} = work.next();
      if (done) this.#encoded.set(step, value);
      else await this.host.pause();
    }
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
