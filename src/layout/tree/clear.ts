import type {Boxes} from '../shared/occupancy.js';
import {removeOverlaps} from '../shared/overlap.js';
import type {Steps} from '../types.js';
import type {Pieces, TreeBoxes} from './pieces.js';
import type {Workspace} from './workspace.js';

/** Held pieces times nodes, up to which each piece is looked at alone. */
const MAX_WORK = 3_000_000;
const ROUNDS = 3;

/** Parts a tree around one of its held branches. Returns whether anything stood in the way, parted or not. */
function partAround(nodes: TreeBoxes, bounds: Boxes, piece: number, top: number, side: Int8Array, space: Workspace, gap: number): boolean {
  const {x, y, width, height} = nodes;
  const {anchor, held} = space;
  const root = space.root[top];
  const yields = (node: number): boolean => anchor[node] === root && node !== root && side[node] === side[top];
  const [centreX, centreY, across, down] = [bounds.x[piece], bounds.y[piece], bounds.width[piece], bounds.height[piece]];
  let [back, forth, crowded] = [0, 0, false];
  for (let i = 0; i < x.length; i++) {
    const depth = (down + height[i]) / 2 - Math.abs(y[i] - centreY);
    if (depth <= 1e-6 || Math.abs(x[i] - centreX) >= (across + width[i]) / 2 || anchor[i] === top) continue;
    crowded ||= !held[i] || space.firstChild[top] >= 0;
    if (!yields(i)) continue;
    if (y[i] < centreY) back = Math.max(back, depth + gap);
    else forth = Math.max(forth, depth + gap);
  }
  if (back || forth) for (let i = 0; i < x.length; i++) if (yields(i)) y[i] += y[i] < centreY ? -back : forth;
  return crowded;
}

/**
 * A held branch takes no room among its siblings, but nothing may hide under it either. Its tree parts around
 * it; what is still covered after that moves aside, node by node.
 */
export function* clearHeldPieces(nodes: TreeBoxes, pieces: Pieces, side: Int8Array, space: Workspace, gap: number): Steps<void> {
  const {anchors} = pieces;
  // Whatever meets the first tree is found from the other side.
  const held = [...anchors.keys()].filter((piece) => piece > 0 && space.held[anchors[piece]]);
  const count = nodes.x.length;
  if (!held.length) return;
  const bounds = pieces.bounds(nodes, side);
  for (let round = 0, work = 0; round < ROUNDS && held.length * count <= MAX_WORK; round++) {
    let crowded = false;
    for (const piece of held) {
      crowded = partAround(nodes, bounds, piece, anchors[piece], side, space, gap) || crowded;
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
