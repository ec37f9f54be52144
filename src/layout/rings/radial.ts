import {bucketBy, type Buckets} from '../../graph/analysis/buckets.js';
import {OptionReader} from '../options.js';
import {removeOverlaps} from '../shared/overlap.js';
import {packComponents} from '../shared/pack.js';
import {boxesOf, placedMask, type Points} from '../shared/pins.js';
import {givenPositions} from '../springs/given.js';
import {spanningForest} from '../tree/forest.js';
import type {IndexedGraph, LayoutDefinition, Steps} from '../types.js';
import {REFINEMENTS, Rings, TOP} from './ring.js';

interface Options {
  root: number;
  nodeSpacing: number;
  levelSpacing: number;
}

/** A node's children fan out over at most this angle, so that no branch passes back through the middle. */
const WIDEST_FAN = (5 / 6) * Math.PI;
const TREE_GAP = 48;

/** The forest, with the links on the way from `root` to its own root turned round. */
function rootedAt(graph: IndexedGraph, root: number): Int32Array {
  const forest = spanningForest(graph, root);
  if (root < 0 || forest[root] < 0) return forest;
  const parent = forest.slice();
  for (let node = root, below = -1; node >= 0; below = node, node = forest[node]) parent[node] = below;
  return parent;
}

class RadialForest {
  /** Tree by tree, each level by level, which is also in the order of their angles. */
  readonly order: Int32Array;
  readonly #children: Buckets;
  readonly #depth: Int32Array;
  /** By node: the share of the turn that its branch asks for, what its children ask for, and the angle that it gets. */
  readonly #weight: Float64Array;
  readonly #below: Float64Array;
  readonly #wedge: Float64Array;

  constructor(readonly parent: Int32Array, readonly rings: Rings, readonly levelSpacing: number) {
    this.#children = bucketBy(parent, parent.length);
    [this.order, this.#depth] = [0, 1].map(() => new Int32Array(parent.length));
    [this.#weight, this.#below, this.#wedge] = [0, 1, 2].map(() => new Float64Array(parent.length));
  }

  /** Lists a root's tree in `order`, from `start` on. */
  collect(root: number, start: number): Int32Array {
    const {offset, items} = this.#children;
    let end = start;
    this.order[end++] = root;
    for (let head = start; head < end; head++) {
      const node = this.order[head];
      for (let k = offset[node]; k < offset[node + 1]; k++) this.#depth[(this.order[end++] = items[k])] = this.#depth[node] + 1;
    }
    return this.order.subarray(start, end);
  }

  /** Gives each branch a wedge by its size, and turns each node to the middle of its own. */
  share(tree: Int32Array): void {
    const {parent, rings} = this;
    const [weight, below, wedge] = [this.#weight, this.#below, this.#wedge];
    for (const node of tree) below[node] = 0;
    // The farther out a node stands, the smaller the angle that it needs.
    for (let k = tree.length; --k;) {
      const node = tree[k];
      weight[node] = Math.max(rings.arc[node] / this.#depth[node], below[node]);
      below[parent[node]] += weight[node];
    }
    for (let k = 1, at = 0; k < tree.length; k++) {
      const [node, above] = [tree[k], parent[tree[k]]];
      const fan = above === tree[0] ? 2 * Math.PI : Math.min(wedge[above], WIDEST_FAN);
      wedge[node] = (fan * weight[node]) / below[above];
      // The first branch points up; in a tree of two or three nodes, to the right.
      if (k === 1) at = (tree.length > 3 ? TOP : 0) - wedge[node] / 2;
      else if (above !== parent[tree[k - 1]]) at = rings.angle[above] - fan / 2;
      rings.turn(node, (at += wedge[node]) - wedge[node] / 2);
    }
  }

  /** Grows each ring until it is clear, then moves the inner rings out towards even steps. */
  *place(tree: Int32Array, points: Points, progress: number): Steps<void> {
    const {rings, levelSpacing} = this;
    const levels: {ring: Int32Array; radius: number; slack: number}[] = [];
    for (let first = 0, end = 1, outer = 0, paused = 0; end <= tree.length; end++) {
      if (end < tree.length && this.#depth[tree[end]] === levels.length) continue;
      const ring = tree.subarray(first, end);
      const nearest = first ? outer + levelSpacing + rings.inward(ring) : 0;
      const radius = Math.max(nearest, rings.leastRadius(ring));
      levels.push({ring, radius, slack: radius - nearest});
      outer = rings.outer(ring, radius);
      if ((first = end) - paused < 5000) continue;
      paused = end;
      yield {progress};
    }
    for (let depth = levels.length - 1, growth = 0; depth > 0; depth--) {
      const [level, next] = [levels[depth], levels[depth + 1]];
      if (next) growth = Math.max(0, Math.min(next.slack + growth, (next.radius * depth) / (depth + 1) - level.radius));
      rings.put(level.ring, (level.radius += growth), points);
    }
  }
}

/** A tree on rings around its root. */
export const radial: LayoutDefinition<Options> = {
  resolve(options, source) {
    const read = new OptionReader('radial', options, ['root', 'nodeSpacing', 'levelSpacing']);
    return {root: read.node('root', source), nodeSpacing: read.number('nodeSpacing', 8), levelSpacing: read.number('levelSpacing', 40)};
  },
  *run(graph, {root, nodeSpacing, levelSpacing}) {
    const {nodeCount} = graph;
    const parent = rootedAt(graph, root);
    const points = {x: new Float64Array(nodeCount), y: new Float64Array(nodeCount)};
    const rings = new Rings(graph, nodeSpacing);
    const forest = new RadialForest(parent, rings, levelSpacing);
    const trees = {count: 0, of: new Int32Array(nodeCount)};
    for (let node = 0, done = 0; node < nodeCount; node++) {
      if (parent[node] >= 0) continue;
      const tree = forest.collect(node, done);
      for (const member of tree) trees.of[member] = trees.count;
      const progress = (done += tree.length) / nodeCount / 2;
      for (let round = rings.isCrowded(tree) ? REFINEMENTS : 0; ; round--) {
        forest.share(tree);
        if (!round) break;
        rings.refine(tree);
        if (tree.length > 5000) yield {progress};
      }
      if (tree.length > 1) yield* forest.place(tree, points, progress);
      if (++trees.count % 1000 === 0) yield {progress};
    }

    // A node with a position stands there, and its branch follows.
    const given = givenPositions(graph);
    const held = placedMask(given);
    const [shiftX, shiftY] = [new Float64Array(nodeCount), new Float64Array(nodeCount)];
    for (const node of forest.order) {
      shiftX[node] = held[node] ? given.x[node] - points.x[node] : shiftX[parent[node]] ?? 0;
      shiftY[node] = held[node] ? given.y[node] - points.y[node] : shiftY[parent[node]] ?? 0;
      points.x[node] = held[node] ? given.x[node] : points.x[node] + shiftX[node];
      points.y[node] = held[node] ? given.y[node] : points.y[node] + shiftY[node];
    }
    const moved = held.includes(1);
    held[root < 0 ? forest.order[0] : root] = 1;
    packComponents(boxesOf(graph, points), trees, TREE_GAP, held);
    if (moved) yield* removeOverlaps(boxesOf(graph, points), {fixed: held, iterations: 0});
    return {...points, flow: 'outward', ...(parent !== graph.parent && {treeParent: parent})};
  },
};
