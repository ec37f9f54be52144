import {fade, type Color} from '../scene/color.js';
import type {Outline} from '../scene/shapes.js';
import type {Border, BoxStyle} from '../scene/style.js';
import type {Pen} from './pen.js';

/** The straight pieces that make up one corner; even, so that two sides can share it. */
const STEPS = 16;
/** Clockwise from the top left. Side `k` runs from corner `k` to the next. */
const CORNERS = [[-1, -1], [1, -1], [1, 1], [-1, 1]];

/** Whether the box needs more than one radius and one border. */
export const isUneven = ({corners, sides}: BoxStyle, {shape}: Outline): boolean =>
  (corners !== undefined || sides !== undefined) && (shape === 'rounded' || shape === 'rect' || shape === 'pill');

/** The points of each corner, with each side moved in by its own amount: top, right, bottom, left. */
function ring({x, y, width, height, radius, shape}: Outline, {corners}: BoxStyle, insets: readonly number[]): number[][][] {
  const least = Math.min(width, height);
  const given = corners && shape === 'rounded'
    ? corners.map(({length, percent}) => (percent ? (length * least) / 100 : length))
    : CORNERS.map(() => radius);
  // As in CSS, corners that would overlap shrink together.
  const shrink = Math.min(1, ...given.map((own, k) => (k % 2 ? height : width) / (own + given[(k + 1) % 4] || 1)));
  return CORNERS.map(([dx, dy], k) => {
    const [inX, inY] = [insets[dx < 0 ? 3 : 1], insets[dy < 0 ? 0 : 2]];
    const [rx, ry] = [inX, inY].map((inset) => (given[k] ? Math.max(0, given[k] * shrink - inset) : 0));
    return Array.from({length: STEPS + 1}, (_, step) => {
      const angle = (Math.PI / 2) * (2 + k + step / STEPS);
      return [x + dx * (width / 2 - inX - rx) + rx * Math.cos(angle), y + dy * (height / 2 - inY - ry) + ry * Math.sin(angle)];
    });
  });
}

/** Begins a path around an uneven box, `grow` map units outside it. */
export function traceUneven(pen: Pen, outline: Outline, style: BoxStyle, grow: number): void {
  pen.path({points: ring(outline, style, CORNERS.map(() => -grow)).flat(2), cubic: false});
  pen.surface.close();
}

/** Paints each side's own border. Two sides meet in the middle of their corner; one alone tapers through all of it. */
export function drawSides(pen: Pen, outline: Outline, style: BoxStyle, sides: readonly Border[], fallback: Color): void {
  const [outer, middle, inner] = [0, 0.5, 1].map((share) => ring(outline, style, sides.map(({width}) => width * share)));
  sides.forEach(({width, color = fallback, dash}, k) => {
    if (!width) return;
    const [before, next] = [(k + 3) % 4, (k + 1) % 4];
    const along = (corners: number[][][]): number[][] =>
      [...corners[k].slice(sides[before].width ? STEPS / 2 : 0), ...corners[next].slice(0, sides[next].width ? STEPS / 2 + 1 : undefined)];
    pen.path({points: (dash ? along(middle) : [...along(outer), ...along(inner).reverse()]).flat(), cubic: false});
    if (dash) pen.stroke(fade(color, style.opacity), width, dash);
    else pen.fill(fade(color, style.opacity));
  });
}
