import type {IndexedGraph, Placement, Steps} from '../types.js';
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
  if (fixed) yield* removeOverlaps({x: placement.x, y: placement.y, width: graph.width, height: graph.height}, {gap, fixed, iterations: 0});
  return placement;
}
