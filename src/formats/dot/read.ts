import type {EdgeData, LayoutChoice, NodeData} from '../../graph/types.js';
import {BRANCH} from '../core/branches.js';
import type {MapBuilder} from '../core/builder.js';
import {addPart, keep, lookup, numberOf, setImage, words, type HasData} from '../core/fields.js';
import {keepArrangement} from '../core/positions.js';
import {DIRECTIONS} from '../core/direction.js';
import {each, type Work} from '../core/work.js';
import {colorOf, labelText, SHAPES} from './looks.js';
import {DotParser, plain, type Attributes, type DotEdge, type DotNode} from './parse.js';

const ENGINES = lookup({force: 'neato fdp sfdp', circle: 'circo', radial: 'twopi', layered: 'dot'});
const ARROWS = lookup({open: 'vee open empty onormal', circle: 'dot odot', diamond: 'diamond odiamond ediamond'});
/** Attributes that became fields, and the drawing that Graphviz adds to its output. */
const READ_APART = words('label tooltip URL href pos image weight dir lhead ltail class note lp _draw_ _ldraw_ _hdraw_ _tdraw_');

const idOf = (name: string): string => name.replaceAll('\\\\', '\\');

function readCommon(record: HasData & Partial<NodeData>, attributes: Attributes, color: string | undefined): void {
  record.color = color;
  if (attributes.tooltip) record.tooltip = labelText(attributes.tooltip);
  for (const name of plain(attributes.class)?.split(/\s+/) ?? []) addPart(record, name);
  for (const style of plain(attributes.style)?.match(/dashed|dotted|bold|invis/g) ?? [])
    addPart(record, style === 'invis' ? 'invisible' : style);
  for (const key in attributes) {
    const isUsed =
      READ_APART.has(key) ||
      (color && colorOf(attributes[key]) === color && key.endsWith('color')) ||
      (key === 'shape' && record.shape);
    if (!isUsed) keep(record, key, plain(attributes[key]));
  }
}

function readNode({name, attributes, cluster}: DotNode, map: MapBuilder): void {
  const node = map.node(idOf(name));
  const {label = '\\N', xlabel, shape, style, fillcolor, color, fontcolor, pos, URL = attributes.href, note} = attributes;
  const text = labelText(label, {N: name}, /^M?record$/.test(plain(shape) ?? '')) || labelText(xlabel ?? '', {N: name});
  if (text !== node.id) node.label = text;
  node.shape = SHAPES.get(plain(shape) ?? '');
  if (node.shape === 'rect' && plain(style)?.includes('rounded')) node.shape = 'rounded';
  node.group = cluster?.name;
  if (URL) node.href = idOf(plain(URL)!.replace(/\\[^]/g, (pair) => (pair === '\\N' ? name : pair)));
  if (note) node.note = labelText(note);
  const [x, y] = plain(pos)?.replace('!', '').split(',').map(numberOf) ?? [];
  // Graphviz's y grows upwards.
  if (x !== undefined && y !== undefined) Object.assign(node, {x, y: 0 - y, pinned: plain(pos)!.endsWith('!') || undefined});
  setImage(map, node, plain(attributes.image));
  readCommon(node, attributes, colorOf(fillcolor) ?? colorOf(color) ?? colorOf(fontcolor));
}

function readEdge({from, to, attributes}: DotEdge, graph: DotParser, map: MapBuilder): void {
  const {
    label,
    xlabel,
    headlabel,
    taillabel,
    dir = graph.isDirected ? 'forward' : 'none',
    arrowhead,
    weight,
    URL = attributes.href,
  } = attributes;
  const endOf = (node: DotNode, cluster?: string): string =>
    graph.attributes.compound === 'true' && graph.clusters.has(cluster!) && !map.get(cluster!) ? cluster! : idOf(node.name);
  const ends = [endOf(from, plain(attributes.ltail)), endOf(to, plain(attributes.lhead))];
  if (dir === 'back') ends.reverse();
  const edge: EdgeData = {from: ends[0], to: ends[1], weight: numberOf(weight), arrow: ARROWS.get(plain(arrowhead) ?? '')};
  const text = label || xlabel || headlabel || taillabel;
  if (text) edge.label = labelText(text, {T: from.name, H: to.name, E: `${from.name}${graph.isDirected ? '->' : '--'}${to.name}`});
  if (text && !label && !xlabel) edge.labelAt = Boolean(headlabel) === (dir === 'back') ? 'start' : 'end';
  const isDirected = dir === 'back' || (dir === 'forward' && arrowhead !== 'none');
  if (isDirected !== graph.isDirected) edge.directed = isDirected;
  if (dir === 'both') keep(edge, 'bidirectional', true);
  keep(edge, 'href', plain(URL));
  readCommon(edge, attributes, colorOf(attributes.color));
  map.linkOrBranch(edge, attributes[BRANCH] === 'true');
}

/** A digraph is drawn in layers, as `dot` draws it. An undirected graph only where it speaks of ranks or has clusters. */
function layoutOf({attributes, isDirected, hasRanks, clusters}: DotParser): LayoutChoice | undefined {
  const isLayered = isDirected || hasRanks || attributes.rankdir || clusters.size;
  const type = ENGINES.get(plain(attributes.layout) ?? '') ?? (isLayered ? 'layered' : undefined);
  if (type !== 'layered') return type && {type};
  return {type, direction: DIRECTIONS.get(plain(attributes.rankdir)?.toUpperCase() ?? '') ?? 'down'};
}

export function* read(text: string, map: MapBuilder): Work {
  const graph = new DotParser(text);
  yield* graph.parse();
  for (const {name, parent, attributes} of graph.clusters.values()) {
    const {label = '', fillcolor, bgcolor, color, pencolor} = attributes;
    Object.assign(map.group(name), {
      label: labelText(label, {G: name}), parent: parent?.name,
      color: colorOf(fillcolor) ?? colorOf(bgcolor) ?? colorOf(color) ?? colorOf(pencolor),
    });
  }
  yield* each([...graph.nodes.values()], (node) => readNode(node, map), 0.6, 0.8);
  yield* each(graph.edges, (edge) => readEdge(edge, graph, map), 0.8, 1);
  map.directed = graph.isDirected;
  map.layout = layoutOf(graph);
  yield* keepArrangement(map);
  if (graph.hasRanks) map.drop('rank constraints');
  if (graph.hasMoreGraphs) map.drop('the graphs after the first');
  if (graph.attributes.label) map.drop('the title of the graph', labelText(graph.attributes.label));
}
