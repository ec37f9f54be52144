import {GROUP_LABEL_HEIGHT, GROUP_PADDING, type Flow, type IndexedGraph} from '../types.js';
import {enclose} from './contours.js';
import type {Workspace} from './workspace.js';

/** Keeps room for the frames of declared groups, each of which surrounds its members' whole branches. */
export class Frames {
  readonly #graph: IndexedGraph;
  readonly #space: Workspace;
  /** By group: how many frames surround its members. */
  readonly #level: Int32Array;
  /** By node: how many frames begin there, that is, surround it but not its parent. */
  readonly #opened: Int32Array;
  /** The room that one frame takes on each side. The label is on top, whichever way the tree grows. */
  readonly #room: {low: number; near: number; far: number};

  constructor(graph: IndexedGraph, parent: Int32Array, space: Workspace, flow: Flow) {
    const {nodeCount, group, groupParent} = graph;
    const room = (isTop: boolean): number => GROUP_PADDING + (isTop ? GROUP_LABEL_HEIGHT : 0);
    this.#graph = graph;
    this.#space = space;
    this.#room = {low: room(flow !== 'down' && flow !== 'up'), near: room(flow === 'down'), far: room(flow === 'up')};
    const level = (this.#level = new Int32Array(groupParent.length));
    for (let start = 0; start < level.length; start++) {
      const path: number[] = [];
      for (let g = start; g >= 0 && !level[g]; g = groupParent[g]) path.push(g);
      for (const g of path.reverse()) level[g] = groupParent[g] < 0 ? 1 : level[groupParent[g]] + 1;
    }
    this.#opened = new Int32Array(nodeCount);
    const innermost = new Int32Array(nodeCount);
    for (const node of space.order.subarray(0, nodeCount)) {
      const outer = parent[node] < 0 ? -1 : innermost[parent[node]];
      const declared = group[node] >= 0 && group[node] < level.length;
      if (declared) this.#opened[node] = level[group[node]] - this.#common(group[node], outer);
      innermost[node] = this.#opened[node] ? group[node] : outer;
    }
  }

  /** The room that a node's frames need between it and its parent. */
  before(node: number): number {
    return this.#opened[node] * this.#room.near;
  }

  /** How many of the frames that begin at a node also surround its sibling. */
  shared(node: number, sibling: number): number {
    if (sibling < 0 || !this.#opened[node] || !this.#opened[sibling]) return 0;
    const {group} = this.#graph;
    return Math.max(0, this.#common(group[node], group[sibling]) - this.#level[group[node]] + this.#opened[node]);
  }

  /** Turns a finished branch into the rectangle of its frames, less those that go on to the sibling on either side. */
  surround(node: number, previous = -1, next = -1): void {
    const opened = this.#opened[node];
    if (!opened) return;
    enclose(this.#space, node);
    this.#space.low[node] += (opened - this.shared(node, previous)) * this.#room.low;
    this.#space.high[node] += (opened - this.shared(node, next)) * GROUP_PADDING;
    this.#space.reach[node] += opened * this.#room.far;
  }

  /** Surrounds the siblings from `first` on. Those that share a frame all reach as deep as it does. */
  surroundAll(first: number): void {
    const {nextSibling, reach} = this.#space;
    for (let node = first, previous = -1, run = first, deepest = 0; node >= 0; previous = node, node = nextSibling[node]) {
      this.surround(node, previous, nextSibling[node]);
      deepest = Math.max(deepest, reach[node]);
      if (this.shared(node, nextSibling[node])) continue;
      for (; run !== nextSibling[node]; run = nextSibling[run]) reach[run] = deepest;
      deepest = 0;
    }
  }

  /** How many frames surround the members of both groups. */
  #common(a: number, b: number): number {
    while (a !== b && a >= 0 && b >= 0) {
      if (this.#level[a] > this.#level[b]) a = this.#graph.groupParent[a];
      else b = this.#graph.groupParent[b];
    }
    return a >= 0 && b >= 0 ? this.#level[a] : 0;
  }
}
