import type {GroupData, NodeData} from '../../graph/types.js';
import {linksOf} from '../core/branches.js';
import {words} from '../core/fields.js';
import {groupBy, traverse} from '../core/tree.js';
import {groupNames, joinLines, labelOf, pad, type Writer} from '../core/writer.js';
import {Columns, ORDER} from '../xml/columns.js';
import {tag, textElement, XML_DECLARATION} from '../xml/print.js';

export const write: Writer = (data) => {
  const {nodes, groups = [], directed = true} = data;
  const columns = {node: new Columns('node', words('id parent')), edge: new Columns('edge', words('id from to directed'))};
  const declared = new Set(groups.map(({id}) => id));
  const nameOf = groupNames(data);
  const edgedefault = directed ? 'directed' : 'undirected';
  const body: string[] = [];
  const values = (kind: 'node' | 'edge', record: object): string =>
    columns[kind].valuesOf(record).map(([{id}, text]) => textElement('data', {key: id}, text)).join('');
  const open = (id: string, record: NodeData | GroupData, depth: number): string =>
    pad(depth + 2) + tag('node', {id}) + values('node', {...record, label: labelOf(record)});

  const ordered = groups.length ? nodes.map((node, i) => ({...node, [ORDER]: i})) : nodes;
  const members = groupBy(ordered, ({group}) => (declared.has(group!) ? group : undefined));
  for (const node of members.get(undefined) ?? []) body.push(`${open(node.id, node, 0)}</node>`);
  traverse(groups, ({record, depth}) => {
    body.push(open(nameOf(record.id), record, depth) + tag('graph', {id: `${nameOf(record.id)}:`, edgedefault}));
    for (const node of members.get(record.id) ?? []) body.push(`${open(node.id, {...node, group: undefined}, depth + 1)}</node>`);
  }, ({depth}) => body.push(`${pad(depth + 2)}</graph></node>`));
  for (const link of linksOf(data)) {
    body.push(
      `    ${tag('edge', {id: link.id, source: link.from, target: link.to, directed: link.directed})}${values('edge', link)}</edge>`,
    );
  }

  const keys = (['node', 'edge'] as const).flatMap((kind) =>
    columns[kind].all.map(({id, name, type}) => `  ${tag('key', {id, for: kind, 'attr.name': name, 'attr.type': type}, true)}`));
  return joinLines([
    XML_DECLARATION, '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">', ...keys,
    `  ${tag('graph', {id: 'G', edgedefault})}`, ...body, '  </graph>', '</graphml>',
  ]);
};
