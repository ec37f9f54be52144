import type {Size} from '../graph/estimate.js';
import type {Shape} from '../graph/types.js';
import type {Box, Point} from './geometry.js';

/** A node's outline, in map units. */
export interface Outline extends Box {
  shape: Shape;
  /** Of the corners, for the shapes that are rounded rectangles. */
  radius: number;
}

const DOT_SIZE = 12;

export const MAX_HEXAGON_TIP = 18;

/** How far a hexagon's points stand out from its flat sides. */
export const hexagonTip = ({width, height}: Size): number => Math.min(height * 0.3, width / 4, MAX_HEXAGON_TIP);

export const isRound = (shape: Shape): boolean => shape === 'ellipse' || shape === 'circle' || shape === 'dot';

/** The size of a shape that holds content of this size, given the padding that a rectangle would have around it. */
export function sizeAround(shape: Shape, content: Size, padded: Size): Size {
  switch (shape) {
    case 'dot': return {width: DOT_SIZE, height: DOT_SIZE};
    case 'ellipse':
      return {width: Math.max(padded.width + 6, content.width * 1.36 + 10), height: Math.max(padded.height + 6, content.height * 1.42 + 8)};
    case 'circle': {
      const diameter = Math.max(Math.hypot(content.width, content.height) + 12, padded.height);
      return {width: diameter, height: diameter};
    }
    case 'diamond': return {width: content.width * 1.5 + content.height + 18, height: content.height * 2 + content.width * 0.25 + 8};
    case 'hexagon': {
      const tips = 2 * hexagonTip({width: Infinity, height: padded.height});
      return {width: Math.max(padded.width + tips * 0.67, content.width + tips), height: padded.height};
    }
    case 'pill': return {width: Math.max(padded.width, content.width + Math.max(padded.height * 0.8, content.height)), height: padded.height};
    default: return padded;
  }
}

/** The height that a shape of a given width needs for its content, where that is more than it has by itself. */
export function heightAround(shape: Shape, content: Size, width: number, own: number): number {
  const across = Math.min(0.8, content.width / width);
  switch (shape) {
    case 'dot': return width;
    case 'circle': return Math.max(width, content.height / Math.sqrt(1 - across ** 2));
    case 'ellipse': return Math.max(own, content.height / Math.sqrt(1 - across ** 2));
    case 'diamond': return Math.max(own, content.height / (1 - across));
    case 'pill': {
      // A tall pill's ends are half circles across its width, which its lines must stay clear of.
      const [side, radius] = [Math.max(0, width - content.width) / 2, Math.min(width, own) / 2];
      const cut = (round: number): number => (side >= round ? 0 : round - Math.sqrt(side * (2 * round - side)));
      return content.height + 2 * cut(radius) <= own ? own : content.height + 2 * cut(width / 2);
    }
    default: return own;
  }
}

export function cornerRadius(shape: Shape, radius: number, {width, height}: Size): number {
  return shape === 'rect' || shape === 'underline' ? 0 : Math.min(shape === 'pill' ? Infinity : radius, width / 2, height / 2);
}

export function contains(outline: Outline, {x, y}: Point): boolean {
  const [dx, dy] = [Math.abs(x - outline.x), Math.abs(y - outline.y)];
  const [a, b] = [outline.width / 2, outline.height / 2];
  if (dx > a || dy > b) return false;
  if (isRound(outline.shape)) return (dx / a) ** 2 + (dy / b) ** 2 <= 1;
  if (outline.shape === 'diamond') return dx / a + dy / b <= 1;
  if (outline.shape === 'hexagon') return dx <= a - (hexagonTip(outline) * dy) / b;
  const {radius} = outline;
  return Math.hypot(Math.max(0, dx - a + radius), Math.max(0, dy - b + radius)) <= radius;
}

/** Where the ray from a point inside the outline (default: its centre) towards another crosses it. Every shape is convex. */
export function outlinePoint(outline: Outline, toward: Point, from: Point = outline): Point {
  const length = Math.hypot(toward.x - from.x, toward.y - from.y);
  const [dx, dy] = length ? [(toward.x - from.x) / length, (toward.y - from.y) / length] : [1, 0];
  const at = (along: number): Point => ({x: from.x + dx * along, y: from.y + dy * along});
  let inside = 0;
  for (let outside = outline.width + outline.height; outside - inside > 0.02;) {
    const middle = (inside + outside) / 2;
    if (contains(outline, at(middle))) inside = middle;
    else outside = middle;
  }
  return at(inside);
}
