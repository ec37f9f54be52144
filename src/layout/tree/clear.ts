import type {Boxes} from '../shared/occupancy.js';
import {removeOverlaps} from '../shared/overlap.js';
import type {Steps} from '../types.js';
import type {Pieces, TreeBoxes} from './pieces.js';
import type {Workspace} from './workspace.js';

/** A forest whose nodes all have their places. */
export interface PlacedForest {
  nodes: TreeBoxes;
  parent: Int32Array;
  side: Int8Array;
  space: Workspace;
}

/** Held pieces times nodes, up to which each piece is looked at alone. */
const MAX_WORK = 3_000_000;
const ROUNDS = 3;

/** Whether a node of another piece is within a piece's bounds, where it is up to the layout to part them. */
function isCrowded({nodes: {x, y, width, height}, space}: PlacedForest, bounds: Boxes, piece: number, top: number): boolean {
  const [centreX, centreY, across, down] = [bounds.x[piece], bounds.y[piece], bounds.width[piece], bounds.height[piece]];
  for (let i = 0; i < x.length; i++) {
    if (Math.abs(y[i] - centreY) >= (down + height[i]) / 2 - 1e-6 || Math.abs(x[i] - centreX) >= (across + width[i]) / 2) continue;
    if (space.anchor[i] !== top && (!space.held[i] || space.firstChild[top] >= 0)) return true;
  }
  return false;
}

/** Opens one side of a tree around a held branch: whole branches move away from it, each to the side where it starts. */
function partAround(forest: PlacedForest, bounds: Boxes, piece: number, top: number, gap: number): void {
  const {nodes: {x, y, width, height}, parent, side, space: {order, anchor, root}} = forest;
  const way = new Int8Array(x.length);
  const outward = side[top];
  let [back, forth, covered] = [0, 0, false];
  for (let k = 0; k < x.length; k++) {
    const node = order[k];
    const above = parent[node];
    if (anchor[node] !== root[top] || above < 0 || side[node] !== outward) continue;
    const follows = way[above] && outward * (x[above] - x[top]) + (width[above] + width[top]) / 2 > 0;
    way[node] = follows ? way[above] : y[node] < y[top] ? -1 : 1;
    if (Math.abs(x[node] - bounds.x[piece]) >= (bounds.width[piece] + width[node]) / 2) continue;
    const [reach, offset] = [(bounds.height[piece] + height[node]) / 2, y[node] - bounds.y[piece]];
    covered ||= Math.abs(offset) < reach;
    if (way[node] < 0) back = Math.max(back, reach + gap + offset);
    else forth = Math.max(forth, reach + gap - offset);
  }
  for (let i = 0; covered && i < x.length; i++) if (way[i]) y[i] += way[i] < 0 ? -back : forth;
}

/**
 * A held branch takes no room among its siblings, but nothing may hide under it either. Its tree parts around
 * it; what is still covered after that moves aside, node by node.
 */
export function* clearHeldPieces(forest: PlacedForest, pieces: Pieces, gap: number): Steps<void> {
  const {nodes, parent, side, space} = forest;
  const {anchors} = pieces;
  // Whatever meets the first tree is found from the other side.
  const held = pieces.held.filter((piece) => piece > 0);
  const count = parent.length;
  if (!held.length || pieces.held.length === count) return;
  const bounds = pieces.bounds(nodes, side);
  for (let round = 0, work = 0; round < ROUNDS && held.length * count <= MAX_WORK; round++) {
    let crowded = false;
    for (const piece of held) {
      if (isCrowded(forest, bounds, piece, anchors[piece])) {
        crowded = true;
        if (parent[anchors[piece]] >= 0) partAround(forest, bounds, piece, anchors[piece], gap);
      }
      if ((work += count) < MAX_WORK / 4) continue;
      work = 0;
      yield {progress: 1};
    }
    if (!crowded) return;
  }
  const fixed = space.held.slice(0, count);
  fixed[anchors[0]] = 1;
  yield* removeOverlaps(nodes, {fixed, iterations: 0});
}
