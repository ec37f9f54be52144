import type {NodeData, NormalData} from '../../graph/types.js';
import {toHex} from '../core/color.js';
import {rankDirection} from '../core/direction.js';
import {Output} from '../core/output.js';
import {groupBy, traverse} from '../core/tree.js';
import {each, type Work} from '../core/work.js';
import {byId, labelOf, pad, unixLines} from '../core/writer.js';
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
function* mindmap({nodes, edges, groups, layout}: NormalData): Work<string[] | undefined> {
  if (edges.length || groups || layout?.type === 'layered' || nodes.filter(({parent}) => parent === undefined).length !== 1) {
    return undefined;
  }
  const out = new Output();
  out.line('mindmap');
  let count = 0;
  let deepest = 0;
  yield* traverse(nodes, ({record, depth}) => {
    if ((deepest = Math.max(deepest, depth)) > MAX_MINDMAP_DEPTH) return;
    count++;
    const label = labelOf(record);
    const isPlain = !record.shape && /^[\p{L}\p{N}][\p{L}\p{N}\p{M} ,.'!?/+-]*(?<! )$/u.test(label) && !/^mindmap| {2}/i.test(label);
    out.line('  '.repeat(depth + 1) + (isPlain ? label : `n${count}${shaped(record, ['rect', 'circle', 'hexagon'])}`));
  });
  return deepest > MAX_MINDMAP_DEPTH ? undefined : out.finish();
}

function* flowchart(data: NormalData): Work<string[]> {
  const {nodes, edges, groups = [], directed = true} = data;
  const names = yield* byId(nodes, ({id}, i) =>
    (/^[A-Za-z0-9]\w{0,99}$/.test(id) && !KEYWORDS.test(id) && !id.endsWith('_') ? id : `n${i}_`));
  const groupNames = yield* byId(groups, (_, i) => `g${i}_`);
  const out = new Output();
  out.line(`flowchart ${rankDirection(data)}`);
  yield* each(nodes, (node) => out.line(`  ${names.get(node.id)}${shaped(node)}`));
  const members = yield* groupBy(nodes, ({group}) => group);
  yield* traverse(groups, function* ({record, depth}) {
    out.line(`${pad(depth + 1)}subgraph ${groupNames.get(record.id)}[${quote(labelOf(record))}]`);
    yield* each(members.get(record.id) ?? [], ({id}) => out.line(pad(depth + 2) + names.get(id)));
  }, ({depth}) => out.line(`${pad(depth + 1)}end`));

  const branches = nodes.filter(({parent}) => parent !== undefined);
  if (branches.length) out.line(`  ${BRANCHES}`);
  yield* each(branches, ({id, parent}) => out.line(`  ${names.get(parent!)} --- ${names.get(id)}`));
  if (branches.length && edges.length) out.line(`  ${OTHER_LINKS}`);
  yield* each(edges, (edge) => {
    const [from, to] = [edge.from, edge.to].map((id) => names.get(id) ?? groupNames.get(id));
    const arrows = /\b(dashed|dotted)\b/.test(edge.part ?? '')
      ? ['-.->', '-.-']
      : /\bbold\b/.test(edge.part ?? '')
        ? ['==>', '===']
        : ['-->', '---'];
    out.line(`  ${from} ${arrows[(edge.directed ?? directed) ? 0 : 1]}${edge.label ? `|${quote(edge.label)}|` : ''} ${to}`);
  });
  yield* each(edges, ({color}, i) => toHex(color) && out.line(`  linkStyle ${branches.length + i} stroke:${toHex(color)}`));
  yield* each(nodes, ({id, color, href, tooltip}) => {
    if (toHex(color)) out.line(`  style ${names.get(id)} fill:${toHex(color)}`);
    if (href) {
      out.line(
        `  click ${names.get(id)} href "${href.replace(/["\s]|%(?=%)/g, encodeURIComponent)}"${tooltip ? ` ${quote(tooltip)}` : ''}`,
      );
    }
  });
  return out.finish();
}

export function* writeFile(data: NormalData): Work<string[]> {
  return (yield* mindmap(data)) ?? (yield* flowchart(data));
}
