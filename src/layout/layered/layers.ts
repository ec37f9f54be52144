import {bucketBy, type Buckets} from '../../graph/analysis/buckets.js';
import {commonGroup} from './groups.js';
import type {Model, Part} from './model.js';

/** What a block stands for: a node, the bends of a long link, or the left or right side of a group's frame. */
export const NODE = 0;
export const CHAIN = 1;
export const OPEN = 2;
export const CLOSE = 3;

/**
 * One part with its long links split, so that every segment joins two layers in a row. Vertices form blocks:
 * runs of vertex numbers with one vertex a layer, which never cross each other and are drawn straight.
 * The part's nodes are the first blocks and the first vertices.
 */
export class Layers {
  readonly blockCount: number;
  readonly vertexCount: number;
  readonly layerCount: number;
  /** The rank of layer 0. */
  readonly firstRank: number;
  /** By block: its kind, the number of its node, link or group, the group that it stands in, and its first vertex. */
  readonly kind: number[] = [];
  readonly item: number[] = [];
  readonly group: number[] = [];
  readonly firstVertex = [0];
  /** By vertex. */
  readonly block: Int32Array;
  readonly layer: Int32Array;
  /** By segment: its vertices. */
  readonly upper: Int32Array;
  readonly lower: Int32Array;
  /** By the place of a link in the part: its first segment, which its others follow. */
  readonly firstSegment: Int32Array;
  /** By vertex: its neighbours in the layer before, and in the layer after. */
  readonly up: Buckets;
  readonly down: Buckets;
  /** By layer: its vertices from left to right. */
  readonly rows: Buckets;
  /** By vertex: its index in `rows.items`. */
  readonly place: Int32Array;

  /** `local` is scratch space, by node. */
  constructor({dag, rank, groups, spans}: Model, readonly part: Part, local: Int32Array) {
    const firstRank = (this.firstRank = part.nodes.reduce((least, node) => Math.min(least, rank[node]), Infinity));
    const [block, layer, upper, lower]: number[][] = [[], [], [], []];
    const join = (from: number, to: number): void => void (upper.push(from), lower.push(to));
    const addBlock = (kind: number, item: number, group: number, first: number, last: number): void => {
      for (let at = first; at <= last; at++) {
        if (at > first) join(layer.length - 1, layer.length);
        block.push(this.kind.length);
        layer.push(at - firstRank);
      }
      this.kind.push(kind);
      this.item.push(item);
      this.group.push(group);
      this.firstVertex.push(layer.length);
    };

    for (const node of part.nodes) {
      local[node] = layer.length;
      addBlock(NODE, node, groups.of[node], rank[node], rank[node]);
    }
    this.firstSegment = new Int32Array(part.links.length + 1);
    part.links.forEach((link, at) => {
      const tail = dag.tail[link];
      const head = dag.head[link];
      if (rank[head] - rank[tail] === 1) join(local[tail], local[head]);
      else if (rank[head] > rank[tail]) {
        join(local[tail], layer.length);
        addBlock(CHAIN, link, commonGroup(groups, groups.of[tail], groups.of[head]), rank[tail] + 1, rank[head] - 1);
        join(layer.length - 1, local[head]);
      }
      this.firstSegment[at + 1] = upper.length;
    });
    for (const group of part.groups) {
      for (const kind of [OPEN, CLOSE]) addBlock(kind, group, groups.parent[group], spans.first[group], spans.last[group]);
    }

    this.blockCount = this.kind.length;
    this.vertexCount = layer.length;
    this.layerCount = layer.reduce((most, at) => Math.max(most, at + 1), 0);
    this.block = new Int32Array(block);
    this.layer = new Int32Array(layer);
    this.upper = new Int32Array(upper);
    this.lower = new Int32Array(lower);
    this.up = neighbours(this.lower, this.upper, this.vertexCount);
    this.down = neighbours(this.upper, this.lower, this.vertexCount);
    this.rows = bucketBy(this.layer, this.layerCount);
    this.place = new Int32Array(this.vertexCount);
  }

  /** Orders every layer as its blocks stand in `sequence`. */
  arrange(sequence: Int32Array): void {
    const next = this.rows.offset.slice();
    for (let at = 0; at < sequence.length; at++) {
      for (let vertex = this.firstVertex[sequence[at]]; vertex < this.firstVertex[sequence[at] + 1]; vertex++) {
        this.rows.items[(this.place[vertex] = next[this.layer[vertex]]++)] = vertex;
      }
    }
  }

  /** Takes an order that `rows.items` had before. */
  restore(order: Int32Array): void {
    this.rows.items.set(order);
    for (let at = 0; at < order.length; at++) this.place[order[at]] = at;
  }

  /** Calls `visit` with each vertex and the one on its right. */
  forEachPair(visit: (left: number, right: number) => void): void {
    const order = this.rows.items;
    for (let at = 1; at < order.length; at++) if (this.layer[order[at - 1]] === this.layer[order[at]]) visit(order[at - 1], order[at]);
  }

  /** Sorts each vertex's neighbours from left to right. */
  sortNeighbours(): void {
    for (const [from, to] of [[this.up, this.down], [this.down, this.up]]) {
      const next = to.offset.slice();
      for (const vertex of this.rows.items) {
        for (let i = from.offset[vertex]; i < from.offset[vertex + 1]; i++) to.items[next[from.items[i]]++] = vertex;
      }
    }
  }
}

function neighbours(near: Int32Array, far: Int32Array, count: number): Buckets {
  const {offset, items} = bucketBy(near, count);
  for (let i = 0; i < items.length; i++) items[i] = far[items[i]];
  return {offset, items};
}
