import {bucket, bucketBy, type Buckets} from '../../graph/analysis/buckets.js';
import {DisjointSets} from '../../graph/analysis/sets.js';
import type {IndexedGraph, Steps} from '../types.js';
import {indexGroups, spanGroups, type Groups, type Spans} from './groups.js';
import type {Meter} from './meter.js';
import type {LayeredOptions} from './options.js';
import {orient, type Dag} from './orient.js';
import {assignRanks, insertLabelLayers} from './rank.js';

/** The most places at which edges pass through layers. Beyond it, the longest edges get no route. */
const MAX_BENDS = 1_000_000;

/**
 * The ranked graph. From here on it is drawn as if it flowed down: `x` and breadth go across the flow,
 * `y` and depth along it.
 */
export interface Model {
  graph: IndexedGraph;
  options: LayeredOptions;
  dag: Dag;
  rank: Int32Array;
  /** By layer: 1 where it holds no node, only labels. */
  labelLayer: Uint8Array;
  groups: Groups;
  spans: Spans;
  breadth: Float64Array;
  depth: Float64Array;
  labelBreadth: Float64Array;
  labelDepth: Float64Array;
  /** The self-loops of each node. */
  loops: Buckets;
  /** The most layers that a link with a route spans. */
  maxSpan: number;
}

/** Nodes that links and groups hold together. Parent links come before edges, so that siblings start in their order. */
export interface Part {
  nodes: Int32Array;
  links: Int32Array;
  groups: Int32Array;
}

export function* rankGraph(graph: IndexedGraph, options: LayeredOptions, meter: Meter): Steps<Model> {
  const dag = orient(graph, options);
  if (meter.spend(50 * dag.tail.length)) yield meter.pause();
  const groups = indexGroups(graph);
  const rank = yield* assignRanks(graph, dag, groups, options, meter);
  if (meter.spend(50 * dag.tail.length)) yield meter.pause();
  const labelLayer = insertLabelLayers(graph, dag, rank);
  const {width, height, labelWidth, labelHeight} = graph;
  const sizes = options.flow === 'down' || options.flow === 'up'
    ? {breadth: width, depth: height, labelBreadth: labelWidth, labelDepth: labelHeight}
    : {breadth: height, depth: width, labelBreadth: labelHeight, labelDepth: labelWidth};
  const loops = bucketBy(graph.from.map((node, edge) => (node === graph.to[edge] ? node : -1)), graph.nodeCount);
  const maxSpan = affordableSpan(dag, rank, labelLayer.length);
  return {graph, options, dag, rank, labelLayer, groups, spans: spanGroups(groups, rank), ...sizes, loops, maxSpan};
}

function affordableSpan({tail, head}: Dag, rank: Int32Array, layerCount: number): number {
  const bends = new Float64Array(layerCount + 1);
  tail.forEach((node, link) => {
    const span = node < 0 ? 0 : rank[head[link]] - rank[node];
    if (span > 2) bends[span] += span - 1;
  });
  let span = 0;
  for (let total = 0; span < layerCount && (total += bends[span + 1]) <= MAX_BENDS;) span++;
  return span;
}

/** Not the components of shared/components.ts: here a frame holds nodes together too, and each part lists its links and groups. */
export function splitParts({graph, dag, groups, rank, maxSpan}: Model): Part[] {
  const {nodeCount, edgeCount} = graph;
  const sets = new DisjointSets(nodeCount + groups.parent.length);
  dag.tail.forEach((node, link) => node >= 0 && sets.join(node, dag.head[link]));
  groups.of.forEach((group, node) => group >= 0 && sets.join(node, nodeCount + group));
  for (const group of groups.inward) if (groups.parent[group] >= 0) sets.join(nodeCount + group, nodeCount + groups.parent[group]);
  const {label, count} = sets.labels();

  const linkAt = (at: number): number => (at + edgeCount) % dag.tail.length;
  const partOfLink = (link: number): number =>
    dag.tail[link] < 0 || rank[dag.head[link]] - rank[dag.tail[link]] > maxSpan ? -1 : label[dag.tail[link]];
  const nodes = bucketBy(label.subarray(0, nodeCount), count);
  const links = bucketBy(dag.tail.map((_, at) => partOfLink(linkAt(at))), count);
  links.items = links.items.map(linkAt);
  const frames = bucketBy(groups.inward.map((group) => label[nodeCount + group]), count);
  frames.items = frames.items.map((at) => groups.inward[at]);
  const partAt = (at: number): Part => ({nodes: bucket(nodes, at), links: bucket(links, at), groups: bucket(frames, at)});
  return Array.from({length: count}, (_, at) => partAt(at)).filter((part) => part.nodes.length);
}
