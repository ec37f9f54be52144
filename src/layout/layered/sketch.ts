import {EDGE_KINDS, type EdgeKind, type Placement} from '../types.js';
import type {Model} from './model.js';

export type Drawn = Placement & Required<Pick<Placement, 'routes' | 'labelX' | 'labelY'>>;

/** Collects a drawing that flows down, and turns it into a `Placement` that flows the way that was asked for. */
export class Sketch {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly labelX: Float64Array;
  readonly labelY: Float64Array;
  readonly #model: Model;
  /** The routes in the order in which they were drawn; by link, where each starts and how long it is. */
  #points = new Float64Array(1024);
  #size = 0;
  readonly #start: Int32Array;
  readonly #length: Int32Array;
  #link = 0;

  constructor(model: Model) {
    this.#model = model;
    this.x = new Float64Array(model.graph.nodeCount);
    this.y = this.x.slice();
    this.labelX = new Float64Array(model.graph.edgeCount).fill(NaN);
    this.labelY = this.labelX.slice();
    this.#start = new Int32Array(model.dag.tail.length);
    this.#length = this.#start.slice();
  }

  /** Starts a link's route, at its tail. */
  begin(link: number): void {
    this.#start[(this.#link = link)] = this.#size;
  }

  /** Adds a point. One that repeats the last, or carries a vertical line on, replaces it. */
  lineTo(x: number, y: number): void {
    const size = this.#size;
    const length = this.#length[this.#link];
    if (length && this.#points[size - 2] === x) {
      if (Math.abs(this.#points[size - 1] - y) < 1e-6 || (length >= 4 && this.#points[size - 4] === x)) {
        this.#points[size - 1] = y;
        return;
      }
    }
    if (size === this.#points.length) {
      const larger = new Float64Array(2 * size);
      larger.set(this.#points);
      this.#points = larger;
    }
    this.#points[size] = x;
    this.#points[size + 1] = y;
    this.#size += 2;
    this.#length[this.#link] += 2;
  }

  finish(): Drawn {
    const {dag, options: {flow}} = this.#model;
    const sideways = flow === 'left' || flow === 'right';
    // Adding 0 turns -0 into 0, which is what a saved result reads back as.
    const sign = flow === 'up' || flow === 'left' ? -1 : 1;
    const offset = new Int32Array(dag.tail.length + 1);
    const points = new Float64Array(this.#size);
    const drawn = this.#points;
    const [across, along] = sideways ? [1, 0] : [0, 1];
    for (let link = 0, to = 0; link < dag.tail.length; offset[++link] = to) {
      const step = dag.reversed[link] ? -2 : 2;
      const end = to + this.#length[link];
      for (let from = this.#start[link] + (step < 0 ? end - to - 2 : 0); to < end; from += step, to += 2) {
        points[to + across] = drawn[from];
        points[to + along] = sign * drawn[from + 1] + 0;
      }
    }
    const turn = (across: Float64Array, along: Float64Array): Float64Array[] => {
      const signed = along.map((value) => sign * value + 0);
      return sideways ? [signed, across] : [across, signed];
    };
    const [x, y] = turn(this.x, this.y);
    const [labelX, labelY] = turn(this.labelX, this.labelY);
    const kinds = dag.reversed.map((_, link) => EDGE_KINDS.indexOf(this.#kind(link)));
    return {x, y, flow, routes: {offset, points}, kinds, labelX, labelY};
  }

  #kind(link: number): EdgeKind {
    const {graph, dag: {tail, head, reversed}, rank} = this.#model;
    const isEdge = link < graph.edgeCount;
    if (tail[link] < 0) return isEdge ? 'loop' : 'forward';
    if (rank[tail[link]] === rank[head[link]]) return 'cross';
    return reversed[link] && (!isEdge || graph.directed[link]) ? 'back' : 'forward';
  }
}
