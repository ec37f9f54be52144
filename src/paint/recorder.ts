import type {Color} from '../scene/color.js';
import type {LineStyle, Shadow} from '../scene/style.js';
import {ALIGNS, CAPS, Op, type Picture} from './picture.js';
import type {Crop, Surface, TextOptions} from './surface.js';

const WHOLE: Crop = [0, 0, 1, 1];

/** A surface that writes a display list. */
export class Recorder implements Surface {
  /** The images that the picture refers to, by id. */
  readonly bitmaps = new Map<number, ImageBitmap>();
  #ops = new Float32Array(4096);
  #bits = new Uint32Array(this.#ops.buffer);
  #length = 0;
  readonly #strings: string[] = [];
  readonly #fonts = new Map<string, number>();

  finish(width: number, height: number, ratio: number): Picture {
    const [across, down] = [width, height].map((length) => Math.max(1, Math.ceil(length * ratio)));
    return {width: across, height: down, ratio, ops: this.#ops.subarray(0, this.#length), strings: this.#strings};
  }

  begin(): void {
    this.#open(Op.Begin, 0);
  }

  moveTo(x: number, y: number): void {
    this.#pair(this.#open(Op.Move, 2), x, y);
  }

  lineTo(x: number, y: number): void {
    this.#pair(this.#open(Op.Line, 2), x, y);
  }

  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.#pair(this.#pair(this.#pair(this.#open(Op.Curve, 6), x1, y1), x2, y2), x, y);
  }

  close(): void {
    this.#open(Op.Close, 0);
  }

  rect(x: number, y: number, width: number, height: number, radius: number): void {
    const at = this.#pair(this.#pair(this.#open(Op.Rect, 5), x, y), width, height);
    this.#ops[at] = radius;
  }

  ellipse(x: number, y: number, radiusX: number, radiusY: number): void {
    this.#pair(this.#pair(this.#open(Op.Ellipse, 4), x, y), radiusX, radiusY);
  }

  fill(color: Color): void {
    this.#colored(Op.Fill, color, 0);
  }

  shadow({x, y, blur, color}: Omit<Shadow, 'spread'>): void {
    const at = this.#colored(Op.Shadow, color, 3);
    this.#ops.set([x, y, blur], at);
  }

  stroke(color: Color, width: number, dash?: readonly number[], cap: LineStyle['cap'] = 'butt'): void {
    const dashes = dash?.length ?? 0;
    const at = this.#pair(this.#colored(Op.Stroke, color, 3 + dashes), width, CAPS.indexOf(cap));
    this.#ops[at] = dashes;
    if (dash) this.#ops.set(dash, at + 1);
  }

  text(text: string, x: number, y: number, {font, scale, color, align, angle = 0}: TextOptions): void {
    if (!this.#fonts.has(font.css)) this.#fonts.set(font.css, this.#strings.push(font.css) - 1);
    const at = this.#colored(Op.Text, color, 7);
    this.#ops.set([this.#strings.push(text) - 1, this.#fonts.get(font.css)!, x, y, scale, angle, ALIGNS.indexOf(align)], at);
  }

  image(...[{id, source}, ...place]: Parameters<Surface['image']>): void {
    this.bitmaps.set(id, source);
    this.heldImage(id, ...place);
  }

  /** An image that the painter has already. One that hasn't leaves it out. */
  heldImage(id: number, x: number, y: number, width: number, height: number, options: Parameters<Surface['image']>[5] = {}): void {
    const {radius = 0, crop = WHOLE, opacity = 1} = options;
    const at = this.#open(Op.Image, 11);
    this.#ops.set([id, x, y, width, height, radius, opacity, ...crop], at);
  }

  /** Starts an operation, and returns where its arguments go. It may replace the arrays. */
  #open(op: Op, size: number): number {
    if (this.#length + size >= this.#ops.length) {
      const bits = new Uint32Array(2 * (this.#length + size));
      bits.set(this.#bits);
      this.#bits = bits;
      this.#ops = new Float32Array(bits.buffer);
    }
    this.#ops[this.#length] = op;
    return (this.#length += size + 1) - size;
  }

  #colored(op: Op, color: Color, size: number): number {
    const at = this.#open(op, size + 1);
    this.#bits[at] = color;
    return at + 1;
  }

  #pair(at: number, a: number, b: number): number {
    this.#ops[at] = a;
    this.#ops[at + 1] = b;
    return at + 2;
  }
}
