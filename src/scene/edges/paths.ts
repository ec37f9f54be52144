import {clamp, distance, flatten, lengthOf, pointAlong, type Path, type Point} from '../geometry.js';
import {contains, outlinePoint, type Outline} from '../shapes.js';

export function pathThrough(through: readonly Point[], cubic = false): Path {
  const points: number[] = [];
  for (const {x, y} of through) points.push(x, y);
  return {points, cubic};
}

/** A path's point by its number; a negative one counts from the end. */
export const pointOf = ({points}: Path, k: number): Point => ({x: points.at(2 * k)!, y: points.at(2 * k + 1)!});

export const step = (from: Point, way: Point, length: number): Point => ({x: from.x + way.x * length, y: from.y + way.y * length});

export const between = (a: Point, b: Point, share: number): Point => ({x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share});

/** The unit step from one point towards another. */
export function direction(a: Point, b: Point): Point {
  const length = distance(a, b);
  return length ? {x: (b.x - a.x) / length, y: (b.y - a.y) / length} : {x: 1, y: 0};
}

export const leftOf = ({x, y}: Point): Point => ({x: y, y: -x});

export const reversed = ({points, cubic}: Path): Path =>
  ({points: points.map((_, k) => points[points.length - 2 - k + 2 * (k % 2)]), cubic});

/** The part of a cubic curve from `t` on, by de Casteljau's method. */
function tail([a, b, c, d]: readonly Point[], t: number): Point[] {
  const [bc, cd] = [between(b, c, t), between(c, d, t)];
  const control = between(bc, cd, t);
  return [between(between(between(a, b, t), bc, t), control, t), control, cd, d];
}

function pointAt(curve: readonly Point[], t: number): Point {
  const u = 1 - t;
  return {
    x: u * u * (u * curve[0].x + 3 * t * curve[1].x) + t * t * (3 * u * curve[2].x + t * curve[3].x),
    y: u * u * (u * curve[0].y + 3 * t * curve[1].y) + t * t * (3 * u * curve[2].y + t * curve[3].y),
  };
}

const PROBES = 8;

/** Cuts off the start of a path, up to where it first leaves the outline. A path that never does is kept whole. */
export function trimStart(path: Path, outline: Outline): Path {
  const {points, cubic} = path;
  if (!contains(outline, pointOf(path, 0))) return path;
  for (let k = 0; 2 * k + 2 < points.length; k += cubic ? 3 : 1) {
    if (!cubic) {
      if (contains(outline, pointOf(path, k + 1))) continue;
      const {x, y} = outlinePoint(outline, pointOf(path, k + 1), pointOf(path, k));
      return {points: [x, y].concat(points.slice(2 * k + 2)), cubic};
    }
    const curve = [0, 1, 2, 3].map((n) => pointOf(path, k + n));
    const isInside = (t: number): boolean => contains(outline, pointAt(curve, t));
    let outside = 1 / PROBES;
    while (outside <= 1 && isInside(outside)) outside += 1 / PROBES;
    if (outside > 1) continue;
    let inside = outside - 1 / PROBES;
    for (const fine = 0.02 / lengthOf(curve); outside - inside > fine;) {
      const middle = (inside + outside) / 2;
      if (isInside(middle)) inside = middle;
      else outside = middle;
    }
    return {points: pathThrough(tail(curve, inside)).points.concat(points.slice(2 * k + 8)), cubic};
  }
  return path;
}

export const trimEnd = (path: Path, outline: Outline): Path => reversed(trimStart(reversed(path), outline));

/** Takes a polyline's start exactly to an outline: back along its own direction where that meets the shape, else towards the centre. */
export function carryStart(path: Path, outline: Outline): Path {
  const start = pointOf(path, 0);
  if (contains(outline, start)) return trimStart(path, outline);
  const way = direction(pointOf(path, 1), start);
  const nearest = step(start, way, clamp((outline.x - start.x) * way.x + (outline.y - start.y) * way.y, 0, Infinity));
  const {x, y} = outlinePoint(outline, start, contains(outline, nearest) ? nearest : outline);
  return {points: [x, y].concat(path.points.slice(distance(start, {x, y}) < 0.5 ? 2 : 0)), cubic: false};
}

const BLEND_STEPS = 48;

/** A line part of the way from one shape to another. */
export function blend(from: Path, to: Path, share: number): Path {
  const [a, b] = [flatten(from), flatten(to)];
  const [lengthA, lengthB] = [lengthOf(a), lengthOf(b)];
  return pathThrough(Array.from({length: BLEND_STEPS + 1}, (_, k) =>
    between(pointAlong(a, (lengthA * k) / BLEND_STEPS), pointAlong(b, (lengthB * k) / BLEND_STEPS), share)));
}
