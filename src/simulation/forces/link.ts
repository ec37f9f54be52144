import {Checker, COUNT, SIZE} from '../check.js';
import type {Force, Kinetics, PerItem} from '../types.js';
import {builtIn, jiggle, type KernelCall, type Shape} from './built-in.js';

export interface LinkOptions {
  /** Each link's length at rest. Default 30. */
  length?: PerItem;
  /** From 0, slack, to 1, rigid. Default: 1 / the smaller degree of its two nodes. */
  stiffness?: PerItem;
  /** Passes over the links in each tick; more make a lattice more rigid. Default 1. */
  iterations?: number;
}

/** A spring is five numbers: two node indices, then as floats its length, its stiffness and the target's share of a move. */
const SPRING = 5;

/** Each link is a spring. Of its two nodes, the one with fewer links moves more. */
export function link(options: LinkOptions = {}): Force {
  const check = new Checker('link');
  check.keys(options, ['length', 'stiffness', 'iterations']);
  const lengths = check.each('length', options.length ?? 30, SIZE, 'link');
  const stiffnesses = options.stiffness == null ? undefined : check.each('stiffness', options.stiffness, SIZE, 'link');
  const iterations = check.number('iterations', options.iterations ?? 1, COUNT);
  const callFor = (count: number): KernelCall => (kernel, simulation, at, alpha) => {
    for (let pass = 0; pass < iterations; pass++) kernel.link(simulation, at[0], count, alpha);
  };

  return builtIn((shape) => {
    const count = shape.ends.length / 2;
    const springs = packSprings(shape, lengths(count), stiffnesses?.(count));
    return {
      twin: (kinetics) => twin(kinetics, springs, iterations),
      kernel: () => ({blocks: [springs], call: callFor(springs.length / SPRING)}),
    };
  });
}

/**
 * Each spring sees the moves of those before it, so the order matters, but only among springs that share a node.
 * Sorting them into rounds that share none gives the same result, and lets the processor overlap their work.
 */
function packSprings({nodeCount, ends}: Shape, length: Float32Array, stiffness: Float32Array | undefined): Int32Array {
  const count = length.length;
  const work = new Int32Array(2 * nodeCount + 2 * count + 2);
  const degree = work.subarray(0, nodeCount);
  const lastRound = work.subarray(nodeCount, 2 * nodeCount);
  const round = work.subarray(2 * nodeCount, 2 * nodeCount + count);
  const next = work.subarray(2 * nodeCount + count);
  for (let k = 0; k < count; k++) {
    const source = ends[2 * k];
    const target = ends[2 * k + 1];
    degree[source]++;
    degree[target]++;
    if (source === target) continue;
    round[k] = lastRound[source] = lastRound[target] = Math.max(lastRound[source], lastRound[target]) + 1;
    next[round[k] + 1]++;
  }
  for (let at = 1; at < next.length; at++) next[at] += next[at - 1];

  const springs = new Int32Array(SPRING * next[count + 1]);
  const floats = new Float32Array(springs.buffer);
  for (let k = 0; k < count; k++) {
    if (!round[k]) continue;
    const at = SPRING * next[round[k]]++;
    const source = (springs[at] = ends[2 * k]);
    const target = (springs[at + 1] = ends[2 * k + 1]);
    floats[at + 2] = length[k];
    floats[at + 3] = stiffness ? stiffness[k] : 1 / Math.min(degree[source], degree[target]);
    floats[at + 4] = degree[source] / (degree[source] + degree[target]);
  }
  return springs;
}

function twin(kinetics: Kinetics, springs: Int32Array, iterations: number): () => void {
  const {dimensions, position, velocity} = kinetics;
  const floats = new Float32Array(springs.buffer);
  const offset = new Float64Array(dimensions);

  function pull(at: number, alpha: number): void {
    const source = springs[at];
    const target = springs[at + 1];
    let squared = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const x = position[axis];
      const v = velocity[axis];
      squared += (offset[axis] = x[target] + v[target] - x[source] - v[source] || jiggle(kinetics)) ** 2;
    }
    const scale = (1 - floats[at + 2] / Math.sqrt(squared)) * alpha * floats[at + 3];
    for (let axis = 0; axis < dimensions; axis++) {
      velocity[axis][target] -= offset[axis] * scale * floats[at + 4];
      velocity[axis][source] += offset[axis] * scale * (1 - floats[at + 4]);
    }
  }

  return () => {
    const {alpha} = kinetics;
    for (let pass = 0; pass < iterations; pass++) for (let at = 0; at < springs.length; at += SPRING) pull(at, alpha);
  };
}
