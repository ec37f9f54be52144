import type {Bounds} from '../geometry.js';

// At street level a coast or a route is millions of pixels long. A canvas would lose its precision over it, and
// lay out every dash, so lines are cut to the view first.

export const encloses = (outer: Bounds, {left, top, right, bottom}: Bounds): boolean =>
  left >= outer.left && right <= outer.right && top >= outer.top && bottom <= outer.bottom;

/** The parts of a line of x, y pairs that lie within the bounds (Liang and Barsky, 1984). */
export function clipLine(points: ArrayLike<number>, {left, top, right, bottom}: Bounds): number[][] {
  const parts: number[][] = [];
  let part: number[] | undefined;
  for (let k = 2; k < points.length; k += 2) {
    const x = points[k - 2];
    const y = points[k - 1];
    const dx = points[k] - x;
    const dy = points[k + 1] - y;
    const inside = (dx || (x >= left && x <= right)) && (dy || (y >= top && y <= bottom));
    const enter = Math.max(0, dx && ((dx > 0 ? left : right) - x) / dx, dy && ((dy > 0 ? top : bottom) - y) / dy);
    const leave = Math.min(1, dx ? ((dx > 0 ? right : left) - x) / dx : 1, dy ? ((dy > 0 ? bottom : top) - y) / dy : 1);
    if (!inside || enter > leave) {
      part = undefined;
      continue;
    }
    if (!part || enter > 0) parts.push((part = [x + dx * enter, y + dy * enter]));
    part.push(x + dx * leave, y + dy * leave);
    if (leave < 1) part = undefined;
  }
  return parts;
}

function clipSide(ring: ArrayLike<number>, axis: 0 | 1, limit: number, sign: 1 | -1): number[] {
  const kept: number[] = [];
  for (let k = 0, last = ring.length - 2; k < ring.length; last = k, k += 2) {
    const before = sign * (ring[last + axis] - limit);
    const now = sign * (ring[k + axis] - limit);
    if (before >= 0 !== now >= 0) {
      const share = before / (before - now);
      kept.push(ring[last] + (ring[k] - ring[last]) * share, ring[last + 1] + (ring[k + 1] - ring[last + 1]) * share);
    }
    if (now >= 0) kept.push(ring[k], ring[k + 1]);
  }
  return kept;
}

/** The part of a polygon that lies within the bounds (Sutherland and Hodgman, 1974). */
export const clipRing = (ring: ArrayLike<number>, {left, top, right, bottom}: Bounds): number[] =>
  clipSide(clipSide(clipSide(clipSide(ring, 0, left, 1), 0, right, -1), 1, top, 1), 1, bottom, -1);
