import type {Color} from '../scene/color.js';
import type {Point} from '../scene/geometry.js';
import type {Surface} from './surface.js';

/** A surface that passes everything on, but for the operations given. */
export const wrapSurface = (surface: Surface, own: Partial<Surface>): Surface => ({
  begin: () => surface.begin(),
  moveTo: (...args) => surface.moveTo(...args),
  lineTo: (...args) => surface.lineTo(...args),
  curveTo: (...args) => surface.curveTo(...args),
  close: () => surface.close(),
  rect: (...args) => surface.rect(...args),
  ellipse: (...args) => surface.ellipse(...args),
  fill: (color: Color) => surface.fill(color),
  shadow: (shadow) => surface.shadow(shadow),
  stroke: (...args) => surface.stroke(...args),
  text: (...args) => surface.text(...args),
  image: (...args) => surface.image(...args),
  ...own,
});

/** The handles of a quarter circle stand this share of its radius from the corner. */
const ROUND = 0.4477;

/** Draws lines, rectangles and text turned clockwise about a point. */
export function turned(surface: Surface, about: Point, angle: number): Surface {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const at = (x: number, y: number): [number, number] =>
    [about.x + (x - about.x) * cos - (y - about.y) * sin, about.y + (x - about.x) * sin + (y - about.y) * cos];
  return wrapSurface(surface, {
    moveTo: (x, y) => surface.moveTo(...at(x, y)),
    lineTo: (x, y) => surface.lineTo(...at(x, y)),
    text: (text, x, y, options) => surface.text(text, ...at(x, y), {...options, angle}),
    rect(left, top, width, height, radius) {
      const corners = [[left + width, top, 1, 0], [left + width, top + height, 0, 1], [left, top + height, -1, 0], [left, top, 0, -1]];
      surface.moveTo(...at(left + radius, top));
      for (const [x, y, dx, dy] of corners) {
        const [before, after] = [(by: number) => at(x - dx * by, y - dy * by), (by: number) => at(x - dy * by, y + dx * by)];
        surface.lineTo(...before(radius));
        surface.curveTo(...before(ROUND * radius), ...after(ROUND * radius), ...after(radius));
      }
      surface.close();
    },
  });
}
