import {indices} from '../../graph/analysis/buckets.js';
import {buildCells, visitCells, type KDCell, type KDTreeDelegate} from '../../simulation/kd-tree.js';
import {pacer} from '../shared/pacer.js';
import type {Points} from '../shared/pins.js';
import type {Step, Steps} from '../types.js';

/** The sums of the coordinates of a cell's points. */
type Cell = KDCell<[number, number]>;

const PAIRS_PER_SLICE = 500_000;

/**
 * Sets `force` to the sum of 1/d² pushes on each node that isn't fixed, by Barnes and Hut's method. The tree is
 * walked once for each leaf, whose nodes share one list of bodies. `soft` is the distance below which a push stops growing.
 */
export function* repel({x, y}: Points, force: Points, theta: number, soft: number, fixed: Uint8Array, step: Step): Steps<void> {
  const sums: KDTreeDelegate<[number, number]> = {
    leaf: (points) => [points.reduce((sum, i) => sum + x[i], 0), points.reduce((sum, i) => sum + y[i], 0)],
    merge: (first, second) => [first[0] + second[0], first[1] + second[1]],
  };
  const root = buildCells([x, y], indices(x.length), sums);
  const leaves: Cell[] = [];
  visitCells(root, (cell) => {
    if (!cell.children && cell.points.some((i) => !fixed[i])) leaves.push(cell);
  });
  /** x, y and mass of each body. */
  const bodies = new Float64Array(3 * x.length);

  const gather = ({min, max}: Cell): number => {
    let count = 0;
    for (let stack = [root], cell; (cell = stack.pop());) {
      const mass = cell.points.length;
      const atX = cell.summary[0] / mass, atY = cell.summary[1] / mass;
      const dx = Math.max(min[0] - atX, atX - max[0], 0), dy = Math.max(min[1] - atY, atY - max[1], 0);
      const size = Math.max(cell.max[0] - cell.min[0], cell.max[1] - cell.min[1]);
      if (size * size < theta * theta * (dx * dx + dy * dy)) {
        bodies[count++] = atX;
        bodies[count++] = atY;
        bodies[count++] = mass;
      } else if (cell.children) {
        stack.push(cell.children[0], cell.children[1]);
      } else {
        for (let k = 0; k < mass; k++) {
          bodies[count++] = x[cell.points[k]];
          bodies[count++] = y[cell.points[k]];
          bodies[count++] = 1;
        }
      }
    }
    return count;
  };
  const push = (node: number, count: number): void => {
    let sumX = 0, sumY = 0;
    for (let k = 0; k < count; k += 3) {
      const dx = x[node] - bodies[k], dy = y[node] - bodies[k + 1];
      const squared = dx * dx + dy * dy + soft * soft;
      const strength = bodies[k + 2] / (squared * Math.sqrt(squared));
      sumX += dx * strength;
      sumY += dy * strength;
    }
    force.x[node] = sumX;
    force.y[node] = sumY;
  };

  const isDue = pacer(PAIRS_PER_SLICE);
  for (const leaf of leaves) {
    const count = gather(leaf);
    for (const node of leaf.points) push(node, count);
    if (isDue((count / 3) * leaf.points.length)) yield step;
  }
}
