// Barnes and Hut's method, with one walk of the tree for each leaf, which lists what acts on all of its nodes.
import {addClamped, addSources, aim, piled, piledCharge, setLimits, sumX, sumY, sumZ} from './pairs';
import {
  addAt, dimensions, enter, jiggle, nodeCount, noise, plane, points, positions, row, storeTransposed, sumOfThree, unsorted,
  velocities, work,
} from './state';
import {BODY, CELL, END, HIGH, isLeaf, LOW, order, root, SIZE, SKIP, START, update} from './tree';

/** Up to this many nodes, all pairs cost less than a tree. */
const DIRECT = 200;

let temperature: f32 = 0;
let closest: f32 = 0;

function copyPoints(to: usize, cell: usize): usize {
  const end = points + 16 * load<usize>(cell, END);
  // Four at a time: what is copied past the end gets overwritten or ignored.
  let from = points + 16 * load<usize>(cell, START);
  const stop = to + (end - from);
  for (; from < end; from += 64, to += 64) {
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    v128.store(to, v128.load(from, 32), 32);
    v128.store(to, v128.load(from, 48), 48);
  }
  return stop;
}

/** Lists in `work` the leaf's own points and then all else that acts on them. Returns the end of the list. */
function listSources(leaf: usize, thetaSquared: f32): usize {
  const low = v128.load(leaf, LOW), high = v128.load(leaf, HIGH);
  let to = copyPoints(work, leaf);
  for (let cell = root, last = load<usize>(root, SKIP); cell < last;) {
    const skip = load<usize>(cell, SKIP);
    const body = v128.load(cell, BODY);
    const gap = f32x4.sub(body, f32x4.pmin(f32x4.pmax(body, low), high));
    const elsewhere = leaf - cell >= skip - cell;
    if (i32(load<f32>(cell, SIZE) < thetaSquared * sumOfThree(f32x4.mul(gap, gap))) & i32(elsewhere)) {
      v128.store(to, body);
      to += 16;
      cell = skip;
    } else {
      if (skip === cell + CELL && elsewhere) to = inline.always(copyPoints(to, cell));
      cell += CELL;
    }
  }
  return to;
}

/** For a node that shares its point with others, or that feels no force along some axis. */
function breakSymmetry(node: usize, point: usize, sums: usize): void {
  const others = load<i32>(sums, 48) - 1;
  if (others > 0) {
    // Each of the others pushes in a direction of its own, and random pushes add up as a square root.
    const x = noise(), y = noise(), z: f32 = dimensions === 3 ? noise() : 0;
    const push = (load<f32>(sums, 64) - load<f32>(point, 12)) / (closest * sqrt(f32(others) * (x * x + y * y + z * z)));
    addAt(sums, x * push);
    addAt(sums + 16, y * push);
    addAt(sums + 32, z * push);
  }
  if (load<f32>(sums) === 0 && load<f32>(sums, 16) === 0 && load<f32>(sums, 32) === 0) return;
  // Nodes that stand in one line would never leave it without a nudge that float32 can hold.
  for (let axis = 0; axis < dimensions; axis++) {
    if (load<f32>(sums + 16 * axis) === 0) store<f32>(sums + 16 * axis, jiggle() * max<f32>(1, abs(load<f32>(positions + axis * row + node))));
  }
}

/** Adds the force of the sources from `list` up to `end` to the first `count` of them, whose nodes `nodes` names. */
function accelerate(list: usize, end: usize, count: i32, nodes: usize): void {
  const solid = dimensions === 3;
  const sums = work + 8 * plane;
  const zero = f32x4.splat(0);
  for (let done = 0; done < count; done += 4) {
    const lanes = min(4, count - done);
    const first = list + 16 * done;
    const rest = first + 16 * lanes;
    aim(first, lanes);
    addSources(list, first, solid);
    addClamped(first, rest);
    addSources(rest, end, solid);

    v128.store(sums, sumX);
    v128.store(sums, sumY, 16);
    v128.store(sums, sumZ, 32);
    v128.store(sums, piled, 48);
    v128.store(sums, piledCharge, 64);
    let odd = v128.or(i32x4.gt_s(piled, i32x4.splat(1)), v128.or(f32x4.eq(sumX, zero), f32x4.eq(sumY, zero)));
    if (solid) odd = v128.or(odd, f32x4.eq(sumZ, zero));
    const oddLanes = i32x4.bitmask(odd);
    for (let lane = 0; lane < lanes; lane++) {
      const node = (nodes ? load<usize>(nodes + 4 * (done + lane)) : done + lane) << 2;
      const sum = sums + 4 * lane;
      if (oddLanes & (1 << lane)) breakSymmetry(node, first + 16 * lane, sum);
      addAt(velocities + node, load<f32>(sum) * temperature);
      addAt(velocities + row + node, load<f32>(sum, 16) * temperature);
      if (solid) addAt(velocities + 2 * row + node, load<f32>(sum, 32) * temperature);
    }
  }
}

export function manyBody(
  simulation: usize, charges: usize, tree: usize, alpha: f32, theta: f32, distanceMin: f32, distanceMax: f32,
): void {
  enter(simulation);
  setLimits(distanceMin, distanceMax);
  temperature = alpha;
  closest = distanceMin > 0 ? distanceMin : 1;
  for (let at: usize = 0; at < row; at += 16) {
    const z = dimensions === 3 ? v128.load(positions + 2 * row + at) : f32x4.splat(0);
    storeTransposed(unsorted + 4 * at, v128.load(positions + at), v128.load(positions + row + at), z, v128.load(charges + at));
  }
  if (nodeCount <= DIRECT) {
    accelerate(unsorted, unsorted + 16 * nodeCount, nodeCount, 0);
    return;
  }
  update(tree, 0, 1);
  for (let leaf = root, last = load<usize>(root, SKIP); leaf < last; leaf += CELL) {
    if (!isLeaf(leaf)) continue;
    const start = load<i32>(leaf, START);
    accelerate(work, listSources(leaf, theta * theta), load<i32>(leaf, END) - start, order + 4 * start);
  }
}
