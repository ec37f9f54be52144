import {OptionReader} from '../options.js';
import type {Adjacency} from '../shared/adjacency.js';
import {combine, symmetricProduct, WORK} from '../shared/matrix.js';
import {normaliseLinks, pivotDistances, pivotEmbedding} from '../shared/pivots.js';
import {within} from '../shared/slices.js';
import type {LayoutDefinition, Steps} from '../types.js';
import {embedGraph} from './embed.js';
import {MAX_PIVOTS} from './isomap.js';

const STRESS_PIVOTS = 30;
const ROUNDS = 12;

/** The distances from one pivot that the stress counts, beside the links, with their weights. */
interface Spokes {
  pivot: number;
  distance: Float32Array;
  weight: Float32Array;
}

/** A pivot stands for the nodes around it, so its far distances weigh more than the usual 1/d². */
function spokesOf(pivot: number, column: Float32Array, share: number): Spokes {
  const weight = new Float32Array(column.length);
  for (let i = 0; i < column.length; i++) weight[i] = column[i] > 1 ? Math.min(1, share / (column[i] * column[i])) : 0;
  return {pivot, distance: column.slice(), weight};
}

function centre(column: Float32Array): void {
  let sum = 0;
  for (let i = 0; i < column.length; i++) sum += column[i];
  for (let i = 0; i < column.length; i++) column[i] -= sum / column.length;
}

/** The stress's weighted Laplacian times a column. `sum` is scratch. */
function laplacianTimes(links: Adjacency, spokes: Spokes[], column: Float32Array, sum: Float64Array): Float32Array {
  const {nodeCount, offset, neighbour} = links;
  for (let i = 0; i < nodeCount; i++) {
    let total = 0;
    for (let k = offset[i]; k < offset[i + 1]; k++) total += column[i] - column[neighbour[k]];
    sum[i] = total;
  }
  for (const {pivot, weight} of spokes) {
    const at = column[pivot];
    let total = 0;
    for (let i = 0; i < nodeCount; i++) {
      const pull = weight[i] * (column[i] - at);
      sum[i] += pull;
      total += pull;
    }
    sum[pivot] -= total;
  }
  return new Float32Array(sum);
}

/** Factors a matrix by Cholesky's method, in place, and returns a solver. Columns that depend on earlier ones get weight 0. */
function solverFor(matrix: Float64Array, size: number): (values: Float64Array) => Float64Array {
  for (let j = 0; j < size; j++) {
    const least = 1e-6 * matrix[j * size + j];
    for (let i = j; i < size; i++) {
      let value = matrix[i * size + j];
      for (let k = 0; k < j; k++) value -= matrix[i * size + k] * matrix[j * size + k];
      matrix[i * size + j] = i > j ? value / matrix[j * size + j] : value > Math.max(least, 0) ? Math.sqrt(value) : Infinity;
    }
  }
  return (values) => {
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < i; k++) values[i] -= matrix[i * size + k] * values[k];
      values[i] /= matrix[i * size + i];
    }
    for (let i = size; i--;) {
      for (let k = i + 1; k < size; k++) values[i] -= matrix[k * size + i] * values[k];
      values[i] /= matrix[i * size + i];
    }
    return values;
  };
}

/** The right-hand side of one round of stress majorisation: each term pulls with its weight times its length. */
function* pulls(links: Adjacency, spokes: Spokes[], axes: Float64Array[], progress: number): Steps<Float64Array[]> {
  const {nodeCount, offset, neighbour} = links;
  const [x, y, z = new Float64Array(nodeCount)] = axes;
  const sums = [0, 1, 2].map(() => new Float64Array(nodeCount));
  const [sumX, sumY, sumZ] = sums;
  const add = (a: number, b: number, strength: number): void => {
    const dx = x[a] - x[b], dy = y[a] - y[b], dz = z[a] - z[b];
    const scale = strength / (Math.sqrt(dx * dx + dy * dy + dz * dz) + 1e-9);
    sumX[a] += dx * scale;
    sumY[a] += dy * scale;
    sumZ[a] += dz * scale;
    sumX[b] -= dx * scale;
    sumY[b] -= dy * scale;
    sumZ[b] -= dz * scale;
  };
  const addSpokes = ({pivot, distance, weight}: Spokes): void => {
    for (let i = 0; i < nodeCount; i++) add(i, pivot, weight[i] * distance[i]);
  };
  for (let i = 0; i < nodeCount; i++) for (let k = offset[i]; k < offset[i + 1]; k++) if (i < neighbour[k]) add(i, neighbour[k], 1);
  for (const [j, fan] of spokes.entries()) {
    addSpokes(fan);
    if ((j + 1) % Math.ceil(WORK / 8 / nodeCount) === 0) yield {progress};
  }
  return sums.slice(0, axes.length);
}

function dot(column: Float32Array, values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < column.length; i++) sum += column[i] * values[i];
  return sum;
}

/**
 * Koren, "Graph Drawing by Subspace Optimization" (2004): each axis is a mix of the distances from `dimension`
 * pivots, and the mix is the one with the least sparse stress.
 */
function* optimiseInSubspace(links: Adjacency, dimensions: number, dimension: number): Steps<Float64Array[]> {
  const {nodeCount} = links;
  const pauses = (done: number, cost: number): boolean => (done + 1) % Math.ceil(WORK / cost / nodeCount) === 0;
  const axes = yield* within(pivotEmbedding(links, dimensions, STRESS_PIVOTS), 0, 0.1);
  const {pivots, columns} = yield* within(pivotDistances(links, dimension), 0.1, 0.3);
  const count = Math.min(STRESS_PIVOTS, pivots.length);
  const spokes: Spokes[] = [];
  for (const [j, column] of columns.entries()) {
    if (j < count) spokes.push(spokesOf(pivots[j], column, nodeCount / count));
    centre(column);
    if (pauses(j, 4)) yield {progress: 0.2};
  }
  const scratch = new Float64Array(nodeCount);
  const products: Float32Array[] = [];
  for (const [j, column] of columns.entries()) {
    products.push(laplacianTimes(links, spokes, column, scratch));
    if (pauses(j, count)) yield {progress: 0.2 + (0.2 * j) / columns.length};
  }
  const solve = solverFor(yield* symmetricProduct(columns, products, 0.5), columns.length);
  for (let round = 0; round < ROUNDS; round++) {
    const progress = 0.6 + (0.4 * round) / ROUNDS;
    for (const [axis, sum] of (yield* pulls(links, spokes, axes, progress)).entries()) {
      const weights = new Float64Array(columns.length);
      for (const [j, column] of columns.entries()) {
        weights[j] = dot(column, sum);
        if (pauses(j, 1)) yield {progress};
      }
      axes[axis] = yield* combine(columns, solve(weights), progress);
    }
  }
  return normaliseLinks(links, axes);
}

const inDimensions = (type: string, dimensions: number): LayoutDefinition<{dimension: number}> => ({
  resolve(options) {
    const read = new OptionReader(type, options, ['dimension']);
    return {dimension: Math.min(MAX_PIVOTS, read.number('dimension', 100, {min: 1, integer: true}))};
  },
  run: (graph, {dimension}) => embedGraph(graph, dimensions, (links) => optimiseInSubspace(links, dimensions, dimension)),
});

export const subspace = inDimensions('subspace', 2);
export const subspace3 = inDimensions('subspace3', 3);
