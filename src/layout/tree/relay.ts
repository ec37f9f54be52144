import type {Column} from '../shared/columns.js';
import type {IndexedGraph, Placement} from '../types.js';
import {seal, type LaidOut} from './sealed.js';
import type {Sealed} from './tidy.js';

/** Whether any node but the first stands where it was put. The layout may then bend other branches out of its way. */
export function holdsNodes({x, y, pinned}: IndexedGraph): boolean {
  if (pinned.includes(1, 1)) return true;
  for (let i = 1; x !== y && i < x.length; i++) if (!Number.isNaN(x[i] + y[i])) return true;
  return false;
}

/** The nodes that the layout must see with their children: the changed and the framed ones, and all above them. */
function openNodes({parent, group, groupParent}: IndexedGraph, changed: Iterable<number>): Set<number> {
  const open = new Set<number>();
  const add = (node: number): void => {
    for (; node >= 0 && !open.has(node); node = parent[node]) open.add(node);
  };
  for (const node of changed) add(node);
  for (let i = 0; groupParent.length && i < group.length; i++) if (group[i] >= 0 && group[i] < groupParent.length) add(i);
  return open;
}

/** The graph of these nodes alone, with the places that they had. */
function subgraph({graph, placement}: LaidOut, nodes: readonly number[]): IndexedGraph {
  const pick = <T extends Column>(column: T): T => {
    const picked = new (column.constructor as new (length: number) => T)(nodes.length);
    nodes.forEach((node, k) => (picked[k] = column[node]));
    return picked;
  };
  const place = new Map(nodes.map((node, k) => [node, k]));
  const {width, height, x, y, z, pinned, side, group} = graph;
  return {
    ...graph, nodeCount: nodes.length, edgeCount: 0, parent: pick(graph.parent).map((above) => place.get(above) ?? -1),
    width: pick(width), height: pick(height), x: pick(x), y: pick(y), z: pick(z), pinned: pick(pinned), side: pick(side), group: pick(group),
    previous: {x: pick(placement.x), y: pick(placement.y), side: pick(placement.side!)},
  };
}

/** Takes a node's branch along to its new place, mirrored if that is on the other side. */
function carry({end, placement: {x, y, side}}: LaidOut, top: number, toX: number, toY: number, toSide: number): void {
  const flip = toSide * side![top];
  const [across, down, stop] = [toX - flip * x[top], toY - y[top], end[top]];
  for (let i = top + 1; (across || flip < 0) && i < stop; i++) x[i] = flip * x[i] + across;
  for (let i = top + 1; down && i < stop; i++) y[i] += down;
  if (flip < 0) side!.fill(toSide, top, stop);
}

/**
 * Lays a mind map out again along its changed paths, within its placement. A branch's shape depends only on what is in it,
 * so each of the others is given to `layOut` as one leaf with that branch's contours, and then moved as a whole.
 * The map must hold no nodes, then or now. Returns false, with nothing changed, when more than `limit` nodes are involved.
 */
export function relay(
  tree: LaidOut, changed: Iterable<number>, spacing: number, limit: number, layOut: (graph: IndexedGraph, sealed: Sealed) => Placement,
): boolean {
  const {graph, end, placement: {x, y, side}} = tree;
  const open = openNodes(graph, changed);
  const [nodes, leaves]: number[][] = [[], []];
  for (let i = 0; i < graph.nodeCount;) {
    const sealed = end[i] > i + 1 && graph.parent[i] >= 0 && !open.has(i);
    if (sealed) leaves.push(nodes.length);
    if (nodes.push(i) > limit) return false;
    i = sealed ? end[i] : i + 1;
  }
  const placed = layOut(subgraph(tree, nodes), seal(tree, nodes, leaves, spacing));
  for (const k of leaves) carry(tree, nodes[k], placed.x[k], placed.y[k], placed.side![k]);
  nodes.forEach((node, k) => ([x[node], y[node], side![node]] = [placed.x[k], placed.y[k], placed.side![k]]));
  return true;
}
