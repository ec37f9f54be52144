/**
 * The arrays of a tidy tree, by node. "Depth" runs from parents to children and "breadth" from sibling to
 * sibling; the low side is that of the first sibling.
 */
function allocate(size: number) {
  const floats = (): Float64Array => new Float64Array(size);
  const ints = (): Int32Array => new Int32Array(size);
  return {
    /** Each node after its parent. */
    order: ints(),
    /** The lists of children that the layout places. */
    firstChild: ints(),
    nextSibling: ints(),
    /** 1 for a node that stands where it was put. */
    held: new Uint8Array(size),
    /** The nearest root or held node, from the node itself upwards; and the root. */
    anchor: ints(),
    root: ints(),
    /** An estimate of the branch's breadth. */
    extent: floats(),
    /** From the node to its children. */
    gap: floats(),
    /** The depth at which the node ends, from its anchor's centre. */
    reach: floats(),
    /** How far the node extends from its centre to either side. */
    low: floats(),
    high: floats(),
    /** From the parent's centre to the node's, in breadth. */
    offset: floats(),
    /** The next node on each contour, or -1, and how far it stands from this one. */
    nextLow: ints(),
    nextHigh: ints(),
    stepLow: floats(),
    stepHigh: floats(),
    /** The last node on each of the branch's contours, and how far it stands from this one. */
    lastLow: ints(),
    lastHigh: ints(),
    lastLowAt: floats(),
    lastHighAt: floats(),
    /** By place among the siblings being stacked: the node, the nearest one before it that goes deeper, and slack to share. */
    sibling: ints(),
    deeper: ints(),
    slope: floats(),
    jump: floats(),
  };
}

export type Workspace = ReturnType<typeof allocate>;

/** Fresh memory costs more than the layout itself, so the last run's arrays are kept until they are collected. */
let spare: WeakRef<Workspace> | undefined;

/** Arrays of at least `size`, holding anything. */
export function takeWorkspace(size: number): Workspace {
  const space = spare?.deref();
  spare = undefined;
  return space && space.order.length >= size ? space : allocate(Math.ceil(size * 1.05) + 16);
}

export function returnWorkspace(space: Workspace): void {
  spare = new WeakRef(space);
}
