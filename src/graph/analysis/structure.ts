import {GraphError} from '../error.js';
import type {GraphInput} from '../types.js';
import {findBackArcs, strongComponents} from './cycles.js';
import {Links} from './links.js';
import {DisjointSets} from './sets.js';
import {depthFirst, isBelow, sortTopologically} from './walk.js';

export type EdgeType = 'forward' | 'back' | 'cross' | 'loop';

/** Whether some way leads from a node back to it without using a link twice. A self-loop is a cycle; one undirected edge is not. */
export function hasCycles(data: GraphInput): boolean {
  const {count, tail, head, directed} = new Links(data);
  // Within a tree of undirected links every node reaches every other, so each such tree counts as one node.
  const trees = new DisjointSets(count);
  if (tail.some((from, link) => from >= 0 && !directed[link] && !trees.join(from, head[link]))) return true;
  const merged = (ends: Int32Array): Int32Array => ends.map((end, link) => (tail[link] >= 0 && directed[link] ? trees.find(end) : -1));
  return sortTopologically({count, tail: merged(tail), head: merged(head)}).length < count;
}

/** Whether a new edge from `from` to `to` would lie on a cycle. */
export function wouldCreateCycle(data: GraphInput, from: string | number, to: string | number): boolean {
  const links = new Links(data);
  const [start, goal] = [links.vertex(to), links.vertex(from)];
  if (start < 0 || goal < 0) return String(from) === String(to);
  return isBelow(depthFirst(links.arcs(), [start]), goal, start);
}

/**
 * The nodes' ids, each after its parent and after every node that has a directed edge to it. Undirected edges
 * set no order. Throws a `GraphError` that names a cycle, if one rules such an order out.
 */
export function topologicalOrder(data: GraphInput): string[] {
  const {count, tail, head, directed, edges, ids, nodeCount} = new Links(data);
  const arcs = {count, tail: tail.map((from, link) => (link >= edges.length || directed[link] ? from : -1)), head};
  const order = sortTopologically(arcs);
  if (order.length === count) return Array.from(order.filter((vertex) => vertex < nodeCount), (node) => ids[node]);

  const search = depthFirst(arcs);
  const closing = arcs.tail.findIndex((from, link) => from >= 0 && isBelow(search, from, head[link]));
  const cycle = [head[closing]];
  for (let at = tail[closing]; at !== head[closing]; at = tail[search.via[at]]) cycle.push(at);
  const names = [head[closing], ...cycle.reverse()].map((vertex) => `"${ids[vertex]}"`);
  if (names.length > 10) names.splice(8, names.length - 10, '…');
  throw new GraphError(`The graph has no topological order, as it has a cycle: ${names.join(' → ')}.`);
}

/** The sets of nodes that all reach each other, as ids. No link leads from a set to an earlier one. */
export function stronglyConnectedComponents(data: GraphInput): string[][] {
  const links = new Links(data);
  return links.nodesBy(strongComponents(links.arcs()));
}

/** The sets of nodes that links join, whatever their direction, as ids in the order of the data. */
export function connectedComponents(data: GraphInput): string[][] {
  const links = new Links(data);
  const sets = new DisjointSets(links.count);
  links.tail.forEach((from, link) => from >= 0 && sets.join(from, links.head[link]));
  return links.nodesBy(sets.labels());
}

/**
 * A type for each of `data.edges`, by a depth-first search that starts at the nodes that no edge enters, and reaches
 * a child only from its parent: `forward` leads down the search's tree, `back` closes a cycle, `cross` joins two branches.
 */
export function classifyEdges(data: GraphInput): EdgeType[] {
  const links = new Links(data);
  const {tail, head, directed, edges} = links;
  const {back, search} = findBackArcs(links.arcs((link) => link < edges.length && !directed[link]), 2 * edges.length);
  return edges.map((_, link) => {
    const [from, to] = [tail[link], head[link]];
    if (from === to) return 'loop';
    if (directed[link]) return back[2 * link] ? 'back' : isBelow(search, to, from) ? 'forward' : 'cross';
    if (search.via[from] >> 1 === link || search.via[to] >> 1 === link) return 'forward';
    return isBelow(search, from, to) || isBelow(search, to, from) ? 'back' : 'cross';
  });
}
