import {applyPins, respectPins, type Points} from '../shared/pins.js';
import type {IndexedGraph, Placement, Steps} from '../types.js';
import type {Drawn} from './sketch.js';

/**
 * How far to shift the drawing. It stays where it last stood, so that a dragged node leaves the rest alone.
 * A new one goes to its first pinned node, which costs it nothing.
 */
function shiftFor({previous, pinned}: IndexedGraph, drawn: Points, pins: Points, anchor: number): number[] {
  const kept = [...pinned.keys()].filter((node) => !pinned[node] && previous && !Number.isNaN(previous.x[node]));
  const axes = ['x', 'y'] as const;
  if (kept.length) return axes.map((axis) => Float64Array.from(kept, (node) => previous![axis][node] - drawn[axis][node]).sort()[kept.length >> 1]);
  return axes.map((axis) => pins[axis][anchor] - drawn[axis][anchor]);
}

/** Pinned nodes leave their layers, and the links of every node that moves lose their routes. */
export function* keepPins(graph: IndexedGraph, placement: Drawn): Steps<Placement> {
  const {x, y, labelX, labelY, routes: {offset, points}} = placement;
  const pins = {x: x.slice(), y: y.slice()};
  const anchor = applyPins(graph, pins)?.indexOf(1);
  if (anchor === undefined) return placement;
  const [dx, dy] = shiftFor(graph, placement, pins, anchor);
  for (const [values, by] of [[x, dx], [labelX, dx], [y, dy], [labelY, dy]] as const) {
    for (let at = 0; at < values.length; at++) values[at] += by;
  }
  const [drawnX, drawnY] = [x.slice(), y.slice()];
  yield* respectPins(graph, placement);

  const stayed = (node: number): boolean => node < 0 || Math.abs(x[node] - drawnX[node]) + Math.abs(y[node] - drawnY[node]) < 1e-6;
  const kept = new Int32Array(offset.length);
  for (let link = 0, size = 0; link + 1 < offset.length; kept[++link] = size) {
    const child = link - graph.edgeCount;
    if ((child < 0 ? [graph.from[link], graph.to[link]] : [graph.parent[child], child]).every(stayed)) {
      for (let i = offset[link]; i < offset[link + 1]; i++) points[size++] = points[i] + (i % 2 ? dy : dx);
    } else if (child < 0) labelX[link] = labelY[link] = NaN;
  }
  return {...placement, routes: {offset: kept, points: points.slice(0, kept.at(-1))}};
}
