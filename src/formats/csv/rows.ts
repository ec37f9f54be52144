import Papa from 'papaparse';
import {errorAt} from '../core/error.js';
import type {Work} from '../core/work.js';

export interface Row {
  /** Trimmed; a blank cell is undefined. */
  cells: (string | undefined)[];
  /** The row's offset in the text. */
  start: number;
}

const WINDOW = 1 << 15;

/** Whether text needs the apostrophe that tells a spreadsheet "this is text": as a formula, or to keep what trimming would take. */
export const needsGuard = (text: string): boolean => /^'*(?:[=+\-@\s]|$)|\s$/.test(text);

const cellOf = (raw: string): string | undefined =>
  raw[0] === "'" && needsGuard(raw.slice(1)) ? raw.slice(1) : raw.trim() || undefined;

/** Takes out the spaces that align columns, which would hide an opening quote or make empty cells. */
export function withoutPadding(text: string, delimiter: string): string {
  if (delimiter === ' ') {
    return text.replace(
      /("[^"]*")|^[ \t]+|[ \t]+/gm,
      (all, quoted?: string, at = 0) => quoted ?? (at && text[at - 1] !== '\n' ? ' ' : ''),
    );
  }
  return text.includes(`${delimiter} "`) ? text.replace(/((?<=^|[,;|\t])(?:"[^"]*")+)|(?<=[,;|\t]) +((?:"[^"]*")+)/gm, '$1$2') : text;
}

/** The rows that aren't blank. The parser gets a window at a time, so that it can pause. */
export function* parseRows(text: string, delimiter: string): Work<Row[]> {
  const rows: Row[] = [];
  let start = 0;
  for (let size = WINDOW, isLast = false; !isLast;) {
    const base = start;
    isLast = base + size >= text.length;
    new Papa.Parser({
      delimiter, newline: '\n',
      step({data: [raw], errors, meta}) {
        if (errors.some(({code}) => code === 'MissingQuotes')) {
          throw errorAt(text, start, 'A quoted cell is never closed: the file is cut off, or a quote is missing.');
        }
        if (errors.length) {
          throw errorAt(text, start, 'A quoted cell has text after its closing quote. Inside a cell, a quote must be doubled.');
        }
        // A header may stand in a comment, whose mark is no column.
        if (delimiter === ' ' && /^[#%]$/.test(raw[0]) && raw.length > 1) raw.splice(0, 2, raw[0] + raw[1]);
        const cells = raw.map(cellOf);
        if (cells.some((cell) => cell !== undefined)) rows.push({cells, start});
        start = meta.cursor;
      },
    }).parse(text.slice(base, base + size), base, !isLast);
    size = start > base ? WINDOW : size * 2;
    yield (0.5 * start) / text.length;
  }
  return rows;
}
