import type {IndexedGraph} from '../types.js';

/** An undirected graph: node `i`'s neighbours stand from `offset[i]` up to `offset[i + 1]`. */
export interface Adjacency {
  nodeCount: number;
  offset: Int32Array;
  neighbour: Int32Array;
  /** Beside each neighbour, the link that leads there, numbered as in `Placement`. */
  link: Int32Array;
}

export type Topology = Pick<IndexedGraph, 'nodeCount' | 'parent' | 'edgeCount' | 'from' | 'to'>;

/** Edges and parent links, both ways, in link order. Loops are left out; parallel edges stay. */
export function adjacency({nodeCount, parent, edgeCount, from, to}: Topology): Adjacency {
  const eachLink = (visit: (a: number, b: number, link: number) => void): void => {
    for (let i = nodeCount; i--;) if (parent[i] >= 0) visit(parent[i], i, edgeCount + i);
    for (let e = edgeCount; e--;) if (from[e] !== to[e]) visit(from[e], to[e], e);
  };
  const offset = new Int32Array(nodeCount + 1);
  eachLink((a, b) => {
    offset[a]++;
    offset[b]++;
  });
  for (let i = 0; i < nodeCount; i++) offset[i + 1] += offset[i];
  const neighbour = new Int32Array(offset[nodeCount]);
  const link = new Int32Array(offset[nodeCount]);
  eachLink((a, b, k) => {
    neighbour[--offset[a]] = b;
    neighbour[--offset[b]] = a;
    link[offset[a]] = link[offset[b]] = k;
  });
  return {nodeCount, offset, neighbour, link};
}

export const degreeOf = ({offset}: Adjacency, node: number): number => offset[node + 1] - offset[node];

/**
 * Searches outwards from the first `count` nodes of `queue`, whose `distance` is set, through nodes whose
 * `distance` is -1. Returns how many nodes `queue` then holds, nearest first.
 */
export function breadthFirst({offset, neighbour}: Adjacency, queue: Int32Array, count: number, distance: Int32Array): number {
  for (let head = 0; head < count; head++) {
    const node = queue[head];
    const next = distance[node] + 1;
    for (let k = offset[node], end = offset[node + 1]; k < end; k++) {
      const other = neighbour[k];
      if (distance[other] >= 0) continue;
      distance[other] = next;
      queue[count++] = other;
    }
  }
  return count;
}
