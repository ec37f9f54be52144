// AssemblyScript. The kernel has no heap and no static data: backend.ts lays out all memory, and many simulations
// share one instance. Each exported function first calls `enter`, which points these globals at one of them.

export let nodeCount: i32 = 0;
export let dimensions: i32 = 0;
/** The bytes from one axis to the next. Each is padded to whole vectors. */
export let row: usize = 0;
export let positions: usize = 0;
export let velocities: usize = 0;

/** Scratch: a vector (x, y, z, charge) for each node, by index. */
export let unsorted: usize = 0;
/** Scratch: the same in the order of a tree. */
export let points: usize = 0;
/** Scratch: the extents of colliding nodes, or the forces on them, in the order of a tree. */
export let reaches: usize = 0;
/** Scratch: eight planes, each with room for a number a node, and then the sort's counters. */
export let work: usize = 0;
export let plane: usize = 0;

let header: usize = 0;

export function enter(simulation: usize): void {
  header = simulation;
  nodeCount = load<i32>(simulation);
  dimensions = load<i32>(simulation, 4);
  row = load<usize>(simulation, 8) << 2;
  positions = simulation + 32;
  velocities = positions + row * dimensions;
  plane = row + 64;
  unsorted = load<usize>(simulation, 12);
  points = unsorted + 4 * plane;
  reaches = points + 4 * plane;
  work = reaches + 4 * plane;
}

/** The simulation's next random number, between -0.5 and 0.5 and never 0. */
export function noise(): f32 {
  let bits = load<u32>(header, 16) + 0x9e3779b9;
  store<u32>(header, bits, 16);
  bits = (bits ^ (bits >> 16)) * 0x85ebca6b;
  bits = (bits ^ (bits >> 13)) * 0xc2b2ae35;
  return f32(i32(bits) | 1) * f32(1.0 / 4294967296.0);
}

/** A tiny offset, which gives a direction to two nodes at one point. */
export function jiggle(): f32 {
  return noise() * 1e-6;
}

export function sumOfThree(vector: v128): f32 {
  return f32x4.extract_lane(vector, 0) + f32x4.extract_lane(vector, 1) + f32x4.extract_lane(vector, 2);
}

export function addAt(address: usize, value: f32): void {
  store<f32>(address, load<f32>(address) + value);
}

/** Stores four points, given one vector an axis, as one vector a point. */
export function storeTransposed(to: usize, x: v128, y: v128, z: v128, w: v128): void {
  const lowXY = v128.shuffle<f32>(x, y, 0, 4, 1, 5);
  const highXY = v128.shuffle<f32>(x, y, 2, 6, 3, 7);
  const lowZW = v128.shuffle<f32>(z, w, 0, 4, 1, 5);
  const highZW = v128.shuffle<f32>(z, w, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f64>(lowXY, lowZW, 0, 2));
  v128.store(to, v128.shuffle<f64>(lowXY, lowZW, 1, 3), 16);
  v128.store(to, v128.shuffle<f64>(highXY, highZW, 0, 2), 32);
  v128.store(to, v128.shuffle<f64>(highXY, highZW, 1, 3), 48);
}
