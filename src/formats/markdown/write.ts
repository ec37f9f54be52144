import type {NodeData} from '../../graph/types.js';
import {traverse} from '../core/tree.js';
import {indenter, joinLines, labelOf, unixLines, type Writer} from '../core/writer.js';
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
export const write: Writer = ({nodes}) => {
  const lines: string[] = [];
  const indent = indenter('  ');
  const blank = (): unknown => lines.at(-1) && lines.push('');
  traverse(nodes, ({record, depth}) => {
    const isHeading = depth < HEADING_LEVELS;
    const line = lineOf(record);
    // Right under text, a bare dash would underline it as a heading.
    if (isHeading || !line) blank();
    lines.push(`${isHeading ? '#'.repeat(depth + 1) : `${indent(depth - HEADING_LEVELS)}-`}${line && ' '}${line}`);
    if (isHeading) blank();
    for (const note of record.note ? unixLines(record.note).split('\n') : []) {
      lines.push(`${isHeading ? '' : indent(depth - HEADING_LEVELS + 1)}>${note && ' '}${note}`);
    }
    if (isHeading) blank();
  });
  if (lines.at(-1) === '') lines.pop();
  return joinLines(lines);
};
