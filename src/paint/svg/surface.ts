import type {Size} from '../../graph/estimate.js';
import type {Color} from '../../scene/color.js';
import type {Font, LineStyle, Shadow} from '../../scene/style.js';
import {isRightToLeft, type TextMeasurer} from '../../scene/text.js';
import type {Bitmap, Surface, TextOptions} from '../surface.js';
import {decimal, leftOf, Tracer} from '../tracer.js';
import {attributes, escapeXml, paint} from './xml.js';

const ANCHORS = {left: undefined, center: 'middle', right: 'end'};
/** Lines are joined into one piece of the file at a time, as a large map has a million. */
const PIECE = 2000;

export interface SvgDocument extends Size {
  /** The size that it asks to be shown at, for each unit of its own. */
  scale: number;
  title: string;
  /** `@font-face` rules. */
  css: string;
}

/** A surface that writes SVG 1.1 for drawing programs: plain shapes, real text, and presentation attributes only. */
export class SvgSurface extends Tracer implements Surface {
  /** The fonts that text was written in, by their CSS. */
  readonly fonts = new Map<string, Font>();
  readonly #measurer: TextMeasurer;
  readonly #embed: (bitmap: Bitmap) => string;
  readonly #pieces: string[] = [];
  #lines: string[] = [];
  readonly #definitions: string[] = [];
  readonly #ids = new Map<string, string>();
  /** The element that the last line filled: a stroke of the same shape joins it, to be one object to an editor. */
  #filled?: {element: string; color: Color};

  /** `embed` gives an image as a `data:` URL. */
  constructor(measurer: TextMeasurer, embed: (bitmap: Bitmap) => string) {
    super();
    this.#measurer = measurer;
    this.#embed = embed;
  }

  /** The file, in pieces. */
  finish({width, height, scale, title, css}: SvgDocument): string[] {
    const [family] = [...this.fonts.values()].map((font) => font.family);
    const root = attributes({
      xmlns: 'http://www.w3.org/2000/svg', 'xmlns:xlink': 'http://www.w3.org/1999/xlink', version: '1.1',
      width: Math.max(1, width * scale), height: Math.max(1, height * scale), viewBox: `0 0 ${decimal(width)} ${decimal(height)}`,
      'font-family': family, 'stroke-linejoin': 'round', 'text-rendering': 'geometricPrecision', 'xml:space': 'preserve',
    });
    const definitions = css ? [`<style>${escapeXml(css)}</style>`, ...this.#definitions] : this.#definitions;
    return [
      `<?xml version="1.0" encoding="UTF-8"?>\n<svg${root}>\n<title>${escapeXml(title)}</title>\n`,
      ...(definitions.length ? ['<defs>\n', ...definitions.map((line) => `${line}\n`), '</defs>\n'] : []),
      ...this.#pieces, this.#lines.join(''), '</svg>\n',
    ];
  }

  fill(color: Color): void {
    if (this.isEmpty) return;
    const element = this.#element();
    this.#write(`${element}${paint('fill', color)}/>`);
    this.#filled = {element, color};
  }

  shadow({x, y, blur, color}: Omit<Shadow, 'spread'>): void {
    if (this.isEmpty) return;
    const {left, top, right, bottom} = this.bounds;
    // The filter's region is in shares of the shape's size. Rounded up, a few filters serve all shapes.
    const [a, b] = [right - left, bottom - top].map((length) => 2 ** Math.ceil(Math.log2((1.5 * blur) / Math.max(1, length))));
    const region = attributes({x: -a, y: -b, width: 1 + 2 * a, height: 1 + 2 * b});
    const filter = `${region} color-interpolation-filters="sRGB"><feGaussianBlur stdDeviation="${decimal(blur / 2)}"/></filter>`;
    const more = attributes({
      transform: Boolean(x || y) && `translate(${decimal(x)} ${decimal(y)})`,
      filter: blur > 0 && `url(#${this.#define(filter, (id) => `<filter id="${id}"${filter}`)})`,
    });
    this.#write(`${this.#element()}${paint('fill', color)}${more}/>`);
  }

  stroke(color: Color, width: number, dash?: readonly number[], cap: LineStyle['cap'] = 'butt'): void {
    if (this.isEmpty) return;
    const element = this.#element();
    const filled = this.#filled?.element === element ? this.#filled : undefined;
    if (filled) this.#lines.pop();
    const line = attributes({
      'stroke-width': width, 'stroke-linecap': cap !== 'butt' && cap,
      'stroke-dasharray': dash?.some(Boolean) && dash.map((length) => decimal(length)).join(' '),
    });
    this.#write(`${element}${filled ? paint('fill', filled.color) : ' fill="none"'}${paint('stroke', color)}${line}/>`);
  }

  text(text: string, x: number, y: number, {font, scale, color, align, angle}: TextOptions): void {
    this.fonts.set(font.css, font);
    const [first] = this.fonts.values();
    const width = this.#measurer.of(font).width(text) * scale;
    // Programs disagree on which end of right-to-left text is its start, but not on its middle.
    const rtl = isRightToLeft(text);
    const place = attributes({
      x: rtl ? x + leftOf(align, width) + width / 2 : x, y, 'text-anchor': ANCHORS[rtl ? 'center' : align], direction: rtl && 'rtl',
      transform: Boolean(angle) && `rotate(${decimal((angle! * 180) / Math.PI)} ${decimal(x)} ${decimal(y)})`,
      'font-family': font.family !== first.family && font.family, 'font-size': font.size * scale,
      'font-weight': font.weight !== 400 && font.weight, 'font-style': font.italic && 'italic',
      'font-variant': /^(italic )?small-caps /.test(font.css) && 'small-caps',
      // Where the reader has other fonts, the text still fits its box.
      ...(text.length > 2 && {textLength: width, lengthAdjust: 'spacingAndGlyphs'}),
    });
    this.#write(`<text${place}${paint('fill', color)}>${escapeXml(text)}</text>`);
  }

  image(...[bitmap, x, y, width, height, options]: Parameters<Surface['image']>): void {
    const {radius = 0, crop, opacity = 1} = options ?? {};
    const [left, top, across, down] = crop ?? [0, 0, 1, 1];
    const size = {width: bitmap.source.width, height: bitmap.source.height};
    const image = this.#define(`image ${bitmap.id}`, (id) =>
      `<image${attributes({id, ...size, preserveAspectRatio: 'none', 'xlink:href': this.#embed(bitmap)})}/>`);
    const frame = `<rect${attributes({width, height, rx: radius > 0 && Math.min(radius, width / 2, height / 2)})}/>`;
    const clip = Boolean(radius || crop) && `url(#${this.#define(frame, (id) => `<clipPath id="${id}">${frame}</clipPath>`)})`;
    const [wide, high] = [width / across, height / down];
    const matrix = [wide / size.width, 0, 0, high / size.height, -left * wide, -top * high].map((value) => decimal(value, 6)).join(' ');
    const group = attributes({transform: `translate(${decimal(x)} ${decimal(y)})`, 'clip-path': clip, opacity: opacity < 1 && opacity});
    this.#write(`<g${group}><use xlink:href="#${image}" transform="matrix(${matrix})"/></g>`);
  }

  /** The current path as an element, not yet closed. */
  #element(): string {
    const {shape} = this;
    if (!shape) return `<path d="${this.segments((verb, numbers) => verb + numbers).join('')}"`;
    const [x, y, a, b, radius] = shape.numbers;
    if (shape.kind === 'ellipse') return `<ellipse${attributes({cx: x, cy: y, rx: a, ry: b})}`;
    return `<rect${attributes({x, y, width: a, height: b, rx: radius > 0 && radius})}`;
  }

  #define(key: string, write: (id: string) => string): string {
    let id = this.#ids.get(key);
    if (id) return id;
    this.#ids.set(key, (id = `d${this.#ids.size}`));
    this.#definitions.push(write(id));
    return id;
  }

  #write(line: string): void {
    if (this.#lines.length >= PIECE) {
      this.#pieces.push(this.#lines.join(''));
      this.#lines = [];
    }
    this.#lines.push(`${line}\n`);
    this.#filled = undefined;
  }
}
