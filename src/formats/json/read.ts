import {describeValue} from '../../graph/error.js';
import {isObject, type Fields} from '../../graph/json.js';
import {FORMAT, readGraph} from '../../graph/normalize.js';
import {readEdge, readGroup, readMap, readNode} from '../../graph/records.js';
import type {MapBuilder} from '../core/builder.js';
import {FormatError} from '../core/error.js';
import {listOf, objectOf} from '../core/fields.js';
import {checkNodeCount} from '../core/limits.js';
import {each, type Work} from '../core/work.js';
import type {Format} from '../table.js';
import {readCytoscape} from './cytoscape.js';
import {readJsMind, readMindElixir, readSimpleMindMap} from './mind-maps.js';
import {readNodeLink} from './node-link.js';

export {parseJson} from './parse.js';

export interface Dialect {
  format: Format;
  read(map: MapBuilder): Work;
}

/** The saved form: every field is checked, and none is reinterpreted. */
function* readSaved(saved: Fields, map: MapBuilder): Work {
  // The version and the outer shape are checked on a copy without records, as those are read in slices below.
  const emptied = ['nodes', 'edges', 'groups'].filter((key) => Array.isArray(saved[key])).map((key) => [key, []]);
  if (!saved.links) readGraph({...saved, ...Object.fromEntries(emptied)});
  const nodes = listOf(saved.nodes);
  checkNodeCount(nodes.length);
  if (saved.links || nodes.some((node) => objectOf(node).children)) return yield* readNodeLink(saved, map, true);
  yield* each(nodes, (node) => map.add(readNode(node)), 0, 0.7);
  yield* each(listOf(saved.edges), (edge) => map.link(readEdge(edge)), 0.7, 1);
  for (const group of listOf(saved.groups).map(readGroup)) map.groups.set(group.id, group);
  Object.assign(map, readMap(saved));
}

const isElement = (item: unknown): boolean => {
  const {data, id, name, label, children} = objectOf(item);
  return isObject(data) && (id ?? name ?? label ?? children) === undefined;
};

function isCanvas(root: Fields): boolean {
  const node = objectOf(listOf(root.nodes)[0]);
  const edge = objectOf(listOf(root.edges)[0]);
  const isCard = ['text', 'file', 'link', 'group'].includes(node.type as string) && 'x' in node && 'width' in node;
  return 'fromNode' in edge || (isCard && !('from' in edge || 'source' in edge));
}

/** Tells which program's JSON this is, from its shape. */
export async function dialectOf(value: unknown, expected: 'json' | 'canvas'): Promise<Dialect> {
  const json = (read: Dialect['read']): Dialect => ({format: 'json', read});
  const root = objectOf(value);
  const list = listOf(value);
  const first = objectOf(list[0]);
  if (root.format === FORMAT) return json((map) => readSaved(root, map));
  const isBlank =
    isObject(value) && Object.entries(root).every(([key, items]) => /^(nodes|edges|metadata)$/.test(key) && !listOf(items).length);
  if (isCanvas(root) || (expected === 'canvas' && isBlank)) {
    const {readCanvas} = await import('../canvas/read.js');
    return {format: 'canvas', read: (map) => readCanvas(root, map)};
  }
  if (isObject(first.rootTopic)) {
    const {readSheets} = await import('../xmind/sheets.js');
    return {format: 'xmind', read: (map) => readSheets(list, map)};
  }
  if (root.format === 'freemind' && typeof root.data === 'string') {
    const {read} = await import('../freemind/read.js');
    return json((map) => read(root.data as string, map));
  }
  if (root.format === 'node_tree' || root.format === 'node_array' || 'topic' in objectOf(root.data)) {
    return json((map) => readJsMind(root, map));
  }
  if (isObject(root.nodeData)) return json((map) => readMindElixir(root, map));
  if (typeof root.topic === 'string' && ('children' in root || 'id' in root)) {
    return json((map) => readMindElixir({nodeData: root}, map));
  }
  if (isObject(objectOf(root.root).data)) return json((map) => readSimpleMindMap(root, map));
  if ('text' in objectOf(root.data) && !root.nodes && !root.elements && root.id === undefined) {
    return json((map) => readSimpleMindMap({root}, map));
  }
  if (root.elements || isElement(first) || isElement(listOf(root.nodes)[0])) return json((map) => readCytoscape(value, map));

  const series = objectOf(listOf(root.series)[0]);
  const graph = [root, root.graph, listOf(root.graphs)[0], root.data, {...series, nodes: series.nodes ?? series.data}].map(objectOf)
    .find(({nodes, edges, links}) => Array.isArray(nodes ?? edges ?? links) || isObject(nodes));
  if (graph) return json((map) => readNodeLink(graph, map, graph === root));
  if (Array.isArray(root.children)) return json((map) => readNodeLink({nodes: [root]}, map));
  if (('source' in first && 'target' in first) || ('from' in first && 'to' in first) || listOf(list[0]).length === 2) {
    return json((map) => readNodeLink({edges: list}, map));
  }
  const isNode = (item: unknown): boolean => ['children', 'parent', 'parentId'].some((key) => key in objectOf(item));
  if (list.some(isNode) || ('id' in first && 'label' in first)) return json((map) => readNodeLink({nodes: list}, map));

  const keys = Object.keys(root).slice(0, 5).map(describeValue).join(', ');
  const found = keys || (list.length ? 'a list of other things' : typeof value === 'object' ? 'nothing' : describeValue(value));
  throw new FormatError(
    `This JSON is not a mind map or a graph: it should have "nodes", "children" or "elements", and has ${found}.`,
    1,
  );
}
