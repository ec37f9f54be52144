import {checkIndex, diff, invertAll, moveTo, readChange, updateBetween} from './changes.js';
import {describeValue, GraphError} from './error.js';
import {LocalHistory, type History, type Replacement, type Step} from './history.js';
import {equalJson} from './json.js';
import {flattenNodes, readGraph} from './normalize.js';
import {copyRecord, patchRecord, readEdge, readGroup, sortedCopy} from './records.js';
import {Store} from './store.js';
import type {
  Change, EdgeData, EdgeRecord, GraphInput, GroupData, MapData, NodeData, NormalData, Origin, Patch, Target, Transaction,
} from './types.js';

export interface TransactionOptions {
  /** Default: `api`; `load` for a replacement. */
  origin?: Origin;
  /** Transactions in a row with the same key become one undo step. */
  merge?: string;
  /** Default: true for the origins `user` and `api`. A replacement that is not undoable clears the history. */
  undoable?: boolean;
}

/** Random, so that replicas which add records at the same time don't collide. */
export const newId = (): string => Math.random().toString(36).slice(2, 8).padEnd(6, '0') + Math.random().toString(36).slice(2, 6);

/** Slots of removed nodes are reclaimed once there are this many, and they far outnumber the rest. */
const MAX_EMPTY_SLOTS = 50_000;

const optionalId = (id: string | number | null | undefined): string | undefined => (id == null ? undefined : String(id));

/** The document: records that change only through invertible transactions. A call that throws changes nothing. */
export class Graph {
  history: History = new LocalHistory((step, taken) => this.#take(step, taken));
  /** Asked before a user's edit is made; false vetoes it. */
  guard?: (changes: Change[]) => boolean;
  /** Called when a batch has thrown and its changes are taken back, which no subscriber hears of. @internal */
  rolledBack?: () => void;
  /** Lists nodes in tree order and fields by name, not in order of arrival, so that replicas agree on `data`. */
  treeOrder = false;
  #store: Store;
  /** The changes of the batch under way. */
  #open?: Change[];
  readonly #listeners = new Set<(transaction: Transaction) => void>();
  readonly #untold: Transaction[] = [];

  constructor(data: GraphInput = {nodes: []}) {
    this.#store = new Store(readGraph(data));
  }

  /** A snapshot that shares nothing with the graph. Setting it replaces the graph. */
  get data(): NormalData {
    const {nodes, edges, groups, ...map} = this.records;
    const copy = this.treeOrder ? sortedCopy : copyRecord;
    return {nodes: nodes.map(copy), edges: edges.map(copy), ...(groups && {groups: groups.map(copy)}), ...copy(map)};
  }

  set data(data: GraphInput) {
    this.replace(data);
  }

  /** A cheaper snapshot, of the graph's own immutable records. Don't change them. */
  get records(): NormalData {
    return this.#store.snapshot(this.treeOrder);
  }

  /** The records by slot, for reading. A replacement brings a new store. @internal */
  get store(): Store {
    return this.#store;
  }

  get nodeCount(): number {
    return this.#store.nodeCount;
  }

  get canUndo(): boolean {
    return this.history.canUndo;
  }

  get canRedo(): boolean {
    return this.history.canRedo;
  }

  node(id: string): Readonly<NodeData> | undefined {
    return this.#store.nodes[this.#store.slotOf(String(id))];
  }

  edge(id: string): Readonly<EdgeRecord> | undefined {
    return this.#store.edges.get(String(id));
  }

  group(id: string): Readonly<GroupData> | undefined {
    return this.#store.groups.get(String(id));
  }

  /** The ids of a node's children in order; without an id, of the roots. */
  children(id?: string): string[] {
    return this.#ids(this.#store.childrenOf(id === undefined ? -1 : this.#slot(id)));
  }

  /** The ids of a node and all below it, in preorder. */
  branch(id: string): string[] {
    return this.#ids(this.#store.preorder(this.#slot(id)));
  }

  /** A node's place among its siblings. */
  indexOf(id: string): number {
    const slot = this.#slot(id);
    return this.#store.childrenOf(this.#store.parents[slot]).indexOf(slot);
  }

  /** The ids of the edges that start or end here. */
  edgesAt(id: string): string[] {
    return [...this.#store.edgesAt(String(id))];
  }

  /** Calls the listener after each transaction, until the returned function is called. */
  subscribe(listener: (transaction: Transaction) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Adds a node, with any nested `children`, and returns its id. */
  addNode(node: Partial<NodeData>, index?: number): string {
    const nodes = flattenNodes([node], newId);
    const at = checkIndex(index);
    this.batch(() => nodes.forEach((record, i) => this.#add('node', record, i ? Infinity : at)));
    return nodes[0].id;
  }

  addEdge(edge: EdgeData): string {
    return this.#add('edge', readEdge(edge));
  }

  addGroup(group: Partial<GroupData>): string {
    return this.#add('group', readGroup(group));
  }

  updateNode(id: string, patch: Patch<NodeData>): void {
    this.#update('node', String(id), patch);
  }

  updateEdge(id: string, patch: Patch<EdgeData>): void {
    this.#update('edge', String(id), patch);
  }

  updateGroup(id: string, patch: Patch<GroupData>): void {
    this.#update('group', String(id), patch);
  }

  /** Changes `directed` or `layout`. */
  updateMap(patch: Patch<MapData>): void {
    this.#update('map', '', patch);
  }

  /** Removes a node with its subtree and their edges. */
  removeNode(id: string): void {
    const ids = this.branch(id);
    this.batch(() => {
      this.#removeEdgesAt(ids);
      for (let i = ids.length; i--;) this.#remove('node', ids[i]);
    });
  }

  removeEdge(id: string): void {
    this.#remove('edge', String(id));
  }

  /** Removes a frame and its edges. Its members and inner groups stay. */
  removeGroup(id: string): void {
    id = String(id);
    const {parent} = this.#store.require('group', id) as unknown as GroupData;
    this.batch(() => {
      if (!this.node(id)) this.#removeEdgesAt([id]);
      for (const inner of [...this.#store.groups.values()]) if (inner.parent === id) this.updateGroup(inner.id, {parent});
      this.#remove('group', id);
    });
  }

  /** Puts a node under a parent, or among the roots. `index` is its place afterwards; default: last. */
  moveNode(id: string, parent: string | undefined, index?: number): void {
    this.#make(moveTo('node', String(id), {parent: optionalId(parent), index: checkIndex(index)}));
  }

  /**
   * Makes all the changes of `fn` one transaction and one undo step; none of them if it throws.
   * Returns false when the guard vetoed them. Inside another batch, the outer options hold.
   */
  batch(fn: () => void, {origin = 'api', merge, undoable = origin === 'api' || origin === 'user'}: TransactionOptions = {}): boolean {
    if (typeof fn !== 'function') throw new GraphError(`A batch must be a function, not ${describeValue(fn)}.`);
    let changes = this.#collect(fn);
    if (this.#open || !changes.length) return true;
    if (origin === 'user' && this.guard) {
      const wanted = changes;
      this.#rollBack(wanted);
      if (!this.guard(wanted)) return false;
      changes = this.#collect(() => this.#makeWhatFits(wanted));
    }
    this.#commit({changes, origin, merge, undoable});
    return true;
  }

  /** Makes changes that were recorded elsewhere. With `lenient`, those that no longer fit are passed over. */
  apply(changes: readonly Change[], options: TransactionOptions & {lenient?: boolean} = {}): boolean {
    const read = (change: Change): Change | undefined => readChange(this.#store, change);
    return this.batch(() => {
      if (options.lenient) this.#makeWhatFits(changes, read);
      else for (const change of changes) this.#make(read(change));
    }, options);
  }

  /** Replaces the whole graph. Returns false when it already held this data, or the guard vetoed it. */
  replace(data: GraphInput, {origin = 'load', undoable = false}: TransactionOptions = {}): boolean {
    const indexed = readGraph(data);
    const before = this.records;
    const store = new Store(indexed);
    const after = indexed.data;
    const sameSize = before.nodes.length === after.nodes.length && before.edges.length === after.edges.length;
    if (sameSize && equalJson(this.#store.snapshot(true), store.snapshot(true))) return false;
    if (this.#open) return this.apply(diff(before, after));
    if (origin === 'user' && this.guard?.(diff(before, after)) === false) return false;
    this.#swap(store, {before, after}, origin, undoable);
    return true;
  }

  undo(): void {
    this.#outsideBatch('undo').undo();
  }

  redo(): void {
    this.#outsideBatch('redo').redo();
  }

  #outsideBatch(call: string): History {
    if (this.#open) throw new GraphError(`Can't ${call} inside a batch.`);
    return this.history;
  }

  #slot(id: string): number {
    this.#store.require('node', String(id));
    return this.#store.slotOf(String(id));
  }

  #ids(slots: readonly number[]): string[] {
    return slots.map((slot) => this.#store.nodes[slot]!.id);
  }

  #add(target: Target, record: {id?: string}, index = Infinity): string {
    const id = (record.id ??= newId());
    this.#make({target, id, type: 'add', record, index});
    return id;
  }

  #remove(target: Target, id: string, index = -1): void {
    this.#make({target, id, type: 'remove', record: {}, index});
  }

  #removeEdgesAt(ends: readonly string[]): void {
    const order = this.#store.edgeOrder;
    const doomed = new Set(order.length ? ends.flatMap((end) => this.edgesAt(end)) : []);
    for (let index = order.length; doomed.size && index--;) if (doomed.delete(order[index])) this.#remove('edge', order[index], index);
  }

  #update(target: Target, id: string, patch: object): void {
    const record = this.#store.require(target, id);
    const next = patchRecord(target, record, patch);
    if (next.id !== undefined && next.id !== record.id) throw new GraphError(`Can't change the id of "${id}" to "${next.id}".`);
    this.batch(() => {
      if (target === 'node' && next.parent !== record.parent) this.moveNode(id, next.parent as string | undefined);
      this.#make(updateBetween(target, id, record, next));
    });
  }

  #make(change: Change | undefined): void {
    if (!change) return;
    if (!this.#open) return void this.batch(() => this.#make(change));
    const made = this.#store.apply(change);
    if (made.type !== 'move' || !equalJson(made.before, made.after)) this.#open.push(made);
  }

  /** For changes made against another state. A node whose parent has gone becomes a root, so that it isn't lost. */
  #makeWhatFits(changes: readonly Change[], read = (change: Change): Change | undefined => change): void {
    for (const input of changes) {
      try {
        let change = read(input);
        if (change?.type === 'add' && change.target === 'node') {
          const {parent, ...rest} = change.record as NodeData;
          if (parent !== undefined && !this.node(parent)) change = {...change, record: rest};
        }
        this.#make(change);
      } catch (error) {
        if (!(error instanceof GraphError)) throw error;
      }
    }
    for (const {id, parent} of [...this.#store.groups.values()]) {
      if (parent !== undefined && !this.group(parent)) this.updateGroup(id, {parent: null});
    }
  }

  /** Runs `fn`, and rolls its changes back if it throws. The outermost call returns them. */
  #collect(fn: () => void): Change[] {
    const outer = this.#open;
    const open = (this.#open ??= []);
    const start = open.length;
    try {
      fn();
      if (!outer && open.some((change) => change.target === 'group')) this.#store.checkGroups();
      return open;
    } catch (error) {
      const made = open.splice(start);
      this.#rollBack(made);
      if (made.length) this.rolledBack?.();
      throw error;
    } finally {
      this.#open = outer;
    }
  }

  #rollBack(changes: Change[]): void {
    for (const change of invertAll(changes)) this.#store.apply(change);
  }

  #take(step: Step, taken: (back: Step) => void): void {
    if (Array.isArray(step)) {
      const changes = this.#collect(() => this.#makeWhatFits(step));
      if (!changes.length) return;
      taken(invertAll(changes));
      this.#commit({changes, origin: 'history', undoable: false});
    } else {
      const before = this.records;
      taken(before);
      this.#swap(Store.of(step), {before, after: step}, 'history', false);
    }
  }

  #swap(store: Store, replacement: Replacement, origin: Origin, undoable: boolean): void {
    this.#store = store;
    let changes: Change[] | undefined;
    this.#commit({
      origin, undoable, replaced: true,
      get changes() {
        return (changes ??= diff(replacement.before, replacement.after));
      },
    }, replacement);
  }

  /** Listeners hear of transactions in order, also of those that they make themselves; one that throws stops no other. */
  #commit(transaction: Transaction, replacement?: Replacement): void {
    const empty = this.#store.nodes.length - this.nodeCount;
    if (empty > MAX_EMPTY_SLOTS && empty > 4 * this.nodeCount) this.#store = Store.of(this.#store.snapshot());
    this.history.record(transaction, replacement);
    if (this.#untold.push(transaction) > 1) return;
    const errors: unknown[] = [];
    for (; this.#untold.length; this.#untold.shift()) {
      for (const listener of [...this.#listeners]) {
        try {
          listener(this.#untold[0]);
        } catch (error) {
          errors.push(error);
        }
      }
    }
    if (errors.length) throw errors[0];
  }
}
