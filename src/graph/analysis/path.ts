import {GraphError} from '../error.js';
import type {GraphInput} from '../types.js';
import {bucketBy} from './buckets.js';
import {Heap} from './heap.js';
import {Links} from './links.js';

export interface PathOptions {
  /** False follows every link both ways. Default: true. */
  directed?: boolean;
  /** False counts links and ignores `weight`. Default: true. */
  weighted?: boolean;
}

/**
 * The ids along the way of least total `weight`, both ends included, or undefined when there is none. A parent link,
 * and an edge without a weight, count 1. Dijkstra's algorithm, so a negative weight is an error.
 */
export function shortestPath(
  data: GraphInput, from: string | number, to: string | number, {directed = true, weighted = true}: PathOptions = {},
): string[] | undefined {
  const links = new Links(data);
  const [origin, goal] = [links.vertex(from), links.vertex(to)];
  const negative = weighted && links.edges.find((edge) => (edge.weight ?? 1) < 0);
  if (negative) {
    const edge = `The edge from "${negative.from}" to "${negative.to}"`;
    throw new GraphError(`${edge} has the weight ${negative.weight}; a path needs 0 or more.`);
  }
  if (origin < 0 || goal < 0) return String(from) === String(to) ? [String(from)] : undefined;

  const {count, tail, head} = links.arcs(directed ? undefined : () => true);
  const {offset, items} = bucketBy(tail, count);
  const distance = new Float64Array(count);
  const before = new Int32Array(count).fill(-1);
  const heap = new Heap();
  heap.push((before[origin] = origin), 0);
  while (heap.size && heap.top !== goal) {
    const reached = heap.topKey;
    const vertex = heap.pop();
    if (reached > distance[vertex]) continue;
    for (let i = offset[vertex]; i < offset[vertex + 1]; i++) {
      const next = head[items[i]];
      const total = reached + (weighted ? (links.edges[items[i] >> 1]?.weight ?? 1) : 1);
      if (before[next] >= 0 && total >= distance[next]) continue;
      before[next] = vertex;
      heap.push(next, (distance[next] = total));
    }
  }
  if (before[goal] < 0) return undefined;
  const path = [links.ids[goal]];
  for (let at = goal; at !== origin; at = before[at]) path.push(links.ids[before[at]]);
  return path.reverse();
}
