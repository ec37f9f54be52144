import type {Path, Point} from './geometry.js';
import {perScene, type Scene} from './scene.js';
import {contains, outlinePoint, type Outline} from './shapes.js';

const FAN_GAP = 16;

/** The two node indices of a link. */
export function endsOf({graph}: Scene, link: number): [from: number, to: number] {
  return link < graph.edgeCount ? [graph.from[link], graph.to[link]] : [graph.parent[link - graph.edgeCount], link - graph.edgeCount];
}

/** Each edge's place among those that join the same two nodes, and how many they are. */
const fansOf = perScene(({graph: {from, to, edgeCount, nodeCount}}) => {
  const keyOf = (e: number): number => Math.min(from[e], to[e]) * nodeCount + Math.max(from[e], to[e]);
  const counts = new Map<number, number>();
  const rank = new Int32Array(edgeCount);
  for (let e = 0; e < edgeCount; e++) counts.set(keyOf(e), (rank[e] = counts.get(keyOf(e)) ?? 0) + 1);
  return {rank, size: rank.map((_, e) => counts.get(keyOf(e))!)};
});

/** The node that a link leads to as a branch of the drawn tree, or -1 when it is a cross-link. */
export function branchOf(scene: Scene, link: number): number {
  const {graph, appearance: {tree}} = scene;
  if (link >= graph.edgeCount) return link - graph.edgeCount;
  if (tree === graph.parent || fansOf(scene).rank[link]) return -1;
  const [from, to] = endsOf(scene, link);
  return tree[to] === from && graph.parent[to] < 0 ? to : tree[from] === to && graph.parent[from] < 0 ? from : -1;
}

const cubic = (...points: Point[]): Path => ({points: points.flatMap(({x, y}) => [x, y]), cubic: true});

function straight(a: Outline, b: Outline): Path {
  const [start, end] = [outlinePoint(a, b), outlinePoint(b, a)];
  return {points: [start.x, start.y, end.x, end.y], cubic: false};
}

/** An arc that stands off the straight line by `bulge`, to its left. */
function arc(a: Outline, b: Outline, bulge: number): Path {
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  const [nx, ny] = [((b.y - a.y) / length) * 2 * bulge, ((a.x - b.x) / length) * 2 * bulge];
  const apex = {x: (a.x + b.x) / 2 + nx, y: (a.y + b.y) / 2 + ny};
  const [start, end] = [outlinePoint(a, apex), outlinePoint(b, apex)];
  const control = (end: Point): Point => ({x: end.x + ((apex.x - end.x) * 2) / 3, y: end.y + ((apex.y - end.y) * 2) / 3});
  return cubic(start, control(start), control(end), end);
}

function loop(node: Outline, rank: number): Path {
  const reach = 34 + rank * FAN_GAP;
  const corner = {x: node.x + Math.max(0, node.width / 2 - 14), y: node.y - node.height / 2};
  const start = outlinePoint(node, {x: corner.x - 4 - 3 * rank, y: corner.y});
  const end = outlinePoint(node, {x: node.x + node.width / 2, y: node.y + Math.min(3 * rank, node.height / 2)});
  return cubic(start, {x: start.x, y: start.y - reach}, {x: end.x + reach * 1.2, y: end.y - reach / 3}, end);
}

/** The S-curve from a parent to its child, along the layout's flow. */
function treeCurve(scene: Scene, parent: Outline, child: Outline, fromRoot: boolean): Path {
  const flow = scene.placement?.flow;
  if (!flow || flow === 'outward') return straight(parent, child);
  if (flow === 'down' || flow === 'up') {
    const way = Math.sign(child.y - parent.y) || 1;
    const [y0, y1] = [parent.y + (way * parent.height) / 2, child.y - (way * child.height) / 2];
    return {points: [parent.x, y0, parent.x, (y0 + y1) / 2, child.x, (y0 + y1) / 2, child.x, y1], cubic: true};
  }
  const way = Math.sign(child.x - parent.x) || 1;
  const level = ({shape, y, height}: Outline): number => (shape === 'underline' ? y + height / 2 : y);
  const [x0, y0, x1, y1] = [parent.x + (way * parent.width) / 2, level(parent), child.x - (way * child.width) / 2, level(child)];
  if ((x1 - x0) * way < 0) return straight(parent, child);
  const bend = fromRoot ? 0.5 : 0.55;
  return {points: [x0, y0, x0 + (x1 - x0) * bend, y0, x1 - (x1 - x0) * (1.1 - bend), y1, x1, y1], cubic: true};
}

/** The layout's own route, bent to follow ends that are away from their places, and carried on to their outlines. */
function routed(scene: Scene, link: number, from: number, to: number): Path | undefined {
  const {routes, x, y} = scene.placement!;
  if (!routes || !(routes.offset[link + 1] > routes.offset[link])) return undefined;
  const points = Array.from(routes.points.subarray(routes.offset[link], routes.offset[link + 1]));
  const last = points.length - 2;
  for (let k = 0; k <= last; k += 2) {
    const t = k / last;
    points[k] += (scene.x[from] - x[from]) * (1 - t) + (scene.x[to] - x[to]) * t;
    points[k + 1] += (scene.y[from] - y[from]) * (1 - t) + (scene.y[to] - y[to]) * t;
  }
  for (const [node, at] of [[from, 0], [to, last]]) {
    const outline = scene.outlineOf(node);
    const end = {x: points[at], y: points[at + 1]};
    if (!contains(outline, end)) ({x: points[at], y: points[at + 1]} = outlinePoint(outline, end));
  }
  return {points, cubic: false};
}

function reversed({points, cubic}: Path): Path {
  return {points: points.map((_, k) => points[points.length - 2 - k + 2 * (k % 2)]), cubic};
}

/** A link's line in map units, from the outline of its start to that of its end. */
export function linkPath(scene: Scene, link: number): Path {
  const [from, to] = endsOf(scene, link);
  const [a, b] = [scene.outlineOf(from), scene.outlineOf(to)];
  const route = routed(scene, link, from, to);
  if (route) return route;
  const branch = branchOf(scene, link);
  if (branch === to) return treeCurve(scene, a, b, scene.appearance.depth[from] === 0);
  if (branch === from) return reversed(treeCurve(scene, b, a, scene.appearance.depth[to] === 0));

  const {rank, size} = fansOf(scene);
  if (from === to) return loop(a, rank[link]);
  const curve = scene.structure.edges[link].curve ?? (scene.appearance.look === 'tree' ? 'curved' : 'straight');
  const way = from < to ? 1 : -1;
  const fan = (rank[link] - (size[link] - 1) / 2) * FAN_GAP * way;
  const bulge = fan + (curve === 'curved' ? way * Math.min(60, 0.18 * Math.hypot(b.x - a.x, b.y - a.y)) : 0);
  return bulge ? arc(a, b, bulge) : straight(a, b);
}
