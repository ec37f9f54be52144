import type {NodeData, NormalData} from '../../graph/types.js';
import {toHex} from '../core/color.js';
import {rankDirection} from '../core/direction.js';
import {groupBy, traverse} from '../core/tree.js';
import {joinLines, labelOf, pad, unixLines, type Writer} from '../core/writer.js';
import {BRANCHES, OTHER_LINKS} from './syntax.js';

const MAX_MINDMAP_DEPTH = 200;
const KEYWORDS = /^(end|graph|flowchart|subgraph|style|linkStyle|class|click|call|href|direction|default|interpolate|acc[TD]|[xov]$)/;
const MARKUP =
  // eslint-disable-next-line no-control-regex
  /["#<>`*\\\x01-\x09\x0b-\x1f\u2028\u2029]|&(?=\S)|([$%])(?=\1)|(?<![^\W_])_|_(?![^\W_])|^\s|\s$|(?<=\s|direction) | (?=\n)/g;
const BRACKETS: Record<string, string> = {
  rect: '[ ]', circle: '(( ))', dot: '(( ))', hexagon: '{{ }}', rounded: '( )', pill: '([ ])', ellipse: '([ ])', diamond: '{ }',
};

/** A quoted label. Whatever Mermaid would take for markup, a comment or a statement is written as a `#35;` code. */
function quote(text: string): string {
  const code = (character: string): string => `#${character.charCodeAt(0)};`;
  let coded = unixLines(text).replace(MARKUP, code);
  // Mermaid takes "fa:fa-…" for an icon, and a colon before a code for part of a style.
  if (/#|:fa-/.test(coded)) coded = coded.replaceAll(':', code);
  return `"${coded.replaceAll('\n', '<br>').replaceAll('\0', '\ufffd') || ' '}"`;
}

function shaped(node: NodeData, allowed?: readonly string[]): string {
  const [open, close] = ((!allowed || allowed.includes(node.shape!)) && BRACKETS[node.shape!] || '( )').split(' ');
  return open + quote(labelOf(node)) + close;
}

/** Undefined where only a flowchart can hold the map: Mermaid's mind maps are one tree, and no more. */
function mindmap({nodes, edges, groups, layout}: NormalData): string | undefined {
  if (edges.length || groups || layout?.type === 'layered' || nodes.filter(({parent}) => parent === undefined).length !== 1) {
    return undefined;
  }
  const lines = ['mindmap'];
  let deepest = 0;
  traverse(nodes, ({record, depth}) => {
    if ((deepest = Math.max(deepest, depth)) > MAX_MINDMAP_DEPTH) return;
    const label = labelOf(record);
    const isPlain = !record.shape && /^[\p{L}\p{N}][\p{L}\p{N}\p{M} ,.'!?/+-]*(?<! )$/u.test(label) && !/^mindmap| {2}/i.test(label);
    lines.push('  '.repeat(depth + 1) + (isPlain ? label : `n${lines.length}${shaped(record, ['rect', 'circle', 'hexagon'])}`));
  });
  return deepest > MAX_MINDMAP_DEPTH ? undefined : joinLines(lines);
}

function flowchart(data: NormalData): string {
  const {nodes, edges, groups = [], directed = true} = data;
  const names = new Map(
    nodes.map(({id}, i) => [id, /^[A-Za-z0-9]\w{0,99}$/.test(id) && !KEYWORDS.test(id) && !id.endsWith('_') ? id : `n${i}_`]),
  );
  const groupNames = new Map(groups.map(({id}, i) => [id, `g${i}_`]));
  const lines = [`flowchart ${rankDirection(data)}`];
  for (const node of nodes) lines.push(`  ${names.get(node.id)}${shaped(node)}`);
  const members = groupBy(nodes, ({group}) => group);
  traverse(groups, ({record, depth}) => {
    lines.push(`${pad(depth + 1)}subgraph ${groupNames.get(record.id)}[${quote(labelOf(record))}]`);
    for (const {id} of members.get(record.id) ?? []) lines.push(pad(depth + 2) + names.get(id));
  }, ({depth}) => lines.push(`${pad(depth + 1)}end`));

  const branches = nodes.filter(({parent}) => parent !== undefined);
  if (branches.length) lines.push(`  ${BRANCHES}`);
  for (const {id, parent} of branches) lines.push(`  ${names.get(parent!)} --- ${names.get(id)}`);
  if (branches.length && edges.length) lines.push(`  ${OTHER_LINKS}`);
  for (const edge of edges) {
    const [from, to] = [edge.from, edge.to].map((id) => names.get(id) ?? groupNames.get(id));
    const arrows = /\b(dashed|dotted)\b/.test(edge.part ?? '')
      ? ['-.->', '-.-']
      : /\bbold\b/.test(edge.part ?? '')
        ? ['==>', '===']
        : ['-->', '---'];
    lines.push(`  ${from} ${arrows[(edge.directed ?? directed) ? 0 : 1]}${edge.label ? `|${quote(edge.label)}|` : ''} ${to}`);
  }
  edges.forEach(({color}, i) => toHex(color) && lines.push(`  linkStyle ${branches.length + i} stroke:${toHex(color)}`));
  for (const {id, color, href, tooltip} of nodes) {
    if (toHex(color)) lines.push(`  style ${names.get(id)} fill:${toHex(color)}`);
    if (href) {
      lines.push(
        `  click ${names.get(id)} href "${href.replace(/["\s]|%(?=%)/g, encodeURIComponent)}"${tooltip ? ` ${quote(tooltip)}` : ''}`,
      );
    }
  }
  return joinLines(lines);
}

export const write: Writer = (data) => mindmap(data) ?? flowchart(data);
