import type {Color} from '../../scene/color.js';
import type {Font} from '../../scene/style.js';
import {isRightToLeft} from '../../scene/text.js';
import {decimal} from '../tracer.js';
import {GlyphFonts, INVISIBLE, type Typeface} from './glyph-fonts.js';
import type {Pixels, Resources} from './resources.js';
import {StandardFonts, type Line} from './standard-fonts.js';

/** A line of text as the browser paints it. Its edges are in font sizes from the left end of the baseline, y upwards. */
export interface TextImage {
  pixels: Pixels;
  left: number;
  bottom: number;
  width: number;
  height: number;
  /** It has colours of its own, as emoji do. */
  colored: boolean;
}

/** What lettering needs of a browser. */
export interface Typesetter {
  measure(text: string, font: string): number;
  /** The embeddable faces for a font, best first. */
  faces(font: Font): readonly Typeface[];
  rasterize(text: string, font: Font, color: Color): TextImage;
}

/** Scripts whose letters join, stack or change places, emoji, and controls: only the browser sets these as on screen. */
const SHAPED = /[\u0600-\u109f\u1100-\u11ff\u1700-\u1cff\ua800-\uabff\ufb50-\ufeff\u{10a00}-\u{11fff}\p{Emoji_Presentation}\p{Cf}\p{Cc}\p{Cs}]/u;
const RTL = '\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefe';
const HAS_RTL = new RegExp(`[${RTL}]`);
const ONLY_RTL = new RegExp(`^[${RTL} .,:;!?'"-]*$`);
const RTL_RUN = new RegExp(`[${RTL}](?:\\P{L}*[${RTL}])*`, 'gu');
const LTR_RUN = new RegExp(`(?![${RTL}])[\\p{L}\\p{N}](?:(?:(?![${RTL}]).)*(?![${RTL}])[\\p{L}\\p{N}])?`, 'gu');

const reverse = (text: string): string => [...text].reverse().join('');

/** A line's characters from left to right, which is the order that readers expect in a PDF. */
function visualOrder(text: string): string {
  if (!HAS_RTL.test(text)) return text;
  const mirror = (run: string): string => reverse(run.replace(LTR_RUN, reverse));
  return isRightToLeft(text) ? mirror(text) : text.replace(RTL_RUN, mirror);
}

/** A line in a font, or as an image over invisible text. */
export interface Lettered extends Line {
  /** The operators that paint the image at font size 1. */
  image?: string;
}

/** Sets each line in the first way that can't garble it: an embedded font, a standard font, or an image. */
export class Lettering {
  readonly #resources: Resources;
  readonly #typesetter: Typesetter;
  readonly #standard: StandardFonts;
  readonly #embedded: GlyphFonts;
  readonly #images = new Map<string, string>();

  constructor(resources: Resources, typesetter: Typesetter) {
    this.#resources = resources;
    this.#typesetter = typesetter;
    this.#standard = new StandardFonts(resources, typesetter.measure);
    this.#embedded = new GlyphFonts(resources);
  }

  set(text: string, font: Font, color: Color): Lettered {
    const composed = text.normalize();
    const line = SHAPED.test(composed) || /^(italic )?small-caps /.test(font.css) ? undefined : this.#inFonts(composed, font);
    return line ?? {...this.#embedded.set(INVISIBLE, visualOrder(text.replace(/\p{Cs}/gu, '\ufffd'))), image: this.#image(text, font, color)};
  }

  finish(): void {
    this.#embedded.finish();
  }

  #inFonts(text: string, font: Font): Line | undefined {
    const faces = this.#typesetter.faces(font);
    const whole = faces.find((face) => face.covers(text));
    if (HAS_RTL.test(text)) return whole && isRightToLeft(text) && ONLY_RTL.test(text) ? this.#embedded.set(whole, text, true) : undefined;
    if (whole) return this.#embedded.set(whole, text);
    if (!faces.length) return this.#standard.set(text, font);

    const runs: {face?: Typeface; text: string}[] = [];
    for (const cluster of text.match(/\P{M}\p{M}*|\p{M}+/gu) ?? []) {
      const last = runs.at(-1);
      const face = cluster === ' ' && !last?.face ? undefined : last?.face?.covers(cluster) ? last.face : faces.find((other) => other.covers(cluster));
      if (last && last.face === face) last.text += cluster;
      else runs.push({face, text: cluster});
    }
    const line = {show: '', width: 0};
    for (const run of runs) {
      const part = run.face ? this.#embedded.set(run.face, run.text) : this.#standard.set(run.text, font);
      if (!part) return undefined;
      line.show += `0 Ts${part.show} `;
      line.width += part.width;
    }
    return line;
  }

  #image(text: string, font: Font, color: Color): string {
    const ink = (color | 255) >>> 0;
    const key = `${ink} ${font.css}\n${text}`;
    if (!this.#images.has(key)) {
      const {pixels, left, bottom, width, height, colored} = this.#typesetter.rasterize(text, font, ink);
      const name = this.#resources.name('XObject', key, () => this.#resources.image(pixels, colored ? undefined : ink));
      this.#images.set(key, `${[width, 0, 0, height, left, bottom].map((value) => decimal(value, 4)).join(' ')} cm${name} Do`);
    }
    return this.#images.get(key)!;
  }
}
