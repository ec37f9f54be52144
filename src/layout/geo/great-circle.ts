import {project, WORLD_SIZE, type Coordinates} from './mercator.js';

type Vector = [number, number, number];

const RADIANS = Math.PI / 180;
/** A piece of the line spans at most this angle, and is halved where the projection stretches it past `LONGEST`. */
const STEP = 2 * RADIANS;
const LONGEST = WORLD_SIZE / 100;
const HALF = WORLD_SIZE / 2;

function vectorOf({latitude, longitude}: Coordinates): Vector {
  const around = Math.cos(latitude * RADIANS);
  return [around * Math.cos(longitude * RADIANS), around * Math.sin(longitude * RADIANS), Math.sin(latitude * RADIANS)];
}

/** The unit vector at a right angle to `a`, towards `b`. Between antipodes every way is as short: it leads north. */
function heading(a: Vector, b: Vector): Vector {
  const cos = a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const rest = b.map((value, axis) => value - cos * a[axis]);
  const length = Math.hypot(...rest);
  if (length > 1e-9) return rest.map((value) => value / length) as Vector;
  return heading(a, Math.abs(a[2]) < 0.99 ? [0, 0, 1] : [1, 0, 0]);
}

/**
 * The shortest way over the globe between two places, as x, y pairs in map units. Where it crosses the
 * antimeridian it runs to one edge of the world and goes on from the other: two neighbouring points are then
 * `WORLD_SIZE` apart, and no line is to be drawn between them (see `crossesAntimeridian`).
 */
export function greatCircle(from: Coordinates, to: Coordinates): number[] {
  const [a, b] = [vectorOf(from), vectorOf(to)];
  const way = heading(a, b);
  const angle = 2 * Math.asin(Math.min(1, Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) / 2));
  const pointAt = (turn: number): {x: number; y: number} => {
    if (turn >= angle) return project(to.latitude, to.longitude);
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    const [x, y, z] = [a[0] * cos + way[0] * sin, a[1] * cos + way[1] * sin, a[2] * cos + way[2] * sin];
    return project(Math.atan2(z, Math.sqrt(x * x + y * y)) / RADIANS, Math.atan2(y, x) / RADIANS);
  };
  let last = project(from.latitude, from.longitude);
  const points = [last.x, last.y];
  const longest = angle / Math.ceil(angle / STEP || 1);
  let turn = 0;
  do {
    let step = longest * 2;
    let next, dx;
    do {
      step /= 2;
      next = pointAt(turn + step * (1 + 1e-9));
      dx = next.x - last.x - WORLD_SIZE * Math.round((next.x - last.x) / WORLD_SIZE);
    } while (Math.abs(dx) + Math.abs(next.y - last.y) > LONGEST && step > longest / 64);
    if (crossesAntimeridian(last.x, next.x)) {
      const edge = Math.sign(last.x) * HALF;
      const y = last.y + (next.y - last.y) * ((edge - last.x) / dx || 0);
      points.push(edge, y, -edge, y);
    }
    points.push(next.x, next.y);
    last = next;
    turn += step * (1 + 1e-9);
  } while (turn < angle);
  return points;
}

/** Whether the step between two neighbouring points of a great circle is the jump from one edge of the world to the other. */
export const crossesAntimeridian = (x: number, nextX: number): boolean => Math.abs(nextX - x) > HALF + 1e-6;
