import {GraphError} from './error.js';
import type {IdIndex} from './id-index.js';
import type {Fields} from './json.js';
import {indexForest, missingEnd, tooManyNodes, type Indexed} from './normalize.js';
import {
  MAX_NODES, type Change, type EdgeRecord, type GroupData, type MapData, type NodeData, type NormalData, type Place,
  type Target,
} from './types.js';

const NONE: readonly number[] = [];

const clamp = (index: number, length: number): number => Math.max(0, Math.min(index, length));

/** The place of an item, trying the place where it is expected first. */
const locate = <T>(list: readonly T[], item: T, hint: number): number => (list[hint] === item ? hint : list.lastIndexOf(item));

const placeOf = (parent: string | undefined, index: number): Place => (parent === undefined ? {index} : {parent, index});

/**
 * The records of one graph, and the only code that changes them. Records are immutable. Each node id has a
 * slot, which it keeps when removed and added again, so that arrays outside can be indexed by slot.
 */
export class Store {
  /** By slot; undefined where the node has been removed. */
  readonly nodes: (NodeData | undefined)[];
  /** By slot: the parent's slot, or -1. */
  readonly parents: number[];
  readonly edges = new Map<string, EdgeRecord>();
  readonly edgeOrder: string[];
  readonly groups = new Map<string, GroupData>();
  readonly groupOrder: string[];
  map: MapData;
  nodeCount: number;
  /** Counts the changes, also those of a batch that is still open. */
  version = 0;
  /** Hears at once of each slot whose record or children change, also in a batch that is then taken back. */
  watcher?: (slot: number, moved?: boolean) => void;
  readonly #slots: IdIndex;
  /** By slot + 1, so that the roots are the children of -1. */
  readonly #children: (number[] | undefined)[];
  #incident?: Map<string, Set<string>>;

  constructor({data: {nodes, edges, groups = [], ...map}, index, parent}: Indexed) {
    this.nodes = nodes.slice();
    this.nodeCount = nodes.length;
    this.map = map;
    this.#slots = index;
    this.parents = new Array<number>(nodes.length);
    this.#children = new Array<number[] | undefined>(nodes.length + 1).fill(undefined);
    const counts = new Int32Array(nodes.length + 1);
    for (let slot = 0; slot < nodes.length; slot++) counts[(this.parents[slot] = parent[slot]) + 1]++;
    for (let slot = nodes.length; slot--;) {
      const at = parent[slot] + 1;
      (this.#children[at] ??= new Array<number>(counts[at]))[--counts[at]] = slot;
    }
    edges.forEach((edge) => this.edges.set(edge.id, edge));
    groups.forEach((group) => this.groups.set(group.id, group));
    this.edgeOrder = edges.map(({id}) => id);
    this.groupOrder = groups.map(({id}) => id);
  }

  /** A store of data that is already in the output form. */
  static of(data: NormalData): Store {
    return new Store({data, ...indexForest('Node', data.nodes)});
  }

  /** The node's slot, or -1 when there is no such node. */
  slotOf(id: string | undefined): number {
    const slot = this.lastSlotOf(id);
    return slot >= 0 && this.nodes[slot] ? slot : -1;
  }

  /** The slot that an id has, or had when it was removed; -1 when it never had one. */
  lastSlotOf(id: string | undefined): number {
    return (typeof id === 'string' ? this.#slots.get(id) : undefined) ?? -1;
  }

  /** The slots of a node's children; of the roots for -1. */
  childrenOf(slot: number): readonly number[] {
    return this.#children[slot + 1] ?? NONE;
  }

  /** The ids of the edges that name this id as an end. */
  edgesAt(id: string): ReadonlySet<string> {
    if (!this.#incident) {
      this.#incident = new Map();
      for (const edge of this.edges.values()) this.#link(edge, true);
    }
    return this.#incident.get(id) ?? new Set();
  }

  /** The slots of a branch in preorder; of every node for -1. */
  preorder(top = -1): number[] {
    const order: number[] = [];
    for (const stack = [top]; stack.length;) {
      const slot = stack.pop()!;
      if (slot >= 0) order.push(slot);
      const children = this.childrenOf(slot);
      for (let i = children.length; i--;) stack.push(children[i]);
    }
    return order;
  }

  /** Whether `slot` is `top` or lies below it. */
  contains(top: number, slot: number): boolean {
    while (slot >= 0 && slot !== top) slot = this.parents[slot];
    return slot === top;
  }

  find(target: Target, id: string): object | undefined {
    if (target === 'map') return this.map;
    return target === 'node' ? this.nodes[this.slotOf(id)] : (target === 'edge' ? this.edges : this.groups).get(id);
  }

  require(target: Target, id: string): Fields {
    const record = this.find(target, id);
    if (!record) throw new GraphError(`There is no ${target} "${id}".`);
    return record as Fields;
  }

  /** The records themselves, not copies. Nodes stand in tree order, or else as near to their order of arrival as can be. */
  snapshot(treeOrder = false): NormalData {
    // Until the first change, `nodes` is a snapshot as it is.
    const nodes = treeOrder || this.version ? [] : (this.nodes.slice() as NodeData[]);
    if (treeOrder) {
      for (const slot of this.preorder()) nodes.push(this.nodes[slot]!);
    } else if (this.version) {
      const used = new Int32Array(this.nodes.length + 1);
      for (let slot = 0; slot < this.nodes.length; slot++) {
        const parent = this.parents[slot];
        if (this.nodes[slot]) nodes.push(this.nodes[this.childrenOf(parent)[used[parent + 1]++]]!);
      }
    }
    const groups = this.groupOrder.map((id) => this.groups.get(id)!);
    return {nodes, edges: this.edgeOrder.map((id) => this.edges.get(id)!), ...(groups.length ? {groups} : {}), ...this.map};
  }

  /**
   * Makes one change, whose records have been checked, or throws and changes nothing. Returns the change as it
   * really happened, which is exactly invertible. Group nesting is checked apart, by `checkGroups`.
   */
  apply(change: Change): Change {
    const {target, id} = change;
    this.version++;
    if (change.type === 'update') return this.#update(target, id, change.after as Fields);
    if (target === 'map') throw new GraphError(`The map can be updated, but "${change.type}" doesn't apply to it.`);
    if (change.type === 'move') return {target, id, type: 'move', ...this.#move(target, id, change.before.index, change.after)};
    if (change.type === 'add') return {target, id, type: 'add', record: change.record, index: this.#add(target, id, change.record, change.index)};
    const record = this.require(target, id);
    return {target, id, type: 'remove', record, index: this.#remove(target, id, change.index)};
  }

  checkGroups(): void {
    indexForest('Group', [...this.groups.values()]);
  }

  #order(target: Target): string[] {
    return target === 'edge' ? this.edgeOrder : this.groupOrder;
  }

  #link(edge: EdgeRecord, linked: boolean): void {
    if (!this.#incident) return;
    for (const end of [edge.from, edge.to]) {
      const edges = this.#incident.get(end) ?? new Set();
      if (linked) this.#incident.set(end, edges.add(edge.id));
      else if (edges.delete(edge.id) && !edges.size) this.#incident.delete(end);
    }
  }

  #put(target: Target, id: string, record: object): void {
    if (target === 'map') this.map = record;
    else if (target === 'group') this.groups.set(id, record as GroupData);
    else if (target === 'node') {
      const slot = this.slotOf(id);
      this.nodes[slot] = record as NodeData;
      this.watcher?.(slot);
    } else {
      const edge = record as EdgeRecord;
      for (const end of [edge.from, edge.to]) if (this.slotOf(end) < 0 && !this.groups.has(end)) throw missingEnd(edge, end);
      if (this.edges.has(id)) this.#link(this.edges.get(id)!, false);
      this.#link(edge, true);
      this.edges.set(id, edge);
    }
  }

  #parentSlot(id: string, parent: string | undefined): number {
    const slot = this.slotOf(parent);
    if (parent !== undefined && slot < 0) throw new GraphError(`Can't put "${id}" under "${parent}": there is no such node.`);
    return slot;
  }

  #attach(slot: number, parent: number, index: number): number {
    const siblings = (this.#children[parent + 1] ??= []);
    index = clamp(index, siblings.length);
    siblings.splice(index, 0, slot);
    this.parents[slot] = parent;
    this.watcher?.(slot, true);
    return index;
  }

  #detach(slot: number, hint: number): number {
    const siblings = this.#children[this.parents[slot] + 1]!;
    const index = locate(siblings, slot, hint);
    siblings.splice(index, 1);
    this.watcher?.(this.parents[slot]);
    return index;
  }

  #add(target: Target, id: string, record: object, index: number): number {
    if (this.find(target, id)) throw new GraphError(`Duplicate ${target} id "${id}".`);
    if (target !== 'node') {
      this.#put(target, id, record);
      const order = this.#order(target);
      order.splice((index = clamp(index, order.length)), 0, id);
      return index;
    }
    if (this.nodeCount >= MAX_NODES) throw tooManyNodes();
    const parent = this.#parentSlot(id, (record as NodeData).parent);
    const slot = this.#slots.add(id);
    if (slot === this.nodes.length) this.#children.push(undefined);
    this.nodes[slot] = record as NodeData;
    this.nodeCount++;
    return this.#attach(slot, parent, index);
  }

  #remove(target: Target, id: string, hint: number): number {
    const edgesHaveOtherEnd = target === 'edge' || this.find(target === 'node' ? 'group' : 'node', id);
    if (!edgesHaveOtherEnd && this.edges.size && this.edgesAt(id).size) throw new GraphError(`Can't remove "${id}" before its edges.`);
    if (target === 'node') {
      const slot = this.slotOf(id);
      if (this.childrenOf(slot).length) throw new GraphError(`Can't remove "${id}" before its children.`);
      this.nodes[slot] = undefined;
      this.nodeCount--;
      return this.#detach(slot, hint);
    }
    if (target === 'edge') this.#link(this.edges.get(id)!, false);
    (target === 'edge' ? this.edges : this.groups).delete(id);
    const order = this.#order(target);
    const index = locate(order, id, hint);
    order.splice(index, 1);
    return index;
  }

  #update(target: Target, id: string, after: Fields): Change {
    const record = {...this.require(target, id)};
    const before: Fields = {};
    for (const key of Object.keys(after)) {
      before[key] = record[key] ?? null;
      if (after[key] === null) delete record[key];
      else record[key] = after[key];
    }
    this.#put(target, id, record);
    return {target, id, type: 'update', before, after};
  }

  #move(target: Target, id: string, hint: number, to: Place): {before: Place; after: Place} {
    const record = this.require(target, id);
    if (target !== 'node') {
      const order = this.#order(target);
      const from = locate(order, id, hint);
      order.splice(from, 1);
      const index = clamp(to.index, order.length);
      order.splice(index, 0, id);
      return {before: {index: from}, after: {index}};
    }
    const slot = this.slotOf(id);
    const parent = this.#parentSlot(id, to.parent);
    if (parent !== this.parents[slot]) {
      if (parent === slot || (this.childrenOf(slot).length && this.contains(slot, parent))) {
        throw new GraphError(`Can't move "${id}" under "${to.parent}": "${to.parent}" is inside it.`);
      }
      this.#update('node', id, {parent: to.parent ?? null});
    }
    const before = placeOf(record.parent as string | undefined, this.#detach(slot, hint));
    return {before, after: placeOf(to.parent, this.#attach(slot, parent, to.index))};
  }
}
