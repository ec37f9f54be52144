import {crossesAntimeridian, greatCircle} from '../../layout/geo/great-circle.js';
import {unproject} from '../../layout/geo/mercator.js';
import {loop} from '../edges/curves.js';
import {endsOf, fansOf, SIDES} from '../edges/ends.js';
import {direction, leftOf, pathThrough, pointOf, step, trimEnd, trimStart} from '../edges/paths.js';
import {flatten, lengthOf, pointAlong, type Path} from '../geometry.js';
import {perScene} from '../memo.js';
import type {Scene} from '../scene.js';
import {cornerRadius, type Outline} from '../shapes.js';
import {symbolsOf} from './symbols.js';

/** Past this many links, routes are hairlines without heads, and parallel ones lie on each other. */
const MAX_DETAILED = 400;
/** Up to this many, great circles are worked out here while those of the layout are on their way. */
const MAX_IMPROVISED = 1000;
const FAN_GAP = 12;
const FAN_STEPS = 24;

/** The numbers of the links whose ends are shown. */
export const linksOf = perScene((scene) =>
  Int32Array.from({length: scene.graph.edgeCount + scene.count}, (_, link) => link).filter((link) => endsOf(scene, link).every((end) => scene.isShown(end))));

export const isDense = (scene: Scene): boolean => linksOf(scene).length > MAX_DETAILED;

/** A link's great circle from centre to centre in map units, in two pieces where it crosses the antimeridian. Don't write to them. */
export function greatCircleOf(scene: Scene, link: number): ArrayLike<number>[] {
  const [a, b] = endsOf(scene, link);
  const {routes, aside, x, y} = scene.placement!;
  let points: Float64Array | undefined = routes?.points.subarray(routes.offset[link], routes.offset[link + 1]);
  if (!routes && !aside && scene.graph.edgeCount + scene.count <= MAX_IMPROVISED) {
    points = Float64Array.from(greatCircle(unproject(x[a], y[a]), unproject(x[b], y[b])));
  }
  if (!points?.length) return [[scene.x[a], scene.y[a], scene.x[b], scene.y[b]]];
  let cut = 2;
  while (cut < points.length && !crossesAntimeridian(points[cut - 2], points[cut])) cut += 2;
  if (scene.x[a] !== x[a] || scene.y[a] !== y[a] || scene.x[b] !== x[b] || scene.y[b] !== y[b]) {
    // It bends to follow ends that are away from their places.
    const [shifts, last] = [[a, b].map((node) => [scene.x[node] - x[node], scene.y[node] - y[node]]), points.length / 2 - 1];
    points = points.map((value, k) => value + shifts[0][k % 2] * (1 - (k >> 1) / last) + shifts[1][k % 2] * ((k >> 1) / last));
  }
  return cut < points.length ? [points.subarray(0, cut), points.subarray(cut)] : [points];
}

/** A node's outline in pixels from the centre of the world. */
function symbolOutline(scene: Scene, index: number, zoom: number): Outline {
  const {width, height, dot} = symbolsOf(scene);
  const box = {x: scene.x[index] * zoom, y: scene.y[index] * zoom, width: width[index], height: height[index]};
  const {shape, radius} = scene.styleOf(index);
  return dot[index] ? {...box, shape: 'circle', radius: 0} : {...box, shape, radius: cornerRadius(shape, radius, box)};
}

/** Bows a line `shift` to its left in the middle. */
function bowed(path: Path, shift: number): Path {
  const line = flatten(path);
  const length = lengthOf(line);
  const left = leftOf(direction(pointOf(path, 0), pointOf(path, -1)));
  const steps = Math.max(FAN_STEPS, line.length);
  return pathThrough(Array.from({length: steps + 1}, (_, k) =>
    step(pointAlong(line, (length * k) / steps), left, shift * Math.sin((Math.PI * k) / steps))));
}

/** A link as it is shown at a zoom, from outline to outline, in pixels from the centre of the world. */
export function routeOf(scene: Scene, link: number, zoom: number): Path[] {
  const [from, to] = endsOf(scene, link);
  const [a, b] = [symbolOutline(scene, from, zoom), symbolOutline(scene, to, zoom)];
  const {rank, fans} = fansOf(scene);
  if (from === to) return [pathThrough(flatten(loop({x: a.x, y: a.y, outline: a}, SIDES.get('top')!, rank[link], false)))];
  const fan = isDense(scene) ? undefined : fans.get(link);
  const shift = fan ? (rank[link] - (fan.size - 1) / 2) * Math.max(FAN_GAP, fan.labelHeight + 2) * (from < to ? 1 : -1) : 0;
  const pieces = greatCircleOf(scene, link).map((points) => ({points: Array.from(points, (value) => value * zoom), cubic: false}))
    .map((path) => (shift ? bowed(path, shift) : path));
  pieces[0] = trimStart(pieces[0], a);
  pieces.push(trimEnd(pieces.pop()!, b));
  return pieces;
}
