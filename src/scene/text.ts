import type {Font} from './style.js';

export interface TextBlock {
  lines: string[];
  width: number;
}

const MAX_CACHED = 20_000;

/** Closing punctuation, spaces and marks never start a line, and opening punctuation never ends one. */
const STICKS_TO_PREVIOUS =
  /^[\s\p{Pe}\p{Pf}\p{Pd}\p{M},.:;!?%/\\'"…、。，．：；！？・ー々ゝゞぁぃぅぇぉっゃゅょァィゥェォッャュョๆฯ\u2060]/u;
const STICKS_TO_NEXT = /[\p{Ps}\p{Pi}\u00a0\u2011\u202f\u2060$€£¥#@]$|(^|\s)['"]$/u;
/** Scripts that are written without spaces, their punctuation, and emoji: a line may break between any two of their words. */
const UNSPACED =
  /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}\p{ExtPict}\p{RI}\uff00-\uff65]/u;
/** Elsewhere it breaks after a space, and after a dash or a URL's separators inside a word. */
const BREAKS_AFTER = /[\s\u200b]$|\S[\p{Pd}/?&]$/u;
/** French sets a space before these. */
const CLOSES_AFTER_SPACE = /^[!?:;»]/;

const FIRST_LETTER = /[\p{L}\u200e\u200f]/u;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** The base direction of text, which its first letter sets (rule P2 of Unicode's bidirectional algorithm). */
export function isRightToLeft(text: string, withoutLetters = false): boolean {
  const letter = FIRST_LETTER.exec(text)?.[0];
  return letter === undefined ? withoutLetters : RIGHT_TO_LEFT.test(letter);
}

let segmenters: Record<'word' | 'grapheme', Intl.Segmenter> | undefined;

function segments(text: string, granularity: 'word' | 'grapheme'): string[] {
  segmenters ??= {word: new Intl.Segmenter(undefined, {granularity: 'word'}), grapheme: new Intl.Segmenter()};
  return Array.from(segmenters[granularity].segment(text), ({segment}) => segment);
}

function mayBreak(unit: string, previous: string, next: string): boolean {
  if (STICKS_TO_NEXT.test(unit.slice(-2))) return false;
  if (unit.endsWith(' ')) return !CLOSES_AFTER_SPACE.test(next) && !unit.endsWith('« ');
  return !STICKS_TO_PREVIOUS.test(next) && (BREAKS_AFTER.test(unit.slice(-2)) || UNSPACED.test(previous + next));
}

/** The pieces between which a line may break, each with the spaces that follow it. */
function breakUnits(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return text.match(/[/?&-]*[^ /?&-]+[/?&-]*(?: +[!?:;]+(?= |$))? *|[/?&-]+ *| +/g) ?? [];
  const units: string[] = [];
  let previous = '';
  for (const segment of segments(text, 'word')) {
    if (previous && !mayBreak(units.at(-1)!, previous, segment)) units[units.length - 1] += segment;
    else units.push(segment);
    previous = segment;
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
    return remember(this.#blocks, key, this.#block(lines));
  }

  /** The first line, cut short with an ellipsis where there is more. */
  truncate(text: string, maxWidth: number): string {
    const {lines} = this.wrap(text.slice(0, 200), maxWidth);
    return lines.length > 1 ? `${lines[0]}…` : lines[0];
  }

  /** One line no wider than `maxWidth`, cut between graphemes. With `more`, it ends in an ellipsis even where it fits. */
  clip(text: string, maxWidth: number, more = false): string {
    let line = text.replace(/[\t\r\n]+/g, ' ');
    if (!more && this.width(line) <= maxWidth) return line;
    const graphemes = segments(line.slice(0, 1000), 'grapheme');
    line = '';
    for (const grapheme of graphemes) {
      if (line && this.width(`${line}${grapheme}…`) > maxWidth) break;
      line += grapheme;
    }
    return `${line.trimEnd()}…`;
  }

  /** The block itself if it has no more than `count` lines, else its first lines and an ellipsis. At least one line stays. */
  limit(block: TextBlock, count: number, maxWidth: number): TextBlock {
    if (block.lines.length <= Math.max(1, count)) return block;
    const lines = block.lines.slice(0, Math.max(1, count));
    lines.push(this.clip(lines.pop()!, maxWidth, true));
    return this.#block(lines);
  }

  #block(lines: string[]): TextBlock {
    return {lines, width: lines.reduce((widest, line) => Math.max(widest, this.width(line)), 0)};
  }

  #fill(paragraph: string, maxWidth: number, lines: string[]): void {
    const rightToLeft = isRightToLeft(paragraph);
    // Each line is painted by itself, so one that would read the other way is given its paragraph's direction by a mark.
    const end = (text: string): number =>
      lines.push((isRightToLeft(text) === rightToLeft ? '' : rightToLeft ? '\u200f' : '\u200e') + text.trimEnd());
    let line = '';
    const add = (piece: string): void => {
      if (line && this.width((line + piece).trimEnd()) > maxWidth) {
        if (line.trim()) end(line);
        line = '';
      }
      line += piece;
    };
    for (const unit of breakUnits(paragraph)) {
      if (this.width(unit.trimEnd()) <= maxWidth) add(unit);
      else for (const grapheme of segments(unit, 'grapheme')) add(grapheme);
    }
    end(line);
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
