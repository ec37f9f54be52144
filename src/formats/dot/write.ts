import type {NodeData, NormalData} from '../../graph/types.js';
import {BRANCH, eachLink} from '../core/branches.js';
import {toHex} from '../core/color.js';
import {rankDirection} from '../core/direction.js';
import {Output} from '../core/output.js';
import {groupBy, traverse} from '../core/tree.js';
import {each, type Work} from '../core/work.js';
import {idsOf, labelOf, pad, unixLines} from '../core/writer.js';
import {SHAPES} from './looks.js';

/** Graphviz's scanner refuses a string of over 16,384 bytes, so a long one is joined from pieces. */
const quote = (escaped: string): string =>
  `"${escaped.length < 2000 ? escaped : escaped.match(/(?:\\[^]|[^\\]){1,2000}/gu)!.join('" + "')}"`;

const escape = (text: string): string => text.replace(/[\\"]/g, '\\$&').replaceAll('\0', '\ufffd');
const name = (id: string): string => quote(escape(id));
const label = (text: string | undefined): string | undefined =>
  text === undefined ? undefined :
    quote(escape(unixLines(text)).replace(/&(?=#?\w+;)/g, '&amp;').replace(/\n$/, '\n\n').replaceAll('\n', '\\n'));

function list(attributes: Record<string, string | undefined>): string {
  const pairs = Object.entries(attributes).filter(([, value]) => value).map(([key, value]) => `${key}=${value}`);
  return pairs.length ? ` [${pairs.join(', ')}]` : '';
}

const color = (value: string | undefined): string | undefined => toHex(value) && `"${toHex(value)}"`;

function nodeLine(node: NodeData): string {
  const {id, shape, x, y} = node;
  const text = labelOf(node);
  return `  ${name(id)}${list({
    label: text === id && !/[&\n\r%]/.test(id) ? undefined : label(text),
    shape: [...SHAPES].find(([key, other]) => other === shape && key !== 'Mrecord')?.[0], style: shape === 'rect' ? 'solid' : undefined,
    color: color(node.color), URL: node.href && name(node.href), tooltip: label(node.tooltip), note: label(node.note),
    class: node.part && name(node.part),
    pos: x === undefined || y === undefined ? undefined : `"${x},${0 - y}${node.pinned ? '!' : ''}"`,
  })};`;
}

export function* writeFile(data: NormalData): Work<string[]> {
  const {nodes, groups = [], directed = true} = data;
  const ids = yield* idsOf(nodes);
  const members = yield* groupBy(nodes, ({group}) => group);
  const out = new Output();
  out.line(`${directed ? 'digraph' : 'graph'} {`, `  rankdir=${rankDirection(data)};`, '  node [shape=box, style=rounded];');
  if (groups.length) out.line('  compound=true;');
  // Nodes come first, in their order, which clusters would otherwise change.
  yield* each(nodes, (node) => out.line(nodeLine(node)));

  // An edge can't end on a cluster: it aims at a member, and is clipped at the frame.
  const standIns = new Map<string, string | undefined>();
  const prefix = groups.every(({id}) => id.startsWith('cluster')) ? '' : 'cluster_';
  const clusterName = (id: string): string => name(prefix + id);
  yield* traverse(groups, function* ({record, depth}) {
    const inner = pad(depth + 2);
    out.line(
      `${pad(depth + 1)}subgraph ${clusterName(record.id)} {`,
      `${inner}label=${label(labelOf(record))};`,
      `${inner}color=${color(record.color) ?? 'gray'};`,
    );
    yield* each(members.get(record.id) ?? [], ({id}) => out.line(`${inner}${name(id)};`));
  }, ({record, depth, children}) => {
    standIns.set(record.id, members.get(record.id)?.[0].id ?? children.map(({id}) => standIns.get(id)).find((id) => id !== undefined));
    out.line(`${pad(depth + 1)}}`);
  });

  yield* eachLink(data, (link) => {
    const [from, to] = [link.from, link.to].map((id) => (ids.has(id) ? id : standIns.get(id)));
    if (from === undefined || to === undefined) return;
    const hasArrow = !(BRANCH in link) && (link.directed ?? directed);
    out.line(`  ${name(from)} ${directed ? '->' : '--'} ${name(to)}${list({
      label: label(link.label), weight: link.weight === undefined || link.weight < 0 ? undefined : `"${link.weight}"`,
      color: color(link.color),
      dir: hasArrow === directed ? undefined : hasArrow ? 'forward' : 'none', style: /\b(dashed|dotted)\b/.exec(link.part ?? '')?.[0],
      ltail: ids.has(link.from) ? undefined : clusterName(link.from), lhead: ids.has(link.to) ? undefined : clusterName(link.to),
      tooltip: label(link.tooltip), [BRANCH]: BRANCH in link ? 'true' : undefined,
    })};`);
  });
  out.line('}');
  return out.finish();
}
