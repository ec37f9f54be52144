export interface Point {
  x: number;
  y: number;
}

/** A rectangle by its centre. */
export interface Box extends Point {
  width: number;
  height: number;
}

export interface Bounds {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** x, y pairs: a polyline, or a start followed by three pairs for each cubic Bézier segment. */
export interface Path {
  points: number[];
  cubic: boolean;
}

export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));

export const boundsOf = ({x, y, width, height}: Box, margin = 0): Bounds =>
  ({left: x - width / 2 - margin, top: y - height / 2 - margin, right: x + width / 2 + margin, bottom: y + height / 2 + margin});

export const emptyBounds = (): Bounds => ({left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity});

export function include(bounds: Bounds, other: Bounds): Bounds {
  bounds.left = Math.min(bounds.left, other.left);
  bounds.top = Math.min(bounds.top, other.top);
  bounds.right = Math.max(bounds.right, other.right);
  bounds.bottom = Math.max(bounds.bottom, other.bottom);
  return bounds;
}

/** The bounds of a path's points, which hold its curves too. */
export function pathBounds({points}: Path): Bounds {
  const bounds = emptyBounds();
  for (let i = 0; i < points.length; i += 2) include(bounds, {left: points[i], right: points[i], top: points[i + 1], bottom: points[i + 1]});
  return bounds;
}

export const overlaps = (a: Bounds, b: Bounds): boolean => a.left <= b.right && a.right >= b.left && a.top <= b.bottom && a.bottom >= b.top;

export const commonArea = (a: Bounds, b: Bounds): number =>
  Math.max(0, Math.min(a.right, b.right) - Math.max(a.left, b.left)) * Math.max(0, Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top));

const CURVE_STEPS = 20;

export function flatten({points, cubic}: Path): Point[] {
  const flat = [{x: points[0], y: points[1]}];
  for (let i = 2; i < points.length; i += cubic ? 6 : 2) {
    if (!cubic) flat.push({x: points[i], y: points[i + 1]});
    for (let step = 1; cubic && step <= CURVE_STEPS; step++) {
      const t = step / CURVE_STEPS;
      const u = 1 - t;
      const at = (k: number): number => u * u * (u * points[k - 2] + 3 * t * points[k]) + t * t * (3 * u * points[k + 2] + t * points[k + 4]);
      flat.push({x: at(i), y: at(i + 1)});
    }
  }
  return flat;
}

export const distance = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

export function distanceToLine(point: Point, line: readonly Point[]): number {
  let nearest = Infinity;
  for (let i = 1; i < line.length; i++) {
    const [a, b] = [line[i - 1], line[i]];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const t = clamp(((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
    nearest = Math.min(nearest, distance(point, {x: a.x + t * dx, y: a.y + t * dy}));
  }
  return nearest;
}

export const lengthOf = (line: readonly Point[]): number => line.reduce((sum, point, i) => sum + (i && distance(point, line[i - 1])), 0);

/** The point at a distance along a line, and the line's direction there. */
export function pointAlong(line: readonly Point[], along: number): Point & {angle: number} {
  let i = 1;
  for (; i < line.length - 1 && along > distance(line[i - 1], line[i]); i++) along -= distance(line[i - 1], line[i]);
  const [a, b] = [line[i - 1], line[i]];
  const t = along / (distance(a, b) || 1);
  return {x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t, angle: Math.atan2(b.y - a.y, b.x - a.x)};
}
