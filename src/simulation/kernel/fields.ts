// The forces that treat each node on its own, and the step that moves the nodes.
import {addAt, dimensions, enter, nodeCount, positions, row, velocities} from './state';

export function integrate(simulation: usize, retained: f32): void {
  enter(simulation);
  const factor = f32x4.splat(retained);
  const least = f32x4.splat(1e-20);
  const gap = velocities - positions;
  for (let at = positions, end = velocities; at < end; at += 16) {
    let velocity = f32x4.mul(v128.load(at + gap), factor);
    // A velocity that dies away would pass through the subnormal numbers, which are very slow.
    velocity = v128.andnot(velocity, f32x4.lt(f32x4.abs(velocity), least));
    v128.store(at + gap, velocity);
    v128.store(at, f32x4.add(v128.load(at), velocity));
  }
}

export function center(simulation: usize, point: usize, strength: f32): void {
  enter(simulation);
  for (let axis = 0; axis < dimensions; axis++) {
    const start = positions + axis * row;
    let low = f64x2.splat(0);
    let high = low;
    let at = start;
    for (const end = start + 4 * (nodeCount & ~3); at < end; at += 16) {
      low = f64x2.add(low, f64x2.promote_low_f32x4(v128.load64_zero(at)));
      high = f64x2.add(high, f64x2.promote_low_f32x4(v128.load64_zero(at, 8)));
    }
    low = f64x2.add(low, high);
    let sum = f64x2.extract_lane(low, 0) + f64x2.extract_lane(low, 1);
    for (const end = start + 4 * nodeCount; at < end; at += 4) sum += load<f32>(at);
    const shift = f32x4.splat(f32((load<f32>(point + 4 * axis) - sum / nodeCount) * strength));
    for (let at = start, end = start + row; at < end; at += 16) v128.store(at, f32x4.add(v128.load(at), shift));
  }
}

function accelerate(address: usize, offset: v128, scale: v128): void {
  v128.store(address, f32x4.add(v128.load(address), f32x4.mul(offset, scale)));
}

export function position(simulation: usize, axis: i32, target: usize, strength: usize, alpha: f32): void {
  enter(simulation);
  for (let at: usize = 0; at < row; at += 16) {
    const offset = f32x4.sub(v128.load(target + at), v128.load(positions + axis * row + at));
    accelerate(velocities + axis * row + at, offset, f32x4.mul(v128.load(strength + at), f32x4.splat(alpha)));
  }
}

/** How far four nodes are from a point along one axis; never 0, so that each has a direction. */
function offsetFrom(point: usize, axis: i32, at: usize): v128 {
  const offset = f32x4.sub(v128.load(positions + axis * row + at), v128.load32_splat(point + 4 * axis));
  return v128.bitselect(f32x4.splat(1e-6), offset, f32x4.lt(f32x4.abs(offset), f32x4.splat(1e-15)));
}

export function radial(simulation: usize, point: usize, radius: usize, strength: usize, alpha: f32): void {
  enter(simulation);
  for (let at: usize = 0; at < row; at += 16) {
    const x = offsetFrom(point, 0, at);
    const y = offsetFrom(point, 1, at);
    const z = dimensions === 3 ? offsetFrom(point, 2, at) : f32x4.splat(0);
    const distance = f32x4.sqrt(f32x4.add(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), f32x4.mul(z, z)));
    const error = f32x4.div(f32x4.sub(v128.load(radius + at), distance), distance);
    const scale = f32x4.mul(error, f32x4.mul(v128.load(strength + at), f32x4.splat(alpha)));
    accelerate(velocities + at, x, scale);
    accelerate(velocities + row + at, y, scale);
    if (dimensions === 3) accelerate(velocities + 2 * row + at, z, scale);
  }
}

/** `sums` has room for two doubles a group: the sum of its coordinates on one axis, and how many they are. */
export function cluster(simulation: usize, groups: usize, strength: usize, sums: usize, groupCount: i32, alpha: f32): void {
  enter(simulation);
  const end = usize(4 * nodeCount);
  for (let axis = 0; axis < dimensions; axis++) {
    const x = positions + axis * row;
    memory.fill(sums, 0, 16 * groupCount);
    for (let at: usize = 0; at < end; at += 4) {
      const group = load<i32>(groups + at);
      if (group >= 0) v128.store(sums + 16 * group, f64x2.add(v128.load(sums + 16 * group), f64x2(load<f32>(x + at), 1)));
    }
    for (let at: usize = 0; at < end; at += 4) {
      const group = load<i32>(groups + at);
      if (group < 0) continue;
      const mean = load<f64>(sums + 16 * group) / load<f64>(sums + 16 * group, 8);
      addAt(velocities + axis * row + at, f32(mean - load<f32>(x + at)) * load<f32>(strength + at) * alpha);
    }
  }
}
