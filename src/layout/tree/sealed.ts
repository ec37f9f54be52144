import type {IndexedGraph, Placement} from '../types.js';
import type {Sealed} from './tidy.js';
import type {Workspace} from './workspace.js';

/** A forest in preorder, with the placement that `tidyForest` gave it. A node's branch is the indices up to its `end`. */
export interface LaidOut {
  graph: IndexedGraph;
  end: Int32Array;
  placement: Placement;
}

/** The nodes on a branch's two contours, below its top, and the estimate of its children's breadth. */
interface Outline {
  low: number[];
  high: number[];
  fan: number;
}

/** A node is on the low contour when it reaches further than all before it; a leaf on the high one, than all after it. */
function outlineOf({graph: {parent, width, height}, end, placement: {x, side}}: LaidOut, top: number, spacing: number): Outline {
  const way = side![top];
  const reach = (node: number): number => way * x[node] + width[node] / 2;
  const [low, high]: number[][] = [[], []];
  for (let node = top + 1, stop = end[top], deepest = reach(top); node < stop; node++) {
    if (reach(node) > deepest) deepest = reach(low[low.push(node) - 1]);
  }
  // The sums of the parents whose children are being gone through: `owner`'s is `fan`, and the others wait.
  const waiting: number[] = [];
  let [owner, fan] = [top, 0];
  for (let node = end[top] - 1, deepest = reach(top); node > top; node--) {
    if (reach(node) > deepest) {
      const path: number[] = [];
      for (let above = node; reach(above) > deepest; above = parent[above]) path.push(above);
      while (path.length) high.push(path.pop()!);
      deepest = reach(node);
    }
    let extent = height[node] + spacing;
    if (owner === node) {
      extent = Math.max(extent, fan + spacing);
      fan = waiting.pop()!;
      owner = waiting.pop()!;
    }
    if (owner !== parent[node]) {
      waiting.push(owner, fan);
      owner = parent[node];
      fan = 0;
    }
    fan += extent;
  }
  return {low, high, fan};
}

/**
 * Lets some leaves of a small tree stand for whole branches of a large one. `nodes` has each node's index in the large
 * tree, and `leaves` says which of them do.
 */
export function seal(tree: LaidOut, nodes: readonly number[], leaves: readonly number[], spacing: number): Sealed {
  const {graph: {width, height}, placement: {x, y, side}} = tree;
  const outlines = leaves.map((leaf) => outlineOf(tree, nodes[leaf], spacing));
  const fans = new Float64Array(nodes.length);
  leaves.forEach((leaf, k) => (fans[leaf] = outlines[k].fan));

  function trace(space: Workspace): void {
    let row = nodes.length;
    const thread = (leaf: number, contour: number[], next: Int32Array, step: Float64Array, last: Int32Array, lastAt: Float64Array): void => {
      const top = nodes[leaf];
      for (const node of contour) {
        space.reach[row] = space.reach[leaf] + side![top] * (x[node] - x[top]) + (width[node] - width[top]) / 2;
        space.low[row] = space.high[row] = height[node] / 2;
        next[row] = -1;
        next[last[leaf]] = row;
        step[last[leaf]] = y[node] - y[top] - lastAt[leaf];
        lastAt[leaf] = y[node] - y[top];
        last[leaf] = row++;
      }
    };
    leaves.forEach((leaf, k) => {
      thread(leaf, outlines[k].low, space.nextLow, space.stepLow, space.lastLow, space.lastLowAt);
      thread(leaf, outlines[k].high, space.nextHigh, space.stepHigh, space.lastHigh, space.lastHighAt);
    });
  }
  return {fans, trace, rows: outlines.reduce((sum, {low, high}) => sum + low.length + high.length, 0)};
}
