import {breadthFirst, type Adjacency} from './adjacency.js';

/** Connected components, in the order of their first nodes. */
export interface Components {
  count: number;
  /** Component `c` has the `nodes` from `offset[c]` up to `offset[c + 1]`, in breadth-first order. */
  offset: Int32Array;
  nodes: Int32Array;
  /** By node: its component, and its place among that component's nodes. */
  of: Int32Array;
  local: Int32Array;
}

export function components(links: Adjacency): Components {
  const {nodeCount} = links;
  const offset = new Int32Array(nodeCount + 1);
  const nodes = new Int32Array(nodeCount);
  const of = new Int32Array(nodeCount);
  const local = new Int32Array(nodeCount).fill(-1);
  let count = 0;
  for (let start = 0; start < nodeCount; start++) {
    if (local[start] >= 0) continue;
    const first = offset[count];
    nodes[first] = start;
    local[start] = 0;
    const size = links.offset[start] === links.offset[start + 1] ? 1 : breadthFirst(links, nodes.subarray(first), 1, local);
    for (let i = 0; i < size; i++) {
      of[nodes[first + i]] = count;
      local[nodes[first + i]] = i;
    }
    offset[++count] = first + size;
  }
  return {count, offset: offset.subarray(0, count + 1), nodes, of, local};
}

export const membersOf = ({offset, nodes}: Components, component: number): Int32Array =>
  nodes.subarray(offset[component], offset[component + 1]);

/** One component as a graph of its own: its node `i` is `membersOf(parts, component)[i]`. */
export function subgraph(links: Adjacency, parts: Components, component: number): Adjacency {
  const members = membersOf(parts, component);
  const offset = new Int32Array(members.length + 1);
  for (let i = 0; i < members.length; i++) offset[i + 1] = offset[i] + links.offset[members[i] + 1] - links.offset[members[i]];
  const neighbour = new Int32Array(offset[members.length]);
  const link = new Int32Array(neighbour.length);
  for (let i = 0, at = 0; i < members.length; i++) {
    for (let k = links.offset[members[i]]; at < offset[i + 1]; k++, at++) {
      neighbour[at] = parts.local[links.neighbour[k]];
      link[at] = links.link[k];
    }
  }
  return {nodeCount: members.length, offset, neighbour, link};
}
