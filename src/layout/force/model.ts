import {adjacency, type Adjacency, type Topology} from '../shared/adjacency.js';
import {components, type Components} from '../shared/components.js';
import type {IndexedGraph, Steps} from '../types.js';
import {mean} from './body.js';
import type {Framing} from './frames.js';
import type {ForceOptions} from './options.js';

/** The graph as the simulation sees it: the nodes that are shown, numbered afresh, and springs between them. */
export interface Model {
  options: ForceOptions;
  count: number;
  /** By node: its index in the graph. */
  shown: Int32Array;
  width: Float64Array;
  height: Float64Array;
  /** By node: its cluster, or -1. */
  cluster: Int32Array;
  /** Absent unless the clusters are declared groups. */
  framing?: Framing;
  /** The least room between two nodes. */
  spacing: number;
  /** The length of an ordinary edge. */
  unit: number;
  /** Spring `k` joins `ends[2k]` and `ends[2k + 1]`. */
  ends: Int32Array;
  length: Float32Array;
  /** The springs, and ties that hold each cluster together. */
  links: Adjacency;
  parts: Components;
}

/** No edge is more than this many times as long as an ordinary one, whatever its weight. */
const LONGEST = 1e4;

interface Springs {
  ends: Int32Array;
  weight: Float64Array;
}

/** Edges in their order and then parent links, as far as both ends are shown. */
function listLinks(graph: IndexedGraph, index: Int32Array): Springs {
  const ends = new Int32Array(2 * (graph.edgeCount + graph.nodeCount));
  const weight = new Float64Array(ends.length / 2);
  let count = 0;
  const add = (from: number, to: number, value: number): void => {
    if (index[from] < 0 || index[to] < 0) return;
    ends[2 * count] = index[from];
    ends[2 * count + 1] = index[to];
    weight[count++] = value;
  };
  for (let edge = 0; edge < graph.edgeCount; edge++) add(graph.from[edge], graph.to[edge], graph.weight[edge]);
  for (let node = 0; node < graph.nodeCount; node++) if (graph.parent[node] >= 0) add(graph.parent[node], node, 1);
  return {ends: ends.subarray(0, 2 * count), weight: weight.subarray(0, count)};
}

function topology(ends: Int32Array, parent: Int32Array): Topology {
  const edgeCount = ends.length / 2;
  const from = new Int32Array(edgeCount);
  const to = new Int32Array(edgeCount);
  for (let k = 0; k < edgeCount; k++) {
    from[k] = ends[2 * k];
    to[k] = ends[2 * k + 1];
  }
  return {nodeCount: parent.length, parent, edgeCount, from, to};
}

/** Gives each of a set of parallel links the sum of their weights. Returns, by link, 1 for the first of each set. */
function sumParallel({nodeCount, offset, neighbour, link}: Adjacency, weight: Float64Array): Uint8Array {
  const first = new Uint8Array(weight.length);
  const seenFrom = new Int32Array(nodeCount).fill(-1);
  const leader = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    for (let k = offset[node]; k < offset[node + 1]; k++) {
      const other = neighbour[k];
      if (other < node || link[k] >= weight.length) continue;
      if (seenFrom[other] === node) weight[leader[other]] += weight[link[k]];
      else first[(leader[other] = link[k])] = 1;
      seenFrom[other] = node;
    }
    for (let k = offset[node]; k < offset[node + 1]; k++) {
      if (neighbour[k] > node && link[k] < weight.length) weight[link[k]] = weight[leader[neighbour[k]]];
    }
  }
  return first;
}

function keepMarked({ends, weight}: Springs, marked: Uint8Array): Springs {
  let count = 0;
  for (let k = 0; k < weight.length; k++) {
    if (!marked[k]) continue;
    ends[2 * count] = ends[2 * k];
    ends[2 * count + 1] = ends[2 * k + 1];
    weight[count++] = weight[k];
  }
  return {ends: ends.subarray(0, 2 * count), weight: weight.subarray(0, count)};
}

/**
 * A given `edgeLength` is that of weight 1. Otherwise the scale makes the short edges, at the first decile, of
 * ordinary length, so that weights of any size give a readable picture.
 */
function restLengths(weight: Float64Array, unit: number, {weightEffect, edgeLength}: ForceOptions): Float32Array {
  if (weightEffect === 'none') return new Float32Array(weight.length).fill(unit);
  const factors = weight.map((value) => (value <= 0 ? 0 : weightEffect === 'direct' ? value : 1 / value));
  const sorted = factors.filter((factor) => factor > 0 && factor < Infinity).sort();
  const ordinary = edgeLength === undefined ? sorted[Math.floor(sorted.length / 10)] ?? 1 : 1;
  const weightless = weightEffect === 'direct' ? 0 : 1.5 * (sorted.at(-1) ?? 1);
  return Float32Array.from(factors, (factor) => unit * Math.min(LONGEST, (factor || weightless) / ordinary));
}

/** For each node but the first of its cluster, that first node. */
function clusterTies(cluster: Int32Array): Int32Array {
  const firsts = new Map<number, number>();
  return cluster.map((number, node) => {
    if (number < 0) return -1;
    if (!firsts.has(number)) firsts.set(number, node);
    return firsts.get(number) === node ? -1 : firsts.get(number)!;
  });
}

export function* buildModel(graph: IndexedGraph, options: ForceOptions): Steps<Model> {
  const groups = options.clusters ?? graph.group;
  const index = new Int32Array(graph.nodeCount);
  let shown = new Int32Array(graph.nodeCount);
  let count = 0;
  for (let node = 0; node < graph.nodeCount; node++) {
    index[node] = options.hideUnclustered && groups[node] < 0 ? -1 : count;
    if (index[node] >= 0) shown[count++] = node;
  }
  shown = shown.subarray(0, count);
  const [width, height] = [graph.width, graph.height].map((sizes) => new Float64Array(count).map((_, node) => sizes[shown[node]]));
  // Groups that have a frame are clustered unasked, or their frames would lie over each other.
  const framedOnly = !options.clusters && !options.forces;
  const cluster = shown.map((node) => (framedOnly && groups[node] >= graph.groupParent.length ? -1 : groups[node]));
  const size = (mean(width) + mean(height)) / 2;
  const spacing = options.nodeSpacing ?? Math.min(10, Math.max(2, 0.4 * size));
  // Long enough that an edge, its arrow and its label show between two nodes that stand side by side.
  const unit = options.edgeLength ?? Math.max(30, 0.85 * Math.max(mean(width), mean(height)) + 3 * spacing + mean(graph.labelWidth));
  yield {progress: 0};

  const {ends, weight} = listLinks(graph, index);
  const links = adjacency(topology(ends, options.forces ? new Int32Array(count).fill(-1) : clusterTies(cluster)));
  yield {progress: 0};
  const first = sumParallel(links, weight);
  yield {progress: 0};
  // A caller's own forces may have a value for each link, so they get every one.
  const kept = options.forces ? {ends, weight} : keepMarked({ends, weight}, first);
  const length = restLengths(kept.weight, unit, options);
  yield {progress: 0};
  const framing = framedOnly && graph.groupParent.length ? {of: cluster, parent: graph.groupParent} : undefined;
  return {options, count, shown, width, height, cluster, framing, spacing, unit, ends: kept.ends, length, links, parts: components(links)};
}
