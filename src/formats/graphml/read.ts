import type {EdgeData, GroupData, NodeData} from '../../graph/types.js';
import {BRANCH} from '../core/branches.js';
import type {MapBuilder} from '../core/builder.js';
import {hexColor} from '../core/color.js';
import {errorAt} from '../core/error.js';
import {assign, booleanOf, keepRest, labelFromName, numberOf, words} from '../core/fields.js';
import {keepArrangement} from '../core/positions.js';
import {each, walk, type Work} from '../core/work.js';
import {ORDER, typedValue} from '../xml/columns.js';
import {child, children, parseXml, type XmlElement} from '../xml/parse.js';
import {readDrawing} from './yed.js';

interface Key {
  name: string;
  type?: string;
  fallback?: string;
}

type Keys = Record<'node' | 'edge', Map<string, Key>>;

const STRUCTURE = words('id label source target directed sourceport targetport yfiles.foldertype');

function readKeys(elements: readonly XmlElement[]): Keys {
  const keys: Keys = {node: new Map(), edge: new Map()};
  for (const element of elements) {
    const {id = '', for: domain = 'all', 'attr.name': name = id, 'attr.type': type} = element.attributes;
    const key = {name, type, fallback: child(element, 'default')?.text.trim() || undefined};
    for (const kind of ['node', 'edge'] as const) if (domain === kind || domain === 'all') keys[kind].set(id, key);
  }
  return keys;
}

/** Gephi writes a colour as three attributes. */
function joinChannels(record: NodeData | EdgeData | GroupData): void {
  const {r, g, b, ...rest} = record.data ?? {};
  const channels = [r, g, b].map(numberOf);
  if (channels.includes(undefined) || record.color) return;
  if (new Set(channels).size > 1) record.color = hexColor(channels as number[]);
  record.data = Object.keys(rest).length ? rest : undefined;
}

function restoreOrder(nodes: NodeData[]): void {
  if (!nodes.every(({data}) => typeof data?.[ORDER] === 'number')) return;
  nodes.sort((a, b) => (a.data![ORDER] as number) - (b.data![ORDER] as number));
  for (const node of nodes) if (delete node.data![ORDER] && !Object.keys(node.data!).length) node.data = undefined;
}

export function* read(text: string, map: MapBuilder): Work {
  const root = yield* parseXml(text, {title: 'GraphML', root: 'graphml', node: 'node'}, map);
  const graphs = children(root, 'graph');
  if (!graphs.length) throw errorAt(text, root.start, 'The GraphML has no <graph>.');
  const keys = readKeys([root, ...graphs].flatMap((element) => children(element, 'key')));
  const defaults = {
    node: [...keys.node.values()].filter((key) => key.fallback),
    edge: [...keys.edge.values()].filter((key) => key.fallback),
  };
  if (graphs[0].attributes.edgedefault === 'undirected') map.directed = false;

  const fill = (element: XmlElement, kind: 'node' | 'edge' | 'group', record: NodeData | EdgeData | GroupData): void => {
    const domain = kind === 'edge' ? 'edge' : 'node';
    const given = new Set<Key>();
    for (const data of children(element, 'data')) {
      const {key: id = ''} = data.attributes;
      const key = keys[domain].get(id) ?? {name: id};
      given.add(key);
      if (!data.children.length) assign(map, kind, record, key.name, typedValue(data.text, key.type));
      else if (!readDrawing(data, kind, record)) map.drop('data that is XML of another program', key.name);
    }
    for (const key of defaults[domain]) if (!given.has(key)) assign(map, kind, record, key.name, typedValue(key.fallback!, key.type));
    record.label ??= element.attributes.label;
    keepRest(record, element.attributes, STRUCTURE);
    if (child(element, 'desc')) assign(map, kind, record, 'note', child(element, 'desc')!.text.trim());
    if (record.data && 'r' in record.data) joinChannels(record);
    if (kind !== 'edge') labelFromName(record);
  };
  const required = (element: XmlElement, name: string): string => {
    const value = element.attributes[name];
    if (value === undefined) throw errorAt(text, element.start, `This <${element.name}> has no "${name}".`);
    return value;
  };

  const edges: [element: XmlElement, isDirected: boolean][] = [];
  type Item = [element: XmlElement, graph: XmlElement, group?: string];
  const itemsOf = (holder: XmlElement, group?: string): Item[] =>
    children(holder, 'graph').flatMap((graph) => graph.children.map((element): Item => [element, graph, group]));
  yield* walk(itemsOf(root), ([element, graph, group]) => {
    if (element.name === 'edge')
      edges.push([element, booleanOf(element.attributes.directed) ?? graph.attributes.edgedefault !== 'undirected']);
    else if (element.name === 'hyperedge') map.drop('hyperedges');
    if (element.name !== 'node') return [];
    const id = required(element, 'id');
    if (child(element, 'graph')) fill(element, 'group', Object.assign(map.group(id), {parent: group}));
    else fill(element, 'node', Object.assign(map.declare(id), {group}));
    return itemsOf(element, id);
  });
  yield* each(edges, ([element, isDirected]) => {
    const {id, sourceport, targetport} = element.attributes;
    const edge: EdgeData = {id, from: required(element, 'source'), to: required(element, 'target')};
    if (isDirected !== (map.directed ?? true)) edge.directed = isDirected;
    if (sourceport ?? targetport) keepRest(edge, {sourceport, targetport}, new Set());
    fill(element, 'edge', edge);
    map.linkOrBranch(edge, edge.data?.[BRANCH] === true);
  }, 0.8, 1);
  restoreOrder(map.nodes);
  yield* keepArrangement(map);
}
