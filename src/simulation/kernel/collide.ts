// For each leaf, the boxes that may touch its nodes are listed, one plane a side, and compared four at a time.
// Pairs are parted one after another, so that each sees the moves before it.
import {
  addAt, dimensions, enter, jiggle, nodeCount, plane, points, positions, reaches, row, storeTransposed, sumOfThree, unsorted,
  velocities, work,
} from './state';
import {CELL, END, HIGH, isLeaf, LOW, order, root, SKIP, START, update} from './tree';

/** As in forces/collide.ts. */
const CROWD: f32 = 1.4;

let boxes: bool = false;
let firmness: f32 = 0;

function meet(lowA: v128, highA: v128, lowB: v128, highB: v128): bool {
  return (i32x4.bitmask(v128.and(f32x4.le(lowA, highB), f32x4.le(lowB, highA))) & 7) === 7;
}

/** Writes a slot's box at `entry`, an address in the first plane of the list. */
function enlist(entry: usize, slot: usize, low: v128, high: v128, solid: bool): void {
  const step = plane;
  store<usize>(entry, slot);
  v128.store32_lane(entry + step, low, 0);
  v128.store32_lane(entry + 2 * step, high, 0);
  v128.store32_lane(entry + 3 * step, low, 1);
  v128.store32_lane(entry + 4 * step, high, 1);
  if (!solid) return;
  v128.store32_lane(entry + 5 * step, low, 2);
  v128.store32_lane(entry + 6 * step, high, 2);
}

/** Lists the leaf's nodes, and those of later leaves that reach into its box. Returns the end of the first plane. */
function listNeighbours(leaf: usize, solid: bool): usize {
  const leafLow = v128.load(leaf, LOW), leafHigh = v128.load(leaf, HIGH);
  let entry = work;
  for (let cell = leaf, last = load<usize>(root, SKIP); cell < last;) {
    if (cell !== leaf && !inline.always(meet(leafLow, leafHigh, v128.load(cell, LOW), v128.load(cell, HIGH)))) {
      cell = load<usize>(cell, SKIP);
      continue;
    }
    if (isLeaf(cell)) {
      for (let slot = load<usize>(cell, START), end = load<usize>(cell, END); slot < end; slot++) {
        const point = v128.load(points + 16 * slot), reach = v128.load(reaches + 16 * slot);
        store<usize>(entry, slot);
        const touches = inline.always(meet(leafLow, leafHigh, f32x4.sub(point, reach), f32x4.add(point, reach)));
        entry += 4 * (i32(touches) | i32(cell === leaf));
      }
    }
    cell += CELL;
  }
  for (let at = work; at < entry; at += 4) {
    const slot = load<usize>(at);
    const point = v128.load(points + 16 * slot), reach = v128.load(reaches + 16 * slot);
    inline.always(enlist(at, slot, f32x4.sub(point, reach), f32x4.add(point, reach), solid));
  }
  return entry;
}

/** The move that parts two boxes, along the axis on which they overlap least; zero when they don't. */
function partBoxes(offset: v128, contact: v128): v128 {
  const depth = f32x4.sub(contact, f32x4.abs(offset));
  const x = f32x4.extract_lane(depth, 0), y = f32x4.extract_lane(depth, 1);
  const z: f32 = dimensions === 3 ? f32x4.extract_lane(depth, 2) : Infinity;
  if (!(x > 0 && y > 0 && z > 0)) return f32x4.splat(0);
  const axis = z < x && z < y ? 2 : i32(y < x);
  const along = i32x4.eq(i32x4(0, 1, 2, 3), i32x4.splat(axis));
  if (v128.any_true(v128.and(along, f32x4.eq(offset, f32x4.splat(0))))) offset = f32x4.splat(jiggle());
  return v128.and(along, v128.bitselect(offset, depth, i32x4.splat(0x80000000)));
}

function partBalls(offset: v128, contact: f32): v128 {
  let squared = sumOfThree(f32x4.mul(offset, offset));
  if (!(squared < contact * contact)) return f32x4.splat(0);
  const level = f32x4.lt(f32x4.abs(offset), f32x4.splat(1e-15));
  if (i32x4.bitmask(level) & ((1 << dimensions) - 1)) {
    offset = v128.bitselect(f32x4(jiggle(), jiggle(), dimensions === 3 ? jiggle() : 0, 0), offset, level);
    squared = sumOfThree(f32x4.mul(offset, offset));
  }
  return f32x4.mul(offset, f32x4.splat(contact / sqrt(squared) - 1));
}

/** The spare lane of a point notes that it has been pushed in this pass. */
function shove(slot: usize, move: v128): void {
  const velocity = velocities + 4 * load<usize>(order + 4 * slot);
  v128.store(points + 16 * slot, f32x4.replace_lane(f32x4.add(v128.load(points + 16 * slot), move), 3, 1));
  addAt(velocity, f32x4.extract_lane(move, 0));
  addAt(velocity + row, f32x4.extract_lane(move, 1));
  if (dimensions === 3) addAt(velocity + 2 * row, f32x4.extract_lane(move, 2));
}

function part(a: usize, b: usize): void {
  const offset = f32x4.sub(v128.load(points + 16 * a), v128.load(points + 16 * b));
  const contact = f32x4.add(v128.load(reaches + 16 * a), v128.load(reaches + 16 * b));
  const move = boxes ? partBoxes(offset, contact) : partBalls(offset, f32x4.extract_lane(contact, 0));
  if (!v128.any_true(move)) return;
  const push = load<i32>(points + 16 * a, 12) | load<i32>(points + 16 * b, 12) ? firmness * CROWD : firmness;
  const share = push * (load<f32>(reaches + 16 * b, 12) / f32x4.extract_lane(contact, 3));
  inline.always(shove(a, f32x4.mul(move, f32x4.splat(share))));
  inline.always(shove(b, f32x4.mul(move, f32x4.splat(share - push))));
}

/** Which of four listed boxes overlap one box along an axis, whose low sides are at `lows`. */
function overlapping(lows: usize, step: usize, low: v128, high: v128): v128 {
  return v128.and(f32x4.lt(v128.load(lows), high), f32x4.lt(low, v128.load(lows + step)));
}

function collideLeaf(leaf: usize, solid: bool): void {
  const end = inline.always(listNeighbours(leaf, solid));
  const step = plane;
  v128.store(end + step, f32x4.splat(Infinity));
  for (let own = work, ownEnd = work + 4 * (load<usize>(leaf, END) - load<usize>(leaf, START)); own < ownEnd; own += 4) {
    const lowX = v128.load32_splat(own + step), highX = v128.load32_splat(own + 2 * step);
    const lowY = v128.load32_splat(own + 3 * step), highY = v128.load32_splat(own + 4 * step);
    const lowZ = v128.load32_splat(own + 5 * step), highZ = v128.load32_splat(own + 6 * step);
    for (let at = own + 4; at < end; at += 16) {
      let hits = inline.always(overlapping(at + step, step, lowX, highX));
      hits = v128.and(hits, inline.always(overlapping(at + 3 * step, step, lowY, highY)));
      if (solid) hits = v128.and(hits, inline.always(overlapping(at + 5 * step, step, lowZ, highZ)));
      for (let lanes = i32x4.bitmask(hits); lanes; lanes &= lanes - 1) part(load<usize>(own), load<usize>(at + 4 * ctz(lanes)));
    }
  }
}

function collideFlat(leaf: usize): void {
  inline.always(collideLeaf(leaf, false));
}

function collideSolid(leaf: usize): void {
  inline.always(collideLeaf(leaf, true));
}

function ahead(at: usize): v128 {
  return f32x4.add(v128.load(positions + at), v128.load(velocities + at));
}

export function collide(
  simulation: usize, extents: usize, alike: bool, tree: usize, asBoxes: bool, strength: f32, spacing: f32,
): void {
  enter(simulation);
  if (nodeCount < 2) return;
  boxes = asBoxes;
  firmness = strength;
  const zero = f32x4.splat(0);
  for (let at: usize = 0; at < row; at += 16) {
    storeTransposed(unsorted + 4 * at, ahead(at), ahead(row + at), dimensions === 3 ? ahead(2 * row + at) : zero, zero);
  }
  update(tree, extents, alike, spacing);
  for (let leaf = root, last = load<usize>(root, SKIP); leaf < last; leaf += CELL) {
    if (!isLeaf(leaf)) continue;
    if (dimensions === 3) collideSolid(leaf);
    else collideFlat(leaf);
  }
}
