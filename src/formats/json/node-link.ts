import {describeValue} from '../../graph/error.js';
import {isObject, type Fields} from '../../graph/json.js';
import {FIELDS, readGroup, readNode} from '../../graph/records.js';
import type {EdgeData, LayoutChoice, NodeData} from '../../graph/types.js';
import type {MapBuilder} from '../core/builder.js';
import {cssColor} from '../core/color.js';
import {FormatError} from '../core/error.js';
import {coerce, keep, labelFromName, listOf, numberOf, objectOf, objectsOf, setImage, textOf, words} from '../core/fields.js';
import {checkNodeCount} from '../core/limits.js';
import {keepArrangement} from '../core/positions.js';
import {each, walk, type Work} from '../core/work.js';

/** Keys that are read on their own, and what d3-force leaves behind. */
const READ_APART = {
  node: words('children _children left top attributes data vx vy index'),
  edge: words('source target from to attributes data index'),
};

/** Fields that fit are kept as they are; the rest goes into `data`. */
function recordOf(kind: 'node' | 'edge', input: Fields): Fields {
  const record: Fields = {};
  if (isObject(input.data)) record.data = {...input.data};
  else keep(record, 'data', input.data);
  const source = isObject(input.attributes) ? {...input.attributes, ...input} : input;
  for (const key in source) {
    if (READ_APART[kind].has(key)) continue;
    const fieldKind = FIELDS[kind].get(key);
    const value = fieldKind && source[key] !== null ? coerce(fieldKind, source[key]) : undefined;
    if (value === undefined) keep(record, key, source[key]);
    else record[key] = value;
  }
  return record;
}

/** A list of nodes, also from one of names or from an object that is keyed by id. */
const nodeList = (nodes: unknown): unknown[] =>
  isObject(nodes) ? Object.entries(nodes).map(([id, node]) => ({id, ...objectOf(node)})) : listOf(nodes);

function endsOf(link: unknown, index: number): unknown[] {
  const {from, to, source, target} = objectOf(link);
  const ends = Array.isArray(link) ? [link[0], link[1]] : [from ?? source, to ?? target];
  return ends.map((end) => {
    const name = isObject(end) ? end.id ?? end.index ?? end.name : end;
    if (textOf(name) === undefined) throw new FormatError(`The link at index ${index} lacks a source or a target.`);
    return name;
  });
}

/** The options of a layout, without the backdrop that `geo` would fetch. */
function withoutAddresses({tiles, geojson, ...layout}: LayoutChoice, map: MapBuilder): LayoutChoice {
  if (tiles != null || typeof geojson === 'string') map.drop('the addresses of map tiles and GeoJSON');
  return isObject(geojson) ? {...layout, geojson} : layout;
}

/**
 * `GraphData`, d3's nodes and links or nested children, and their kin: NetworkX, ECharts, graphology, vis. `isWholeFile`
 * when `graph` wasn't found inside another shape, or made from one, and so may be `GraphData`. Only that may name addresses to load.
 */
export function* readNodeLink(graph: Fields, map: MapBuilder, isWholeFile = false): Work {
  const list = nodeList(graph.nodes);
  const links = [...listOf(graph.edges), ...listOf(graph.links)];
  checkNodeCount(list.length);
  const isForeign = links.some((link) => 'source' in objectOf(link));
  const isOwn = isWholeFile && !isForeign;
  const categories = objectsOf(graph.categories);
  const listed: NodeData[] = [];
  const byName = new Map<string, string>();
  let hasIds = false;

  yield* walk<[unknown, NodeData?]>(list.map((item) => [item]), ([item, parent]) => {
    if (!isObject(item) && textOf(item) === undefined) {
      throw new FormatError(`Each node must be an object, not ${describeValue(item)}.`);
    }
    const input = isObject(item) ? item : {id: item};
    const fields = recordOf('node', input) as Partial<NodeData>;
    fields.id ??= textOf(input.key);
    fields.parent ??= textOf(input.parentId);
    if (fields.parent === '') fields.parent = undefined;
    hasIds ||= fields.id !== undefined;
    if (!isObject(input.data)) labelFromName(fields);
    else fields.label ??= textOf(input.name ?? (fields.id === undefined ? input.data.name ?? input.data.label : undefined));
    const name = textOf(input.name) ?? fields.label;
    if (typeof input.left === 'number' || typeof input.top === 'number') {
      Object.assign(fields, readNode({...fields, left: input.left, top: input.top}));
    }
    if (Array.isArray(input._children) && !input.children) fields.collapsed = true;
    if (!isOwn) {
      const {image} = fields;
      fields.image = undefined;
      setImage(map, fields, image);
    }
    if (isForeign) foreignNode(fields, input, categories);
    // A parent column refers to names where there are no ids.
    if (!parent && name !== undefined && !map.get(name)) fields.id ??= name;
    if (fields.id === undefined && fields.label === undefined) {
      fields.label = textOf(input.value) ?? (links.length ? String(listed.length) : '');
    }
    const node = !parent && hasIds && map.get(fields.id!) ? Object.assign(map.declare(fields.id!), fields) : map.add(fields, parent);
    if (!parent) listed.push(node);
    if (name !== undefined && name !== node.id && !byName.has(name)) byName.set(name, node.id);
    return listOf(input.children ?? input._children).map((child) => [child, node]);
  });
  for (const group of objectsOf(graph.groups)) if (group.id != null) map.groups.set(String(group.id), readGroup(group));

  // d3 links by place in the list unless told otherwise; numbers mean ids only where every one of them is an id.
  let areIndices = true;
  let areIds = hasIds;
  yield* each(links, (link, i) => {
    for (const end of endsOf(link, i)) {
      areIndices &&= typeof end === 'number' && end in listed;
      areIds &&= map.get(String(end)) !== undefined;
    }
  });
  const byIndex = areIndices && !areIds;
  const idOf = (end: unknown): string => {
    const name = String(end);
    if (byIndex) return listed[end as number].id;
    if (!list.length) return map.node(name).id;
    if (map.get(name) || byName.has(name)) return map.get(name)?.id ?? byName.get(name)!;
    return (!hasIds && /^\d+$/.test(name) && listed[Number(name)]?.id) || name;
  };
  yield* each(links, (link, i) => {
    const input = objectOf(link);
    const [from, to] = endsOf(link, i).map(idOf);
    const edge = Object.assign(recordOf('edge', input), {from, to}) as unknown as EdgeData;
    if ('source' in input) edge.weight ??= numberOf(input.value);
    if (input.undirected === true) edge.directed = false;
    map.link(edge);
  }, 0.3, 1);

  if (typeof graph.directed === 'boolean') map.directed = graph.directed;
  if (objectOf(graph.options).type === 'undirected') map.directed = false;
  const layout = objectOf(graph.layout) as LayoutChoice;
  if (typeof layout.type === 'string') map.layout = isOwn ? layout : withoutAddresses(layout, map);
  else if (isForeign) yield* keepArrangement(map);
  else if (typeof graph.layout === 'string' && !graph.type) map.layout = {type: graph.layout};
  if (listOf(graph.constraints).length) map.drop('layout constraints');
}

/** Fields that mean something else, or have another name, in other programs. */
function foreignNode(node: Partial<NodeData>, input: Fields, categories: readonly Fields[]): void {
  const {color} = node;
  node.color = cssColor(color ?? objectOf(input.itemStyle).color);
  if (!node.color) keep(node, 'color', color);
  node.group ??= textOf(categories[input.category as number]?.name ?? input.category);
  if (numberOf(input.fx) !== undefined && numberOf(input.fy) !== undefined) {
    Object.assign(node, {x: numberOf(input.fx), y: numberOf(input.fy), pinned: true});
  }
}
