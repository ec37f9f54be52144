/** A value for each node or link: one for all, an array, or a function of the index. */
export type PerItem<T = number> = T | ArrayLike<T> | ((index: number) => T);

/** What runs the built-in forces: the WebAssembly SIMD kernel, or its twin in plain JavaScript. */
export type Backend = 'simd' | 'js';

/** The state of a simulation. Its arrays stay the same ones for good, and may be written to. */
export interface Kinetics {
  readonly nodeCount: number;
  readonly dimensions: number;
  /** `position[axis][node]`. */
  readonly position: readonly Float32Array[];
  /** `velocity[axis][node]`. */
  readonly velocity: readonly Float32Array[];
  readonly links: ReadonlyArray<readonly [number, number]>;
  /** The temperature. A force multiplies its effect by it, so that the simulation comes to rest. */
  readonly alpha: number;
  /** The next number from 0 up to 1 of the simulation's seeded stream. */
  random(): number;
}

export interface Force {
  /** Called once by each simulation that is given this force, when the first positions are in place. */
  bind?(kinetics: Kinetics): void;
  /** Called at each tick. Most forces add to `kinetics.velocity`. */
  apply(kinetics: Kinetics): void;
}

export interface SimulationOptions {
  nodeCount: number;
  /** Pairs of node indices; or the same numbers in one flat `Int32Array`. */
  links?: ReadonlyArray<ArrayLike<number>> | Int32Array;
  /** Default 2. */
  dimensions?: number;
  /** Applied in this order at each tick. */
  forces?: readonly Force[];
  /** The start, one array an axis. Default: an even spiral around the origin. */
  positions?: ReadonlyArray<ArrayLike<number>>;
  /** Default 1. */
  seed?: number;
  /** `auto`, the default, takes `simd` where it can run. Asking for `simd` elsewhere is an error. */
  backend?: Backend | 'auto';
  /** Default 1. */
  alpha?: number;
  /** Default 0.001. */
  alphaMin?: number;
  /** The default cools from 1 to 0.001 in 300 ticks. */
  alphaDecay?: number;
  /** Default 0. */
  alphaTarget?: number;
  /** The share of its velocity that a node loses at each tick. Default 0.4. */
  velocityDecay?: number;
}
