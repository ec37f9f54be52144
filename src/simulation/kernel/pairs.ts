// The inner loops of the many-body force: four targets, one to a lane, against a run of sources (x, y, z, charge).

/** The targets. */
export let targetX = f32x4(0, 0, 0, 0);
export let targetY = f32x4(0, 0, 0, 0);
export let targetZ = f32x4(0, 0, 0, 0);
/** The force on each so far. */
export let sumX = f32x4(0, 0, 0, 0);
export let sumY = f32x4(0, 0, 0, 0);
export let sumZ = f32x4(0, 0, 0, 0);
/** How many sources `addClamped` met at each target's very point, and their charge. */
export let piled = i32x4(0, 0, 0, 0);
export let piledCharge = f32x4(0, 0, 0, 0);

/** The squares of distanceMin and distanceMax. */
let nearest: f32 = 0;
let farthest: f32 = 0;

export function setLimits(distanceMin: f32, distanceMax: f32): void {
  nearest = distanceMin * distanceMin;
  farthest = distanceMax * distanceMax;
}

/** Takes `count` points from `first` as the targets. Spare lanes repeat the first. */
export function aim(first: usize, count: i32): void {
  const a = v128.load(first);
  const b = v128.load(first + select(16, 0, count > 1));
  const c = v128.load(first + select(32, 0, count > 2));
  const d = v128.load(first + select(48, 0, count > 3));
  const lowAB = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const lowCD = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  targetX = v128.shuffle<f64>(lowAB, lowCD, 0, 2);
  targetY = v128.shuffle<f64>(lowAB, lowCD, 1, 3);
  targetZ = v128.shuffle<f64>(v128.shuffle<f32>(a, b, 2, 6, 3, 7), v128.shuffle<f32>(c, d, 2, 6, 3, 7), 0, 2);
  sumX = sumY = sumZ = piled = piledCharge = f32x4.splat(0);
}

/** The whole law, with its limits. */
export function addClamped(start: usize, end: usize): void {
  const zero = f32x4.splat(0), floor = f32x4.splat(nearest), ceiling = f32x4.splat(farthest);
  const x = targetX, y = targetY, z = targetZ;
  let fx = sumX, fy = sumY, fz = sumZ, count = piled, total = piledCharge;
  for (let at = start; at < end; at += 16) {
    const dx = f32x4.sub(v128.load32_splat(at), x);
    const dy = f32x4.sub(v128.load32_splat(at, 4), y);
    const dz = f32x4.sub(v128.load32_splat(at, 8), z);
    const charge = v128.load32_splat(at, 12);
    const squared = f32x4.add(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(dz, dz));
    const same = f32x4.lt(squared, f32x4.splat(1e-30));
    const close = v128.andnot(f32x4.lt(squared, floor), same);
    let divisor = squared;
    if (v128.any_true(close)) divisor = v128.bitselect(f32x4.sqrt(f32x4.mul(squared, floor)), squared, close);
    const scale = v128.bitselect(f32x4.div(charge, divisor), zero, v128.andnot(f32x4.lt(squared, ceiling), same));
    fx = f32x4.add(fx, f32x4.mul(dx, scale));
    fy = f32x4.add(fy, f32x4.mul(dy, scale));
    fz = f32x4.add(fz, f32x4.mul(dz, scale));
    count = i32x4.sub(count, same);
    total = f32x4.add(total, v128.and(charge, same));
  }
  sumX = fx;
  sumY = fy;
  sumZ = fz;
  piled = count;
  piledCharge = total;
}

/** The law without distanceMin, which seldom applies. Where it turns out to, nothing is added, and the result is false. */
function tryUnclamped(start: usize, end: usize, solid: bool, limited: bool): bool {
  const x = targetX, y = targetY, z = targetZ, ceiling = f32x4.splat(farthest);
  let fx = sumX, fy = sumY, fz = sumZ, least = f32x4.splat(Infinity);
  for (let at = start; at < end; at += 16) {
    const dx = f32x4.sub(v128.load32_splat(at), x);
    const dy = f32x4.sub(v128.load32_splat(at, 4), y);
    const dz = solid ? f32x4.sub(v128.load32_splat(at, 8), z) : z;
    let squared = f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy));
    if (solid) squared = f32x4.add(squared, f32x4.mul(dz, dz));
    let scale = f32x4.div(v128.load32_splat(at, 12), squared);
    if (limited) scale = v128.and(scale, f32x4.lt(squared, ceiling));
    // Floats of one sign are ordered as their bits are, and the integer minimum is the quicker.
    least = i32x4.min_s(least, squared);
    fx = f32x4.add(fx, f32x4.mul(dx, scale));
    fy = f32x4.add(fy, f32x4.mul(dy, scale));
    if (solid) fz = f32x4.add(fz, f32x4.mul(dz, scale));
  }
  if (!i32x4.all_true(f32x4.ge(least, f32x4.splat(nearest + 1e-30)))) return false;
  sumX = fx;
  sumY = fy;
  sumZ = fz;
  return true;
}

/** Adds the force of a run of sources that doesn't hold the targets themselves. */
export function addSources(start: usize, end: usize, solid: bool): void {
  const done = farthest < Infinity ? inline.always(tryUnclamped(start, end, true, true))
    : solid ? inline.always(tryUnclamped(start, end, true, false))
    : inline.always(tryUnclamped(start, end, false, false));
  if (!done) addClamped(start, end);
}
