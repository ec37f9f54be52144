import type {NodeData, NormalData} from '../../graph/types.js';
import {Output} from '../core/output.js';
import {traverse} from '../core/tree.js';
import type {Work} from '../core/work.js';
import {indenter, labelOf, unixLines} from '../core/writer.js';
import {escapeMarkdown, linkTo} from './escape.js';

const HEADING_LEVELS = 2;

function lineOf(node: NodeData): string {
  const label = escapeMarkdown(labelOf(node));
  return [
    typeof node.data?.checked === 'boolean' && (node.data.checked ? '[x]' : '[ ]'),
    node.image && `!${linkTo('', node.image)}`,
    linkTo(label, node.href),
    node.collapsed && '<!-- markmap: fold -->',
  ].filter(Boolean).join(' ');
}

/** Headings for the first levels, lists below them, and each note as a quotation. */
export function* writeFile({nodes}: NormalData): Work<string[]> {
  const out = new Output();
  const indent = indenter('  ');
  let isFirst = true;
  let wantsBlank = false;
  const add = (line: string): void => {
    if (wantsBlank && !isFirst) out.line('');
    out.line(line);
    isFirst = wantsBlank = false;
  };
  yield* traverse(nodes, ({record, depth}) => {
    const isHeading = depth < HEADING_LEVELS;
    const line = lineOf(record);
    // Right under text, a bare dash would underline it as a heading.
    wantsBlank ||= isHeading || !line;
    add(`${isHeading ? '#'.repeat(depth + 1) : `${indent(depth - HEADING_LEVELS)}-`}${line && ' '}${line}`);
    wantsBlank = isHeading;
    for (const note of record.note ? unixLines(record.note).split('\n') : []) {
      add(`${isHeading ? '' : indent(depth - HEADING_LEVELS + 1)}>${note && ' '}${note}`);
    }
    wantsBlank = isHeading;
  });
  return out.finish();
}
