import type {NodeData} from '../../graph/types.js';

/** The column at which a line's text starts, with a tab stop every four. */
export function indentOf(line: string): number {
  let column = 0;
  for (const character of line) {
    if (character === '\t') column += 4 - (column % 4);
    else if (character === ' ' || character === '\u00a0') column++;
    else if (character === '\u3000') column += 2;
    else break;
  }
  return column;
}

/** The open branch of an outline whose levels are told by a number: a line's parent is the last one with a smaller. */
export class Outline<T = NodeData> {
  readonly #open: {level: number; item: T}[] = [];

  /** Closes everything at this level or deeper, and gives what is left on top. */
  parentAt(level: number): T | undefined {
    while (this.#open.length && this.#open.at(-1)!.level >= level) this.#open.pop();
    return this.#open.at(-1)?.item;
  }

  open(level: number, item: T): void {
    this.#open.push({level, item});
  }
}
