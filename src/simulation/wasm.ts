import encoded from 'virtual:kernel';

/** The functions of kernel/index.ts. Arrays are passed by address. */
export interface Exports {
  integrate(simulation: number, retained: number): void;
  manyBody(simulation: number, charge: number, tree: number, alpha: number, theta: number, nearest: number, farthest: number): void;
  link(simulation: number, springs: number, count: number, alpha: number): void;
  center(simulation: number, point: number, strength: number): void;
  collide(simulation: number, extents: number, alike: boolean, tree: number, boxes: boolean, strength: number, spacing: number): void;
  position(simulation: number, axis: number, target: number, strength: number, alpha: number): void;
  radial(simulation: number, point: number, radius: number, strength: number, alpha: number): void;
  cluster(simulation: number, group: number, strength: number, sums: number, groupCount: number, alpha: number): void;
}

/** The size of a tree, as kernel/tree.ts lays it out: a header, the cells, and the order of the nodes. */
export const treeBytes = (nodeCount: number): number => 64 + 64 * ((nodeCount >> 1) + 16) + 4 * nodeCount;

/** The size of a simulation's scratch space, as kernel/state.ts lays it out. */
export const scratchBytes = (stride: number): number => 80 * (stride + 16) + 8 * Math.min(4096, 4 * Math.ceil(Math.sqrt(stride)) + 16);

/** A stretch of zeroed kernel memory. The memory never grows, so views of `buffer` stay valid. */
export interface Allocation {
  kernel: Exports;
  buffer: ArrayBuffer;
  address: number;
}

const PAGE = 65536;
const ARENA = 128 * PAGE;

let compiled: WebAssembly.Module | null | undefined;
let arena: Allocation | undefined;

/** Null on a host without WebAssembly or SIMD, or whose Content-Security-Policy forbids them. */
export function kernelModule(): WebAssembly.Module | null {
  if (compiled !== undefined) return compiled;
  try {
    return (compiled = new WebAssembly.Module(Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0))));
  } catch {
    return (compiled = null);
  }
}

function instantiate(module: WebAssembly.Module, bytes: number): Allocation {
  const pages = Math.ceil(bytes / PAGE);
  const memory = new WebAssembly.Memory({initial: pages, maximum: pages});
  const {exports} = new WebAssembly.Instance(module, {env: {memory}});
  return {kernel: exports as unknown as Exports, buffer: memory.buffer, address: 0};
}

/**
 * Each WebAssembly memory takes gigabytes of address space, and a page can have only about a hundred. So small
 * simulations are cut from a shared arena, which is collected with the last of them; a large one has its own.
 * Undefined when the kernel can't run or the memory can't be had.
 */
export function allocate(bytes: number): Allocation | undefined {
  const module = kernelModule();
  if (!module || bytes >= 2 ** 31) return undefined;
  try {
    if (bytes > ARENA / 2) return instantiate(module, bytes);
    if (!arena || arena.address + bytes > ARENA) arena = instantiate(module, ARENA);
  } catch {
    return undefined;
  }
  const allocation = {...arena};
  arena.address += bytes;
  return allocation;
}
