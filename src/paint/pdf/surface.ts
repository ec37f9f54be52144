import type {Color} from '../../scene/color.js';
import type {LineStyle, Shadow} from '../../scene/style.js';
import type {TextMeasurer} from '../../scene/text.js';
import {CAPS} from '../picture.js';
import type {Bitmap, Surface, TextOptions} from '../surface.js';
import {decimal, leftOf, Tracer} from '../tracer.js';
import type {Ref} from './file.js';
import type {Lettering} from './lettering.js';
import {rgb, type Pixels, type Resources} from './resources.js';

const OPERATORS = {M: 'm', L: 'l', C: 'c', Z: 'h'};
/** A page's operators are compressed this many at a time. */
const PIECE = 5000;
/** PDF has no blur, so a shadow is faint copies of its shape, grown by these quantiles of a bell curve. */
const SHADOW_STEPS = [1.73, 1.15, 0.81, 0.55, 0.32, 0.1, -0.1, -0.32, -0.55, -0.81, -1.15, -1.73];
/** Text in a stand-in font is narrowed to the width that it has on screen, but widened no more than this. */
const MAX_STRETCH = 1.1;

export const matrix = (...values: number[]): string => values.map((value) => decimal(value, 6)).join(' ');

/** What the pages of one file share. */
export interface PdfContext {
  resources: Resources;
  lettering: Lettering;
  measurer: TextMeasurer;
  pixelsOf(bitmap: Bitmap): Pixels;
}

/** A surface that writes the contents of one PDF page. The page must have turned its y axis downwards. */
export class PdfSurface extends Tracer implements Surface {
  readonly #context: PdfContext;
  readonly #streams: Ref[] = [];
  #operators: string[] = [];
  /** The last operator of each kind that sets the graphics state. */
  #state: Record<string, string> = {};

  constructor(context: PdfContext) {
    super();
    this.#context = context;
  }

  /** The page's content streams. */
  finish(): Ref[] {
    this.#streams.push(this.#context.resources.file.stream(`${this.#operators.join('\n')}\n`));
    this.#operators = [];
    return this.#streams;
  }

  /** Writes operators that may change the graphics state in any way. */
  raw(operators: string): void {
    this.#write(operators);
    this.#state = {};
  }

  fill(color: Color): void {
    if (this.isEmpty) return;
    this.#ink(color);
    this.#write(`${this.#path()} f`);
  }

  shadow({x, y, blur, color}: Omit<Shadow, 'spread'>): void {
    if (this.isEmpty) return;
    const {left, top, right, bottom} = this.bounds;
    const steps = blur > 0 ? SHADOW_STEPS : [0];
    const path = this.#path();
    this.#ink(color, 255 * (1 - (1 - Math.min(0.99, (color & 255) / 255)) ** (1 / steps.length)));
    for (const step of steps) {
      const [a, d] = [right - left, bottom - top].map((length) => 1 + (step * blur) / Math.max(1, length));
      if (a > 0 && d > 0) this.#write(`q ${matrix(a, 0, 0, d, x + ((1 - a) * (left + right)) / 2, y + ((1 - d) * (top + bottom)) / 2)} cm ${path} f Q`);
    }
  }

  stroke(color: Color, width: number, dash?: readonly number[], cap: LineStyle['cap'] = 'butt'): void {
    if (this.isEmpty) return;
    this.#set('opacity', this.#context.resources.opacity(color & 255));
    this.#set('stroke', `${rgb(color)} RG`);
    const dashes = dash?.some((length) => length >= 0.01) ? dash.map((length) => decimal(length)).join(' ') : '';
    this.#set('line', `${decimal(width)} w ${CAPS.indexOf(cap)} J 1 j[${dashes}]0 d`);
    this.#write(`${this.#path()} S`);
  }

  text(text: string, x: number, y: number, {font, scale, color, align, angle = 0}: TextOptions): void {
    const {lettering, measurer} = this.#context;
    const size = font.size * scale;
    const wanted = measurer.of(font).width(text) / font.size;
    if (!(size > 0 && wanted > 0)) return;
    const {show, width, image} = lettering.set(text, font, color);
    const stretch = Math.min(wanted / (width || wanted), image ? Infinity : MAX_STRETCH);
    const [cos, sin] = [size * Math.cos(angle), size * Math.sin(angle)];
    const left = leftOf(align, image ? wanted : width * stretch);
    const place = matrix(cos, sin, sin, -cos, x + left * cos, y + left * sin);
    this.#ink(color);
    // Emboldened glyphs are stroked too.
    this.#set('stroke', `${rgb(color)} RG`);
    if (image) this.#write(`q ${place} cm ${image} Q`);
    this.#write(`BT ${place} Tm ${decimal(100 * stretch)} Tz 0 Ts ${show} ET`);
  }

  image(...[bitmap, x, y, width, height, options]: Parameters<Surface['image']>): void {
    const {resources, pixelsOf} = this.#context;
    const {radius = 0, crop: [left, top, across, down] = [0, 0, 1, 1], opacity = 1} = options ?? {};
    const name = resources.name('XObject', String(bitmap.id), () => resources.image(pixelsOf(bitmap)));
    const clip = new Tracer();
    clip.rect(x, y, width, height, radius);
    const [wide, high] = [width / across, height / down];
    this.#set('opacity', resources.opacity(255 * opacity));
    this.#write(`q ${this.#path(clip)} W n ${matrix(wide, 0, 0, -high, x - left * wide, y + (1 - top) * high)} cm${name} Do Q`);
  }

  #path(tracer: Tracer = this): string {
    return tracer.segments((verb, numbers) => `${numbers} ${OPERATORS[verb]}`).join(' ');
  }

  #ink(color: Color, alpha = color & 255): void {
    this.#set('opacity', this.#context.resources.opacity(alpha));
    this.#set('fill', `${rgb(color)} rg`);
  }

  #set(kind: string, operator: string): void {
    if (this.#state[kind] !== operator) this.#write((this.#state[kind] = operator));
  }

  #write(operator: string): void {
    if (this.#operators.push(operator) >= PIECE) this.finish();
  }
}
