import {bucketBy} from '../../graph/analysis/buckets.js';
import {adjacency, degreeOf, type Adjacency} from '../shared/adjacency.js';
import {components, membersOf} from '../shared/components.js';
import type {IndexedGraph} from '../types.js';

/** Writes the nodes into `order`, each after its parent, and siblings in index order. */
export function parentsFirst(parent: Int32Array, order: Int32Array): Int32Array {
  let sorted = 0;
  for (; sorted < parent.length && parent[sorted] < sorted; sorted++) order[sorted] = sorted;
  if (sorted === parent.length) return order;
  const {offset, items} = bucketBy(parent, parent.length);
  let count = 0;
  for (let i = 0; i < parent.length; i++) if (parent[i] < 0) order[count++] = i;
  for (let head = 0; head < count; head++) for (let k = offset[order[head]]; k < offset[order[head] + 1]; k++) order[count++] = items[k];
  return order;
}

/**
 * The edges that may become branches: those between two roots. So a tree given by edges stays one when a
 * child is added to it, while a cross-link from a branch, or between two whole trees, joins nothing.
 */
function joiningEdges({nodeCount, parent, edgeCount, from, to}: IndexedGraph): Int32Array | undefined {
  const edges: number[] = [];
  for (let e = 0; e < edgeCount; e++) if (parent[from[e]] < 0 && parent[to[e]] < 0 && from[e] !== to[e]) edges.push(e);
  if (!edges.length) return undefined;
  const isParent = new Uint8Array(nodeCount);
  for (let i = 0; i < nodeCount; i++) if (parent[i] >= 0) isParent[parent[i]] = 1;
  return edges.every((e) => isParent[from[e]] && isParent[to[e]]) ? undefined : Int32Array.from(edges);
}

const LEAVES = 1;
const ARRIVES = 2;

/** Where the arrows start; in a tree, else where they all end, else the first node; otherwise the busiest node. */
function chooseRoot(links: Adjacency, members: Int32Array, arrows: Uint8Array): number {
  const sources = members.filter((node) => arrows[node] === LEAVES);
  const sinks = members.filter((node) => arrows[node] === ARRIVES);
  const isTree = members.reduce((sum, node) => sum + degreeOf(links, node), 0) <= 2.1 * (members.length - 1);
  if (isTree && sources.length !== 1 && sinks.length === 1) return sinks[0];
  if (isTree && !sources.length) return members[0];
  return (sources.length ? sources : members).reduce((best, node) => (degreeOf(links, node) > degreeOf(links, best) ? node : best));
}

/** The forest that a tree layout draws: the parent links, or a new array when edges had to complete them, from `root` if it can be. */
export function spanningForest(graph: IndexedGraph, root = -1): Int32Array {
  const edges = joiningEdges(graph);
  if (!edges) return graph.parent;
  const {nodeCount} = graph;
  const [from, to] = [edges.map((e) => graph.from[e]), edges.map((e) => graph.to[e])];
  const links = adjacency({nodeCount, parent: new Int32Array(nodeCount).fill(-1), edgeCount: edges.length, from, to});
  const arrows = new Uint8Array(nodeCount);
  edges.forEach((e, k) => {
    arrows[from[k]] |= graph.directed[e] * LEAVES;
    arrows[to[k]] |= graph.directed[e] * ARRIVES;
  });
  const parts = components(links);
  const parent = graph.parent.slice();
  const reached = new Uint8Array(nodeCount);
  for (let c = 0; c < parts.count; c++) {
    if (parts.offset[c + 1] - parts.offset[c] === 1) continue;
    const queue = [parts.of[root] === c ? root : chooseRoot(links, membersOf(parts, c), arrows)];
    reached[queue[0]] = 1;
    const grow = (node: number, againstArrows: boolean): void => {
      for (let k = links.offset[node]; k < links.offset[node + 1]; k++) {
        const [other, link] = [links.neighbour[k], links.link[k]];
        if (reached[other] || (!againstArrows && queue[0] !== root && graph.directed[edges[link]] && to[link] === node)) continue;
        reached[other] = 1;
        parent[other] = node;
        queue.push(other);
      }
    };
    // Breadth first, and against an arrow only when there is no way left along one.
    for (let along = 0, against = 0; against < queue.length;) {
      if (along < queue.length) grow(queue[along++], false);
      else grow(queue[against++], true);
    }
  }
  return parent;
}
