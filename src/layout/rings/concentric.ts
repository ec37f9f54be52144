import {describeValue} from '../../graph/error.js';
import {copyRecord} from '../../graph/records.js';
import type {NodeData} from '../../graph/types.js';
import {OptionReader} from '../options.js';
import {adjacency, degreeOf, type Adjacency} from '../shared/adjacency.js';
import {respectPins, type Points} from '../shared/pins.js';
import type {LayoutDefinition, LayoutSource} from '../types.js';
import {Rings, TOP} from './ring.js';

interface Options {
  nodeSpacing: number;
  /** By node; the highest stand in the middle. Absent for the degree. */
  rank?: Float64Array;
  warnings?: string[];
}

/** With more different values than this, neighbouring values share a ring. */
const MAX_OWN_RINGS = 8;
const RING_GAP = 24;

/** Numbers rank by size, after them other values by first appearance, and last nodes without a value. */
function readRanks(by: string | ((node: NodeData) => unknown), source: LayoutSource): Float64Array {
  const field = (record: object | undefined): unknown =>
    record && Object.hasOwn(record, by as string) ? (record as Record<string, unknown>)[by as string] : undefined;
  const values = Array.from({length: source.nodeCount}, (_, i) => {
    const node = source.node(i);
    const value = typeof by === 'function' ? by(copyRecord(node)) : field(node.data) ?? field(node);
    return value == null || value === '' ? undefined : Number.isFinite(Number(value)) ? Number(value) : String(value);
  });
  const distinct = [...new Set(values)];
  const numbers = distinct.filter((value) => typeof value === 'number').sort((a, b) => b - a);
  const rank = new Map([...numbers, ...distinct.filter((value) => typeof value === 'string')].map((value, place) => [value, -place]));
  return Float64Array.from(values, (value) => (value === undefined ? -source.nodeCount : rank.get(value)!));
}

/** The nodes ring by ring, from the middle. Equal ranks always share a ring. */
function splitRings(rank: Float64Array): Int32Array[] {
  const order = Int32Array.from(rank.keys()).sort((a, b) => rank[b] - rank[a] || a - b);
  const merges = new Set(rank).size > MAX_OWN_RINGS;
  const rings: Int32Array[] = [];
  for (let first = 0, end = 1; end <= order.length; end++) {
    const full = !merges || end - first >= 5 * rings.length;
    if (end < order.length && (!full || rank[order[end]] === rank[order[end - 1]])) continue;
    rings.push(order.subarray(first, (first = end)));
  }
  return rings;
}

/** Sorts a ring by the direction in which each node's neighbours on the inner rings lie. */
function faceNeighbours(ring: Int32Array, {offset, neighbour}: Adjacency, {x, y}: Points, direction: Float64Array): void {
  for (const node of ring) {
    let [sumX, sumY] = [0, 0];
    for (let k = offset[node]; k < offset[node + 1]; k++) {
      sumX += x[neighbour[k]];
      sumY += y[neighbour[k]];
    }
    direction[node] = sumX || sumY ? (Math.atan2(sumY, sumX) - TOP + 2 * Math.PI + 0.1) % (2 * Math.PI) : 0;
  }
  ring.sort((a, b) => direction[a] - direction[b] || a - b);
}

/** Rings around 0,0, with the highest degree or value in the middle. */
export const concentric: LayoutDefinition<Options> = {
  resolve(options, source) {
    const read = new OptionReader('concentric', options, ['nodeSpacing', 'by']);
    const nodeSpacing = read.number('nodeSpacing', 16);
    const by = read.get('by') ?? 'degree';
    if (by === 'degree') return {nodeSpacing};
    if (typeof by !== 'string' && typeof by !== 'function') read.fail('by', '"degree", a key of data or a function');
    const rank = readRanks(by as string, source);
    if (!rank.length || rank.some((value) => value !== -rank.length)) return {nodeSpacing, rank};
    return {nodeSpacing, rank, warnings: [`The concentric layout goes by ${describeValue(by)}, for which no node has a value.`]};
  },
  *run(graph, {nodeSpacing, rank, warnings}) {
    const {nodeCount} = graph;
    const placement = {x: new Float64Array(nodeCount), y: new Float64Array(nodeCount), ...(warnings && {warnings})};
    const links = adjacency(graph);
    const rings = new Rings(graph, nodeSpacing);
    const direction = new Float64Array(nodeCount);
    let [outer, done, paused] = [-Infinity, 0, 0];
    for (const ring of splitRings(rank ?? direction.map((_, node) => degreeOf(links, node)))) {
      faceNeighbours(ring, links, placement, direction);
      rings.spread(ring);
      const radius = Math.max(rings.leastRadius(ring), outer + Math.max(RING_GAP, nodeSpacing * Math.SQRT2) + rings.inward(ring));
      rings.put(ring, radius, placement);
      outer = rings.outer(ring, radius);
      if ((done += ring.length) - paused > 5000) yield {progress: (paused = done) / nodeCount};
    }
    return yield* respectPins(graph, placement);
  },
};
