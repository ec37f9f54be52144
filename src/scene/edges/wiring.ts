import {clamp, distance, type Path, type Point} from '../geometry.js';
import type {Scene} from '../scene.js';
import {outlinePoint} from '../shapes.js';
import type {Arrow} from './arrows.js';
import type {End} from './ends.js';
import {between, blend, pathThrough, pointOf} from './paths.js';

/** A line that was worked out for ends that stood at `from` and `to`. */
export interface Route {
  path: Path;
  from: Point;
  to: Point;
}

/** What the router found, by link. */
export interface Wiring {
  routes: ReadonlyMap<number, Route>;
  /** For labels that had to give way: where they stand, as a share of the line's length. */
  labels: ReadonlyMap<number, number>;
}

/** The way from the lines and labels that were shown to a new wiring. */
export interface Rewiring extends Wiring {
  /** From 0 to 1. */
  progress: number;
}

/** Draws what the author defined. Either answer is undefined where the definition is at fault. */
export interface CustomShapes {
  curve(scene: Scene, edge: number, a: End, b: End): Path | undefined;
  arrow(data: string): Arrow | undefined;
}

/** Puts the ends of a blended line back on their outlines. */
export function reseat(path: Path, a: End, b: End): Path {
  const [start, end] = [[a, pointOf(path, 0)] as const, [b, pointOf(path, -1)] as const]
    .map(([own, point]) => (own.normal ? own : outlinePoint(own.outline, point)));
  return {points: [start.x, start.y, ...path.points.slice(2, -2), end.x, end.y], cubic: path.cubic};
}

/** How far a route's ends have moved against each other. */
export const strain = ({from, to}: Route, a: End, b: End): number => Math.hypot(b.x - to.x - a.x + from.x, b.y - to.y - a.y + from.y);

/** A route, stretched to where its ends are now. A `square` one keeps its right angles. */
export function stretch({path, from, to}: Route, a: End, b: End, square = false): Path {
  const [first, last] = [{x: a.x - from.x, y: a.y - from.y}, {x: b.x - to.x, y: b.y - to.y}];
  if (!first.x && !first.y && !last.x && !last.y) return path;
  const count = path.points.length / 2;
  const line = Array.from({length: count}, (_, k) => pointOf(path, k));
  const moved = line.map(({x, y}, k) => {
    const shift = between(first, last, k / (count - 1));
    return {x: x + shift.x, y: y + shift.y};
  });
  for (let k = 1; square && k < count; k++) {
    const axis = Math.abs(line[k].x - line[k - 1].x) < Math.abs(line[k].y - line[k - 1].y) ? 'x' : 'y';
    moved[k][axis] = moved[k - 1][axis] = moved[k === count - 1 ? k : k - 1][axis];
  }
  return pathThrough(moved, path.cubic);
}

/**
 * A route whose ends are away from their places. The farther they are, the more it gives way to the plain line, so that
 * it never jumps.
 */
export function follow(route: Route, a: End, b: End, plain: () => Path, square = false): Path {
  const share = clamp(strain(route, a, b) / (60 + distance(route.from, route.to) / 2), 0, 1);
  if (share < 1e-6) return stretch(route, a, b, square);
  if (share === 1 || (square && route.path.points.length === 4)) return plain();
  return square ? stretch(route, a, b, true) : reseat(blend(stretch(route, a, b), plain(), share * share), a, b);
}
