import {describeValue, GraphError} from './error.js';
import {IdIndex} from './id-index.js';
import {isObject, type Fields} from './json.js';
import {readEdge, readGroup, readMap, readNode} from './records.js';
import {MAX_NODES, type EdgeRecord, type GraphData, type GroupData, type NodeData, type NormalData} from './types.js';

export const FORMAT = 'mind-map';
export const FORMAT_VERSION = 1;

/** Checked data, with the look-ups that checking it produced. */
export interface Indexed {
  data: NormalData;
  /** Each node's place in `data.nodes`. */
  index: IdIndex;
  /** The place of each node's parent, or -1. */
  parent: Int32Array;
}

export const tooManyNodes = (): GraphError =>
  new GraphError(`A map holds at most ${MAX_NODES.toLocaleString('en')} nodes, and this one would have more.`);

function listOf(input: Fields, key: string): readonly unknown[] {
  const list = input[key] ?? [];
  if (!Array.isArray(list)) throw new GraphError(`"${key}" must be an array, not ${describeValue(list)}.`);
  return list;
}

/** `base`, or the first of `base#2`, `base#3`… that is free. `counts` remembers how far each base has got. */
export function freeId(base: string, taken: {has(id: string): boolean}, counts = new Map<string, number>()): string {
  if (!taken.has(base)) return base;
  let count = counts.get(base) ?? 2;
  while (taken.has(`${base}#${count}`)) count++;
  counts.set(base, count + 1);
  return `${base}#${count}`;
}

/** Nodes in input order, each followed by its nested `children`. One without an id is named after its label. */
export function flattenNodes(list: readonly unknown[], name?: () => string): NodeData[] {
  if (list.length > MAX_NODES) throw tooManyNodes();
  const nodes = new Array<NodeData>(list.length);
  let count = 0;
  const nested: [child: NodeData, parent: NodeData][] = [];
  const nameless: NodeData[] = [];
  const stack: [input: unknown, parent: NodeData][] = [];
  const visit = (input: unknown, parent?: NodeData): void => {
    const node = readNode(input);
    if (count === MAX_NODES) throw tooManyNodes();
    nodes[count++] = node;
    if (node.id === undefined) {
      if (name) node.id = name();
      else if (node.label === undefined) throw new GraphError(`The node at index ${count - 1} has no id.`);
      else nameless.push(node);
    }
    if (parent) nested.push([node, parent]);
    const {children} = input as Fields;
    if (Array.isArray(children)) for (let i = children.length; i--;) stack.push([children[i], node]);
  };
  for (let i = 0; i < list.length; i++) {
    visit(list[i]);
    while (stack.length) visit(...stack.pop()!);
  }
  if (nameless.length) {
    const taken = new Set(nodes.map((node) => node.id));
    const counts = new Map<string, number>();
    for (const node of nameless) taken.add((node.id = freeId(node.label!, taken, counts)));
  }
  for (const [child, parent] of nested) child.parent = parent.id;
  return nodes;
}

/** Checks that ids are unique and that parents exist and form a forest. */
export function indexForest(kind: 'Node' | 'Group', records: readonly (NodeData | GroupData)[]): Omit<Indexed, 'data'> {
  const index = new IdIndex(records.length);
  for (let i = 0; i < records.length; i++) {
    const {id} = records[i];
    if (id === undefined) throw new GraphError(`The ${kind.toLowerCase()} at index ${i} has no id.`);
    if (index.add(id) < i) throw new GraphError(`Duplicate ${kind.toLowerCase()} id "${id}".`);
  }
  const parent = new Int32Array(records.length);
  let lastId: string | undefined;
  let last: number | undefined = -1;
  for (let i = 0; i < records.length; i++) {
    const parentId = records[i].parent;
    if (parentId !== lastId) last = parentId === undefined ? -1 : index.get(parentId);
    if (last === undefined) throw new GraphError(`${kind} "${records[i].id}" has the parent "${parentId}", which doesn't exist.`);
    lastId = parentId;
    parent[i] = last;
  }
  const walk = new Int32Array(records.length);
  for (let start = 0; start < records.length; start++) {
    let i = start;
    for (; i >= 0 && !walk[i]; i = parent[i]) walk[i] = start + 1;
    if (i >= 0 && walk[i] === start + 1) {
      throw new GraphError(`Parent cycle: ${kind.toLowerCase()} "${records[i].id}" is inside itself, by way of "${records[i].parent}".`);
    }
  }
  return {index, parent};
}

export const missingEnd = (edge: EdgeRecord, end: string): GraphError =>
  new GraphError(`The edge from "${edge.from}" to "${edge.to}" ends nowhere: there is no node or group "${end}".`);

// Without iterators, which make garbage in code that runs only once.
function readEdges(list: readonly unknown[], exists: (id: string) => boolean): EdgeRecord[] {
  const edges = new Array<EdgeRecord>(list.length);
  const taken = new IdIndex(list.length);
  for (let k = 0; k < list.length; k++) {
    const edge = (edges[k] = readEdge(list[k]));
    if (!exists(edge.from)) throw missingEnd(edge, edge.from);
    if (!exists(edge.to)) throw missingEnd(edge, edge.to);
    if (edge.id === undefined) continue;
    if (taken.has(edge.id)) throw new GraphError(`Duplicate edge id "${edge.id}".`);
    taken.add(edge.id);
  }
  // Named after their ends, so that the same input gives the same ids everywhere.
  const counts = new Map<string, number>();
  edges.forEach((edge) => edge.id ?? taken.add((edge.id = freeId(`${edge.from}->${edge.to}`, taken, counts))));
  return edges;
}

/** Reads any accepted spelling of a graph, and throws a `GraphError` unless it is valid. */
export function readGraph(input: unknown): Indexed {
  if (!isObject(input)) throw new GraphError(`Graph data must be an object with "nodes", not ${describeValue(input)}.`);
  if (input.format === FORMAT && input.version != null && input.version !== FORMAT_VERSION) {
    throw new GraphError(`This map has format version ${describeValue(input.version)}; this release reads version ${FORMAT_VERSION}.`);
  }
  const isTree = input.nodes == null && (Array.isArray(input.children) || input.id != null);
  if (!isTree && !('nodes' in input) && Object.keys(input).length) throw new GraphError('Graph data has no "nodes".');
  const fields = isTree ? {nodes: [input]} : input;
  const nodes = flattenNodes(listOf(fields, 'nodes'));
  const {index, parent} = indexForest('Node', nodes);
  const groups = Array.from(listOf(fields, 'groups'), readGroup);
  const groupIndex = indexForest('Group', groups).index;
  const links = listOf(fields, 'edges').concat(listOf(fields, 'links'));
  const edges = readEdges(links, (id) => index.has(id) || groupIndex.has(id));
  return {data: {nodes, edges, ...(groups.length ? {groups} : {}), ...readMap(fields)}, index, parent};
}

/** A checked copy of any accepted spelling of a graph, in the output form. */
export const normalize = (input: unknown): NormalData => readGraph(input).data;

/** The saved form, as JSON text. */
export const serialize = (data: GraphData, indent?: number): string =>
  JSON.stringify({format: FORMAT, version: FORMAT_VERSION, ...data}, undefined, indent);
