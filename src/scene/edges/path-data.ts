import svgPath from 'svgpath';
import {flatten, pathBounds, type Path, type Point} from '../geometry.js';
import type {Arrow} from './arrows.js';
import {between, pathThrough} from './paths.js';

type Figure = Path & {closed: boolean};

/** The subpaths of SVG path data, as cubic curves. It throws if the data is faulty or draws nothing. */
export function readPathData(data: string): Figure[] {
  const parsed = svgPath(data);
  if (parsed.err) throw new Error(parsed.err.replace(/^SvgPath: /, ''));
  const figures: {points: Point[]; closed: boolean}[] = [];
  parsed.abs().unarc().unshort().iterate(([command, ...values], _, x, y) => {
    const from = {x, y};
    const at = (k: number): Point => ({x: values[k]!, y: values[k + 1]!});
    if (command === 'M' || figures.at(-1)!.closed) figures.push({points: [command === 'M' ? at(0) : from], closed: false});
    const figure = figures.at(-1)!;
    const line = (to: Point): number => figure.points.push(between(from, to, 1 / 3), between(from, to, 2 / 3), to);
    if (command === 'L') line(at(0));
    else if (command === 'H') line({x: values[0]!, y});
    else if (command === 'V') line({x, y: values[0]!});
    else if (command === 'C') figure.points.push(at(0), at(2), at(4));
    else if (command === 'Q') figure.points.push(between(from, at(0), 2 / 3), between(at(2), at(0), 2 / 3), at(2));
    else if (command !== 'M') figure.closed = line(figure.points[0]) > 0;
  });
  const drawn = figures.filter(({points}) => points.length > 1).map(({points, closed}) => ({...pathThrough(points, true), closed}));
  if (!drawn.length) throw new Error('it draws nothing');
  if (!drawn.every(({points}) => points.every(Number.isFinite))) throw new Error('it has a number that is too large');
  return drawn;
}

/** A head that is drawn larger than this is scaled down to it. */
const MAX_ARROW = 24;

/** Path data that points to the right, as a head whose tip is the middle of its right side. */
export function readArrow(data: string): Arrow {
  const figures = readPathData(data);
  const {left, top, right, bottom} = pathBounds(pathThrough(figures.flatMap(flatten)));
  const scale = Math.min(1, MAX_ARROW / Math.max(right - left, bottom - top));
  const placed = figures.map((figure) =>
    ({...figure, points: figure.points.map((value, k) => (value - (k % 2 ? (top + bottom) / 2 : right)) * scale)}));
  // The line stops where it first meets a filled figure, and runs through open ones.
  let inset = 0;
  for (const line of placed.filter(({closed}) => closed).map(flatten)) {
    line.forEach((to, k) => {
      const from = line.at(k - 1)!;
      if (from.y !== to.y && from.y * to.y <= 0) inset = Math.max(inset, -between(from, to, from.y / (from.y - to.y)).x - 0.5);
    });
  }
  return {figures: placed, inset, length: Math.max(4, (right - left) * scale)};
}
