import {type Engine, kernelEngine, twinEngine} from './backend.js';
import {Checker, COUNT, FINITE, flattenLinks, SHARE, SIZE} from './check.js';
import {planOf} from './forces/built-in.js';
import {seededRandom} from './random.js';
import {spreadEvenly} from './start.js';
import type {Backend, Force, Kinetics, SimulationOptions} from './types.js';

const OPTIONS = ['nodeCount', 'links', 'dimensions', 'forces', 'positions', 'seed', 'backend',
  'alpha', 'alphaMin', 'alphaDecay', 'alphaTarget', 'velocityDecay'];
const DIMENSIONS = {...COUNT, min: 1, expected: 'a whole number of 1 or more'};
const COOLING_TICKS = 300;

const check: Checker = new Checker('Simulation');

class State implements Kinetics {
  readonly nodeCount: number;
  readonly dimensions: number;
  readonly position: readonly Float32Array[];
  readonly velocity: readonly Float32Array[];
  readonly random: () => number;
  alpha = 1;
  readonly #ends: Int32Array;
  #pairs?: [number, number][];

  constructor({position, velocity}: Engine, ends: Int32Array, random: () => number) {
    this.nodeCount = position[0].length;
    this.dimensions = position.length;
    this.position = Object.freeze(position);
    this.velocity = Object.freeze(velocity);
    this.random = random;
    this.#ends = ends;
  }

  /** Made on first use: the pairs take many times the memory of the flat array. */
  get links(): [number, number][] {
    const ends = this.#ends;
    return (this.#pairs ??= Array.from({length: ends.length / 2}, (_, k) => [ends[2 * k], ends[2 * k + 1]]));
  }
}

function checkForces(forces: readonly Force[]): void {
  if (!Array.isArray(forces)) check.fail('forces', 'an array', forces);
  for (const [index, force] of forces.entries()) {
    // Every function has an `apply`, so `manyBody` in place of `manyBody()` would pass for a force.
    if (typeof force !== 'object' || typeof force?.apply !== 'function') {
      check.fail(`forces[${index}]`, 'an object with an apply method, such as manyBody() returns', force);
    }
  }
}

/** Moves nodes under forces, a tick at a time, while it cools. It has no timer of its own. */
export class Simulation {
  readonly #state: State;
  readonly #engine: Engine;
  readonly #steps: (() => void)[];
  readonly #fixed = new Map<number, ArrayLike<number>>();
  #alphaMin = 0.001;
  #alphaDecay = 1 - this.#alphaMin ** (1 / COOLING_TICKS);
  #alphaTarget = 0;
  #velocityDecay = 0.4;

  constructor(options: SimulationOptions) {
    check.keys(options, OPTIONS);
    const nodeCount = check.number('nodeCount', options.nodeCount, COUNT);
    const dimensions = check.number('dimensions', options.dimensions ?? 2, DIMENSIONS);
    const random = seededRandom(check.number('seed', options.seed ?? 1, FINITE));
    const ends = flattenLinks(options.links ?? [], nodeCount);
    const backend = options.backend ?? 'auto';
    if (!['auto', 'simd', 'js'].includes(backend)) check.fail('backend', 'auto, simd or js', backend);
    const forces = options.forces ?? [];
    checkForces(forces);

    const plans = forces.map((force) => planOf(force, {nodeCount, dimensions, ends}));
    const builtIns = plans.filter((plan) => plan !== undefined);
    const kernelSeed = random() * 2 ** 32;
    const kernel = backend === 'js' ? undefined : kernelEngine(nodeCount, dimensions, builtIns, kernelSeed);
    if (backend === 'simd' && !kernel) {
      check.refuse(dimensions === 2 || dimensions === 3
        ? 'the backend "simd" can\'t run here: WebAssembly SIMD is missing, forbidden or out of memory'
        : `the backend "simd" runs 2 or 3 dimensions, not ${dimensions}`);
    }
    this.#engine = kernel ?? twinEngine(nodeCount, dimensions, builtIns);
    this.#state = new State(this.#engine, ends, random);
    for (const name of ['alpha', 'alphaMin', 'alphaDecay', 'alphaTarget', 'velocityDecay'] as const) {
      this[name] = options[name] ?? this[name];
    }
    this.#place(options.positions);
    this.#steps = this.#bind(forces, plans.map(Boolean));
  }

  get kinetics(): Kinetics {
    return this.#state;
  }

  /** What runs the built-in forces. */
  get backend(): Backend {
    return this.#engine.backend;
  }

  /** The temperature, which scales the forces. Raise it to wake the simulation. */
  get alpha(): number {
    return this.#state.alpha;
  }

  set alpha(value: number) {
    this.#state.alpha = check.number('alpha', value, SIZE);
  }

  /** Below this temperature the simulation counts as settled. */
  get alphaMin(): number {
    return this.#alphaMin;
  }

  set alphaMin(value: number) {
    this.#alphaMin = check.number('alphaMin', value, SIZE);
  }

  /** The share of the way to `alphaTarget` that `alpha` goes at each tick. */
  get alphaDecay(): number {
    return this.#alphaDecay;
  }

  set alphaDecay(value: number) {
    this.#alphaDecay = check.number('alphaDecay', value, SHARE);
  }

  /** The temperature that `alpha` tends to. Set it above `alphaMin` to keep the simulation moving during a drag. */
  get alphaTarget(): number {
    return this.#alphaTarget;
  }

  set alphaTarget(value: number) {
    this.#alphaTarget = check.number('alphaTarget', value, SIZE);
  }

  /** The share of its velocity that a node loses at each tick. */
  get velocityDecay(): number {
    return this.#velocityDecay;
  }

  set velocityDecay(value: number) {
    this.#velocityDecay = check.number('velocityDecay', value, SHARE);
  }

  /** Whether `alpha` is below `alphaMin`, and will stay there. */
  get settled(): boolean {
    return this.alpha < this.#alphaMin && this.#alphaTarget < this.#alphaMin;
  }

  /** Each tick cools `alpha`, applies the forces in order, and moves the nodes. */
  tick(count = 1): this {
    check.number('the number of ticks', count, COUNT);
    const state = this.#state;
    const steps = this.#steps;
    for (let done = 0; done < count; done++) {
      state.alpha += (this.#alphaTarget - state.alpha) * this.#alphaDecay;
      for (let at = 0; at < steps.length; at++) steps[at]();
      this.#engine.integrate(1 - this.#velocityDecay);
      if (this.#fixed.size) for (const [node, point] of this.#fixed) this.#put(node, point);
    }
    return this;
  }

  /** Ticks until the simulation has settled, and says how many ticks that took. One that can never cool gets 300. */
  settle(): number {
    const cools = (): boolean => this.#alphaTarget < this.#alphaMin && 1 - this.#alphaDecay < 1;
    let ticks = 0;
    for (; !this.settled && (ticks < COOLING_TICKS || cools()); ticks++) this.tick();
    return ticks;
  }

  /** Holds a node at a point, by default where it is. It still acts on the others. */
  fix(node: number, point?: ArrayLike<number>): this {
    this.#checkNode(node);
    const {position, dimensions} = this.#state;
    const at = point == null ? position.map((values) => values[node]) : check.numbers('point', point, dimensions, 'axis');
    this.#fixed.set(node, at);
    this.#put(node, at);
    return this;
  }

  release(node: number): this {
    this.#checkNode(node);
    this.#fixed.delete(node);
    return this;
  }

  #place(positions: SimulationOptions['positions']): void {
    const {position, nodeCount, dimensions} = this.#state;
    if (positions == null) return spreadEvenly(this.#state);
    check.list('positions', positions, dimensions, 'axis');
    position.forEach((values, axis) => values.set(check.numbers(`positions[${axis}]`, positions[axis], nodeCount, 'node')));
  }

  #bind(forces: readonly Force[], isBuiltIn: boolean[]): (() => void)[] {
    const state = this.#state;
    const builtIns = this.#engine.bind(state);
    return forces.map((force, index) => {
      if (isBuiltIn[index]) return builtIns.shift()!;
      force.bind?.(state);
      return () => force.apply(state);
    });
  }

  #put(node: number, point: ArrayLike<number>): void {
    const {position, velocity} = this.#state;
    for (let axis = 0; axis < position.length; axis++) {
      position[axis][node] = point[axis];
      velocity[axis][node] = 0;
    }
  }

  #checkNode(node: number): void {
    const {nodeCount} = this.#state;
    if (!Number.isInteger(node) || node < 0 || node >= nodeCount) check.fail('node', `an index below ${nodeCount}`, node);
  }
}
