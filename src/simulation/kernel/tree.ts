// A binary tree over the points in `unsorted`, whose cells are runs of a Morton order. Cells stand in preorder, so
// a walk needs no stack. Their boxes are fitted anew at each tick, so a tree stays correct as nodes move, and is
// sorted again only once its leaves have grown loose.
import {keyAt, sortRun, strew} from './morton';
import {dimensions, nodeCount, points, reaches, sumOfThree, unsorted} from './state';

/** A multiple of 4. */
export const LEAF_SIZE = 20;

export const CELL: usize = 64;
/** Vectors: the corners of the box; the centre of charge, and the charge. */
export const LOW: usize = 0;
export const HIGH: usize = 16;
export const BODY: usize = 32;
/** In the spare lane of LOW: the sum of the charges' sizes. */
const WEIGHT: usize = 12;
/** The run of slots. */
export const START: usize = 48;
export const END: usize = 52;
/** The address of the next cell that isn't inside this one. */
export const SKIP: usize = 56;
/** The square of the size that `theta` is measured against. */
export const SIZE: usize = 60;

/** The tree's header: the least looseness since it was sorted, ticks since then, and ticks that sort without a check. */
const TIGHTEST: usize = 0;
const AGE: usize = 4;
const EAGER: usize = 8;

export let root: usize = 0;
/** The node in each slot. */
export let order: usize = 0;

let nextCell: usize = 0;
/** There is room for a cell for every 2 nodes. Cuts in the middle need one for every 5, and each other cut two more. */
let unevenCuts: i32 = 0;
let pileSpacing: f32 = 0;
let strewn: bool = false;

export function isLeaf(cell: usize): bool {
  return load<usize>(cell, SKIP) === cell + CELL;
}

/** The first slot whose key has the highest bit in which the run's keys differ. */
function firstOfUpperHalf(start: i32, end: i32): i32 {
  const bit: u32 = 0x80000000 >>> clz(keyAt(start) ^ keyAt(end - 1));
  for (let span = end - start; span > 1;) {
    const half = span >> 1;
    start = select(start, start + half, keyAt(start + half) & bit);
    span -= half;
  }
  return start + 1;
}

/** Each level uses up a bit of a key, a float's range or half a run, so the recursion is at most a few hundred deep. */
function split(start: i32, end: i32, sortable: bool): void {
  const cell = nextCell;
  nextCell += CELL;
  store<i32>(cell, start, START);
  store<i32>(cell, end, END);
  if (end - start > LEAF_SIZE) {
    sortable = sortable && unevenCuts-- > 0;
    if (sortable && (cell === root || keyAt(start) === keyAt(end - 1))) {
      sortable = sortRun(order, start, end);
      if (!sortable) {
        strew(order, start, end, pileSpacing);
        strewn = true;
        sortable = sortRun(order, start, end);
      }
      sortable = sortable && keyAt(start) !== keyAt(end - 1);
    }
    const cut = sortable ? firstOfUpperHalf(start, end) : (start + end) >> 1;
    split(start, cut, sortable);
    split(cut, end, sortable);
  }
  store<usize>(cell, nextCell, SKIP);
}

function setBox(cell: usize, low: v128, high: v128): f32 {
  const sides = f32x4.sub(high, low);
  const squares = f32x4.mul(sides, sides);
  const longest = max(max(f32x4.extract_lane(squares, 0), f32x4.extract_lane(squares, 1)), f32x4.extract_lane(squares, 2));
  v128.store(cell, low, LOW);
  v128.store(cell, high, HIGH);
  // One body stands in well for a square, and badly for a long cell, which therefore counts as larger.
  // So does one with a large share of the nodes: such cells are few, and would cause most of the error.
  const share = f32(load<i32>(cell, END) - load<i32>(cell, START)) / f32(nodeCount);
  store<f32>(cell, (f32(dimensions + 2) * longest - sumOfThree(squares)) * (sqrt(share) + 0.42), SIZE);
  return longest;
}

function setBody(cell: usize, moment: v128, charge: f32, weight: f32): void {
  v128.store(cell, weight > 0 ? f32x4.div(moment, f32x4.splat(weight)) : v128.load(cell, LOW), BODY);
  store<f32>(cell, charge, BODY + 12);
  store<f32>(cell, weight, WEIGHT);
}

function fitCharges(leaf: usize): f32 {
  let low = f32x4.splat(Infinity), high = f32x4.splat(-Infinity);
  let moment = f32x4.splat(0), charge = moment, weight = moment;
  for (let slot = load<usize>(leaf, START), end = load<usize>(leaf, END); slot < end; slot++) {
    const point = v128.load(points + 16 * slot);
    const size = f32x4.abs(v128.shuffle<f32>(point, point, 3, 3, 3, 3));
    low = f32x4.pmin(low, point);
    high = f32x4.pmax(high, point);
    moment = f32x4.add(moment, f32x4.mul(point, size));
    charge = f32x4.add(charge, point);
    weight = f32x4.add(weight, size);
  }
  const size = setBox(leaf, low, high);
  setBody(leaf, moment, f32x4.extract_lane(charge, 3), f32x4.extract_lane(weight, 0));
  return size;
}

function fitExtents(leaf: usize): f32 {
  let low = f32x4.splat(Infinity), high = f32x4.splat(-Infinity);
  for (let slot = load<usize>(leaf, START), end = load<usize>(leaf, END); slot < end; slot++) {
    const point = v128.load(points + 16 * slot);
    const reach = v128.load(reaches + 16 * slot);
    low = f32x4.pmin(low, f32x4.sub(point, reach));
    high = f32x4.pmax(high, f32x4.add(point, reach));
  }
  return setBox(leaf, low, high);
}

function merge(cell: usize, charged: bool): void {
  const first = cell + CELL;
  const second = load<usize>(first, SKIP);
  setBox(cell, f32x4.pmin(v128.load(first, LOW), v128.load(second, LOW)), f32x4.pmax(v128.load(first, HIGH), v128.load(second, HIGH)));
  if (!charged) return;
  const moment = f32x4.add(
    f32x4.mul(v128.load(first, BODY), v128.load32_splat(first, WEIGHT)),
    f32x4.mul(v128.load(second, BODY), v128.load32_splat(second, WEIGHT)),
  );
  const charge = load<f32>(first, BODY + 12) + load<f32>(second, BODY + 12);
  setBody(cell, moment, charge, load<f32>(first, WEIGHT) + load<f32>(second, WEIGHT));
}

/** A loop of its own, with no branch to stop the processor from waiting for many cache misses at once. */
function gather(from: usize, to: usize): void {
  for (let at = order, end = order + 4 * nodeCount; at < end; at += 4, to += 16) {
    v128.store(to, v128.load(from + (load<usize>(at) << 4)));
  }
}

/** Fits every cell, and returns the tree's looseness: the sum of its leaves' longest sides. */
function fit(extents: usize, alike: bool): f32 {
  gather(unsorted, points);
  if (extents && alike) for (let at = reaches, end = at + 16 * nodeCount; at < end; at += 16) v128.store(at, v128.load(extents));
  else if (extents) gather(extents, reaches);
  let looseness: f32 = 0;
  for (let cell = load<usize>(root, SKIP) - CELL; cell >= root; cell -= CELL) {
    if (isLeaf(cell)) looseness += sqrt(extents ? fitExtents(cell) : fitCharges(cell));
    else merge(cell, !extents);
  }
  return looseness;
}

/**
 * Brings a tree up to date with `unsorted`, and fills `points`. With `extents`, boxes hold the nodes' whole extents
 * and `reaches` is filled; without, cells get their bodies. Extents that are `alike` are given only once.
 */
export function update(tree: usize, extents: usize, alike: bool, spacing: f32): void {
  root = tree + 64;
  order = root + CELL * ((nodeCount >> 1) + 16);
  const age = load<i32>(tree, AGE);
  let eager = load<i32>(tree, EAGER) - 1;
  if (age && eager < 0) {
    const looseness = fit(extents, alike);
    store<i32>(tree, age + 1, AGE);
    store<f32>(tree, min(looseness, load<f32>(tree, TIGHTEST)), TIGHTEST);
    if (age < 24 && looseness <= 1.08 * load<f32>(tree, TIGHTEST)) return;
    eager = age === 1 ? 4 : 0;
  }
  for (let node = 0; node < nodeCount; node++) store<i32>(order + 4 * node, node);
  nextCell = root;
  unevenCuts = nodeCount / 7 + 4;
  pileSpacing = spacing;
  strewn = false;
  split(0, nodeCount, true);
  store<f32>(tree, fit(extents, alike), TIGHTEST);
  store<i32>(tree, 1, AGE);
  store<i32>(tree, strewn ? 1 : eager, EAGER);
}
