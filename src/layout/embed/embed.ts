import {adjacency, type Adjacency} from '../shared/adjacency.js';
import {components, membersOf, subgraph, type Components} from '../shared/components.js';
import {GOLDEN_ANGLE, Occupancy, type Boxes} from '../shared/occupancy.js';
import {removeOverlaps} from '../shared/overlap.js';
import {packComponents} from '../shared/pack.js';
import {applyPins, boxesOf, respectPins, type Points} from '../shared/pins.js';
import {inSlices, within} from '../shared/slices.js';
import type {IndexedGraph, Placement, Steps} from '../types.js';

/** Coordinates for a connected graph: one array an axis, with links 1 long on average. */
export type Embedding = (links: Adjacency) => Steps<Float64Array[]>;

export const COMPONENT_GAP = 40;
const NODE_GAP = 8;
const LINK_GAP = 36;
/** Boxes may cover this share of a picture. */
const DENSITY = 0.2;
/** Up to this many nodes, labels can be read with the whole picture in view, so it is kept compact. */
const READABLE = 150;

/** The distance at which two typical nodes stand with `gap` between them, whichever way the link runs. */
export function linkLength(width: Float64Array, height: Float64Array, gap = LINK_GAP): number {
  return width.reduce((sum, across, i) => sum + Math.sqrt(across * across + height[i] * height[i]), 0) / (width.length || 1) + gap;
}

/** The scale at which links are longer than nodes, and the picture has room for all of them. */
function scaleFor(axes: Float64Array[], width: Float64Array, height: Float64Array): number {
  const variance = axes.reduce((sum, axis) => {
    const mean = axis.reduce((total, value) => total + value, 0) / axis.length;
    return axis.reduce((total, value) => total + (value - mean) ** 2 / axis.length, sum);
  }, 0);
  const area = width.reduce((sum, across, i) => sum + (across + NODE_GAP) * (height[i] + NODE_GAP), 0);
  // An evenly filled disc has an area of 2π times its variance.
  const roomy = axes.length === 2 && variance > 0 ? Math.sqrt(area / DENSITY / (2 * Math.PI * variance)) : 0;
  return Math.max(linkLength(width, height), roomy);
}

/** The share of boxes that overlap an earlier one. */
function* crowding(boxes: Boxes): Steps<number> {
  const room = new Occupancy(boxes, NODE_GAP);
  let crowded = 0;
  yield* inSlices(boxes.x.length, 16_384, 0.9, 0.9, (from, to) => {
    for (let i = from; i < to; i++) {
      if (room.find(i) < 0) room.add(i);
      else crowded++;
    }
  });
  return crowded / boxes.x.length;
}

/** Pushing many boxes apart scrambles a dense part, so a large picture is enlarged first, for as long as that helps. */
function* loosen(boxes: Boxes): Steps<void> {
  for (let round = 0, before = Infinity; round < 4; round++) {
    const share = yield* crowding(boxes);
    if (share < 0.1 || share > 0.9 * before) return;
    before = share;
    for (const axis of [boxes.x, boxes.y]) for (let i = 0; i < axis.length; i++) axis[i] *= 1.5;
  }
}

/** Gives each node a cube of its own, about `size` across: one that finds its own taken moves out along a spiral. */
function* spreadInSpace([x, y, z]: Float64Array[], size: number): Steps<void> {
  const turns = new Map<number, number>();
  const cubeAt = (a: number, b: number, c: number): number =>
    (Math.round(a / size) * 2 ** 17 + Math.round(b / size)) * 2 ** 17 + Math.round(c / size);
  for (let i = 0; i < x.length; i++) {
    const [startX, startY, startZ] = [x[i], y[i], z[i]];
    const home = cubeAt(startX, startY, startZ);
    let turn = turns.get(home) ?? 0;
    for (; turns.has(cubeAt(x[i], y[i], z[i])); turn++) {
      const radius = size * Math.cbrt(1 + turn);
      const up = 2 * ((turn * Math.SQRT2) % 1) - 1;
      x[i] = startX + radius * Math.sqrt(1 - up * up) * Math.cos(turn * GOLDEN_ANGLE);
      z[i] = startZ + radius * Math.sqrt(1 - up * up) * Math.sin(turn * GOLDEN_ANGLE);
      y[i] = startY + radius * up;
    }
    turns.set(cubeAt(x[i], y[i], z[i]), 0).set(home, turn);
    if (i % 8192 === 8191) yield {progress: 1};
  }
}

/** One component in map units, without overlap: one array an axis, in the order of its members. */
export function* embedComponent(
  graph: IndexedGraph, links: Adjacency, parts: Components, component: number, embedding: Embedding,
): Steps<Float64Array[]> {
  const members = membersOf(parts, component);
  const [width, height] = [graph.width, graph.height].map((sizes) => new Float64Array(members.length).map((_, i) => sizes[members[i]]));
  const axes = yield* within(embedding(subgraph(links, parts, component)), 0, 0.9);
  const scale = scaleFor(axes, width, height);
  for (const axis of axes) for (let i = 0; i < axis.length; i++) axis[i] *= scale;
  if (axes.length === 3) {
    yield* spreadInSpace(axes, linkLength(width, height, NODE_GAP) * 0.7);
  } else {
    const boxes = {x: axes[0], y: axes[1], width, height};
    if (members.length > READABLE) yield* loosen(boxes);
    yield* removeOverlaps(boxes, {gap: NODE_GAP, iterations: 10});
  }
  return axes;
}

/** Embeds each component that `wanted` accepts around 0,0, into `points`. */
export function* embedEach(
  graph: IndexedGraph, links: Adjacency, parts: Components, embedding: Embedding, points: Points & {z?: Float64Array},
  wanted: (component: number) => boolean = () => true,
): Steps<void> {
  const targets = points.z ? [points.x, points.y, points.z] : [points.x, points.y];
  for (let c = 0, paused = 0; c < parts.count; c++) {
    if (!wanted(c)) continue;
    const [first, end] = [parts.offset[c], parts.offset[c + 1]];
    const axes = end - first > 1
      ? yield* within(embedComponent(graph, links, parts, c, embedding), first / graph.nodeCount, end / graph.nodeCount)
      : undefined;
    for (let axis = 0; axis < targets.length; axis++) {
      for (let k = first; k < end; k++) targets[axis][parts.nodes[k]] = axes ? axes[axis][k - first] : 0;
    }
    if (axes && end - paused > 500) yield {progress: (paused = end) / graph.nodeCount};
  }
}

/** A whole layout from an embedding: components one by one, side by side. */
export function* embedGraph(graph: IndexedGraph, dimensions: number, embedding: Embedding): Steps<Placement> {
  const axis = (): Float64Array => new Float64Array(graph.nodeCount);
  const placement: Placement = {x: axis(), y: axis(), ...(dimensions === 3 && {z: axis()})};
  const links = adjacency(graph);
  const parts = components(links);
  yield* embedEach(graph, links, parts, embedding, placement);
  packComponents(boxesOf(graph, placement), parts, COMPONENT_GAP);
  if (dimensions === 2) return yield* respectPins(graph, placement, NODE_GAP / 2);
  applyPins(graph, placement);
  return placement;
}
