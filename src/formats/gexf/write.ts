import {freeId} from '../../graph/normalize.js';
import type {NodeData, NormalData} from '../../graph/types.js';
import {BRANCH, eachLink} from '../core/branches.js';
import {channelsOf} from '../core/color.js';
import {words} from '../core/fields.js';
import {Output} from '../core/output.js';
import {each, type Work} from '../core/work.js';
import {idsOf, joinLines, labelOf} from '../core/writer.js';
import {Columns} from '../xml/columns.js';
import {tag, XML_DECLARATION} from '../xml/print.js';

/** GEXF 1.2, which Gephi, NetworkX and graphology all read. The tree is written as edges, as Gephi shows no hierarchy. */
export function* writeFile(data: NormalData): Work<string[]> {
  const {nodes, edges, directed = true} = data;
  const columns = {
    node: new Columns('node', words('id parent label x y z')),
    edge: new Columns('edge', words('id from to label weight directed')),
  };
  const inner = (kind: 'node' | 'edge', record: Partial<NodeData>): string => {
    const values = columns[kind].valuesOf(record).map(([{id}, value]) => tag('attvalue', {for: id, value}, true)).join('');
    const [r, g, b] = channelsOf(record.color) ?? [];
    const {x, y, z = 0} = record;
    return (values && `<attvalues>${values}</attvalues>`) + (r === undefined ? '' : tag('viz:color', {r, g, b}, true)) +
      (x === undefined || y === undefined ? '' : tag('viz:position', {x, y: 0 - y, z}, true));
  };
  const ids = yield* idsOf(edges.length ? nodes : []);
  const edgeIds = yield* idsOf(edges);
  const body = new Output();
  body.line('    <nodes>');
  yield* each(nodes, (node) => body.line(`      ${tag('node', {id: node.id, label: labelOf(node)})}${inner('node', node)}</node>`));
  body.line('    </nodes>', '    <edges>');
  yield* eachLink(data, (link, i) => {
    if (!(BRANCH in link || (ids.has(link.from) && ids.has(link.to)))) return;
    const {id = freeId(`branch-${i}-`, edgeIds), from: source, to: target, label, weight} = link;
    const type = link.directed === undefined ? undefined : link.directed ? 'directed' : 'undirected';
    body.line(`      ${tag('edge', {id, source, target, label, weight, type})}${inner('edge', link)}</edge>`);
  });
  body.line('    </edges>', '  </graph>', '</gexf>');

  const declarations = (['node', 'edge'] as const).filter((kind) => columns[kind].all.length).flatMap((kind) => [
    `    ${tag('attributes', {class: kind})}`,
    ...columns[kind].all.map(({id, name, type}) => `      ${tag('attribute', {id, title: name, type}, true)}`),
    '    </attributes>',
  ]);
  const head = joinLines([
    XML_DECLARATION, '<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">',
    `  ${tag('graph', {mode: 'static', defaultedgetype: directed ? 'directed' : 'undirected'})}`, ...declarations,
  ]);
  return [head, ...body.finish()];
}
