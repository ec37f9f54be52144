import type {Color} from '../scene/color.js';
import {boundsOf, emptyBounds, include, type Bounds} from '../scene/geometry.js';
import type {Shadow} from '../scene/style.js';
import type {TextMeasurer} from '../scene/text.js';
import type {Bitmap, Surface, TextOptions} from './surface.js';
import {leftOf, Tracer} from './tracer.js';

/** A curve is measured at this many points, as its control points may lie far outside it. */
const SAMPLES = 8;

/** A surface that only measures how far the drawing reaches. */
export class InkBounds extends Tracer implements Surface {
  readonly ink: Bounds = emptyBounds();
  readonly #text: TextMeasurer;
  #pen = {x: 0, y: 0};

  constructor(text: TextMeasurer) {
    super();
    this.#text = text;
  }

  override moveTo(x: number, y: number): void {
    super.moveTo(x, y);
    this.#pen = {x, y};
  }

  override lineTo(x: number, y: number): void {
    super.lineTo(x, y);
    this.#pen = {x, y};
  }

  override curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const from = this.#pen;
    const along = (t: number, a: number, b: number, c: number, d: number): number =>
      (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t ** 3 * d;
    for (let k = 1; k <= SAMPLES; k++) this.lineTo(along(k / SAMPLES, from.x, x1, x2, x), along(k / SAMPLES, from.y, y1, y2, y));
  }

  fill(): void {
    this.#reach(0);
  }

  shadow({x, y, blur}: Omit<Shadow, 'spread'>): void {
    this.#reach(blur, x, y);
  }

  stroke(_: Color, width: number): void {
    this.#reach(width / 2);
  }

  text(text: string, x: number, y: number, {font, scale, align, angle = 0}: TextOptions): void {
    const width = this.#text.of(font).width(text) * scale;
    const [cos, sin, left] = [Math.cos(angle), Math.sin(angle), leftOf(align, width)];
    for (const along of [left, left + width]) {
      for (const down of [-0.85 * font.size * scale, 0.25 * font.size * scale]) {
        include(this.ink, boundsOf({x: x + along * cos - down * sin, y: y + along * sin + down * cos, width: 0, height: 0}));
      }
    }
  }

  image(_: Bitmap, x: number, y: number, width: number, height: number): void {
    include(this.ink, {left: x, top: y, right: x + width, bottom: y + height});
  }

  #reach(margin: number, x = 0, y = 0): void {
    const {left, top, right, bottom} = this.bounds;
    if (left <= right && top <= bottom) include(this.ink, {left: left + x - margin, top: top + y - margin, right: right + x + margin, bottom: bottom + y + margin});
  }
}
