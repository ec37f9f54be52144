// Barnes and Hut's method, with one walk of the tree for each leaf, which lists what acts on all of its nodes.
import {addClamped, addSources, aim, piled, piledCharge, setLimits, sumX, sumY, sumZ, targetX, targetY, targetZ} from './pairs';
import {
  dimensions, enter, jiggle, nodeCount, noise, plane, points, positions, reaches, row, storeTransposed, sumOfThree, unsorted,
  velocities, work,
} from './state';
import {BODY, CELL, END, HIGH, isLeaf, LEAF_SIZE, LOW, order, root, SIZE, SKIP, START, update} from './tree';

/** Up to this many nodes, all pairs cost less than a tree. */
const DIRECT = 160;

let closest: f32 = 0;

/** Copies as many points as the fullest leaf has, which spares a branch. The surplus is overwritten or ignored. */
function copyPoints(to: usize, leaf: usize): usize {
  const start = load<usize>(leaf, START);
  const from = points + 16 * start;
  for (let at: usize = 0; at < usize(16 * LEAF_SIZE); at += 64) {
    v128.store(to + at, v128.load(from + at));
    v128.store(to + at, v128.load(from + at, 16), 16);
    v128.store(to + at, v128.load(from + at, 32), 32);
    v128.store(to + at, v128.load(from + at, 48), 48);
  }
  return to + 16 * (load<usize>(leaf, END) - start);
}

/**
 * Lists in `work` the leaf's own points and then all else that acts on them. Returns the end of the list.
 * Whether a cell is far can't be predicted, so each is written to all three lists, and only one of them grows.
 */
function listSources(leaf: usize, thetaSquared: f32): usize {
  const low = v128.load(leaf, LOW), high = v128.load(leaf, HIGH);
  const queue = work + 6 * plane, nearLeaves = queue + plane;
  let to = inline.always(copyPoints(work, leaf)), queued = queue, near = nearLeaves;
  // The rest of the tree is what branches off the way down to the leaf.
  for (let cell = root; cell !== leaf; queued += 4) {
    const first = cell + CELL, second = load<usize>(first, SKIP);
    store<usize>(queued, select(second, first, leaf < second));
    cell = select(first, second, leaf < second);
  }
  for (let at = queue; at < queued; at += 4) {
    const cell = load<usize>(at);
    const body = v128.load(cell, BODY);
    const gap = f32x4.sub(body, f32x4.pmin(f32x4.pmax(body, low), high));
    const far = usize(load<f32>(cell, SIZE) < thetaSquared * sumOfThree(f32x4.mul(gap, gap)));
    const bottom = usize(inline.always(isLeaf(cell)));
    v128.store(to, body);
    to += far << 4;
    store<usize>(near, cell);
    near += (bottom & ~far) << 2;
    store<usize>(queued, cell + CELL);
    store<usize>(queued, load<usize>(cell + CELL, SKIP), 4);
    queued += ((far | bottom) ^ 1) << 3;
  }
  for (let at = nearLeaves; at < near; at += 4) to = inline.always(copyPoints(to, load<usize>(at)));
  return to;
}

/** Mends the force, at `force`, on a point that `others` share or that feels none along some axis. */
function breakSymmetry(force: usize, point: usize, others: i32, charge: f32): void {
  if (others > 0) {
    // Each of the others pushes in a direction of its own, and random pushes add up as a square root.
    const direction = f32x4(noise(), noise(), dimensions === 3 ? noise() : 0, 0);
    const push = (charge - load<f32>(point, 12)) / (closest * sqrt(f32(others) * sumOfThree(f32x4.mul(direction, direction))));
    v128.store(force, f32x4.add(v128.load(force), f32x4.mul(direction, f32x4.splat(push))));
  }
  if (i32x4.all_true(f32x4.eq(v128.load(force), f32x4.splat(0)))) return;
  // Nodes that stand in one line would never leave it without a nudge that float32 can hold.
  for (let at: usize = 0; at < usize(4 * dimensions); at += 4) {
    if (load<f32>(force + at) === 0) store<f32>(force + at, jiggle() * max<f32>(1, abs(load<f32>(point + at))));
  }
}

/** Writes to `forces` a vector for each of the first `count` sources from `list` up to `end`: the force of the rest. */
function sumForces(list: usize, end: usize, count: i32, forces: usize): void {
  const solid = dimensions === 3;
  const zero = f32x4.splat(0);
  for (let done = 0; done < count; done += 4, forces += 64) {
    const lanes = min(4, count - done);
    const first = list + 16 * done;
    const rest = first + 16 * lanes;
    aim(first, lanes);
    addSources(list, first, solid);
    addClamped(first, rest);
    addSources(rest, end, solid);
    inline.always(storeTransposed(forces, sumX, sumY, sumZ, zero));

    let odd = v128.or(i32x4.gt_s(piled, i32x4.splat(1)), v128.or(f32x4.eq(sumX, zero), f32x4.eq(sumY, zero)));
    if (solid) odd = v128.or(odd, f32x4.eq(sumZ, zero));
    for (let left = i32x4.bitmask(odd) & ((1 << lanes) - 1); left; left &= left - 1) {
      const lane = ctz(left);
      const spill = work + 8 * plane;
      v128.store(spill, piled);
      v128.store(spill, piledCharge, 16);
      breakSymmetry(forces + 16 * lane, first + 16 * lane, load<i32>(spill + 4 * lane) - 1, load<f32>(spill + 4 * lane, 16));
    }
  }
}

/** Adds forces, a vector for each node, to the velocities. */
function accelerate(forces: usize, alpha: f32): void {
  const scale = f32x4.splat(alpha);
  for (let at = velocities, end = at + row; at < end; at += 16, forces += 64) {
    inline.always(aim(forces, 4));
    v128.store(at, f32x4.add(v128.load(at), f32x4.mul(targetX, scale)));
    v128.store(at + row, f32x4.add(v128.load(at + row), f32x4.mul(targetY, scale)));
    if (dimensions === 3) v128.store(at + 2 * row, f32x4.add(v128.load(at + 2 * row), f32x4.mul(targetZ, scale)));
  }
}

export function manyBody(
  simulation: usize, charges: usize, tree: usize, alpha: f32, theta: f32, distanceMin: f32, distanceMax: f32,
): void {
  enter(simulation);
  setLimits(distanceMin, distanceMax);
  closest = distanceMin > 0 ? distanceMin : 1;
  for (let at: usize = 0; at < row; at += 16) {
    const z = dimensions === 3 ? v128.load(positions + 2 * row + at) : f32x4.splat(0);
    storeTransposed(unsorted + 4 * at, v128.load(positions + at), v128.load(positions + row + at), z, v128.load(charges + at));
  }
  if (nodeCount <= DIRECT) {
    sumForces(unsorted, unsorted + 16 * nodeCount, nodeCount, reaches);
    accelerate(reaches, alpha);
    return;
  }
  update(tree, 0, false, 1);
  for (let leaf = root, last = load<usize>(root, SKIP); leaf < last; leaf += CELL) {
    const start = load<i32>(leaf, START);
    if (isLeaf(leaf)) sumForces(work, listSources(leaf, theta * theta), load<i32>(leaf, END) - start, reaches + 16 * start);
  }
  for (let slot = 0; slot < nodeCount; slot++) v128.store(unsorted + 16 * load<i32>(order + 4 * slot), v128.load(reaches + 16 * slot));
  accelerate(unsorted, alpha);
}
