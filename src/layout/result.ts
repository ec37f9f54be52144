export interface LayoutPoint {
  x: number;
  y: number;
  z?: number;
}

/** A node's centre and size. */
export interface LayoutNode extends LayoutPoint {
  id: string;
  width: number;
  height: number;
  /** The layout leaves it out of the picture. */
  hidden?: true;
}

export interface LayoutEdge {
  id: string;
  from: string;
  to: string;
  /** From the outline of `from` to that of `to`, curves flattened. */
  points: LayoutPoint[];
  /** The centre of the room kept for its label, where the layout keeps some. */
  labelPosition?: LayoutPoint;
}

export interface LayoutResult {
  /** In input order. */
  nodes: LayoutNode[];
  /** The data's edges, in input order. */
  edges: LayoutEdge[];
  /** What the layout couldn't do as asked. Absent when there is nothing to say. */
  warnings?: string[];
}

export interface LayoutProgress {
  /** From 0 to 1. */
  progress: number;
  /** Where an iterative layout has its nodes so far. Read it before taking the next step. */
  nodes?: LayoutNode[];
}
