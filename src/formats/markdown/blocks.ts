import {checkNodeCount} from '../core/limits.js';
import {indentOf, Outline} from '../core/outline.js';
import {referenceName, type References} from './inline.js';

/** A heading or a list item, with its inline Markdown still unread. */
export interface Block {
  parent?: Block;
  /** 1 to 6 for a heading, 0 for a list item. */
  rank: number;
  source: string;
  /** The lines of whatever else stands under it. */
  note: string[];
  /** `source` is a code block's text. */
  literal?: boolean;
}

const HEADING = /^(#{1,6})(?:[ \t]+|$)/;
const MARKER = /(?:[-*+•]|\d{1,9}[.)])(?:[ \t]+|$)/y;
const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
const DEFINITION = /^\[([^\]^][^\]]*)\]:[ \t]*<?([^\s>]+)>?(?:\s+["'(].*)?$/;

const isRule = (content: string): boolean =>
  /^([-*_])[-*_ \t]{2,}$/.test(content) && /^(---+|\*\*\*+|___+)$/.test(content.replace(/\s/g, ''));

function withoutClosingHashes(title: string): string {
  let end = title.length;
  while (title[end - 1] === '#') end--;
  return end === 0 || /\s/.test(title[end - 1]) ? title.slice(0, end).trimEnd() : title;
}

/**
 * Finds the outline of a Markdown text, a line at a time. Markdown parsers recurse once for each level of a list, and
 * hold people to exact columns; here any deeper indentation nests, to any depth.
 */
export class BlockScanner {
  readonly blocks: Block[] = [];
  readonly references: References = Object.create(null) as References;
  /** What stands before the first heading or item. */
  readonly preface: string[] = [];
  hasDiagram = false;
  readonly #headings = new Outline<Block>();
  readonly #items = new Outline<Block>();
  #heading?: Block;
  /** The item whose label the next line of text continues. */
  #label?: Block;
  /** The note that the next line of text continues, and how many lines its last paragraph has. */
  #paragraph?: {note: string[]; length: number};
  #fence?: {mark: string; indent: number; note: string[]; label?: Block};
  #inComment = false;

  line(line: string): void {
    if (this.#fence) return this.#fenced(line);
    let content = line.trim();
    const indent = indentOf(line);
    if (this.#inComment || content.startsWith('<!--')) {
      const end = content.indexOf('-->');
      this.#inComment = end < 0;
      if (end < 0 || !(content = content.slice(end + 3).trim())) return;
    }
    if (!content) return this.#endParagraph();
    if (this.#paragraph && indent < 4 && /^(=+|-{2,})$/.test(content) && this.#paragraph.note === this.#noteOf(undefined)) {
      const {note, length} = this.#paragraph;
      return this.#addHeading(content[0] === '=' ? 1 : 2, note.splice(-length).join('\n'));
    }
    if (isRule(content)) return this.#endParagraph();
    const heading = HEADING.exec(content);
    if (heading && (indent < 4 || this.#items.parentAt(indent))) {
      const title = withoutClosingHashes(content.slice(heading[0].length));
      return indent >= 2 && this.#items.parentAt(indent) ? this.#addItem(indent, title) : this.#addHeading(heading[1].length, title);
    }
    const html = /^<h([1-6])\b[^>]*>(.*)<\/h\1>$/i.exec(content);
    if (html) return this.#addHeading(Number(html[1]), html[2]);

    let at = 0;
    // A year that a wrapped sentence puts first on a line starts no list.
    const isWrapped = this.#paragraph && /^\d{3,}[.)]/.test(content);
    for (MARKER.lastIndex = 0; !isWrapped && MARKER.test(content); at = MARKER.lastIndex) {
      this.#addItem(indent + at, '');
      // "- 1. Intro" is one item that is numbered, not two.
      if (/\d/.test(content[MARKER.lastIndex] ?? '')) {
        at = MARKER.lastIndex;
        break;
      }
    }
    if (at) content = content.slice(at).replace(HEADING, '');
    if (content) this.#text(content, indent + at);
  }

  #text(content: string, indent: number): void {
    const mark = FENCE.exec(content)?.[0];
    const definition = !this.#label && !this.#paragraph && DEFINITION.exec(content);
    if (definition) {
      this.references[referenceName(definition[1])] ??= {href: definition[2], title: ''};
    } else if (mark) {
      const label = this.#label?.source ? undefined : this.#label;
      this.hasDiagram ||= /^.{3,}mermaid/.test(content);
      this.#fence = {mark, indent, label, note: label ? [] : this.#startParagraph(indent)};
      this.#endParagraph();
    } else if (this.#label && !/^(>|\|.*\|$)/.test(content)) {
      this.#label.source += this.#label.source ? `\n${content}` : content;
    } else {
      this.#paragraph ??= {note: this.#startParagraph(indent), length: 0};
      this.#label = undefined;
      this.#paragraph.note.push(content.replace(/^> ?/, ''));
      this.#paragraph.length++;
    }
  }

  #fenced(line: string): void {
    const {mark, indent, note, label} = this.#fence!;
    const content = line.trim();
    if (content.startsWith(mark) && /^(`+|~+)$/.test(content)) return void (this.#fence = undefined);
    const code = ' '.repeat(Math.max(0, indentOf(line) - indent)) + content;
    if (label) Object.assign(label, {literal: true, source: label.literal ? `${label.source}\n${code}` : code});
    else note.push(code);
  }

  #noteOf(item: Block | undefined): string[] {
    return (item ?? this.#heading)?.note ?? this.preface;
  }

  #startParagraph(indent: number): string[] {
    const note = this.#noteOf(this.#items.parentAt(indent));
    if (note.length) note.push('');
    return note;
  }

  #endParagraph(): void {
    this.#label = this.#paragraph = undefined;
  }

  #addHeading(rank: number, source: string): void {
    this.#items.parentAt(0);
    this.#heading = this.#add({parent: this.#headings.parentAt(rank), rank, source, note: []});
    this.#headings.open(rank, this.#heading);
  }

  #addItem(indent: number, source: string): void {
    const item = this.#add({parent: this.#items.parentAt(indent) ?? this.#heading, rank: 0, source, note: []});
    this.#items.open(indent, item);
    if (!source) this.#label = item;
  }

  #add(block: Block): Block {
    this.#endParagraph();
    checkNodeCount(this.blocks.push(block));
    return block;
  }
}
