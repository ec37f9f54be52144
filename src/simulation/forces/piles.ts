import {allIndices, buildCells, type KDCell, type KDTreeDelegate, visitCells} from '../kd-tree.js';
import type {Kinetics} from '../types.js';

/** More nodes than this at one point are a pile. */
const PILE = 20;

/**
 * A tree over `position`, which must be a copy: nodes in a pile are strewn about `spacing` apart in it. A pile
 * would otherwise cost the square of its size.
 */
export function treeWithoutPiles<Summary>(
  kinetics: Kinetics, position: readonly Float64Array[], spacing: number, delegate: KDTreeDelegate<Summary>,
): KDCell<Summary> {
  const root = buildCells(position, allIndices(kinetics.nodeCount), delegate);
  let strewn = false;
  visitCells(root, ({min, max, points}) => {
    if (points.length <= PILE) return true;
    if (min.some((low, axis) => low !== max[axis])) return false;
    const side = spacing * points.length ** (1 / position.length);
    for (const values of position) for (const node of points) values[node] += (kinetics.random() - 0.5) * side;
    return (strewn = true);
  });
  return strewn ? buildCells(position, root.points, delegate) : root;
}
