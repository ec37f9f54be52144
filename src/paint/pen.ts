import type {Camera} from '../scene/camera.js';
import {fade, type Color} from '../scene/color.js';
import {alignOf} from '../scene/face.js';
import type {Box, Path} from '../scene/geometry.js';
import {hexagonTip, isRound, type Outline} from '../scene/shapes.js';
import type {BoxStyle} from '../scene/style.js';
import type {FontMetrics} from '../scene/text.js';
import type {Surface} from './surface.js';

/** From the middle of a line of text down to its baseline, in font sizes. */
export const BASELINE = 0.35;

/** For text in a box that has no padding of its own. */
export const NO_INSET = {top: 0, right: 0, bottom: 0, left: 0};

/**
 * Draws things given in map units on a surface. The camera is taken off here, in doubles, as a canvas works in
 * single precision and a large map is millions of units across.
 */
export class Pen {
  readonly surface: Surface;
  readonly zoom: number;
  readonly #camera: Camera;

  constructor(surface: Surface, camera: Camera) {
    this.surface = surface;
    this.zoom = camera.zoom;
    this.#camera = camera;
  }

  /** A pen with the same camera, on another surface. */
  on(surface: Surface): Pen {
    return new Pen(surface, this.#camera);
  }

  x(x: number): number {
    return (x - this.#camera.x) * this.zoom + this.#camera.width / 2;
  }

  y(y: number): number {
    return (y - this.#camera.y) * this.zoom + this.#camera.height / 2;
  }

  /** Begins a path along a line. */
  path({points: p, cubic}: Path): void {
    const {surface} = this;
    surface.begin();
    surface.moveTo(this.x(p[0]), this.y(p[1]));
    for (let k = 2; k < p.length; k += cubic ? 6 : 2) {
      if (cubic) surface.curveTo(this.x(p[k]), this.y(p[k + 1]), this.x(p[k + 2]), this.y(p[k + 3]), this.x(p[k + 4]), this.y(p[k + 5]));
      else surface.lineTo(this.x(p[k]), this.y(p[k + 1]));
    }
  }

  /** Begins a path around a shape, `grow` map units outside it. */
  outline(outline: Outline, grow = 0): void {
    const {surface, zoom} = this;
    const {shape, radius} = outline;
    const [a, b] = [outline.width / 2, outline.height / 2];
    if (shape === 'diamond' || shape === 'hexagon') {
      const {x, y} = outline;
      const slant = shape === 'diamond' ? a : hexagonTip(outline);
      const side = Math.hypot(slant, b);
      const [w, h] = [a + (grow * side) / (b || 1), b + (shape === 'diamond' ? (grow * side) / (a || 1) : grow)];
      const flat = shape === 'diamond' ? 0 : w - (slant * h) / (b || 1);
      this.path({points: [x - w, y, x - flat, y - h, x + flat, y - h, x + w, y, x + flat, y + h, x - flat, y + h], cubic: false});
      surface.close();
      return;
    }
    const [x, y, w, h] = [this.x(outline.x), this.y(outline.y), (a + grow) * zoom, (b + grow) * zoom];
    surface.begin();
    if (isRound(shape)) surface.ellipse(x, y, w, h);
    else surface.rect(x - w, y - h, 2 * w, 2 * h, radius || grow > 0 ? Math.max(0, radius + grow) * zoom : 0);
  }

  /** Strokes the current path, with its width and dashes in map units. */
  stroke(color: Color, width: number, dash?: readonly number[], cap?: Parameters<Surface['stroke']>[3]): void {
    const {zoom} = this;
    if (color & 255 && width > 0) this.surface.stroke(color, width * zoom, dash && zoom > 0.2 ? dash.map((length) => length * zoom) : undefined, cap);
  }

  fill(color: Color): void {
    if (color & 255) this.surface.fill(color);
  }

  /** Writes lines of text in a box, inside the style's padding and centred from top to bottom. */
  lines(lines: readonly string[], box: Box, style: BoxStyle, color: Color, metrics: FontMetrics): void {
    const {font, lineHeight, inset} = style;
    const align = alignOf(style);
    const [left, right] = [box.x - box.width / 2 + inset.left, box.x + box.width / 2 - inset.right];
    const x = align === 'left' ? left : align === 'right' ? right : (left + right) / 2;
    const first = box.y + (inset.top - inset.bottom - (lines.length - 1) * lineHeight) / 2 + BASELINE * font.size;
    const options = {font, scale: this.zoom, color: fade(color, style.opacity), align};
    lines.forEach((line, row) => {
      const y = first + row * lineHeight;
      if (line) this.surface.text(line, this.x(x), this.y(y), options);
      if (!style.underline && !style.strike) return;
      const width = metrics.width(line);
      const start = x - (align === 'left' ? 0 : align === 'right' ? width : width / 2);
      for (const [drawn, drop] of [[style.underline, 0.14], [style.strike, -0.29]] as const) {
        if (!drawn) continue;
        this.path({points: [start, y + drop * font.size, start + width, y + drop * font.size], cubic: false});
        this.stroke(options.color, font.size / 13);
      }
    });
  }
}
