import {bucket, bucketBy} from '../../graph/analysis/buckets.js';
import {findBackArcs} from '../../graph/analysis/cycles.js';
import {sortTopologically, type Arcs} from '../../graph/analysis/walk.js';
import type {IndexedGraph} from '../types.js';
import type {LayeredOptions} from './options.js';

export const SOURCE = -1;
export const SINK = 1;

/** The graph's links, numbered as in `Placement`, turned so that they form no cycle. */
export interface Dag {
  count: number;
  /** By link: the ends nearer to the first and the last layer. -1 for a loop, and for the parent link of a root. */
  tail: Int32Array;
  head: Int32Array;
  /** By link: 1 where it runs from `head` to `tail`. */
  reversed: Uint8Array;
  /** By node: `SOURCE`, `SINK` or 0. */
  role: Int8Array;
}

/** A link between two sources, or two sinks, is the only kind that stays within a layer. */
export const isFlat = ({tail, head, role}: Dag, link: number): boolean =>
  role[tail[link]] !== 0 && role[tail[link]] === role[head[link]];

/** Puts the nodes in one order, with sources first and sinks last, and turns every link along it. */
export function orient(graph: IndexedGraph, {sources, sinks}: LayeredOptions): Dag {
  const {nodeCount: count, edgeCount} = graph;
  const tail = new Int32Array(edgeCount + count).fill(-1);
  const head = tail.slice();
  for (let link = 0; link < tail.length; link++) {
    const from = link < edgeCount ? graph.from[link] : graph.parent[link - edgeCount];
    const to = link < edgeCount ? graph.to[link] : link - edgeCount;
    if (from < 0 || from === to) continue;
    tail[link] = from;
    head[link] = to;
  }
  const role = new Int8Array(count);
  for (const node of sources) role[node] = SOURCE;
  for (const node of sinks) role[node] = SINK;
  const dag = {count, tail, head, reversed: new Uint8Array(tail.length), role};

  const place = new Int32Array(count);
  const priority = graph.directed.includes(0) ? outwardOrder(dag, sources) : undefined;
  sortTopologically(breakCycles(graph, dag, sources), priority).forEach((node, at) => (place[node] = at + role[node] * count));
  for (let link = 0; link < tail.length; link++) {
    if (tail[link] < 0 || place[tail[link]] < place[head[link]]) continue;
    [tail[link], head[link]] = [head[link], tail[link]];
    dag.reversed[link] = 1;
  }
  return dag;
}

/** The directed links, with those turned round that close a cycle: in a flow chart, the ones that a reader sees as going back. */
function breakCycles({edgeCount, directed}: IndexedGraph, dag: Dag, sources: number[]): Arcs {
  const {count, role} = dag;
  const isFree = (link: number): boolean =>
    (link < edgeCount && !directed[link]) || role[dag.head[link]] === SOURCE || role[dag.tail[link]] === SINK;
  const tail = dag.tail.map((node, link) => (isFree(link) ? -1 : node));
  const head = dag.head.slice();
  findBackArcs({count, tail, head}, edgeCount, sources).back.forEach((isBack, link) => {
    if (isBack) [tail[link], head[link]] = [head[link], tail[link]];
  });
  return {count, tail, head};
}

/**
 * By node, a key that grows with the distance from the sources, or from the first node of a component without one.
 * Nodes at one distance are coloured greedily, so that the edges among them add few layers.
 */
function outwardOrder({count, tail, head, role}: Dag, sources: number[]): Float64Array {
  const ends = Int32Array.from([...tail, ...head]);
  const incident = bucketBy(ends, count);
  const distance = new Int32Array(count).fill(-1);
  const colour = new Int32Array(count).fill(-1);
  const takenFor = new Int32Array(count + 1).fill(-1);
  const key = new Float64Array(count);

  const spread = (queue: number[]): void => {
    for (const node of queue) distance[node] = 0;
    for (const node of queue) {
      for (const end of bucket(incident, node)) {
        const other = ends[(end + tail.length) % ends.length];
        if (distance[other] === distance[node] && colour[other] >= 0) takenFor[colour[other]] = node;
        if (distance[other] >= 0 || role[other] === SINK) continue;
        distance[other] = distance[node] + 1;
        queue.push(other);
      }
      for (colour[node] = 0; takenFor[colour[node]] === node;) colour[node]++;
      key[node] = distance[node] * count + colour[node];
    }
  };
  spread([...new Set(sources)]);
  for (let node = 0; node < count; node++) if (distance[node] < 0 && role[node] !== SINK) spread([node]);
  return key;
}
