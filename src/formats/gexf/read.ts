import type {EdgeData, NodeData, Shape} from '../../graph/types.js';
import {BRANCH} from '../core/branches.js';
import type {MapBuilder} from '../core/builder.js';
import {chosenColor, hexColor} from '../core/color.js';
import {errorAt} from '../core/error.js';
import {addPart, assign, keep, keepRest, labelFromName, lookup, numberOf, setImage, words} from '../core/fields.js';
import {keepArrangement} from '../core/positions.js';
import {each, walk, type Work} from '../core/work.js';
import {typedValue} from '../xml/columns.js';
import {child, children, parseXml, type XmlElement} from '../xml/parse.js';

interface Attribute {
  title: string;
  type: string;
  fallback?: string;
}

const SHAPES = lookup<Shape>({rect: 'square', diamond: 'diamond'});
const STRUCTURE = {node: words('id label pid'), edge: words('id label source target type weight')};

/** Lists come as `a|b`, `a, b` or `[a, 'b']`. */
function valueOf(text: string, type: string): unknown {
  if (!type.startsWith('list')) return typedValue(text, type);
  const bracketed = /^\s*\[([^]*)\]\s*$/.exec(text)?.[1];
  const items =
    bracketed?.match(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^\s,][^,]*/g) ??
    (bracketed ?? text).split(text.includes('|') ? '|' : /[,;]/);
  return items.map((item) => item.trim()).filter(Boolean)
    .map((item) => typedValue(/^(["'])[^]*\1$/.test(item) ? item.slice(1, -1).replace(/\\(.)/g, '$1') : item, type.slice(4)));
}

function readAttributes(graph: XmlElement, kind: string): Map<string, Attribute> {
  const lists = children(graph, 'attributes').filter(({attributes}) => (attributes.class ?? 'node') === kind);
  return new Map(lists.flatMap((list) => children(list, 'attribute')).map((element) => {
    const {id = '', title = id, type = 'string'} = element.attributes;
    return [id, {title, type, fallback: child(element, 'default')?.text}];
  }));
}

function readLooks(element: XmlElement, record: Partial<NodeData & EdgeData>, map: MapBuilder): void {
  for (const {name, attributes} of element.children) {
    const {r, g, b, hex, x, y, z, value = '', uri} = attributes;
    if (name === 'color') record.color ??= chosenColor(hex ?? hexColor([r, g, b].map((channel) => numberOf(channel) ?? 0)));
    // Gephi's y grows upwards.
    else if (name === 'position' && numberOf(x) !== undefined)
      Object.assign(record, {x: numberOf(x), y: 0 - (numberOf(y) ?? 0), z: numberOf(z) || undefined});
    else if (name === 'size' || name === 'thickness') keep(record, name, numberOf(value));
    else if (name === 'spells' || name === 'slices') map.drop('the times at which nodes and edges exist');
    else if (name !== 'shape') continue;
    else if (element.name === 'node') record.shape ??= SHAPES.get(value);
    else if (value === 'dashed' || value === 'dotted') addPart(record, value);
    setImage(map, record, uri);
  }
}

export function* read(text: string, map: MapBuilder): Work {
  const root = yield* parseXml(text, {title: 'GEXF', root: 'gexf', node: 'node'}, map);
  const graph = child(root, 'graph');
  if (!graph) throw errorAt(text, root.start, 'The GEXF has no <graph>.');
  const declared = {node: readAttributes(graph, 'node'), edge: readAttributes(graph, 'edge')};
  const defaults = {
    node: [...declared.node].filter(([, {fallback}]) => fallback),
    edge: [...declared.edge].filter(([, {fallback}]) => fallback),
  };
  // Undirected is the format's default.
  map.directed = graph.attributes.defaultedgetype === 'directed';

  const fill = (element: XmlElement, kind: 'node' | 'edge', record: NodeData | EdgeData): void => {
    const values = new Map<string, string>();
    for (const {attributes: {for: key, id = '', value = ''}} of child(element, 'attvalues')?.children ?? []) {
      if (values.has(key ?? id)) map.warn('Of values that change over time, the last was kept', declared[kind].get(key ?? id)?.title);
      values.set(key ?? id, value);
    }
    for (const [key, {fallback}] of defaults[kind]) if (!values.has(key)) values.set(key, fallback!);
    for (const [key, value] of values) {
      const {title, type} = declared[kind].get(key) ?? {title: key, type: 'string'};
      assign(map, kind, record, title, valueOf(value, type));
    }
    keepRest(record, element.attributes, STRUCTURE[kind]);
    readLooks(element, record, map);
  };

  const edges = children(graph, 'edges');
  const nodesIn = (holder: XmlElement, parent?: string): [XmlElement, string?][] =>
    children(holder, 'nodes').flatMap((list) => children(list, 'node')).map((element) => [element, parent]);
  yield* walk(nodesIn(graph), ([element, holder]) => {
    const {id, label, pid} = element.attributes;
    if (id === undefined) throw errorAt(text, element.start, 'This <node> has no "id".');
    const parents = children(child(element, 'parents'), 'parent');
    if (parents.length > 1) map.drop('all but the first parent of a node', id);
    const node = Object.assign(map.declare(id), {label, parent: holder ?? (pid || parents[0]?.attributes.for)});
    fill(element, 'node', node);
    labelFromName(node);
    for (const list of children(element, 'edges')) edges.push(list);
    return nodesIn(element, id);
  });
  yield* each(edges.flatMap((list) => children(list, 'edge')), (element) => {
    const {id, source, target, label, weight, type} = element.attributes;
    if (source === undefined || target === undefined) throw errorAt(text, element.start, 'This <edge> lacks a "source" or a "target".');
    const edge: EdgeData = {id, from: source, to: target, label: label || undefined, weight: numberOf(weight)};
    if (/^(directed|undirected|mutual)$/.test(type ?? '') && (type === 'directed') !== map.directed) edge.directed = !map.directed;
    fill(element, 'edge', edge);
    map.linkOrBranch(edge, edge.data?.[BRANCH] === true);
  }, 0.8, 1);
  yield* keepArrangement(map);
}
