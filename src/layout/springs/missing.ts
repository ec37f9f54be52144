import {COMPONENT_GAP, embedComponent, embedEach, linkLength, type Embedding} from '../embed/embed.js';
import {adjacency, breadthFirst, degreeOf, type Adjacency} from '../shared/adjacency.js';
import {components, membersOf, type Components} from '../shared/components.js';
import {GOLDEN_ANGLE, Occupancy} from '../shared/occupancy.js';
import {packComponents, type Area} from '../shared/pack.js';
import {boxesOf, placedMask, type Points} from '../shared/pins.js';
import {pivotEmbedding} from '../shared/pivots.js';
import type {IndexedGraph, Steps} from '../types.js';

/** A component with fewer placed nodes than this share is drawn as a whole, rather than grown from them. */
const FEW = 0.1;
/** Around a node with more neighbours than this, no direction is free. */
const HUB = 32;

const embedding: Embedding = (links) => pivotEmbedding(links, 2, 30);

/** Turns, mirrors and shifts a drawing of some members to match those that are placed, and fills in the others. */
function fitTo(points: Points, members: Int32Array, placed: Uint8Array, [u, v]: Float64Array[]): void {
  const known = [...members.keys()].filter((i) => placed[members[i]]);
  const sum = (term: (i: number) => number): number => known.reduce((total, i) => total + term(i), 0);
  const [x, y] = [points.x, points.y].map((axis) => (i: number) => axis[members[i]]);
  const [meanX, meanY, meanU, meanV] = [x, y, (i: number) => u[i], (i: number) => v[i]].map((term) => sum(term) / known.length);
  const [ux, uy, vx, vy] = [u, v].flatMap((drawn) => [sum((i) => drawn[i] * (x(i) - meanX)), sum((i) => drawn[i] * (y(i) - meanY))]);
  const mirror = ux * vy < uy * vx ? -1 : 1;
  const angle = Math.atan2(uy - mirror * vx, ux + mirror * vy);
  members.forEach((node, i) => {
    if (placed[node]) return;
    const [du, dv] = [u[i] - meanU, mirror * (v[i] - meanV)];
    points.x[node] = meanX + du * Math.cos(angle) - dv * Math.sin(angle);
    points.y[node] = meanY + du * Math.sin(angle) + dv * Math.cos(angle);
  });
}

/** The direction from a node in which it has the fewest placed neighbours: the middle of the widest angle between two. */
function freeDirection({offset, neighbour}: Adjacency, {x, y}: Points, node: number): number {
  const others = [...neighbour.subarray(offset[node], offset[node + 1])];
  const angles = others.map((other) => Math.atan2(y[other] - y[node], x[other] - x[node])).filter(Number.isFinite).sort((a, b) => a - b);
  let [widest, direction] = [0, 0];
  angles.forEach((angle, k) => {
    const between = (angles[k + 1] ?? angles[0] + 2 * Math.PI) - angle;
    if (between > widest) [widest, direction] = [between, angle + between / 2];
  });
  return direction;
}

/** Puts a node amid its placed neighbours, or `length` from its only one. */
function aim(links: Adjacency, points: Points, node: number, length: number): void {
  const {x, y} = points;
  const placed = links.neighbour.subarray(links.offset[node], links.offset[node + 1]).filter((other) => !Number.isNaN(x[other] + y[other]));
  x[node] = placed.reduce((sum, other) => sum + x[other], 0) / placed.length;
  y[node] = placed.reduce((sum, other) => sum + y[other], 0) / placed.length;
  if (placed.some((other) => other !== placed[0])) return;
  const angle = degreeOf(links, placed[0]) > HUB ? node * GOLDEN_ANGLE : freeDirection(links, points, placed[0]);
  x[node] += length * Math.cos(angle);
  y[node] += length * Math.sin(angle);
}

export interface Structure {
  links: Adjacency;
  parts: Components;
}

export function structureOf(graph: IndexedGraph): Structure {
  const links = adjacency(graph);
  return {links, parts: components(links)};
}

/**
 * Gives each node without a place in `points` one near its neighbours, `gap` clear of all else. Components
 * in which no node has a place are drawn on their own, and set beside the others or in `area`.
 */
export function* placeMissing(graph: IndexedGraph, {links, parts}: Structure, points: Points, gap: number, area?: Area): Steps<void> {
  const placed = placedMask(points);
  if (!placed.includes(0)) return;
  const boxes = boxesOf(graph, points);
  const room = new Occupancy(boxes, gap);
  const queue = new Int32Array(graph.nodeCount);
  const distance = new Int32Array(graph.nodeCount).fill(-1);
  const placedIn = new Int32Array(parts.count);
  let count = 0;
  for (let i = 0; i < graph.nodeCount; i++) {
    if (!placed[i]) continue;
    room.add((queue[count++] = i));
    distance[i] = 0;
    placedIn[parts.of[i]]++;
  }
  yield* embedEach(graph, links, parts, embedding, points, (c) => !placedIn[c]);
  for (let c = 0; c < parts.count; c++) {
    if (!placedIn[c] || placedIn[c] >= FEW * (parts.offset[c + 1] - parts.offset[c])) continue;
    fitTo(points, membersOf(parts, c), placed, yield* embedComponent(graph, links, parts, c, embedding));
  }
  const length = linkLength(graph.width, graph.height, gap);
  for (let k = count, end = breadthFirst(links, queue, count, distance); k < end; k++) {
    if (Number.isNaN(points.x[queue[k]] + points.y[queue[k]])) aim(links, points, queue[k], length);
    room.settle(queue[k]);
    if (k % 1024 === 1023) yield {progress: k / end};
  }
  packComponents(boxes, parts, Math.max(gap, COMPONENT_GAP), placed, area);
}
