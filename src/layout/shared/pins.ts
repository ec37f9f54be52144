import type {IndexedGraph, Placement, Steps} from '../types.js';
import type {Boxes} from './occupancy.js';
import {removeOverlaps} from './overlap.js';

/** Positions by node: NaN for none. */
export interface Points {
  x: Float64Array;
  y: Float64Array;
}

/**
 * Writes into `points` where each pinned node must stand, and returns a mask of those nodes, or nothing when
 * there are none. A pinned node that has no place yet is free.
 */
export function applyPins(graph: IndexedGraph, points: Points & {z?: Float64Array}): Uint8Array | undefined {
  let fixed: Uint8Array | undefined;
  for (let i = graph.pinned.indexOf(1); i >= 0; i = graph.pinned.indexOf(1, i + 1)) {
    const source = Number.isNaN(graph.x[i] + graph.y[i]) ? graph.previous : graph;
    if (!source || Number.isNaN(source.x[i] + source.y[i])) continue;
    points.x[i] = source.x[i];
    points.y[i] = source.y[i];
    if (points.z) points.z[i] = source.z?.[i] || 0;
    (fixed ??= new Uint8Array(graph.nodeCount))[i] = 1;
  }
  return fixed;
}

/** Puts pinned nodes in their places, and moves the nodes that they land on aside. */
export function* respectPins<P extends Placement>(graph: IndexedGraph, placement: P, gap = 0): Steps<P> {
  const fixed = applyPins(graph, placement);
  if (fixed) yield* removeOverlaps(boxesOf(graph, placement), {gap, fixed, iterations: 0});
  return placement;
}

/** Gives each node that has no place in `points` the one that `source` has for it, if any. */
export function fillFrom(points: Points, source: Points | undefined): Points {
  for (let i = 0; source && i < points.x.length; i++) {
    if (!Number.isNaN(points.x[i] + points.y[i])) continue;
    points.x[i] = source.x[i];
    points.y[i] = source.y[i];
  }
  return points;
}

/** 1 for each node that has a place. */
export const placedMask = ({x, y}: Points): Uint8Array => new Uint8Array(x.length).map((_, i) => (Number.isNaN(x[i] + y[i]) ? 0 : 1));

export const noPoints = (count: number): Points => ({x: new Float64Array(count).fill(NaN), y: new Float64Array(count).fill(NaN)});

export const boxesOf = ({width, height}: IndexedGraph, {x, y}: Points): Boxes => ({x, y, width, height});
