import type {Shape} from '../../graph/types.js';
import {errorAt, excerpt} from '../core/error.js';
import {fromHtml, type RichText} from '../core/html.js';
import type {Diagram} from './header.js';

/** A kind of brackets around a label, and the shape that it gives. Longer ones come first. */
export type Brackets = readonly [open: string, close: string, shape?: Shape];

/** Mermaid's text as it shows: without quotes, Markdown emphasis, icons and HTML, and with `#35;` codes resolved. */
export function mermaidText(source: string, isMarkdown = false): RichText {
  let text = source.trim().replace(/^"([^]*)"$/, '$1');
  if (/^`[^]*`$/.test(text)) [text, isMarkdown] = [text.slice(1, -1), true];
  if (!/[<&#*_:\\\n\t]| {2}/.test(text)) return {text: text.trim()};
  if (isMarkdown) {
    text = text
      .replace(/(?<!\w)(\*\*|__)(?=\S)([^*\n]{1,500}?)\1(?!\w)/g, '$2')
      .replace(/(?<!\w)([*_])(?=\S)([^*_\n]+)\1(?!\w)/g, '$2');
  }
  const words = text.replace(/\bfa[bklrs]?:fa-[\w-]+/g, '');
  return fromHtml((words.trim() ? words : text).replace(/(?<!&)#(\w+);/g, (_, code: string) => `&${/^\d+$/.test(code) ? '#' : ''}${code};`)
    .replace(/\\n|\n/g, '<br>'));
}

/** A place in a diagram's text. */
export class Scanner {
  readonly text: string;
  at: number;

  constructor(text: string, {start, end}: Diagram) {
    this.text = text.slice(0, end);
    this.at = start;
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  /** Takes what a sticky pattern matches here. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  /** Takes a label in any of these brackets. Brackets inside it may stand in quotes, or in pairs. Gives up at `limit`. */
  bracketed(kinds: readonly Brackets[], limit = Infinity): {source: string; shape?: Shape} | undefined {
    const {text, at: start} = this;
    const candidates = kinds.filter(([open]) => text.startsWith(open, start));
    if (!candidates.length) return undefined;
    for (const [open, close, shape] of candidates) {
      this.at = start + open.length;
      const quoted = this.take(/[ \t]*("[^"]*")[ \t]*/y);
      if (quoted && text.startsWith(close, this.at)) {
        this.at += close.length;
        return {source: quoted[1], shape};
      }
    }
    const [opener, closer] = candidates.at(-1)!;
    let end = start + 1;
    for (let depth = 1; end < text.length; end++) {
      if (end >= limit) return undefined;
      if (text[end] === closer && !--depth) break;
      if (text[end] === opener && opener !== '>' && opener !== ')') depth++;
    }
    if (end >= limit) return undefined;
    if (end >= text.length) {
      throw errorAt(
        text,
        start,
        `The label after "${opener}" is never closed: the diagram is cut off, or a "${closer}" is missing.`,
      );
    }
    if (opener === ')' && text[end + 1] === '(') end++;
    const whole = text.slice(start, (this.at = end + 1));
    const [open, close, shape] = candidates.find((kind) => whole.endsWith(kind[1]) && whole.length >= kind[0].length + kind[1].length)!;
    return {source: whole.slice(open.length, -close.length), shape};
  }

  fail(expected: string): never {
    const found = this.text.slice(this.at).trim()
      ? `has ${/^[ \t]*\n/.test(this.text.slice(this.at)) ? 'nothing' : excerpt(this.text, this.at)}`
      : 'is cut off';
    throw errorAt(this.text, this.at, `The Mermaid diagram ${found} where ${expected} should follow.`);
  }
}
