import type {Steps} from '../types.js';
import {breadthFirst, type Adjacency} from './adjacency.js';
import {combine, eigenpairs, symmetricProduct, WORK} from './matrix.js';
import {pacer} from './pacer.js';

export interface PivotDistances {
  pivots: number[];
  /** For each pivot, the number of links from it to each node. */
  columns: Float32Array[];
}

/** Distances in a connected graph from up to `count` pivots, each as far as can be from those before it. */
export function* pivotDistances(links: Adjacency, count: number, first = 0): Steps<PivotDistances> {
  const {nodeCount} = links;
  const result: PivotDistances = {pivots: [], columns: []};
  const queue = new Int32Array(nodeCount);
  const distance = new Int32Array(nodeCount);
  const nearest = new Int32Array(nodeCount).fill(nodeCount);
  count = Math.min(count, nodeCount);
  const isDue = pacer(WORK);
  for (let pivot = first; result.pivots.length < count;) {
    distance.fill(-1);
    distance[pivot] = 0;
    queue[0] = pivot;
    breadthFirst(links, queue, 1, distance);
    result.pivots.push(pivot);
    result.columns.push(new Float32Array(distance));
    pivot = farthest(nearest, distance);
    if (isDue(4 * (nodeCount + links.neighbour.length))) yield {progress: (0.5 * result.pivots.length) / count};
  }
  return result;
}

/** Lowers `nearest` to `distance`, and returns where it is then largest. */
function farthest(nearest: Int32Array, distance: Int32Array): number {
  let best = 0;
  for (let i = 0; i < nearest.length; i++) {
    if (distance[i] < nearest[i]) nearest[i] = distance[i];
    if (nearest[i] > nearest[best]) best = i;
  }
  return best;
}

/** Squares distances and subtracts the means of rows and columns, in place, which makes them inner products. */
function* doubleCentre(columns: Float32Array[]): Steps<void> {
  const rowMean = new Float64Array(columns[0].length);
  const means: number[] = [];
  const isDue = pacer(WORK / 2);
  for (const column of columns) {
    let sum = 0;
    for (let i = 0; i < column.length; i++) {
      sum += column[i] * column[i];
      rowMean[i] += (column[i] * column[i]) / columns.length;
    }
    means.push(sum / column.length);
    if (isDue(column.length)) yield {progress: 0.5};
  }
  const mean = means.reduce((sum, value) => sum + value) / means.length;
  for (const [j, column] of columns.entries()) {
    const shift = means[j] - mean;
    for (let i = 0; i < column.length; i++) column[i] = (rowMean[i] + shift - column[i] * column[i]) / 2;
    if (isDue(column.length)) yield {progress: 0.5};
  }
}

/** Scales coordinates, in place, so that a link is 1 long on average. */
export function normaliseLinks({nodeCount, offset, neighbour}: Adjacency, axes: Float64Array[]): Float64Array[] {
  let total = 0;
  for (let i = 0; i < nodeCount; i++) {
    for (let k = offset[i]; k < offset[i + 1]; k++) {
      let squared = 0;
      for (let axis = 0; axis < axes.length; axis++) squared += (axes[axis][i] - axes[axis][neighbour[k]]) ** 2;
      total += Math.sqrt(squared);
    }
  }
  const scale = total > 0 ? neighbour.length / total : 1;
  for (const axis of axes) for (let i = 0; i < nodeCount; i++) axis[i] *= scale;
  return axes;
}

/**
 * Classical scaling of a connected graph's path lengths, from those to a few pivots: Brandes and Pich,
 * "Eigensolver Methods for Progressive Multidimensional Scaling of Large Data" (2006). With every node a pivot
 * it is exact. Gives one array an axis, centred on 0, with links 1 long on average. Nodes that the pivots
 * can't tell apart, such as sibling leaves, coincide.
 */
export function* pivotEmbedding(links: Adjacency, dimensions: number, pivotCount = 50, first = 0): Steps<Float64Array[]> {
  const {columns} = yield* pivotDistances(links, pivotCount, first);
  yield* doubleCentre(columns);
  const pairs = yield* eigenpairs(yield* symmetricProduct(columns, columns, 0.7), columns.length, 0.9);
  const axes: Float64Array[] = [];
  for (let axis = 0; axis < dimensions; axis++) {
    const pair = pairs.at(axis);
    if (!pair || pair.value <= 1e-12 * pairs[0].value) axes.push(new Float64Array(links.nodeCount));
    // The product's eigenvalues are the squares of those of the inner products, whose roots scale the axes.
    else axes.push(yield* combine(columns, pair.vector.map((weight) => weight / pair.value ** 0.25), 0.95));
  }
  return normaliseLinks(links, axes);
}
