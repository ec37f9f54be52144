import type {Points} from '../shared/pins.js';
import type {IndexedGraph} from '../types.js';

/** Angles run clockwise from the top. */
export const TOP = -Math.PI / 2;
/** How often angles are shared out again, as each node's need depends on its angle. */
export const REFINEMENTS = 5;

/** Nodes around 0,0: what `circle`, `concentric` and `radial` have in common. */
export class Rings {
  /** By node. */
  readonly angle: Float64Array;
  /** By node: the length of ring that it needs. */
  readonly arc: Float64Array;
  readonly #cos: Float64Array;
  readonly #sin: Float64Array;
  readonly #diagonal: Float64Array;

  constructor(readonly graph: IndexedGraph, readonly gap: number) {
    const {nodeCount, width, height} = graph;
    [this.angle, this.#cos, this.#sin] = [0, 1, 2].map(() => new Float64Array(nodeCount));
    this.#diagonal = width.map((across, i) => Math.sqrt((across + gap) ** 2 + (height[i] + gap) ** 2));
    this.arc = this.#diagonal.map((length) => length + 1);
  }

  turn(node: number, angle: number): void {
    this.angle[node] = angle;
    this.#cos[node] = Math.cos(angle);
    this.#sin[node] = Math.sin(angle);
  }

  /** Whether even angles would waste much room: wide labels stack far closer at the sides of a ring than at its top. */
  isCrowded(nodes: Int32Array): boolean {
    const {width, height} = this.graph;
    return nodes.length > 24 && nodes.reduce((sum, node) => sum + width[node] - 1.5 * height[node], 0) > 0;
  }

  /** Moves each node's `arc` towards what it needs at its present angle. */
  refine(nodes: Int32Array): void {
    const {graph: {width, height}, gap, arc} = this;
    for (const node of nodes) {
      const need = Math.min((width[node] + gap + 1) / Math.abs(this.#sin[node]), (height[node] + gap + 1) / Math.abs(this.#cos[node]));
      arc[node] = 0.3 * arc[node] + 0.7 * need;
    }
  }

  /** Shares a whole turn among the nodes of one ring, the first at `start`. */
  spread(ring: Int32Array, start = TOP): void {
    for (let round = this.isCrowded(ring) ? REFINEMENTS : 0; ; round--) {
      const scale = (2 * Math.PI) / ring.reduce((sum, node) => sum + this.arc[node], 0);
      let at = -this.arc[ring[0]] / 2;
      for (const node of ring) this.turn(node, start + ((at += this.arc[node]) - this.arc[node] / 2) * scale);
      if (!round) return;
      this.refine(ring);
    }
  }

  /** The least radius at which the nodes of a ring, in the order of their angles, are `gap` apart. */
  leastRadius(ring: Int32Array, gap = this.gap): number {
    const {width, height} = this.graph;
    const [cos, sin, count] = [this.#cos, this.#sin, ring.length];
    let radius = 0;
    // First the next node, which gives most of the answer; then, both ways, all that a node is large enough to reach.
    for (const [way, steps] of [[1, 2], [1, count], [count - 1, count]]) {
      for (let k = 0; k < count; k++) {
        const a = ring[k];
        for (let step = 1; step < Math.min(steps, count); step++) {
          const b = ring[(k + step * way) % count];
          const dx = Math.abs(cos[a] - cos[b]), dy = Math.abs(sin[a] - sin[b]);
          if (step > 1 && radius * Math.sqrt(dx * dx + dy * dy) >= this.#diagonal[a]) break;
          const need = Math.min(((width[a] + width[b]) / 2 + gap) / dx, ((height[a] + height[b]) / 2 + gap) / dy);
          if (need > radius && need < Infinity) radius = need;
        }
      }
    }
    return radius;
  }

  /** How far a ring's nodes reach in from it. */
  inward(ring: Int32Array): number {
    const {width, height} = this.graph;
    return ring.reduce((most, i) => Math.max(most, (width[i] * Math.abs(this.#cos[i]) + height[i] * Math.abs(this.#sin[i])) / 2), 0);
  }

  /** The distance from 0,0 to the farthest corner of a ring's nodes. */
  outer(ring: Int32Array, radius: number): number {
    const {width, height} = this.graph;
    const corner = (i: number): number =>
      (radius * Math.abs(this.#cos[i]) + width[i] / 2) ** 2 + (radius * Math.abs(this.#sin[i]) + height[i] / 2) ** 2;
    return Math.sqrt(ring.reduce((most, i) => Math.max(most, corner(i)), 0));
  }

  put(ring: Int32Array, radius: number, {x, y}: Points): void {
    for (const node of ring) {
      x[node] = radius * this.#cos[node] + 0;
      y[node] = radius * this.#sin[node] + 0;
    }
  }
}
