import {flattenLinks} from '../check.js';
import type {Force, Kinetics} from '../types.js';
import type {Exports} from '../wasm.js';

/** What a force must know of a simulation in order to turn its options into arrays. */
export interface Shape {
  nodeCount: number;
  dimensions: number;
  /** Link `k` joins the nodes at `2k` and `2k + 1`. */
  ends: Int32Array;
}

/** A force's way onto the kernel. */
export interface KernelPlan {
  /** What it needs in the kernel's memory: arrays to copy there, and sizes in bytes to set aside, zeroed. */
  blocks: (Float32Array | Int32Array | number)[];
  /** Whether it builds a tree, and so needs the simulation's scratch space. */
  scratch?: boolean;
  /** One application, given the address of the simulation and those of the blocks. It holds on to no array. */
  call: KernelCall;
}

export type KernelCall = (kernel: Exports, simulation: number, at: readonly number[], alpha: number) => void;

/** A force with its options resolved for one simulation, ready for either backend. */
export interface Plan {
  twin(kinetics: Kinetics): () => void;
  kernel(): KernelPlan;
}

type Planner = (shape: Shape) => Plan;

/** Shared among copies of this module. The number changes whenever `Plan` or the kernel's exports do. */
const PLANNER = Symbol.for('mind-map.force.1');

/**
 * A built-in force keeps no state of a simulation, so several can share it. It is an ordinary `Force` too, and
 * runs on the twin when it is called from a force of one's own.
 */
export function builtIn(planner: Planner): Force {
  const bound = new WeakMap<Kinetics, () => void>();
  const bind = (kinetics: Kinetics): void => {
    const {nodeCount, dimensions, links} = kinetics;
    bound.set(kinetics, planner({nodeCount, dimensions, ends: flattenLinks(links, nodeCount)}).twin(kinetics));
  };
  const apply = (kinetics: Kinetics): void => {
    if (!bound.has(kinetics)) bind(kinetics);
    bound.get(kinetics)!();
  };
  return {bind, apply: Object.assign(apply, {[PLANNER]: planner})};
}

export const planOf = (force: Force, shape: Shape): Plan | undefined => (force.apply as {[PLANNER]?: Planner})[PLANNER]?.(shape);

/** A tiny offset, which gives a direction to two nodes at one point. */
export const jiggle = (kinetics: Kinetics): number => (kinetics.random() - 0.5) * 1e-6 || 1e-7;
