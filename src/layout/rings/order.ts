import type {Adjacency} from '../shared/adjacency.js';
import {components, membersOf, subgraph} from '../shared/components.js';
import {pivotEmbedding} from '../shared/pivots.js';
import {within} from '../shared/slices.js';
import type {Steps} from '../types.js';

/** Steps of sifting for the whole graph, and between two pauses. */
const BUDGET = 40_000_000;
const SLICE = 500_000;
const ROUNDS = 8;

function placesOf(order: Int32Array): Int32Array {
  const place = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) place[order[k]] = k;
  return place;
}

/** Depth first, in which a tree or a cycle has no crossing. */
function depthFirst({nodeCount, offset, neighbour}: Adjacency): Int32Array {
  const order = new Int32Array(nodeCount);
  const seen = new Uint8Array(nodeCount);
  for (let stack = [0], count = 0; stack.length;) {
    const node = stack.pop()!;
    if (seen[node]) continue;
    seen[(order[count++] = node)] = 1;
    for (let k = offset[node + 1]; k-- > offset[node];) if (!seen[neighbour[k]]) stack.push(neighbour[k]);
  }
  return order;
}

/** The pairs of chords that cross, with a Fenwick tree of where the chords so far end. */
function countCrossings({nodeCount, offset, neighbour}: Adjacency, order: Int32Array): number {
  const place = placesOf(order);
  const ends = new Int32Array(nodeCount + 1);
  const endsBefore = (at: number): number => {
    let count = 0;
    for (; at > 0; at -= at & -at) count += ends[at];
    return count;
  };
  let crossings = 0;
  order.forEach((node, at) => {
    const [first, end, passed] = [offset[node], offset[node + 1], endsBefore(at + 1)];
    for (let k = first; k < end; k++) if (place[neighbour[k]] > at) crossings += endsBefore(place[neighbour[k]]) - passed;
    for (let k = first; k < end; k++) for (let i = place[neighbour[k]] + 1; i > at && i <= nodeCount; i += i & -i) ends[i]++;
  });
  return crossings;
}

/** Moves one node to the place on the circle where its chords cross fewest others. Returns whether it moved. */
function sift({nodeCount, offset, neighbour}: Adjacency, order: Int32Array, place: Int32Array, node: number, before: Int32Array): boolean {
  const home = place[node];
  const ahead = (other: number): number => (place[other] < home ? nodeCount : 0) + place[other] - home;
  // By distance ahead: how many of the node's chords end nearer than that.
  before.fill(0);
  for (let k = offset[node]; k < offset[node + 1]; k++) before[ahead(neighbour[k]) + 1]++;
  for (let k = 0; k < nodeCount; k++) before[k + 1] += before[k];
  let change = 0, least = 0, best = 0;
  for (let step = 1; step < nodeCount - 1; step++) {
    const passed = order[(home + step) % nodeCount];
    for (let k = offset[passed]; k < offset[passed + 1]; k++) {
      const end = ahead(neighbour[k]);
      if (!end) continue;
      // Passing a chord's end uncrosses the node's chords that end before its other end, and crosses those that end after it.
      const between = end > step ? before[end] - before[step + 1] : before[step] - before[end + 1];
      const beyond = before[nodeCount] - between - (before[step + 1] - before[step]) - (before[end + 1] - before[end]);
      change += end > step ? beyond - between : between - beyond;
    }
    if (change >= least) continue;
    least = change;
    best = step;
  }
  for (let step = 0; step <= best; step++) {
    const at = (home + step) % nodeCount;
    place[(order[at] = step < best ? order[(at + 1) % nodeCount] : node)] = at;
  }
  return best > 0;
}

/** Circular sifting, from the better of two starts: Baur and Brandes, "Crossing Reduction in Circular Layouts" (2004). */
function* orderComponent(links: Adjacency, budget: number): Steps<Int32Array> {
  const {nodeCount} = links;
  let order = depthFirst(links);
  const crossings = countCrossings(links, order);
  if (!crossings) return order;
  const [x, y] = yield* within(pivotEmbedding(links, 2, 20), 0, 0.2);
  const angle = x.map((value, i) => Math.atan2(y[i], value));
  const round = order.slice().sort((a, b) => angle[a] - angle[b]);
  if (countCrossings(links, round) < crossings) order = round;
  const place = placesOf(order);
  const before = new Int32Array(nodeCount + 1);
  const cost = 3 * nodeCount + links.neighbour.length;
  const turns = Math.min(ROUNDS * nodeCount, budget / cost);
  for (let turn = 0, still = 0; turn < turns && still < nodeCount; turn++) {
    still = sift(links, order, place, turn % nodeCount, before) ? 0 : still + 1;
    if ((turn + 1) % Math.ceil(SLICE / cost) === 0) yield {progress: 0.2 + (0.8 * turn) / turns};
  }
  return order;
}

/** The nodes in an order around a circle in which few links cross. Each component has an arc of its own. */
export function* circularOrder(links: Adjacency): Steps<Int32Array> {
  const parts = components(links);
  const order = parts.nodes.slice();
  for (let c = 0, paused = 0; c < parts.count; c++) {
    if (parts.offset[c + 1] - parts.offset[c] < 4) continue;
    const members = membersOf(parts, c);
    const [start, end] = [parts.offset[c] / links.nodeCount, parts.offset[c + 1] / links.nodeCount];
    const local = yield* within(orderComponent(subgraph(links, parts, c), BUDGET * (end - start)), start, end);
    order.set(local.map((i) => members[i]), parts.offset[c]);
    if (parts.offset[c] - paused > 1000) yield {progress: (paused = parts.offset[c]) / links.nodeCount};
  }
  return order;
}
