import {clamp, distance, type Path, type Point} from '../geometry.js';
import {outlinePoint, type Outline} from '../shapes.js';
import {clip, portOn, SIDES, type End} from './ends.js';
import {between, direction, leftOf, pathThrough, step} from './paths.js';

export const straight = (a: End, b: End): Path =>
  pathThrough([a.normal ? a : outlinePoint(a.outline, b), b.normal ? b : outlinePoint(b.outline, a)]);

/** A cubic curve has its middle at this share of its handles' height. */
export const BULGE = 0.75;

/** A curve whose handles stand `first` and `second` to the left of the straight line, `lead` of the way in from its ends. */
export function bow(a: End, b: End, first: number, second = first, lead = 1 / 3): Path {
  const left = leftOf(direction(a, b));
  return clip(pathThrough([a, step(between(a, b, lead), left, first), step(between(b, a, lead), left, second), b], true), a, b);
}

/** How long the handle at an anchor is: longer where the line must first go the wrong way. */
function handleLength(end: End, other: End): number {
  const ahead = (other.x - end.x) * end.normal!.x + (other.y - end.y) * end.normal!.y;
  const length = distance(end, other);
  return ahead > 0 ? clamp(ahead / 2, Math.min(40, length / 2), 120) : clamp(24 + length / 4, 40, 120);
}

/** A curve that leaves its anchors at right angles. `stretch` scales its handles, and `shift` moves them to the left. */
export function sweep(a: End, b: End, shift = 0, stretch = 1): Path {
  const left = leftOf(direction(a, b));
  const [first, second] = [[a, b], [b, a]].map(([end, other]) =>
    end.normal && step(end, end.normal, stretch * handleLength(end, other)));
  const handles = [first ?? between(a, second ?? b, 0.5), second ?? between(b, first ?? a, 0.5)];
  return clip(pathThrough([a, ...handles.map((handle) => step(handle, left, shift)), b], true), a, b);
}

/** A loop on one side of an outline. Those of higher `rank` go round the lower. */
export function loop(end: End, normal: Point, rank: number, square: boolean): Path {
  const along = leftOf(normal);
  const half = 9 + 4 * rank;
  // On a long side it keeps off the middle, where other lines arrive.
  const shift = end.outline.shape === 'diamond' || normal.x ? 0 : normal.y * Math.max(0, end.outline.width / 2 - 30);
  const [start, finish] = [1, -1].map((way) => (end.normal && !square ? end : portOn(end.outline, normal, shift + way * half)));
  if (square) {
    const rim = step(portOn(end.outline, normal), normal, 22 + 12 * rank);
    const raised = ({x, y}: Point): Point => (normal.x ? {x: rim.x, y} : {x, y: rim.y});
    return pathThrough([start, raised(start), raised(finish), finish]);
  }
  const [height, flare] = [42 + 20 * rank, (end.normal ? 34 : 20) + 10 * rank];
  const handle = (from: Point, way: number): Point => step(step(from, normal, height), along, way * flare);
  return pathThrough([start, handle(start, 1), handle(finish, -1), finish], true);
}

export const encloses = (outer: Outline, inner: Outline): boolean =>
  2 * Math.abs(outer.x - inner.x) < outer.width - inner.width && 2 * Math.abs(outer.y - inner.y) < outer.height - inner.height;

/** The short way from something inside a frame out to that frame. */
export function outwards(inner: End, frame: End, shift: number): Path {
  const ways = (inner.normal ? [inner.normal] : frame.normal ? [frame.normal] : [...SIDES.values()]).map((normal) => {
    const start = inner.normal ? inner : portOn(inner.outline, normal, shift);
    return [start, frame.normal ? frame : outlinePoint(frame.outline, step(start, normal, 1), start)];
  });
  return pathThrough(ways.reduce((best, way) => (distance(way[0], way[1]) < distance(best[0], best[1]) ? way : best)));
}
