import {roomy} from '../shared/columns.js';
import {applyPins} from '../shared/pins.js';
import {inSlices} from '../shared/slices.js';
import type {IndexedGraph, Placement, Steps} from '../types.js';
import {clearHeldPieces} from './clear.js';
import {continueContours, enclose, stackChildren} from './contours.js';
import {parentsFirst, spanningForest} from './forest.js';
import {Frames} from './frames.js';
import {arrangeRoots, Pieces, type TreeBoxes} from './pieces.js';
import {chooseSides} from './sides.js';
import {returnWorkspace, takeWorkspace, type Workspace} from './workspace.js';

/** Leaves that stand for whole branches, which keep their shapes. */
export interface Sealed {
  /** By node: the estimated breadth of the children that it stands for. */
  fans: Float64Array;
  /** Gives those leaves their contours, in this many rows of the workspace behind the nodes' own. */
  trace(space: Workspace): void;
  rows: number;
}

export interface TidyOptions {
  flow: 'sides' | 'down' | 'up' | 'left' | 'right';
  /** The way that branches grow along the depth axis: 1, -1, or 0 for both. */
  growth: number;
  nodeSpacing: number;
  levelSpacing: number;
  /** The least gap between a root and its branches. */
  rootSpacing?: number;
  /** The gap from a parent to its children grows to this share of the breadth that they fan out over. */
  widening: number;
  sealed?: Sealed;
}

const SLICE = 50_000;
/** Cousins stand this many times as far apart as siblings. */
const AIR = 2;
/** A widened gap is `levelSpacing` times a power of this, so that one edit rarely changes it. */
const GAP_STEP = 1.35;
const TREE_GAP = 48;

/** One run of the layout. Each method is a pass over a range of the nodes. */
class TidyTree {
  readonly side: Int8Array;
  readonly nodes: TreeBoxes;
  /** Roots and held nodes, in `order`. */
  readonly anchors: number[] = [];
  /** By root: the first of its branches that grow backwards. */
  readonly #firstBack = new Map<number, number>();
  readonly #frames?: Frames;

  constructor(
    readonly graph: IndexedGraph, readonly parent: Int32Array, readonly space: Workspace, readonly options: TidyOptions,
    points: Placement,
  ) {
    const {nodeCount, width, height} = graph;
    const {x, y} = points;
    this.side = roomy(Int8Array, nodeCount);
    this.nodes = isVertical(options) ? {x: y, y: x, width: height, height: width} : {x, y, width, height};
    parentsFirst(parent, space.order);
    space.firstChild.fill(-1, 0, nodeCount);
    space.extent.fill(0, 0, nodeCount).set(options.sealed?.fans ?? []);
    space.held.fill(0, 0, nodeCount).set(applyPins(graph, points) ?? []);
    if (graph.groupParent.length) this.#frames = new Frames(graph, parent, space, options.flow);
  }

  /** Upwards: lists the children, and estimates each branch's breadth. */
  link(from: number, to: number, points: Placement): void {
    const {parent, graph: {nodeCount, x, y}, nodes: {height}, options: {nodeSpacing}} = this;
    const {order, firstChild, nextSibling, held, extent} = this.space;
    for (let k = from; k < to; k++) {
      const node = order[nodeCount - 1 - k];
      const above = parent[node];
      extent[node] = Math.max(height[node], extent[node]) + nodeSpacing;
      if (!Number.isNaN(x[node]) && !Number.isNaN(y[node])) {
        held[node] = 1;
        points.x[node] = x[node];
        points.y[node] = y[node];
      }
      if (above < 0 || held[node]) {
        this.anchors.push(node);
      } else {
        nextSibling[node] = firstChild[above];
        firstChild[above] = node;
        extent[above] += extent[node];
      }
    }
  }

  /** By anchor: gives each of a root's branches a side, and moves those on the left to a list of their own. */
  split(from: number, to: number): void {
    for (const node of this.anchors.slice(from, to)) if (this.parent[node] < 0 && this.space.firstChild[node] >= 0) this.#split(node);
  }

  #split(root: number): void {
    const {firstChild, nextSibling, sibling} = this.space;
    chooseSides(this.graph, this.space, firstChild[root], this.side, this.#frames);
    let count = 0;
    for (let node = firstChild[root]; node >= 0; node = nextSibling[node]) sibling[count++] = node;
    const heads = [-1, -1];
    while (count--) {
      const list = this.side[sibling[count]] < 0 ? 1 : 0;
      nextSibling[sibling[count]] = heads[list];
      heads[list] = sibling[count];
    }
    firstChild[root] = heads[0];
    if (heads[1] >= 0) this.#firstBack.set(root, heads[1]);
  }

  /** The gap that the siblings from `first` on need to their parent. */
  #gapBefore(first: number): number {
    const {nextSibling, extent} = this.space;
    const {levelSpacing, widening} = this.options;
    let fan = 0;
    let framed = 0;
    for (let node = first; node >= 0; node = nextSibling[node]) {
      if (nextSibling[node] >= 0) fan += (extent[node] + extent[nextSibling[node]]) / 2;
      if (this.#frames) framed = Math.max(framed, this.#frames.before(node));
    }
    let gap = levelSpacing;
    while (gap * Math.sqrt(GAP_STEP) < fan * widening) gap *= GAP_STEP;
    return (gap > levelSpacing ? Math.round(gap) : gap) + framed;
  }

  /** Sets each parent's gap. */
  widen(from: number, to: number): void {
    const {space: {firstChild, extent, gap}, options: {levelSpacing, widening}} = this;
    // A branch is wider than its fan, so that most need no closer look.
    const narrow = this.#frames ? -1 : levelSpacing / widening;
    for (let node = from; node < to; node++) gap[node] = extent[node] <= narrow ? levelSpacing : this.#gapBefore(firstChild[node]);
  }

  /** Gives each root one gap for both of its sides. */
  widenRoots(): void {
    const {parent, space: {gap}, options: {rootSpacing = 0}} = this;
    for (const node of this.anchors) if (parent[node] < 0) gap[node] = Math.max(gap[node], rootSpacing);
    for (const [root, first] of this.#firstBack) gap[root] = Math.max(gap[root], this.#gapBefore(first));
  }

  /** Gives all parents of one level the same gap, so that nodes of one size line up in rows. */
  alignLevels(): void {
    const {parent, space: {order, gap, deeper: level, slope: widest}} = this;
    widest.fill(0, 0, parent.length);
    for (let k = 0; k < parent.length; k++) {
      const node = order[k];
      level[node] = parent[node] < 0 ? 0 : level[parent[node]] + 1;
      widest[level[node]] = Math.max(widest[level[node]], gap[node]);
    }
    for (let node = 0; node < parent.length; node++) gap[node] = widest[level[node]];
  }

  /** Downwards: the depth at which each node ends, and its contours as if it were a leaf. */
  measure(from: number, to: number): void {
    const {parent, nodes: {width, height}} = this;
    const {order, held, gap, reach, low, high, nextLow, nextHigh, lastLow, lastHigh, lastLowAt, lastHighAt} = this.space;
    for (const links of [nextLow, nextHigh]) links.fill(-1, from, to);
    for (const offsets of [lastLowAt, lastHighAt]) offsets.fill(0, from, to);
    for (let k = from; k < to; k++) {
      const node = order[k];
      const above = parent[node];
      reach[node] = above < 0 || held[node] ? width[node] / 2 : reach[above] + gap[above] + width[node];
      low[node] = high[node] = height[node] / 2;
      lastLow[node] = lastHigh[node] = node;
    }
  }

  #stack(node: number, first: number): void {
    const {space, options: {nodeSpacing}} = this;
    this.#frames?.surroundAll(first);
    if (space.nextSibling[first] < 0) continueContours(space, node, first);
    else stackChildren(space, node, first, nodeSpacing, AIR * nodeSpacing);
  }

  /** Upwards: stacks each node's children. */
  stack(from: number, to: number): void {
    const {order, firstChild} = this.space;
    for (let k = from, last = this.parent.length - 1; k < to; k++) {
      const node = order[last - k];
      if (firstChild[node] >= 0) this.#stack(node, firstChild[node]);
    }
  }

  /** Stacks the left side of each root, and takes the bounds of each piece. */
  bound(from: number, to: number, pieces: Pieces): void {
    const {space} = this;
    const extend = (piece: number, node: number): number => {
      enclose(space, node);
      this.#frames?.surround(node);
      pieces.low[piece] = Math.max(pieces.low[piece], space.low[node]);
      pieces.high[piece] = Math.max(pieces.high[piece], space.high[node]);
      return space.reach[node];
    };
    for (let piece = from; piece < to; piece++) {
      const node = this.anchors[piece];
      const back = this.#firstBack.get(node);
      pieces.far[piece] = extend(piece, node);
      space.reach[node] = this.nodes.width[node] / 2;
      space.low[node] = space.high[node] = this.nodes.height[node] / 2;
      if (back !== undefined) this.#stack(node, back);
      pieces.near[piece] = back === undefined ? space.reach[node] + (this.#frames?.before(node) ?? 0) : extend(piece, node);
    }
  }

  /** Downwards: positions and sides, from those of the anchors. */
  place(from: number, to: number): void {
    const {parent, side, nodes: {x, y, width}, options: {flow, growth}} = this;
    const {order, held, gap, offset, anchor, root} = this.space;
    for (let k = from; k < to; k++) {
      const node = order[k];
      const above = parent[node];
      root[node] = above < 0 ? node : root[above];
      if (above < 0 || held[node]) {
        anchor[node] = node;
        side[node] = above < 0 || flow !== 'sides' ? growth : x[node] < x[root[node]] ? -1 : 1;
        continue;
      }
      anchor[node] = anchor[above];
      side[node] = side[above] || side[node];
      x[node] = x[above] + side[node] * ((width[above] + width[node]) / 2 + gap[above]);
      y[node] = y[above] + offset[node];
    }
  }
}

const isVertical = ({flow}: TidyOptions): boolean => flow === 'down' || flow === 'up';

/** A tidy forest of nodes of any size, in linear time. */
export function* tidyForest(graph: IndexedGraph, options: TidyOptions): Steps<Placement> {
  const {nodeCount, previous} = graph;
  const parent = spanningForest(graph);
  const placement: Placement = {x: roomy(Float64Array, nodeCount), y: roomy(Float64Array, nodeCount), flow: options.flow};
  const space = takeWorkspace(nodeCount + (options.sealed?.rows ?? 0));
  const tree = new TidyTree(graph, parent, space, options, placement);
  const {anchors, nodes, side} = tree;
  const place = (start: number): Steps<void> => inSlices(nodeCount, SLICE, start, start + 0.1, (from, to) => tree.place(from, to));

  yield* inSlices(nodeCount, SLICE, 0, 0.15, (from, to) => tree.link(from, to, placement));
  anchors.reverse();
  if (!options.growth) yield* inSlices(anchors.length, SLICE / 4, 0.15, 0.15, (from, to) => tree.split(from, to));
  yield* inSlices(nodeCount, SLICE, 0.15, 0.25, (from, to) => tree.widen(from, to));
  if (options.flow === 'sides') tree.widenRoots();
  else tree.alignLevels();
  yield* inSlices(nodeCount, SLICE, 0.25, 0.3, (from, to) => tree.measure(from, to));
  options.sealed?.trace(space);
  yield* inSlices(nodeCount, SLICE, 0.3, 0.7, (from, to) => tree.stack(from, to));
  const pieces = new Pieces(anchors, space.held);
  yield* inSlices(anchors.length, SLICE / 2, 0.7, 0.8, (from, to) => tree.bound(from, to, pieces));
  yield* place(0.8);
  if (anchors.some((node, piece) => piece > 0 && parent[node] < 0)) {
    const vertical = isVertical(options);
    const gap = Math.max(TREE_GAP, AIR * options.nodeSpacing);
    const before = previous && vertical ? {x: previous.y, y: previous.x} : previous;
    yield* arrangeRoots(pieces, nodes, side, space, {gap, aspect: vertical ? 1.6 : 1 / 1.6, previous: before});
    yield* place(0.9);
  }
  yield* clearHeldPieces(tree, pieces, options.nodeSpacing);
  returnWorkspace(space);

  if (parent !== graph.parent) placement.treeParent = parent;
  if (options.flow === 'sides') placement.side = side;
  if (options.growth) for (const node of anchors) if (parent[node] < 0) side[node] = 0;
  return placement;
}
