import {errorAt, excerpt} from '../core/error.js';

/** An id or an attribute's value. `<…>` strings are HTML. */
export type Value = string | {html: string};

const SPACE = /\s+|\/\/.*|#.*|\/\*[^]*?\*\//y;
const NAME = /-?(?:\.\d+|\d+(?:\.\d*)?)(?![\w\x80-\uffff])|(?:[\w\x80-\uffff](?<!\s))+/y;
const KEYWORD = /^(?:strict|graph|digraph|subgraph|node|edge)$/i;

/** DOT's tokens, one at a time. */
export class Tokens {
  /** Punctuation as it stands, a keyword in lower case, `id`, or `end`. */
  kind = '';
  value: Value = '';
  start = 0;
  #at = 0;
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
    this.next();
  }

  get progress(): number {
    return this.#at / this.#text.length;
  }

  next(): void {
    const text = this.#text;
    const first = text[(this.start = this.#skipSpace())];
    this.kind = 'id';
    if (first === undefined) this.kind = 'end';
    else if (first === '"') this.value = this.#quoted();
    else if (first === '<') this.value = {html: this.#html()};
    else if (first === '-' && '->'.includes(text[this.#at + 1])) this.kind = text.slice(this.#at, (this.#at += 2));
    else {
      NAME.lastIndex = this.#at;
      const name = NAME.exec(text)?.[0];
      this.#at += name?.length ?? 1;
      if (name === undefined) this.kind = text.startsWith('/*', this.start) ? 'end' : first;
      else if (KEYWORD.test(name)) this.kind = name.toLowerCase();
      else this.value = name;
    }
  }

  take(kind: string): boolean {
    if (this.kind !== kind) return false;
    this.next();
    return true;
  }

  id(expected: string): Value {
    const {value} = this;
    return this.take('id') ? value : this.fail(expected);
  }

  fail(expected: string): never {
    const found = this.kind === 'end' ? 'is cut off' : `has ${excerpt(this.#text, this.start)}`;
    throw errorAt(this.#text, this.start, `The DOT file ${found} where ${expected} should follow.`);
  }

  #skipSpace(): number {
    for (SPACE.lastIndex = this.#at; SPACE.test(this.#text);) this.#at = SPACE.lastIndex;
    return this.#at;
  }

  /** A string, and any that `+` joins to it. Only `\"` and a backslash at a line's end are resolved here. */
  #quoted(): string {
    const text = this.#text;
    let value = '';
    for (;;) {
      const start = ++this.#at;
      while (this.#at < text.length && text[this.#at] !== '"') this.#at += text[this.#at] === '\\' ? 2 : 1;
      if (this.#at >= text.length) {
        throw errorAt(text, start, 'A quoted string is never closed: the DOT file is cut off, or a quote is missing.');
      }
      value += text.slice(start, this.#at++).replace(/\\[^]/g, (pair) => (pair === '\\"' ? '"' : pair === '\\\n' ? '' : pair));
      if (text[this.#skipSpace()] !== '+') return value;
      this.#at++;
      if (text[this.#skipSpace()] !== '"') throw errorAt(text, this.#at, 'In DOT, a quoted string must follow "+".');
    }
  }

  #html(): string {
    const bracket = /<!--[^]*?(?:-->|$)|[<>]/g;
    bracket.lastIndex = this.#at;
    for (let depth = 0, match; (match = bracket.exec(this.#text));) {
      depth += match[0] === '<' ? 1 : match[0] === '>' ? -1 : 0;
      if (!depth) return this.#text.slice(this.start + 1, (this.#at = bracket.lastIndex) - 1);
    }
    throw errorAt(this.#text, this.start, 'An HTML label is never closed: the DOT file is cut off, or a ">" is missing.');
  }
}
