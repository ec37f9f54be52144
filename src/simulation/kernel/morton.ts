// Sorts nodes along a Morton curve, so that each cell of a quadtree or octree is one run of them.
import {dimensions, noise, plane, unsorted, work} from './state';

/** Spaces out the bits of each lane, with room between them for those of the other axes. */
function spread(bits: v128): v128 {
  if (dimensions === 2) {
    bits = v128.and(v128.or(bits, i32x4.shl(bits, 8)), i32x4.splat(0x00ff00ff));
    bits = v128.and(v128.or(bits, i32x4.shl(bits, 4)), i32x4.splat(0x0f0f0f0f));
    bits = v128.and(v128.or(bits, i32x4.shl(bits, 2)), i32x4.splat(0x33333333));
    return v128.and(v128.or(bits, i32x4.shl(bits, 1)), i32x4.splat(0x55555555));
  }
  bits = v128.and(v128.or(bits, i32x4.shl(bits, 8)), i32x4.splat(0x0300f00f));
  bits = v128.and(v128.or(bits, i32x4.shl(bits, 4)), i32x4.splat(0x030c30c3));
  return v128.and(v128.or(bits, i32x4.shl(bits, 2)), i32x4.splat(0x09249249));
}

export function keyAt(slot: i32): u32 {
  return load<u32>(work + 4 * slot);
}

function pointAt(order: usize, slot: i32): usize {
  return unsorted + (load<usize>(order + 4 * slot) << 4);
}

/** Spreads out the copies of nodes that stand at one point: a pile would cost the square of its size. */
export function strew(order: usize, start: i32, end: i32, spacing: f32): void {
  const side = spacing * sqrt(f32(end - start));
  for (let slot = start; slot < end; slot++) {
    const point = pointAt(order, slot);
    for (let axis = 0; axis < dimensions; axis++) store<f32>(point + 4 * axis, load<f32>(point + 4 * axis) + noise() * side);
  }
}

/** Turns counts into the places where each digit's run starts. */
function accumulate(counts: usize, digits: i32, start: i32): void {
  for (let at = counts, end = counts + 4 * digits; at < end; at += 4) {
    const count = load<i32>(at);
    store<i32>(at, start);
    start += count;
  }
}

function advance(counter: usize): usize {
  const slot = load<usize>(counter);
  store<usize>(counter, slot + 1);
  return slot;
}

/**
 * Sorts a run of `order` within its own bounds, by a radix sort of two passes, and leaves the keys for `keyAt`.
 * False when all of its nodes stand at one point.
 */
export function sortRun(order: usize, start: i32, end: i32): bool {
  let low = f32x4.splat(Infinity);
  let high = f32x4.splat(-Infinity);
  for (let slot = start; slot < end; slot++) {
    const point = v128.load(pointAt(order, slot));
    low = f32x4.pmin(low, point);
    high = f32x4.pmax(high, point);
  }
  const size = f32x4.sub(high, low);
  const side = max(max(f32x4.extract_lane(size, 0), f32x4.extract_lane(size, 1)), f32x4.extract_lane(size, 2));
  if (!(side > 0)) return false;

  const digitBits = min(12, ((32 - clz(end - start)) >> 1) + 1);
  const digits = 1 << digitBits;
  const steps = f32(1 << ((2 * digitBits) / dimensions));
  const scale = f32x4.splat(steps / side);
  const last = f32x4.splat(steps - 1);
  const keys = work, spare = work + plane, lowCounts = work + 8 * plane, highCounts = lowCounts + 4 * digits;
  memory.fill(lowCounts, 0, 8 * digits);
  for (let slot = start; slot < end; slot++) {
    const step = f32x4.pmin(last, f32x4.mul(f32x4.sub(v128.load(pointAt(order, slot)), low), scale));
    const bits = inline.always(spread(i32x4.trunc_sat_f32x4_s(step)));
    const key = i32x4.extract_lane(bits, 0) | (i32x4.extract_lane(bits, 1) << 1) | (i32x4.extract_lane(bits, 2) << 2);
    store<i32>(keys + 4 * slot, key);
    advance(lowCounts + 4 * (key & (digits - 1)));
    advance(highCounts + 4 * (key >> digitBits));
  }
  accumulate(lowCounts, digits, start);
  accumulate(highCounts, digits, start);
  for (let slot = start; slot < end; slot++) {
    const key = load<i32>(keys + 4 * slot);
    const to = spare + 8 * advance(lowCounts + 4 * (key & (digits - 1)));
    store<i32>(to, key);
    store<i32>(to, load<i32>(order + 4 * slot), 4);
  }
  for (let slot = start; slot < end; slot++) {
    const key = load<i32>(spare + 8 * slot);
    const to = 4 * advance(highCounts + 4 * (key >> digitBits));
    store<i32>(keys + to, key);
    store<i32>(order + to, load<i32>(spare + 8 * slot, 4));
  }
  return true;
}
