import {describeValue} from '../../graph/error.js';
import type {Box, Point} from '../geometry.js';

/** One end of an edge, in map units: on the outline towards the other end, or at its anchor. */
export interface CurveEnd extends Point {
  /** The unit step out of the node there. */
  normal: Point;
  /** The node or the group's frame, by its centre. */
  box: Box;
}

/** Gives an edge's line: SVG path data, or the points of a polyline. `index` counts the `count` edges that join the same two ends. */
export type EdgeCurve =
  (from: CurveEnd, to: CurveEnd, edge: {id: string; index: number; count: number; data?: Record<string, unknown>}) =>
  string | readonly Point[];

export const BUILT_IN_CURVES: readonly string[] = ['straight', 'curved', 'orthogonal'];

interface Registry {
  curves: Map<string, EdgeCurve>;
  listeners: Set<(name: string) => void>;
}

const KEY = Symbol.for('mind-map-element.curves.v1');

/** Separately bundled copies of this module share one registry. */
export const curveRegistry = (): Registry => ((globalThis as {[KEY]?: Registry})[KEY] ??= {curves: new Map(), listeners: new Set()});

/** Makes a line of your own usable by name, as an edge's `curve`. It replaces one of the same name. */
export function registerEdgeCurve(name: string, curve: EdgeCurve): void {
  if (typeof name !== 'string' || !name) throw new Error(`A curve's name must be some text, not ${describeValue(name)}.`);
  if (BUILT_IN_CURVES.includes(name)) throw new Error(`"${name}" is a built-in curve. Register yours under another name.`);
  if (typeof curve !== 'function') throw new Error(`The curve "${name}" must be a function, not ${describeValue(curve)}.`);
  const {curves, listeners} = curveRegistry();
  curves.set(name, curve);
  for (const listener of [...listeners]) listener(name);
}
