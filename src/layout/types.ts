import type {GroupData, NodeData} from '../graph/types.js';

/**
 * What a layout works on: flat arrays by node or edge index, which cross threads cheaply. A layout never
 * writes to them. A parent may stand after its child; siblings stand in index order.
 */
export interface IndexedGraph {
  nodeCount: number;
  /** The parent's index, or -1. */
  parent: Int32Array;
  width: Float64Array;
  height: Float64Array;
  /** The centre that the data gives, or NaN. */
  x: Float64Array;
  y: Float64Array;
  z: Float64Array;
  /** 1 where the node is pinned. It then stands at `x`/`y`, else where `previous` has it, if either does. */
  pinned: Uint8Array;
  /** -1 for `left`, 1 for `right`, 0 where the data doesn't say. */
  side: Int8Array;
  /** The index of the node's `group`, or -1. Declared groups come first, in their order. */
  group: Int32Array;
  /** For each declared group, the index of its parent, or -1. Only declared groups have a frame. */
  groupParent: Int32Array;

  /** The edges beside the tree. An end that is a group stands as one of that group's members. */
  edgeCount: number;
  from: Int32Array;
  to: Int32Array;
  /** 1 where the data doesn't say. */
  weight: Float64Array;
  directed: Uint8Array;
  /** The size of each edge's label; 0 without one. */
  labelWidth: Float64Array;
  labelHeight: Float64Array;

  /** The picture that this run follows on from, after an edit or `refresh()`. Absent for a fresh start. */
  previous?: Previous;
}

/** Where the same layout last put each node: NaN, and side 0, for a node that is new. */
export interface Previous {
  x: Float64Array;
  y: Float64Array;
  z?: Float64Array;
  side?: Int8Array;
}

/** The room that a group's frame takes around its members, and above them for its label. */
export const GROUP_PADDING = 14;
export const GROUP_LABEL_HEIGHT = 22;

export const EDGE_KINDS = ['forward', 'back', 'cross', 'loop'] as const;
export type EdgeKind = (typeof EDGE_KINDS)[number];

/** The way from parents to children: `sides` is left or right by `Placement.side`. */
export type Flow = 'sides' | 'down' | 'up' | 'left' | 'right' | 'outward';

/**
 * Lines as x, y pairs, curves flattened, from the outline of one end's box to the other's. Link `k` has the
 * numbers from `offset[k]` up to `offset[k + 1]`; none means that the layout leaves it to the painter.
 */
export interface Routes {
  offset: Int32Array;
  points: Float64Array;
}

/**
 * A layout's result, by node index. Links are numbered edges first; `edgeCount + i` is the line from
 * node `i`'s parent to it.
 */
export interface Placement {
  x: Float64Array;
  y: Float64Array;
  z?: Float64Array;
  /** Set by tree and layered layouts. */
  flow?: Flow;
  /** With the flow `sides`: -1 left, 1 right, 0 for a root. */
  side?: Int8Array;
  /** The forest that a tree layout drew, where it differs from the parent links. */
  treeParent?: Int32Array;
  routes?: Routes;
  /** By link: an index into `EDGE_KINDS`. */
  kinds?: Uint8Array;
  /** By edge: the centre of the room kept for its label, or NaN. */
  labelX?: Float64Array;
  labelY?: Float64Array;
  /** 1 for a node that the layout leaves out. */
  hidden?: Uint8Array;
  /** 1 for a node that the layout can't place, and has set beside the others. */
  aside?: Uint8Array;
  /** What the layout couldn't do as asked, in words for the user. */
  warnings?: string[];
}

/** A pause in long work. An iterative layout can show where its nodes stand so far. */
export interface Step {
  /** From 0 to 1. */
  progress: number;
  current?: () => Placement;
}

/** Work that yields every few milliseconds, counted in steps and never by the clock, so that results repeat. */
export type Steps<T> = Generator<Step, T, void>;

/** The records behind an `IndexedGraph`, for options that name ids or keys of `data`. */
export interface LayoutSource {
  nodeCount: number;
  node(index: number): Readonly<NodeData>;
  /** The index of a node; -1 when it is folded away; undefined when there is no such node. */
  indexOf(id: string): number | undefined;
  group(id: string): Readonly<GroupData> | undefined;
}

/** A layout that goes on answering to drags. */
export interface LiveLayout {
  readonly settled: boolean;
  /** From 0 to 1. */
  readonly progress: number;
  /** Advances by one tick of the simulation. */
  tick(): void;
  /** Where the nodes stand now, in new arrays. */
  placement(): Placement;
  /** Holds a node at a point, and keeps the layout warm so that its neighbours follow. */
  hold(index: number, point: readonly number[]): void;
  /** Lets a node go, unless it is pinned, and lets the layout cool. */
  release(index: number): void;
}

export interface LayoutDefinition<Options = unknown> {
  /**
   * Checks a caller's options, and turns ids, keys of `data` and callbacks into indices and arrays. It runs
   * beside the records. Its result goes to the layout worker, unless it still holds a function.
   */
  resolve(options: Record<string, unknown>, source: LayoutSource): Options;
  run(graph: IndexedGraph, options: Options): Steps<Placement>;
  /** The same layout, ticked by the caller. */
  live?(graph: IndexedGraph, options: Options): Steps<LiveLayout>;
}
