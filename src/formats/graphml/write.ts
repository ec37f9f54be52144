import type {GroupData, NodeData, NormalData} from '../../graph/types.js';
import {eachLink} from '../core/branches.js';
import {words} from '../core/fields.js';
import {Output} from '../core/output.js';
import {groupBy, traverse} from '../core/tree.js';
import {each, type Work} from '../core/work.js';
import {byId, groupNames, idsOf, joinLines, labelOf, pad} from '../core/writer.js';
import {Columns, ORDER} from '../xml/columns.js';
import {tag, textElement, XML_DECLARATION} from '../xml/print.js';

export function* writeFile(data: NormalData): Work<string[]> {
  const {nodes, groups = [], directed = true} = data;
  const columns = {node: new Columns('node', words('id parent')), edge: new Columns('edge', words('id from to directed'))};
  const declared = yield* idsOf(groups);
  const nameOf = yield* groupNames(data);
  const edgedefault = directed ? 'directed' : 'undirected';
  const body = new Output();
  const values = (kind: 'node' | 'edge', record: object): string =>
    columns[kind].valuesOf(record).map(([{id}, text]) => textElement('data', {key: id}, text)).join('');
  const open = (id: string, record: NodeData | GroupData, depth: number): string =>
    pad(depth + 2) + tag('node', {id}) + values('node', {...record, label: labelOf(record)});

  const places = yield* byId(groups.length ? nodes : [], (_, i) => i);
  const ordered = (node: NodeData): NodeData & {[ORDER]?: number} => (groups.length ? {...node, [ORDER]: places.get(node.id)} : node);
  const members = yield* groupBy(nodes, ({group}) => (declared.has(group!) ? group : undefined));
  yield* each(members.get(undefined) ?? [], (node) => body.line(`${open(node.id, ordered(node), 0)}</node>`));
  yield* traverse(groups, function* ({record, depth}) {
    body.line(open(nameOf(record.id), record, depth) + tag('graph', {id: `${nameOf(record.id)}:`, edgedefault}));
    yield* each(members.get(record.id) ?? [], (node) =>
      body.line(`${open(node.id, {...ordered(node), group: undefined}, depth + 1)}</node>`));
  }, ({depth}) => body.line(`${pad(depth + 2)}</graph></node>`));
  yield* eachLink(data, (link) => body.line(
    `    ${tag('edge', {id: link.id, source: link.from, target: link.to, directed: link.directed})}${values('edge', link)}</edge>`,
  ));
  body.line('  </graph>', '</graphml>');

  const keys = (['node', 'edge'] as const).flatMap((kind) =>
    columns[kind].all.map(({id, name, type}) => `  ${tag('key', {id, for: kind, 'attr.name': name, 'attr.type': type}, true)}`));
  const head = joinLines([
    XML_DECLARATION, '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">', ...keys, `  ${tag('graph', {id: 'G', edgedefault})}`,
  ]);
  return [head, ...body.finish()];
}
