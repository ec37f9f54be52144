import {Checker, COUNT, SIZE} from '../check.js';
import {type KDCell, type KDTreeDelegate, visitCells} from '../kd-tree.js';
import type {Force, Kinetics, PerItem} from '../types.js';
import {treeBytes} from '../wasm.js';
import {builtIn, jiggle, type KernelCall} from './built-in.js';
import {treeWithoutPiles} from './piles.js';

export interface CollideOptions {
  /** Nodes are circles or spheres of this radius. Default 1. */
  radius?: PerItem;
  /** With `height`, makes nodes upright boxes. Along a third axis and beyond, a box is as deep as it is wide. */
  width?: PerItem;
  height?: PerItem;
  /** The share of an overlap that one pass undoes. Default 1. */
  strength?: number;
  /** Passes in each tick; more leave less overlap in a crowd. Default 1. */
  iterations?: number;
}

/** A node's extent is four numbers: how far it reaches along x, y and any further axis, and then its inertia. */
const EXTENT = 4;
/** A node's second contact in a pass is overcorrected by this factor, as a crowd would otherwise press it back. */
const CROWD = 1.4;

/** Pushes apart nodes that are about to overlap. The smaller one gives way more. */
export function collide(options: CollideOptions = {}): Force {
  const check = new Checker('collide');
  check.keys(options, ['radius', 'width', 'height', 'strength', 'iterations']);
  const boxes = options.width != null || options.height != null;
  if (boxes && options.radius != null) check.refuse('give either radius, or width and height');
  const widths = boxes ? check.each('width', options.width!, SIZE) : check.each('radius', options.radius ?? 1, SIZE);
  const heights = boxes ? check.each('height', options.height!, SIZE) : undefined;
  const strength = check.number('strength', options.strength ?? 1, SIZE);
  const iterations = check.number('iterations', options.iterations ?? 1, COUNT);
  const alike = [options.radius, options.width, options.height].every((size) => size == null || typeof size === 'number');
  const callFor = (spacing: number): KernelCall => (kernel, simulation, at) => {
    for (let pass = 0; pass < iterations; pass++) kernel.collide(simulation, at[0], alike, at[1], boxes, strength, spacing);
  };

  return builtIn(({nodeCount}) => {
    const width = widths(nodeCount);
    const height = heights?.(nodeCount) ?? width;
    const extents = new Float32Array(EXTENT * nodeCount);
    const scale = boxes ? 0.5 : 1;
    let spacing = 0;
    for (let node = 0, at = 0; node < nodeCount; node++, at += EXTENT) {
      extents[at] = extents[at + 2] = width[node] * scale;
      extents[at + 1] = height[node] * scale;
      extents[at + 3] = Math.max(extents[at] * extents[at + 1], 1e-30);
      spacing += extents[at + 1] / nodeCount;
    }
    return {
      twin(kinetics) {
        const pass = twin(kinetics, extents, boxes, strength, spacing);
        return () => {
          for (let done = 0; done < iterations; done++) pass();
        };
      },
      kernel: () => ({
        blocks: [alike ? extents.subarray(0, EXTENT) : extents, treeBytes(nodeCount)], scratch: true, call: callFor(spacing),
      }),
    };
  });
}

function twin(kinetics: Kinetics, extents: Float32Array, boxes: boolean, strength: number, spacing: number): () => void {
  const {nodeCount, dimensions, position, velocity} = kinetics;
  const ahead = position.map(() => new Float64Array(nodeCount));
  const pushed = new Uint8Array(nodeCount);
  const push = new Float64Array(dimensions);
  const reach = (node: number, axis: number): number => extents[EXTENT * node + Math.min(axis, 2)];
  const farthestReach: KDTreeDelegate<number[]> = {
    leaf: (points) => ahead.map((_, axis) => points.reduce((most, node) => Math.max(most, reach(node, axis)), 0)),
    merge: (first, second) => first.map((most, axis) => Math.max(most, second[axis])),
  };

  /** Boxes part along the axis on which they overlap least. */
  function boxesOverlap(a: number, b: number): boolean {
    let least = Infinity;
    let along = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const depth = reach(a, axis) + reach(b, axis) - Math.abs(ahead[axis][a] - ahead[axis][b]);
      if (!(depth > 0)) return false;
      if (depth < least) [least, along] = [depth, axis];
    }
    push.fill(0)[along] = least * Math.sign(ahead[along][a] - ahead[along][b] || jiggle(kinetics));
    return true;
  }

  function ballsOverlap(a: number, b: number): boolean {
    const contact = reach(a, 0) + reach(b, 0);
    let squared = 0;
    for (let axis = 0; axis < dimensions; axis++) squared += (push[axis] = ahead[axis][a] - ahead[axis][b]) ** 2;
    if (!(squared < contact * contact)) return false;
    for (let axis = 0; axis < dimensions; axis++) if (push[axis] === 0) squared += (push[axis] = jiggle(kinetics)) ** 2;
    for (let axis = 0; axis < dimensions; axis++) push[axis] *= contact / Math.sqrt(squared) - 1;
    return true;
  }

  const overlap = boxes ? boxesOverlap : ballsOverlap;

  function part(a: number, b: number): void {
    const firmness = pushed[a] || pushed[b] ? strength * CROWD : strength;
    pushed[a] = pushed[b] = 1;
    const share = extents[EXTENT * b + 3] / (extents[EXTENT * a + 3] + extents[EXTENT * b + 3]);
    for (let axis = 0; axis < dimensions; axis++) {
      const move = push[axis] * firmness;
      velocity[axis][a] += move * share;
      ahead[axis][a] += move * share;
      velocity[axis][b] -= move * (1 - share);
      ahead[axis][b] -= move * (1 - share);
    }
  }

  function apart(a: KDCell<number[]>, b: KDCell<number[]>): boolean {
    for (let axis = 0; axis < dimensions; axis++) {
      if (Math.max(a.min[axis] - b.max[axis], b.min[axis] - a.max[axis]) >= a.summary[axis] + b.summary[axis]) return true;
    }
    return false;
  }

  return () => {
    ahead.forEach((values, axis) => {
      for (let node = 0; node < nodeCount; node++) values[node] = position[axis][node] + velocity[axis][node];
    });
    pushed.fill(0);
    const root = treeWithoutPiles(kinetics, ahead, spacing, farthestReach);
    visitCells(root, (leaf) => {
      if (leaf.children) return;
      const own = leaf.points;
      visitCells(root, (cell) => {
        const others = cell.points;
        if (others.byteOffset + others.byteLength <= own.byteOffset || apart(leaf, cell)) return true;
        for (let i = 0; !cell.children && i < own.length; i++) {
          for (let j = cell === leaf ? i + 1 : 0; j < others.length; j++) if (overlap(own[i], others[j])) part(own[i], others[j]);
        }
        return false;
      });
    });
  };
}
