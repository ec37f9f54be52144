import type {Font} from './style.js';

export interface TextBlock {
  lines: string[];
  width: number;
}

const MAX_CACHED = 20_000;

/** Closing punctuation, spaces and marks never start a line, and opening punctuation never ends one. */
const STICKS_TO_PREVIOUS = /^[\s\p{Pe}\p{Pf}\p{Pd}\p{M},.:;!?%/\\'"…、。，．：；！？ー々]/u;
const STICKS_TO_NEXT = /[\p{Ps}\p{Pi}\u00a0\u202f\u2060$€£¥#@]$|(^|\s)['"]$/u;

let segmenters: Record<'word' | 'grapheme', Intl.Segmenter> | undefined;

function segments(text: string, granularity: 'word' | 'grapheme'): string[] {
  segmenters ??= {word: new Intl.Segmenter(undefined, {granularity: 'word'}), grapheme: new Intl.Segmenter()};
  return Array.from(segmenters[granularity].segment(text), ({segment}) => segment);
}

/** The pieces between which a line may break, each with the spaces that follow it. */
function breakUnits(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return text.match(/[^ /?&-]*[ /?&-]+|.+/g) ?? [];
  const units: string[] = [];
  for (const segment of segments(text, 'word')) {
    const last = units.at(-1);
    const sticks = last !== undefined && (STICKS_TO_NEXT.test(last) || (STICKS_TO_PREVIOUS.test(segment) && !last.endsWith(' ')));
    if (sticks) units[units.length - 1] += segment;
    else units.push(segment);
  }
  return units;
}

function remember<T>(cache: Map<string, T>, key: string, value: T): T {
  if (cache.size >= MAX_CACHED) cache.clear();
  cache.set(key, value);
  return value;
}

/** Measures and wraps text in one font. */
export class FontMetrics {
  readonly #measure: (text: string) => number;
  /** For ASCII: the advance of a character after another, kerning included. Previous character 0 starts a run. */
  readonly #advances = new Float32Array(128 * 128).fill(-1);
  readonly #words = new Map<string, number>();
  readonly #blocks = new Map<string, TextBlock>();

  constructor(measure: (text: string) => number) {
    this.#measure = measure;
  }

  /** The width of printable ASCII, without a call to the canvas once its pairs are known; NaN for other text. */
  asciiWidth(text: string): number {
    const advances = this.#advances;
    let width = 0;
    for (let i = 0, previous = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code < 32 || code > 126) return NaN;
      const pair = (previous << 7) | code;
      if (advances[pair] < 0) {
        const before = previous ? text[i - 1] : '';
        advances[pair] = Math.max(0, this.#measure(before + text[i]) - this.asciiWidth(before));
      }
      width += advances[pair];
      previous = code;
    }
    return width;
  }

  width(text: string): number {
    const ascii = this.asciiWidth(text);
    if (ascii >= 0) return ascii;
    let width = 0;
    for (const word of text.split(/(?= )/)) width += this.#words.get(word) ?? remember(this.#words, word, this.#measure(word));
    return width;
  }

  /** Breaks text at its own line breaks, between words, and where a word is too long, between graphemes. */
  wrap(text: string, maxWidth: number): TextBlock {
    const whole = this.asciiWidth(text);
    if (whole <= maxWidth) return {lines: [text], width: whole};
    const key = `${maxWidth} ${text}`;
    const known = this.#blocks.get(key);
    if (known) return known;
    const lines: string[] = [];
    for (const paragraph of text.replaceAll('\t', ' ').split(/\r\n?|[\n\u2028\u2029]/)) {
      if (this.width(paragraph) <= maxWidth) lines.push(paragraph);
      else this.#fill(paragraph, maxWidth, lines);
    }
    return remember(this.#blocks, key, {lines, width: lines.reduce((widest, line) => Math.max(widest, this.width(line)), 0)});
  }

  /** The first line, cut short with an ellipsis where there is more. */
  truncate(text: string, maxWidth: number): string {
    const {lines} = this.wrap(text.slice(0, 200), maxWidth);
    return lines.length > 1 ? `${lines[0]}…` : lines[0];
  }

  #fill(paragraph: string, maxWidth: number, lines: string[]): void {
    let line = '';
    const add = (piece: string): void => {
      if (line && this.width((line + piece).trimEnd()) > maxWidth) {
        lines.push(line.trimEnd());
        line = '';
      }
      line += piece;
    };
    for (const unit of breakUnits(paragraph)) {
      if (this.width(unit.trimEnd()) <= maxWidth) add(unit);
      else for (const grapheme of segments(unit, 'grapheme')) add(grapheme);
    }
    lines.push(line.trimEnd());
  }
}

/** The metrics of each font in use. Make a new one when a font arrives. */
export class TextMeasurer {
  readonly #measure: (text: string, font: string) => number;
  readonly #fonts = new Map<string, FontMetrics>();

  constructor(measure: (text: string, font: string) => number) {
    this.#measure = measure;
  }

  of({css}: Font): FontMetrics {
    let metrics = this.#fonts.get(css);
    if (!metrics) this.#fonts.set(css, (metrics = new FontMetrics((text) => this.#measure(text, css))));
    return metrics;
  }
}
