import * as Y from 'yjs';
import {describeValue} from '../../graph/error.js';
import type {Graph} from '../../graph/graph.js';
import type {History} from '../../graph/history.js';
import {equalJson} from '../../graph/json.js';
import type {Origin, Transaction} from '../../graph/types.js';
import type {Entry} from './entry.js';
import {Model, untouched} from './model.js';
import {SCHEMA_VERSION, sharedOf, type Shared} from './schema.js';
import {liveSeeds, plant} from './seeds.js';
import {show} from './show.js';
import {Writer} from './write.js';

const MAX_COMPLAINTS = 1000;

export function versionError({meta}: Shared): Error | undefined {
  const version = meta.get('version') ?? SCHEMA_VERSION;
  if (version === SCHEMA_VERSION) return undefined;
  return new Error(`The shared map has version ${describeValue(version)}; this release reads version ${SCHEMA_VERSION}, and leaves it as it is.`);
}

/**
 * Keeps a graph and a document equal. It stands in as the graph's history, which hears of each transaction before any
 * listener can make another, and so always writes from the very state that the transaction left.
 */
export class Binding implements History {
  readonly shared: Shared;
  readonly #steps: Y.UndoManager;
  /** The origin of the writes that are no undo step. Those that are have the binding itself. */
  readonly #lasting = {binding: this};
  readonly #stops: (() => void)[] = [];
  readonly #complaints = new Set<string>();
  #model!: Model;
  #unread = untouched();
  #metaChanged = false;
  /** Entries that the model has read, but the graph may not show yet. */
  #unshown = new Set<Entry>();
  /** While the document is being written, what arrives waits. */
  #writing = false;
  /** Set while the next transaction is one that the binding makes itself. */
  #showing = false;
  #merge?: string;

  constructor(readonly graph: Graph, doc: Y.Doc, readonly name: string, readonly report: (error: unknown) => void) {
    const {texts, edits} = (this.shared = sharedOf(doc, name));
    this.#steps = new Y.UndoManager([texts, edits], {trackedOrigins: new Set([this]), captureTimeout: Infinity});
    const {history, treeOrder} = graph;
    history.clear();
    Object.assign(graph, {history: this, treeOrder: true});
    this.#stops.push(() => Object.assign(graph, {history, treeOrder}), () => this.#steps.destroy(), graph.subscribe(() => this.#pull()));
    this.#observe();
    this.#read();
    if (this.#refuseVersion()) return;
    if (this.hasContent || equalJson(graph.records, {nodes: [], edges: []})) this.#replace();
    else this.#write(() => this.#plant(graph.records));
    this.#pull();
  }

  get hasContent(): boolean {
    return this.#model.seeds.length > 0;
  }

  get canUndo(): boolean {
    return this.#steps.canUndo();
  }

  get canRedo(): boolean {
    return this.#steps.canRedo();
  }

  record(transaction: Transaction): void {
    if (this.#showing) return void (this.#showing = false);
    const {undoable, merge, replaced, origin} = transaction;
    this.#write(() => {
      if (!this.hasContent && (replaced || origin === 'markup')) return this.#plant(this.graph.records);
      if (!this.hasContent) this.#plant({nodes: [], edges: []});
      if (undoable) {
        if (merge === undefined || merge !== this.#merge) this.#steps.stopCapturing();
        this.#merge = merge;
      } else if (replaced) {
        this.clear();
      }
      const writer = new Writer(this.graph, this.#model);
      writer.write(transaction.changes, undoable ? this : this.#lasting, this.#lasting);
      for (const entry of writer.affected) this.#unshown.add(entry);
    });
  }

  undo(): void {
    this.#travel(() => this.#steps.undo());
  }

  redo(): void {
    this.#travel(() => this.#steps.redo());
  }

  clear(): void {
    this.#steps.clear();
  }

  forgetRedo(): void {
    this.#steps.clear(false, true);
  }

  unbind(): void {
    for (const stop of this.#stops.splice(0)) stop();
  }

  #observe(): void {
    const {doc, meta, records, texts, edits} = this.shared;
    const gather = (list: 'records' | 'edits') => (events: Y.YEvent<Y.AbstractType<unknown>>[], {origin}: Y.Transaction): void => {
      if (origin === this || origin === this.#lasting) return;
      for (const event of events) {
        const keys = event.path.length ? [event.path[0]] : (event as Y.YMapEvent<unknown>).keysChanged;
        for (const key of keys) if (typeof key === 'string') this.#unread[list].push(key);
      }
    };
    const observers = [
      [meta, () => (this.#metaChanged = true)], [records, gather('records')], [texts, gather('records')], [edits, gather('edits')],
    ] as const;
    for (const [map, observer] of observers) {
      map.observeDeep(observer);
      this.#stops.push(() => map.unobserveDeep(observer));
    }
    const pull = (): void => {
      // A listener's error must not break off the provider's own work.
      try {
        this.#pull();
      } catch (error) {
        this.report(error);
      }
    };
    doc.on('afterTransaction', pull);
    this.#stops.push(() => doc.off('afterTransaction', pull));
  }

  #write(write: () => void): void {
    this.#writing = true;
    try {
      write();
    } finally {
      this.#writing = false;
    }
  }

  #plant(data: Graph['records']): void {
    plant(this.shared, this.name, data, this.#lasting);
    this.#read();
    for (const entries of Object.values(this.#model.entries)) for (const entry of entries.values()) this.#unshown.add(entry);
  }

  #read(): void {
    this.#unread = untouched();
    this.#unshown = new Set();
    this.#model = new Model(this.shared, liveSeeds(this.shared), (message) => {
      if (this.#complaints.size >= MAX_COMPLAINTS || this.#complaints.has(message)) return;
      this.#complaints.add(message);
      queueMicrotask(() => this.report(new Error(`Part of the shared map is ignored. ${message}`)));
    });
  }

  /** Takes the latest step that still shows after what others have changed. */
  #travel(step: () => unknown): void {
    this.#merge = undefined;
    for (let taken: unknown = true, shown = false; taken && !shown;) {
      this.#write(() => (taken = step()));
      shown = this.#pull('history');
    }
  }

  /** Brings the graph up to date. Returns whether it changed. */
  #pull(origin: Origin = 'remote'): boolean {
    if (this.#writing || !this.#stops.length) return false;
    if (this.#metaChanged) {
      this.#metaChanged = false;
      if (this.#refuseVersion()) return false;
      if (!equalJson(liveSeeds(this.shared), this.#model.seeds)) {
        this.#read();
        return this.#replace();
      }
    }
    if (!this.#unread.records.length && !this.#unread.edits.length && !this.#unshown.size) return false;
    const entries = this.#model.update(this.#unread);
    for (const entry of this.#unshown) entries.add(entry);
    this.#unread = untouched();
    this.#unshown = new Set();
    return this.#show(() => this.graph.batch(() => show(this.graph, this.#model, entries), {origin, undoable: false}));
  }

  #refuseVersion(): boolean {
    const error = versionError(this.shared);
    if (!error) return false;
    this.unbind();
    this.report(error);
    return true;
  }

  #replace(): boolean {
    return this.#show(() => this.graph.replace(this.#model.data, {origin: 'remote'}));
  }

  #show(change: () => void): boolean {
    this.#showing = true;
    try {
      change();
      return !this.#showing;
    } catch (error) {
      // The graph refused the document (it has too many nodes), and would from now on write from another state.
      if (this.#showing) this.unbind();
      throw error;
    } finally {
      this.#showing = false;
    }
  }
}
