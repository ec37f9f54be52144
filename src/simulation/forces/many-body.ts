import {Checker, FINITE, LIMIT, SIZE} from '../check.js';
import {type KDCell, type KDTreeDelegate, squaredDistanceToCell, visitCells} from '../kd-tree.js';
import type {Force, Kinetics, PerItem} from '../types.js';
import {treeBytes} from '../wasm.js';
import {builtIn, jiggle, type KernelCall} from './built-in.js';
import {treeWithoutPiles} from './piles.js';

export interface ManyBodyOptions {
  /** How each node acts on the others: negative repels, positive attracts. Default -30. */
  strength?: PerItem;
  /** Multiplies a node's strength: a node of mass 3 acts as three nodes would. Default 1. */
  mass?: PerItem;
  /** A cell counts as one body when its size is less than `theta` times its distance. 0 is exact. Default 0.9. */
  theta?: number;
  /** The force stops growing below this distance. Default 1. */
  distanceMin?: number;
  /** No force acts from this distance on. Default Infinity. */
  distanceMax?: number;
}

interface Limits {
  theta: number;
  distanceMin: number;
  distanceMax: number;
}

/** Every node repels or attracts every other, in inverse proportion to their distance (Barnes and Hut, 1986). */
export function manyBody(options: ManyBodyOptions = {}): Force {
  const check = new Checker('manyBody');
  check.keys(options, ['strength', 'mass', 'theta', 'distanceMin', 'distanceMax']);
  const strengths = check.each('strength', options.strength ?? -30, FINITE);
  const masses = options.mass == null ? undefined : check.each('mass', options.mass, SIZE);
  const limits: Limits = {
    theta: check.number('theta', options.theta ?? 0.9, SIZE),
    distanceMin: check.number('distanceMin', options.distanceMin ?? 1, SIZE),
    distanceMax: check.number('distanceMax', options.distanceMax ?? Infinity, LIMIT),
  };
  const call: KernelCall = (kernel, simulation, at, alpha) =>
    kernel.manyBody(simulation, at[0], at[1], alpha, limits.theta, limits.distanceMin, limits.distanceMax);

  return builtIn(({nodeCount}) => {
    const charge = strengths(nodeCount);
    masses?.(nodeCount).forEach((mass, node) => (charge[node] *= mass));
    return {
      twin: (kinetics) => twin(kinetics, charge, limits),
      kernel: () => ({blocks: [charge, treeBytes(nodeCount)], scratch: true, call}),
    };
  });
}

/** A cell as one body. Its centre is weighted by the size of the charges, whatever their sign. */
interface Body {
  centre: number[];
  charge: number;
  weight: number;
}

function bodies(position: readonly Float64Array[], charges: Float32Array): KDTreeDelegate<Body> {
  return {
    leaf(points) {
      let charge = 0;
      let weight = 0;
      for (const node of points) {
        charge += charges[node];
        weight += Math.abs(charges[node]);
      }
      const mean = (values: Float64Array): number => points.reduce((sum, node) => sum + values[node] * Math.abs(charges[node]), 0);
      return {centre: position.map((values) => mean(values) / (weight || 1)), charge, weight};
    },
    merge(a, b) {
      const weight = a.weight + b.weight;
      const centre = a.centre.map((value, axis) => (value * a.weight + b.centre[axis] * b.weight) / (weight || 1));
      return {centre, charge: a.charge + b.charge, weight};
    },
  };
}

/** A cell counts as larger when it is long, or holds a large share of the nodes: one body stands in badly for those. */
function squaredSize({min, max, points}: KDCell<Body>, nodeCount: number): number {
  let sum = 0;
  let longest = 0;
  for (let axis = 0; axis < min.length; axis++) {
    sum += (max[axis] - min[axis]) ** 2;
    longest = Math.max(longest, (max[axis] - min[axis]) ** 2);
  }
  return (0.65 + Math.sqrt(points.length / nodeCount)) * ((min.length + 2) * longest - sum);
}

function twin(kinetics: Kinetics, charges: Float32Array, {theta, distanceMin, distanceMax}: Limits): () => void {
  const {nodeCount, dimensions, velocity} = kinetics;
  const position = kinetics.position.map(() => new Float64Array(nodeCount));
  const delegate = bodies(position, charges);
  // What acts on one leaf: each source's coordinates and then its charge. The leaf's own nodes come first.
  const sources = new Float64Array(nodeCount * (dimensions + 1));
  const [here, offset, sum] = [0, 1, 2].map(() => new Float64Array(dimensions));
  const nearest = distanceMin ** 2;
  const farthest = distanceMax ** 2;
  let end = 0;

  function addNodes({points}: KDCell<Body>): void {
    for (let at = 0; at < points.length; at++) {
      for (let axis = 0; axis < dimensions; axis++) sources[end++] = position[axis][points[at]];
      sources[end++] = charges[points[at]];
    }
  }

  function listSources(root: KDCell<Body>, leaf: KDCell<Body>): void {
    end = 0;
    addNodes(leaf);
    visitCells(root, (cell) => {
      const {centre, charge, weight} = cell.summary;
      if (cell === leaf || !weight) return true;
      const holdsLeaf = leaf.points.byteOffset >= cell.points.byteOffset &&
        leaf.points.byteOffset < cell.points.byteOffset + cell.points.byteLength;
      if (holdsLeaf || squaredSize(cell, nodeCount) >= theta * theta * squaredDistanceToCell(leaf, centre)) {
        if (!cell.children) addNodes(cell);
        return false;
      }
      for (let axis = 0; axis < dimensions; axis++) sources[end++] = centre[axis];
      sources[end++] = charge;
      return true;
    });
  }

  function accelerate(node: number, slot: number): void {
    const own = slot * (dimensions + 1);
    for (let axis = 0; axis < dimensions; axis++) here[axis] = position[axis][node];
    sum.fill(0);
    for (let at = 0; at < end; at += dimensions + 1) {
      if (at === own) continue;
      let squared = 0;
      for (let axis = 0; axis < dimensions; axis++) squared += (offset[axis] = sources[at + axis] - here[axis]) ** 2;
      if (squared >= farthest) continue;
      const piled = squared === 0;
      if (piled) for (let axis = 0; axis < dimensions; axis++) squared += (offset[axis] = jiggle(kinetics)) ** 2;
      if (piled || squared < nearest) squared = Math.sqrt(squared * (nearest || 1));
      const scale = sources[at + dimensions] / squared;
      for (let axis = 0; axis < dimensions; axis++) sum[axis] += offset[axis] * scale;
    }
    // Nodes that stand in one line would never leave it without a nudge that float32 can hold.
    const pushed = sum.some((value) => value !== 0);
    for (let axis = 0; pushed && axis < dimensions; axis++) {
      velocity[axis][node] += kinetics.alpha * (sum[axis] || jiggle(kinetics) * Math.max(1, Math.abs(here[axis])));
    }
  }

  return () => {
    position.forEach((values, axis) => values.set(kinetics.position[axis]));
    const root = treeWithoutPiles(kinetics, position, 1, delegate);
    visitCells(root, (leaf) => {
      if (leaf.children) return;
      listSources(root, leaf);
      leaf.points.forEach(accelerate);
    });
  };
}
