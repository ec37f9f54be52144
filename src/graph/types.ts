export const SHAPES = ['rounded', 'rect', 'pill', 'ellipse', 'circle', 'diamond', 'hexagon', 'underline', 'dot'] as const;
export type Shape = (typeof SHAPES)[number];

/** The most nodes that one graph holds. */
export const MAX_NODES = 1_000_000;

export interface NodeData {
  id: string;
  /** Plain text, which may hold line breaks. Default: the id. */
  label?: string;
  /** The tree. Siblings stand in array order. */
  parent?: string;
  /** The centre, where a person put it. `y` grows downwards. */
  x?: number;
  y?: number;
  z?: number;
  /** No layout or force moves it. */
  pinned?: boolean;
  /** Default: measured from the content. */
  width?: number;
  height?: number;
  collapsed?: boolean;
  /** Its children are asked for with `mm-expand`. */
  lazy?: boolean;
  side?: 'left' | 'right';
  shape?: Shape;
  color?: string;
  /** Extra `::part()` names, separated by spaces. */
  part?: string;
  icon?: string;
  image?: string;
  href?: string;
  note?: string;
  tooltip?: string;
  tags?: string[];
  /** Colours and clusters; framed too when `groups` declares this id. */
  group?: string;
  /** Your own JSON, kept untouched. */
  data?: Record<string, unknown>;
}

/** Any link beside the tree. Each end is a node, else a declared group. */
export interface EdgeData {
  id?: string;
  from: string;
  to: string;
  label?: string;
  labelAt?: 'start' | 'center' | 'end';
  labelRotate?: boolean;
  weight?: number;
  directed?: boolean;
  /** A built-in curve, or a name given to `registerEdgeCurve`. */
  curve?: 'straight' | 'curved' | 'orthogonal' | (string & {});
  /** `triangle`, `open`, `circle`, `diamond`, `none`, or SVG path data. */
  arrow?: string;
  fromAnchor?: string;
  toAnchor?: string;
  color?: string;
  part?: string;
  tooltip?: string;
  data?: Record<string, unknown>;
}

/** An edge inside a graph always has an id. */
export type EdgeRecord = EdgeData & {id: string};

export interface GroupData {
  id: string;
  label?: string;
  parent?: string;
  color?: string;
  part?: string;
  data?: Record<string, unknown>;
}

export type LayoutChoice = {type: string} & Record<string, unknown>;

/** The fields of the document as a whole. */
export interface MapData {
  /** For edges that don't say. Default: true. */
  directed?: boolean;
  /** The document's own choice, used while the element's is `auto`. */
  layout?: LayoutChoice;
}

export interface GraphData extends MapData {
  nodes: NodeData[];
  edges?: EdgeData[];
  groups?: GroupData[];
}

/** Graph data in its output form. */
export interface NormalData extends GraphData {
  edges: EdgeRecord[];
}

/** `GraphData`, or one of its looser spellings: `links`, `source`/`target`, `children`, numbers as ids… */
export type GraphInput = GraphData | {nodes?: readonly object[]; edges?: readonly object[]; links?: readonly object[]};

/** Fields to change; `null` removes one. */
export type Patch<T> = {[K in keyof T]?: T[K] | null};

export interface Place {
  parent?: string;
  index: number;
}

export type Target = 'node' | 'edge' | 'group' | 'map';

/** One invertible step. A node's `index` counts among its siblings, an edge's or group's in its list. */
export type Change = {target: Target; id: string} & (
  | {type: 'add' | 'remove'; record: object; index: number}
  | {type: 'update'; before: object; after: object}
  | {type: 'move'; before: Place; after: Place}
);

export type Origin = 'user' | 'api' | 'markup' | 'history' | 'remote' | 'load';

/** The changes of one call or batch. */
export interface Transaction {
  /** Of a replacement, the difference: it is worked out on first use. */
  readonly changes: Change[];
  readonly origin: Origin;
  /** The whole graph was replaced. */
  readonly replaced?: boolean;
  /** Transactions in a row with the same key are one undo step. */
  readonly merge?: string;
  /** Whether it is a step of the local history. */
  readonly undoable: boolean;
}
