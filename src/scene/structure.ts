import type {Store} from '../graph/store.js';
import type {EdgeRecord, NodeData} from '../graph/types.js';
import {roomy} from '../layout/shared/columns.js';
import type {IndexedGraph, Steps} from '../layout/types.js';

/** Work on nodes pauses after this many, so that the page can breathe. */
export const SLICE_MASK = 0xfff;

/** What one viewer sees differently from the data. */
export interface Lens {
  /** Folds by node id, which beat the record's `collapsed`. */
  folds: ReadonlyMap<string, boolean>;
  /** How many levels are shown where neither says. */
  levels: number;
  /** The one branch that is shown, if not the whole map. */
  focus?: string;
}

export const isFolded = (node: NodeData, depth: number, lens: Lens): boolean =>
  (lens.folds.size ? lens.folds.get(node.id) : undefined) ?? node.collapsed ?? (depth + 1 >= lens.levels);

/** The nodes that aren't folded away, numbered in preorder, and the edges between them. */
export interface Structure {
  store: Store;
  nodes: NodeData[];
  /** Each node's slot in the store, and by slot, its index or -1. */
  slots: Int32Array;
  indexBySlot: Int32Array;
  /** A node's branch is the indices from its own up to `end`. */
  end: Int32Array;
  /** For each folded node, how many nodes it hides: 0 when they are still to be asked for. */
  folded: Map<number, number>;
  edges: EdgeRecord[];
  /** The ids that `graph.group` counts: declared groups first. */
  groups: string[];
  /** Sizes are 0 until the nodes have been measured. */
  graph: IndexedGraph;
}

type Listing = Omit<Structure, 'edges' | 'groups' | 'graph'>;

function markEnds(parent: Int32Array, end: Int32Array, count: number): void {
  for (let i = count; i--;) {
    end[i] ||= i + 1;
    if (parent[i] >= 0) end[parent[i]] ||= end[i];
  }
}

function* listNodes(store: Store, lens: Lens): Steps<Listing & {parent: Int32Array}> {
  const nodes = new Array<NodeData>(store.nodeCount);
  const [slots, parent, end] = [0, 1, 2].map(() => roomy(Int32Array, store.nodeCount));
  const depth = Number.isFinite(lens.levels) ? new Int32Array(store.nodeCount) : undefined;
  const indexBySlot = roomy(Int32Array, store.nodes.length).fill(-1);
  const folded = new Map<number, number>();
  const top = store.slotOf(lens.focus);
  let topDepth = 0;
  for (let slot = top; slot >= 0 && store.parents[slot] >= 0; slot = store.parents[slot]) topDepth++;
  let count = 0;
  for (const stack = top >= 0 ? [top] : store.childrenOf(-1).toReversed(); stack.length;) {
    const slot = stack.pop()!;
    const node = store.nodes[slot]!;
    const above = store.parents[slot] < 0 ? -1 : indexBySlot[store.parents[slot]];
    const i = count++;
    nodes[i] = node;
    slots[i] = slot;
    indexBySlot[slot] = i;
    parent[i] = above;
    if (depth) depth[i] = above < 0 ? topDepth : depth[above] + 1;
    const children = store.childrenOf(slot);
    if (!children.length) {
      if (node.lazy) folded.set(i, 0);
    } else if (isFolded(node, depth?.[i] ?? 0, lens)) {
      folded.set(i, store.preorder(slot).length - 1);
    } else {
      for (let k = children.length; k--;) stack.push(children[k]);
    }
    if (!(count & SLICE_MASK)) yield {progress: 0};
  }
  nodes.length = count;
  markEnds(parent, end, count);
  return {store, nodes, indexBySlot, folded, slots: slots.subarray(0, count), parent: parent.subarray(0, count), end: end.subarray(0, count)};
}

export type NodeColumns = Pick<IndexedGraph, 'x' | 'y' | 'z' | 'pinned' | 'side' | 'group'>;

/** A group that `groups` lacks is added to it. */
export function* readColumns(nodes: readonly NodeData[], groups: Map<string, number>): Steps<NodeColumns> {
  const count = nodes.length;
  // Most maps have no positions at all, so one array of NaN serves all three axes until one is needed.
  const none = roomy(Float64Array, count).fill(NaN);
  const columns = {x: none, y: none, z: none, pinned: roomy(Uint8Array, count), side: roomy(Int8Array, count), group: roomy(Int32Array, count).fill(-1)};
  const place = (axis: 'x' | 'y' | 'z', i: number, value: number): void => {
    if (columns[axis] === none) columns[axis] = none.slice();
    columns[axis][i] = value;
  };
  for (let i = 0; i < count; i++) {
    const {x, y, z, pinned, side, group} = nodes[i];
    if (x !== undefined) place('x', i, x);
    if (y !== undefined) place('y', i, y);
    if (z !== undefined) place('z', i, z);
    if (pinned) columns.pinned[i] = 1;
    if (side) columns.side[i] = side === 'left' ? -1 : 1;
    if (group !== undefined) columns.group[i] = groups.get(group) ?? groups.set(group, groups.size).size - 1;
    if ((i & SLICE_MASK) === SLICE_MASK) yield {progress: 0};
  }
  return columns;
}

/** For each declared group, one node that lies in it or in a group inside it; -1 where none is shown. */
function firstMembers(group: Int32Array, groupParent: Int32Array): Int32Array {
  const first = new Int32Array(groupParent.length).fill(-1);
  for (let i = 0; first.length && i < group.length; i++) {
    for (let g = group[i]; g >= 0 && g < first.length && first[g] < 0; g = groupParent[g]) first[g] = i;
  }
  return first;
}

/** Completes a list of nodes with the edges between them. */
export function* withEdges(
  listed: Listing, columns: NodeColumns & Pick<IndexedGraph, 'parent' | 'width' | 'height'>, groups: Map<string, number>,
): Steps<Structure> {
  const {store} = listed;
  const groupParent = Int32Array.from(store.groupOrder, (id) => groups.get(store.groups.get(id)!.parent!) ?? -1);
  const members = firstMembers(columns.group, groupParent);
  const endOf = (id: string): number => {
    const slot = store.slotOf(id);
    return slot >= 0 ? listed.indexBySlot[slot] : members[groups.get(id)!];
  };

  const edges: EdgeRecord[] = [];
  const most = store.edgeOrder.length;
  const [from, to, weight, directed] = [new Int32Array(most), new Int32Array(most), new Float64Array(most), new Uint8Array(most)];
  for (let k = 0; k < most; k++) {
    const edge = store.edges.get(store.edgeOrder[k])!;
    const e = edges.length;
    from[e] = endOf(edge.from);
    to[e] = endOf(edge.to);
    weight[e] = edge.weight ?? 1;
    directed[e] = Number(edge.directed ?? store.map.directed ?? true);
    if (from[e] >= 0 && to[e] >= 0) edges.push(edge);
    if ((k & SLICE_MASK) === SLICE_MASK) yield {progress: 0};
  }

  const [nodeCount, edgeCount] = [listed.nodes.length, edges.length];
  const graph: IndexedGraph = {
    nodeCount, ...columns, groupParent,
    edgeCount, from: from.subarray(0, edgeCount), to: to.subarray(0, edgeCount), weight: weight.subarray(0, edgeCount),
    directed: directed.subarray(0, edgeCount), labelWidth: new Float64Array(edgeCount), labelHeight: new Float64Array(edgeCount),
  };
  return {...listed, edges, groups: [...groups.keys()], graph};
}

export function* readStructure(store: Store, lens: Lens): Steps<Structure> {
  const {parent, ...listed} = yield* listNodes(store, lens);
  const groups = new Map(store.groupOrder.map((id, index) => [id, index]));
  const [width, height] = [0, 1].map(() => roomy(Float64Array, parent.length));
  return yield* withEdges(listed, {...yield* readColumns(listed.nodes, groups), parent, width, height}, groups);
}
