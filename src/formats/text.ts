import {finish} from '../graph/finish.js';
import type {NormalData} from '../graph/types.js';
import type {MapBuilder} from './core/builder.js';
import {checkNodeCount} from './core/limits.js';
import {indentOf, Outline} from './core/outline.js';
import {Output} from './core/output.js';
import {traverse} from './core/tree.js';
import {eachLine, type Work} from './core/work.js';
import {indenter, labelOf, unixLines} from './core/writer.js';

const BULLET = /^[-*+•◦▪‣●○■](?:[ \t]+|$)/;
/** A label that would pass for a bullet or a heading is written after a backslash. */
const MARKED = /^\\*(?:[-*+•◦▪‣●○■]|#+)(?:\s|$)|^\\*[│├└]/;
/** The lines that `tree` draws are indentation too. */
const BRANCH_LINES = /^[│\s]*[├└]─+ ?/;
// eslint-disable-next-line no-control-regex
const TERMINAL_COLOUR = /\x1b\[[\d;]*m/g;
/** Unicode's line separator keeps a label of several lines on one line of the list. */
const SOFT_BREAK = '\u2028';

export function* read(text: string, map: MapBuilder): Work {
  const outline = new Outline();
  let count = 0;
  for (const filled = /\S[^\n]*/g; filled.test(text);) if (++count % 1024 === 0) yield;
  checkNodeCount(count);
  yield* eachLine(text, (coloured) => {
    const line = coloured.replace(TERMINAL_COLOUR, '');
    const drawn = BRANCH_LINES.exec(line)?.[0].length;
    const content = line.slice(drawn).trim();
    if (!content || /^│[│\s]*$/.test(content)) return;
    const label = content[0] === '\\' && MARKED.test(content) ? content.slice(1) : content.replace(BULLET, '');
    // Bullets right under a line without one are its children.
    const level = drawn ?? indentOf(line) + (content.length > 1 && BULLET.test(content) ? 0.5 : 0);
    outline.open(level, map.add({label: label.replaceAll(SOFT_BREAK, '\n')}, outline.parentAt(level)));
  });
}

export function* writeFile({nodes}: NormalData): Work<string[]> {
  const out = new Output();
  const indent = indenter('  ');
  yield* traverse(nodes, ({record, depth}) => {
    const label = unixLines(labelOf(record)).trim().replaceAll('\n', SOFT_BREAK);
    out.line(indent(depth) + (MARKED.test(label) ? `\\${label}` : label || '-'));
  });
  return out.finish();
}

/** For the clipboard, which must be filled before its event ends. */
export const write = (data: NormalData): string => finish(writeFile(data)).join('');
