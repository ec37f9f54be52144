import {setOwn, type Fields} from '../../graph/json.js';
import type {MapBuilder} from '../core/builder.js';
import {errorAt, excerpt} from '../core/error.js';
import type {Work} from '../core/work.js';

/** `JSON.parse` can't pause, so it gets only what it finishes in a slice or two. */
const MAX_AT_ONCE = 1 << 22;

const SPACE = /\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const WORD = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|NaN|-?Infinity/y;
const FLAT_RECORD = /\{[^{}[\]]{0,4000}\}/y;

/** Reads JSON in slices, and tells the line of a fault, which `JSON.parse` does on no engine reliably. */
class Parser {
  readonly #text: string;
  readonly #map: MapBuilder;
  #at = 0;
  /** Small records go to `JSON.parse` whole, until that has failed too often to pay. */
  #shortcuts = 1000;

  constructor(text: string, map: MapBuilder) {
    this.#text = text;
    this.#map = map;
  }

  *parse(): Work<unknown> {
    const top: unknown[] = [];
    const stack: (Fields | unknown[])[] = [top];
    for (let count = 1; !top.length || stack.length > 1; count++) {
      const holder = stack.at(-1)!;
      const isList = Array.isArray(holder);
      if (holder !== top && this.#take(isList ? ']' : '}')) {
        stack.pop();
      } else {
        const key = isList ? '' : this.#key();
        const record = this.#flatRecord();
        const opened = record ? undefined : this.#take('{') ? {} : this.#take('[') ? [] : undefined;
        const value = record ?? opened ?? this.#scalar();
        if (isList) holder.push(value);
        else setOwn(holder, key, value);
        if (count % 128 === 0) yield this.#at / this.#text.length;
        if (opened && stack.push(opened)) continue;
      }
      const closing = Array.isArray(stack.at(-1)) ? ']' : '}';
      if (stack.length > 1 && !this.#take(',') && this.#peek() !== closing) this.#fail(`a comma or "${closing}"`);
    }
    if (this.#peek() !== undefined) this.#fail('the end of the file');
    return top[0];
  }

  #peek(): string | undefined {
    for (;;) {
      const next = this.#text[this.#at];
      if (next > ' ' && next !== '/' && next < '\x7f') return next;
      SPACE.lastIndex = this.#at;
      if (!SPACE.test(this.#text)) return next;
      this.#at = SPACE.lastIndex;
    }
  }

  #take(character: string): boolean {
    return this.#peek() === character && ++this.#at > 0;
  }

  #key(): string {
    if (this.#peek() !== '"') this.#fail('a name in double quotes');
    const key = this.#string();
    return this.#take(':') ? key : this.#fail('a colon');
  }

  #flatRecord(): Fields | undefined {
    if (this.#peek() !== '{' || !this.#shortcuts) return undefined;
    FLAT_RECORD.lastIndex = this.#at;
    if (!FLAT_RECORD.test(this.#text)) return undefined;
    try {
      const record = JSON.parse(this.#text.slice(this.#at, FLAT_RECORD.lastIndex)) as Fields;
      this.#at = FLAT_RECORD.lastIndex;
      return record;
    } catch {
      return void this.#shortcuts--;
    }
  }

  #scalar(): unknown {
    if (this.#peek() === '"') return this.#string();
    WORD.lastIndex = this.#at;
    const word = WORD.exec(this.#text)?.[0] ?? this.#fail('a value');
    this.#at += word.length;
    if (word === 'true' || word === 'false') return word === 'true';
    if (Number.isFinite(Number(word))) return Number(word);
    // Python writes NaN and Infinity, which JSON and a map don't have.
    if (word !== 'null') this.#map.drop('numbers that are not finite', word);
    return null;
  }

  #string(): string {
    const text = this.#text;
    const start = this.#at;
    let end = start + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) throw errorAt(text, start, 'The JSON is cut off inside a string.');
    this.#at = end + 1;
    try {
      return JSON.parse(text.slice(start, end + 1)) as string;
    } catch {
      throw errorAt(text, start, `The JSON has a string with a raw line break or a bad escape: ${excerpt(text, start + 1)}.`);
    }
  }

  #fail(expected: string): never {
    const isCut = /^[\w.-]{0,5}\s*$/.test(this.#text.slice(this.#at)) && this.#at > 0 && expected !== 'the end of the file';
    const found = isCut ? 'is cut off' : `has ${excerpt(this.#text, this.#at)}`;
    throw errorAt(this.#text, this.#at, `The JSON ${found} where ${expected} should follow.`);
  }
}

/** Parses JSON, and lets comments and trailing commas pass. */
export function* parseJson(text: string, map: MapBuilder): Work<unknown> {
  try {
    if (text.length <= MAX_AT_ONCE) return JSON.parse(text) as unknown;
  } catch {
    // The parser below names the fault.
  }
  return yield* new Parser(text, map).parse();
}
