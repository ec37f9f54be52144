import {Simulation} from '../../src/simulation/index.ts';
import {seededRandom} from '../../src/simulation/random.ts';

export const BACKENDS = ['simd', 'js'];

/** Points that float32 holds exactly, one array an axis. */
export function scatter(count, side, {dimensions = 2, seed = 1} = {}) {
  const random = seededRandom(seed);
  return Array.from({length: dimensions}, () => Array.from({length: count}, () => Math.fround((random() - 0.5) * side)));
}

export function randomLinks(nodeCount, count, seed = 2) {
  const random = seededRandom(seed);
  return Array.from({length: count}, () => [Math.floor(random() * nodeCount), Math.floor(random() * nodeCount)]);
}

export const simulate = (positions, forces, options) =>
  new Simulation({nodeCount: positions[0].length, dimensions: positions.length, positions, forces, ...options});

export const copyOf = (axes) => axes.map((values) => Array.from(values));

/** The size of the difference between two sets of vectors, as a share of the size of the second. */
export function relativeError(actual, expected) {
  let [error, size] = [0, 0];
  expected.forEach((values, axis) => values.forEach((value, node) => {
    error += (actual[axis][node] - value) ** 2;
    size += value ** 2;
  }));
  return Math.sqrt(error / size);
}

export const distance = (axes, a, b) => Math.hypot(...axes.map((values) => values[a] - values[b]));

/** The summed depth of the overlaps among circles. */
export function overlapDepth(axes, radius) {
  let depth = 0;
  for (let a = 0; a < axes[0].length; a++) {
    for (let b = 0; b < a; b++) depth += Math.max(0, radius(a) + radius(b) - Math.hypot(axes[0][a] - axes[0][b], axes[1][a] - axes[1][b]));
  }
  return depth;
}
