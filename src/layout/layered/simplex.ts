import {bucketBy, type Buckets} from '../../graph/analysis/buckets.js';
import {Heap} from '../../graph/analysis/heap.js';
import type {Steps} from '../types.js';
import type {Meter} from './meter.js';
import type {Network} from './network.js';

const EPSILON = 1e-7;
/** How many arcs that could leave the tree are compared before one does. */
const CANDIDATES = 20;

/**
 * Network simplex, after Gansner, Koutsofios, North and Vo, "A technique for drawing directed graphs" (1993).
 * It changes `value` in place, which meets the constraints from the start and after every step.
 */
export class Simplex {
  /** By node: the root of its component's tree. */
  readonly root: Int32Array;
  readonly #network: Network;
  readonly #value: Float64Array;
  /** Arc `a` has the ends `2a`, its tail, and `2a + 1`. */
  readonly #ends: Int32Array;
  readonly #incident: Buckets;
  /** By node: the end at the node of the tree arc above it, or -1. */
  readonly #above: Int32Array;
  /** By node: the size of its subtree, and the weight that leaves the subtree less the weight that enters it. */
  readonly #size: Int32Array;
  readonly #outflow: Float64Array;
  readonly #side: Int32Array;
  readonly #mark: Int32Array;
  #pivots = 0;

  constructor(network: Network, value: Float64Array) {
    const {count, tail, head, weight} = (this.#network = network);
    this.#value = value;
    this.#ends = new Int32Array(2 * tail.length);
    this.#outflow = new Float64Array(count);
    for (let arc = 0; arc < tail.length; arc++) {
      this.#outflow[(this.#ends[2 * arc] = tail[arc])] += weight[arc];
      this.#outflow[(this.#ends[2 * arc + 1] = head[arc])] -= weight[arc];
    }
    this.#incident = bucketBy(this.#ends, count);
    this.root = new Int32Array(count).fill(-1);
    this.#above = new Int32Array(count).fill(-1);
    this.#size = new Int32Array(count).fill(1);
    this.#side = new Int32Array(count);
    this.#mark = new Int32Array(count);
  }

  /** Grows a spanning tree of arcs without slack in each component. The growing tree moves as one, by `shift`. */
  *tighten(meter: Meter): Steps<void> {
    const {offset, items} = this.#incident;
    const value = this.#value;
    const ends = this.#ends;
    const heaps = [new Heap(), new Heap()];
    for (let root = 0; root < value.length; root++) {
      if (this.root[root] >= 0) continue;
      const members: number[] = [];
      let shift = 0;
      for (let node = root; ;) {
        members.push(node);
        this.root[node] = root;
        value[node] -= shift;
        for (let i = offset[node]; i < offset[node + 1]; i++) {
          if (this.root[ends[items[i] ^ 1]] < 0) heaps[items[i] & 1].push(items[i] ^ 1, this.#slack(items[i] >> 1));
        }
        if (meter.spend(20 * (1 + offset[node + 1] - offset[node]))) yield meter.pause();
        for (const heap of heaps) while (heap.size && this.root[ends[heap.top]] >= 0) heap.pop();
        const [outward, inward] = heaps;
        if (!outward.size && !inward.size) break;
        const heap = outward.topKey - shift <= inward.topKey + shift ? outward : inward;
        shift = heap === outward ? heap.topKey : -heap.topKey;
        node = ends[heap.top];
        this.#above[node] = heap.pop();
      }
      for (const node of members.reverse()) {
        value[node] += shift;
        if (node !== root) this.#grow(this.#parent(node), this.#size[node], this.#outflow[node]);
      }
    }
  }

  /** Exchanges tree arcs until the cost is least, or `budget` steps are spent. */
  *optimise(meter: Meter, budget: number): Steps<void> {
    const count = this.#value.length;
    const limit = meter.steps + budget;
    for (let node = 0; meter.steps < limit;) {
      let best = -1;
      let most = 0;
      let seen = 0;
      for (let found = 0; seen < count && found < CANDIDATES; seen++, node = node + 1 < count ? node + 1 : 0) {
        const gain = this.#above[node] & 1 ? this.#outflow[node] : -this.#outflow[node];
        if (gain <= EPSILON || this.#above[node] < 0) continue;
        found++;
        if (gain > most) {
          most = gain;
          best = node;
        }
      }
      if (best < 0) return;
      if (meter.spend(seen + this.#pivot(best))) yield meter.pause();
    }
  }

  #slack(arc: number): number {
    return this.#value[this.#ends[2 * arc + 1]] - this.#value[this.#ends[2 * arc]] - this.#network.length[arc];
  }

  #parent(node: number): number {
    return this.#ends[this.#above[node] ^ 1];
  }

  #grow(node: number, size: number, outflow: number): void {
    this.#size[node] += size;
    this.#outflow[node] += outflow;
  }

  /** Lengthens the arc above `top` until another is tight, by moving the smaller side of the cut. Returns the steps taken. */
  #pivot(top: number): number {
    const {offset, items} = this.#incident;
    const ends = this.#ends;
    const above = this.#above;
    const side = this.#side;
    const mark = this.#mark;
    const stamp = ++this.#pivots;
    const isSubtree = 2 * this.#size[top] <= this.#size[this.root[top]];
    const cut = isSubtree ? above[top] : above[top] ^ 1;
    let size = 0;
    let steps = 0;
    side[size++] = isSubtree ? top : this.root[top];
    for (let at = 0; at < size; at++) {
      const node = side[at];
      mark[node] = stamp;
      steps += 3 * (offset[node + 1] - offset[node]);
      for (let i = offset[node]; i < offset[node + 1]; i++) {
        const far = items[i] ^ 1;
        if (above[ends[far]] === far && ends[far] !== top) side[size++] = ends[far];
      }
    }
    let entering = -1;
    let least = Infinity;
    for (let at = 0; at < size && least > 0; at++) {
      for (let i = offset[side[at]]; i < offset[side[at] + 1]; i++) {
        const end = items[i];
        if (!((end ^ cut) & 1) || mark[ends[end ^ 1]] === stamp || this.#slack(end >> 1) >= least) continue;
        least = this.#slack(end >> 1);
        entering = end;
      }
    }
    if (least > 0) for (let at = 0; at < size; at++) this.#value[side[at]] += cut & 1 ? least : -least;
    return steps + this.#rehang(top, isSubtree ? entering : entering ^ 1);
  }

  /** Hangs the subtree of `top` from the arc that has the end `inner` inside it. */
  #rehang(top: number, inner: number): number {
    const size = this.#size[top];
    const outflow = this.#outflow[top];
    let steps = 0;
    for (let from = this.#parent(top), to = this.#ends[inner ^ 1]; from !== to; steps += 3) {
      if (this.#size[from] < this.#size[to]) {
        this.#grow(from, -size, -outflow);
        from = this.#parent(from);
      } else {
        this.#grow(to, size, outflow);
        to = this.#parent(to);
      }
    }
    for (let end = inner, lostSize = 0, lostFlow = 0; ; steps += 3) {
      const node = this.#ends[end];
      const next = this.#above[node] ^ 1;
      const oldSize = this.#size[node];
      const oldFlow = this.#outflow[node];
      this.#above[node] = end;
      this.#size[node] = size - lostSize;
      this.#outflow[node] = outflow - lostFlow;
      if (node === top) return steps;
      end = next;
      lostSize = oldSize;
      lostFlow = oldFlow;
    }
  }
}
