import {bucket, bucketBy} from '../../graph/analysis/buckets.js';
import type {IndexedGraph, Steps} from '../types.js';
import type {Groups} from './groups.js';
import type {Meter} from './meter.js';
import {Network} from './network.js';
import {maxOf} from './numbers.js';
import type {LayeredOptions} from './options.js';
import {isFlat, SINK, SOURCE, type Dag} from './orient.js';
import {Simplex} from './simplex.js';

const BUDGET = 150e6;
/** How hard a group's first and last layer pull together, where an edge pulls with 1. */
const GROUP_PULL = 2;

/** Gives each node a layer, from 0, so that every link but the flat ones leads to a later layer. */
export function* assignRanks(graph: IndexedGraph, dag: Dag, groups: Groups, options: LayeredOptions, meter: Meter): Steps<Int32Array> {
  const {ranker, sources, sinks} = options;
  // All sources are ranked as one node, and so are all sinks.
  const unit = (node: number): number => (dag.role[node] === SOURCE ? sources[0] : dag.role[node] === SINK ? sinks[0] : node);
  const network = new Network(dag.count);
  for (let link = 0; link < dag.tail.length; link++) {
    if (dag.tail[link] < 0 || isFlat(dag, link)) continue;
    network.add(unit(dag.tail[link]), unit(dag.head[link]), 1, link < graph.edgeCount ? Math.max(0, graph.weight[link]) : 1);
  }
  for (let node = 0; node < dag.count; node++) {
    if (unit(node) !== node) continue;
    if (sources.length && dag.role[node] !== SOURCE) network.add(sources[0], node, 1);
    if (sinks.length && !dag.role[node]) network.add(node, sinks[0], 1);
  }
  if (ranker === 'network-simplex') pullGroups(network, groups, unit);

  const value = network.earliest();
  if (meter.spend(30 * network.tail.length)) yield meter.pause();
  if (ranker === 'alap' || ranker === 'longest-path') network.raise(value, maxOf(value));
  else if (ranker !== 'asap') {
    meter.begin(0.15, 1000 * network.tail.length);
    const simplex = new Simplex(network, network.raise(value));
    yield* simplex.tighten(meter);
    if (ranker === 'network-simplex') yield* simplex.optimise(meter, BUDGET);
    if (meter.spend(30 * network.count)) yield meter.pause();
    const least = new Float64Array(network.count).fill(Infinity);
    simplex.root.forEach((root, node) => (least[root] = Math.min(least[root], value[node])));
    simplex.root.forEach((root, node) => (value[node] -= least[root]));
    if (ranker === 'network-simplex') spreadOut(network, value, dag);
  }
  return closeGaps(Int32Array.from({length: dag.count}, (_, node) => value[unit(node)]));
}

/** Adds a node before and a node after the members of each group, and an arc that draws the two together. */
function pullGroups(network: Network, groups: Groups, unit: (node: number) => number): void {
  const first = (group: number): number => groups.of.length + 2 * group;
  network.count += 2 * groups.parent.length;
  groups.of.forEach((group, node) => {
    if (group < 0) return;
    network.add(first(group), unit(node), 0);
    network.add(unit(node), first(group) + 1, 0);
  });
  for (const group of groups.inward) {
    network.add(first(group), first(group) + 1, 0, GROUP_PULL);
    if (groups.parent[group] < 0) continue;
    network.add(first(groups.parent[group]), first(group), 0);
    network.add(first(group) + 1, first(groups.parent[group]) + 1, 0);
  }
}

/** Moves each node that costs the same in several layers to the emptiest of them. */
function spreadOut(network: Network, value: Float64Array, {count, role}: Dag): void {
  const {tail, head, length, weight} = network;
  const [outward, inward] = [bucketBy(tail, network.count), bucketBy(head, network.count)];
  const crowd = new Int32Array(maxOf(value) + 1);
  for (let node = 0; node < count; node++) crowd[value[node]]++;
  for (let node = 0; node < count; node++) {
    let [pull, low, high] = [0, -Infinity, Infinity];
    for (const arc of bucket(inward, node)) {
      pull -= weight[arc];
      low = Math.max(low, value[tail[arc]] + length[arc]);
    }
    if (!pull || role[node]) continue;
    for (const arc of bucket(outward, node)) {
      pull += weight[arc];
      high = Math.min(high, value[head[arc]] - length[arc]);
    }
    if (pull) continue;
    crowd[value[node]]--;
    for (let layer = low; layer <= Math.min(high, low + 64); layer++) if (crowd[layer] < crowd[value[node]]) value[node] = layer;
    crowd[value[node]]++;
  }
}

function closeGaps(rank: Int32Array): Int32Array {
  const before = new Int32Array(maxOf(rank) + 2);
  for (const layer of rank) before[layer + 1] = 1;
  for (let layer = 1; layer < before.length; layer++) before[layer] += before[layer - 1];
  return rank.map((layer) => before[layer]);
}

/**
 * Inserts a layer wherever a labelled edge joins two layers in a row, so that each label has one to stand in.
 * Changes `rank`; returns, by layer, 1 for those that it inserted.
 */
export function insertLabelLayers(graph: IndexedGraph, {tail, head}: Dag, rank: Int32Array): Uint8Array {
  const added = new Int32Array(maxOf(rank) + 1);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (tail[edge] >= 0 && graph.labelWidth[edge] > 0 && rank[head[edge]] - rank[tail[edge]] === 1) added[rank[head[edge]]] = 1;
  }
  for (let layer = 1; layer < added.length; layer++) added[layer] += added[layer - 1];
  rank.forEach((layer, node) => (rank[node] = layer + added[layer]));
  const inserted = new Uint8Array(maxOf(rank) + 1).fill(1);
  for (const layer of rank) inserted[layer] = 0;
  return inserted;
}
