import {COMPONENT_GAP, embedComponent, embedEach, linkLength, type Embedding} from '../embed/embed.js';
import {adjacency, breadthFirst, type Adjacency} from '../shared/adjacency.js';
import {components, membersOf, type Components} from '../shared/components.js';
import {Occupancy} from '../shared/occupancy.js';
import {packComponents, type Area} from '../shared/pack.js';
import {boxesOf, placedMask, type Points} from '../shared/pins.js';
import {pivotEmbedding} from '../shared/pivots.js';
import type {IndexedGraph, Steps} from '../types.js';

/** A component with fewer placed nodes than this share is drawn as a whole, rather than grown from them. */
const FEW = 0.1;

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

/** Puts a node amid its placed neighbours, or beside its only one, away from that one's others. */
function aim({offset, neighbour}: Adjacency, {x, y}: Points, node: number, length: number): void {
  const middle = (of: number): [number, number, number] => {
    let [sumX, sumY, count] = [0, 0, 0];
    for (let k = offset[of]; k < offset[of + 1] && (of === node || k < offset[of] + 32); k++) {
      if (Number.isNaN(x[neighbour[k]] + y[neighbour[k]])) continue;
      sumX += x[neighbour[k]];
      sumY += y[neighbour[k]];
      count++;
    }
    return [sumX / count, sumY / count, count];
  };
  const [middleX, middleY, count] = middle(node);
  let [awayX, awayY] = [0, 0];
  if (count === 1) {
    const only = neighbour.subarray(offset[node], offset[node + 1]).find((other) => !Number.isNaN(x[other] + y[other]))!;
    const [othersX, othersY] = middle(only);
    const angle = Math.atan2(middleY - othersY, middleX - othersX) || 0;
    [awayX, awayY] = [length * Math.cos(angle), length * Math.sin(angle)];
  }
  x[node] = middleX + awayX;
  y[node] = middleY + awayY;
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
