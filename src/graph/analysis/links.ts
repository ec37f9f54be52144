import {describeValue, GraphError} from '../error.js';
import type {IdIndex} from '../id-index.js';
import {readGraph} from '../normalize.js';
import type {EdgeRecord, GraphInput} from '../types.js';
import {bucket, bucketBy} from './buckets.js';
import type {Arcs} from './walk.js';

/**
 * A graph as numbers. Its vertices are the nodes, then the groups that edges end at. Its links are the edges, then
 * one for each node: from its parent to it, or absent for a root.
 */
export class Links implements Arcs {
  readonly ids: string[];
  readonly nodeCount: number;
  readonly edges: EdgeRecord[];
  readonly count: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  /** By link. A parent link is as the graph's `directed` says. */
  readonly directed: Uint8Array;
  readonly #index: IdIndex;
  readonly #groups: Set<string>;

  constructor(input: GraphInput) {
    const {data, index, parent} = readGraph(input);
    const edges = (this.edges = data.edges);
    this.#index = index;
    this.#groups = new Set(data.groups?.map((group) => group.id));
    this.ids = data.nodes.map((node) => node.id);
    this.nodeCount = this.ids.length;
    this.tail = new Int32Array(edges.length + this.nodeCount);
    this.head = this.tail.map((_, link) => link - edges.length);
    this.directed = new Uint8Array(this.tail.length).fill(+(data.directed ?? true));
    this.tail.set(parent, edges.length);
    const vertexOf = (id: string): number => index.get(id) ?? (this.ids.push(id), index.add(id));
    edges.forEach((edge, link) => {
      this.tail[link] = vertexOf(edge.from);
      this.head[link] = vertexOf(edge.to);
      if (edge.directed !== undefined) this.directed[link] = +edge.directed;
    });
    this.count = this.ids.length;
  }

  /** The vertex of a node or group; -1 for a group that no edge ends at. */
  vertex(id: string | number): number {
    const vertex = this.#index.get(String(id));
    if (vertex === undefined && !this.#groups.has(String(id))) throw new GraphError(`There is no node ${describeValue(id)}.`);
    return vertex ?? -1;
  }

  /** The ways that the links can be followed: arc `2k` along link `k`, and arc `2k + 1` against it where `twoWay` says so. */
  arcs(twoWay = (link: number): boolean => !this.directed[link]): Arcs {
    const tail = new Int32Array(2 * this.tail.length).fill(-1);
    const head = tail.slice();
    this.tail.forEach((from, link) => {
      if (from < 0) return;
      tail[2 * link] = head[2 * link + 1] = from;
      head[2 * link] = this.head[link];
      if (twoWay(link)) tail[2 * link + 1] = this.head[link];
    });
    return {count: this.count, tail, head};
  }

  /** The ids of the nodes with each label, in the order of the data. */
  nodesBy({label, count}: {label: Int32Array; count: number}): string[][] {
    const members = bucketBy(label.subarray(0, this.nodeCount), count);
    return Array.from({length: count}, (_, at) => Array.from(bucket(members, at), (node) => this.ids[node]))
      .filter((ids) => ids.length);
  }
}
