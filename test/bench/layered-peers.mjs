// Graphviz dot, dagre and ELK with the same node sizes and spacings, each giving a drawing in the form of `layout()`.
import dagre from '@dagrejs/dagre';
import {instance} from '@viz-js/viz';
import ELK from 'elkjs/lib/elk.bundled.js';

export const SPACING = {nodeSpacing: 24, edgeSpacing: 12, levelSpacing: 48};

const POINTS_PER_INCH = 72;
const PIECES = 8;
const viz = await instance();
const elkEngine = new ELK();

/** Flattens the cubic Bézier curves of a Graphviz `pos`. */
function flatten(pos) {
  const control = pos.split(' ').map((pair) => pair.split(',').map(Number));
  const points = [{x: control[0][0], y: -control[0][1]}];
  for (let i = 0; i + 3 < control.length; i += 3) {
    for (let step = 1; step <= PIECES; step++) {
      const t = step / PIECES;
      const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
      const along = (axis) => weights.reduce((sum, weight, k) => sum + weight * control[i + k][axis], 0);
      points.push({x: along(0), y: -along(1)});
    }
  }
  return points;
}

export function dot({nodes, edges}) {
  const inches = (points) => points / POINTS_PER_INCH;
  const drawn = JSON.parse(viz.renderString({
    graphAttributes: {nodesep: inches(SPACING.nodeSpacing), ranksep: inches(SPACING.levelSpacing)},
    nodeAttributes: {shape: 'box', fixedsize: true, label: ''},
    edgeAttributes: {arrowhead: 'none'},
    nodes: nodes.map(({id, width, height}) => ({name: id, attributes: {width: inches(width), height: inches(height)}})),
    edges: edges.map(({from, to}) => ({tail: from, head: to})),
  }, {format: 'json0'}));
  return {
    nodes: drawn.objects.map(({pos}, i) => ({...nodes[i], x: Number(pos.split(',')[0]), y: -pos.split(',')[1]})),
    edges: drawn.edges.map(({tail, head, pos}) => ({from: nodes[tail].id, to: nodes[head].id, points: pos ? flatten(pos) : []})),
  };
}

export function dagreLayout({nodes, edges}) {
  const graph = new dagre.graphlib.Graph({multigraph: true});
  graph.setGraph({nodesep: SPACING.nodeSpacing, edgesep: SPACING.edgeSpacing, ranksep: SPACING.levelSpacing});
  for (const {id, width, height} of nodes) graph.setNode(id, {width, height});
  edges.forEach(({from, to}, i) => graph.setEdge(from, to, {}, String(i)));
  dagre.layout(graph);
  return {
    nodes: nodes.map(({id}) => ({id, ...graph.node(id)})),
    edges: edges.map(({from, to}, i) => ({from, to, points: graph.edge(from, to, String(i)).points})),
  };
}

export async function elk({nodes, edges}) {
  const drawn = await elkEngine.layout({
    id: 'root',
    layoutOptions: {
      'elk.algorithm': 'layered',
      'elk.direction': 'DOWN',
      'elk.edgeRouting': 'POLYLINE',
      'elk.spacing.nodeNode': SPACING.nodeSpacing,
      'elk.spacing.edgeEdge': SPACING.edgeSpacing,
      'elk.layered.spacing.nodeNodeBetweenLayers': SPACING.levelSpacing,
    },
    children: nodes.map(({id, width, height}) => ({id, width, height})),
    edges: edges.map(({from, to}, i) => ({id: `edge ${i}`, sources: [from], targets: [to]})),
  });
  return {
    nodes: drawn.children.map(({id, x, y, width, height}) => ({id, x: x + width / 2, y: y + height / 2, width, height})),
    edges: drawn.edges.map(({sources: [from], targets: [to], sections: [{startPoint, bendPoints = [], endPoint}]}) => (
      {from, to, points: [startPoint, ...bendPoints, endPoint]}
    )),
  };
}
