import type {KernelCall, Plan} from './forces/built-in.js';
import type {Backend, Kinetics} from './types.js';
import {allocate, type Allocation, kernelModule, scratchBytes} from './wasm.js';

/** What `auto` runs on here, in 2 and 3 dimensions. */
export const defaultBackend = (): Backend => (kernelModule() ? 'simd' : 'js');

/** Holds a simulation's arrays, and does its arithmetic. */
export interface Engine {
  backend: Backend;
  position: Float32Array[];
  velocity: Float32Array[];
  /** One application of each built-in force, in the order of the plans. */
  bind(kinetics: Kinetics): (() => void)[];
  /** Slows each node to `retained` of its velocity, and moves it. */
  integrate(retained: number): void;
}

const perAxis = (dimensions: number, make: (axis: number) => Float32Array): Float32Array[] =>
  Array.from({length: dimensions}, (_, axis) => make(axis));

export function twinEngine(nodeCount: number, dimensions: number, plans: Plan[]): Engine {
  const position = perAxis(dimensions, () => new Float32Array(nodeCount));
  const velocity = perAxis(dimensions, () => new Float32Array(nodeCount));
  return {
    backend: 'js',
    position,
    velocity,
    bind: (kinetics) => plans.map((plan) => plan.twin(kinetics)),
    integrate: (retained) => position.forEach((x, axis) => {
      const v = velocity[axis];
      for (let node = 0; node < nodeCount; node++) x[node] += v[node] *= retained;
    }),
  };
}

/** The size of the header that kernel/state.ts reads. Positions follow it, then velocities. */
const HEADER = 32;

/** Blocks are padded to whole vectors, so that a loop may run past the last node. */
const padded = (bytes: number): number => Math.ceil(bytes / 16) * 16;

/** Undefined where the kernel can't run. */
export function kernelEngine(nodeCount: number, dimensions: number, plans: Plan[], seed: number): Engine | undefined {
  if ((dimensions !== 2 && dimensions !== 3) || !kernelModule()) return undefined;
  const forces = plans.map((plan) => plan.kernel());
  const stride = padded(4 * nodeCount) / 4;
  let bytes = HEADER + 2 * dimensions * 4 * stride;
  const reserve = (size: number): number => (bytes += padded(size)) - padded(size);
  const offsets = forces.map(({blocks}) => blocks.map((block) => reserve(typeof block === 'number' ? block : block.byteLength)));
  const scratch = reserve(forces.some((force) => force.scratch) ? scratchBytes(stride) : 0);
  const allocation = allocate(bytes);
  if (!allocation) return undefined;

  const {buffer, address} = allocation;
  new Int32Array(buffer, address, 5).set([nodeCount, dimensions, stride, address + scratch, seed]);
  for (const [index, {blocks}] of forces.entries()) {
    for (const [at, block] of blocks.entries()) {
      const start = (offsets[index][at] += address);
      if (typeof block === 'number') continue;
      new (block instanceof Int32Array ? Int32Array : Float32Array)(buffer, start, block.length).set(block);
    }
  }
  return assemble(allocation, forces.map(({call}) => call), offsets, nodeCount, dimensions);
}

/** Apart from `kernelEngine`, so that the closures don't keep the arrays that were copied in. */
function assemble(
  {kernel, buffer, address}: Allocation, calls: KernelCall[], addresses: number[][], nodeCount: number, dimensions: number,
): Engine {
  const row = (index: number): Float32Array => new Float32Array(buffer, address + HEADER + index * padded(4 * nodeCount), nodeCount);
  return {
    backend: 'simd',
    position: perAxis(dimensions, row),
    velocity: perAxis(dimensions, (axis) => row(dimensions + axis)),
    bind: (kinetics) => calls.map((call, index) => () => call(kernel, address, addresses[index], kinetics.alpha)),
    integrate: (retained) => kernel.integrate(address, retained),
  };
}
