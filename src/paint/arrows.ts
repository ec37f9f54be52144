import type {Color} from '../scene/color.js';
import type {Arrow} from '../scene/edges/arrows.js';
import {direction, pathThrough, pointOf, step, trimEnd} from '../scene/edges/paths.js';
import {distance, type Path} from '../scene/geometry.js';
import type {Pen} from './pen.js';

/** A path without its last `length`, as the crow flies. */
function shortened(path: Path, length: number): Path {
  const [start, tip] = [pointOf(path, 0), pointOf(path, -1)];
  if (path.points.length === 4) return pathThrough([start, step(tip, direction(tip, start), Math.min(length, distance(start, tip)))]);
  return length > 0 ? trimEnd(path, {...tip, width: 2 * length, height: 2 * length, shape: 'circle', radius: 0}) : path;
}

/** Draws a head at the end of a path, and returns the path shortened to meet it. */
export function drawArrow(pen: Pen, path: Path, arrow: Arrow, color: Color, width: number): Path {
  const scale = (6 + 2 * width) / 9;
  const tip = pointOf(path, -1);
  const base = pointOf(shortened(path, arrow.length * scale), -1);
  const way = direction(distance(base, tip) ? base : pointOf(path, 0), tip);
  const [cos, sin] = [way.x * scale, way.y * scale];
  for (const {points, cubic, closed} of arrow.figures) {
    const placed = points.map((value, k) =>
      (k % 2 ? tip.y + points[k - 1] * sin + value * cos : tip.x + value * cos - points[k + 1] * sin));
    pen.path({points: placed, cubic});
    if (closed) {
      pen.surface.close();
      pen.fill(color);
    } else {
      pen.stroke(color, Math.max(width, 1.25), undefined, 'round');
    }
  }
  return shortened(path, arrow.inset * scale);
}
