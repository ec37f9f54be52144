import {bow, BULGE, encloses, loop, outwards, straight, sweep} from './edges/curves.js';
import {elbow} from './edges/elbows.js';
import {endsOf, endsOnGroup, fansOf, isLoop, joinsOf, linkEnds, SIDES, type End} from './edges/ends.js';
import {blend, carryStart, direction, pathThrough, reversed, step} from './edges/paths.js';
import {BUILT_IN_CURVES} from './edges/registry.js';
import {follow, reseat, stretch} from './edges/wiring.js';
import {distance, type Path} from './geometry.js';
import {perPose} from './memo.js';
import type {Scene} from './scene.js';
import {outlinePoint, type Outline} from './shapes.js';

/** The node that a link leads to as a branch of the drawn tree, or -1 when it is a cross-link. */
export function branchOf(scene: Scene, link: number): number {
  const {graph, appearance: {tree}} = scene;
  if (link >= graph.edgeCount) return link - graph.edgeCount;
  if (tree === graph.parent || fansOf(scene).rank[link] || endsOnGroup(scene, link)) return -1;
  const [from, to] = endsOf(scene, link);
  return tree[to] === from && graph.parent[to] < 0 ? to : tree[from] === to && graph.parent[from] < 0 ? from : -1;
}

/** The S-curve from a parent to its child, along the layout's flow. */
function treeCurve(scene: Scene, from: number, to: number): Path {
  const [parent, child] = [scene.outlineOf(from), scene.outlineOf(to)];
  const flow = scene.placement?.flow;
  if (flow === 'down' || flow === 'up') {
    const way = Math.sign(child.y - parent.y) || 1;
    const [y0, y1] = [parent.y + (way * parent.height) / 2, child.y - (way * child.height) / 2];
    return {points: [parent.x, y0, parent.x, (y0 + y1) / 2, child.x, (y0 + y1) / 2, child.x, y1], cubic: true};
  }
  const way = Math.sign(child.x - parent.x) || 1;
  const level = ({shape, y, height}: Outline): number => (shape === 'underline' ? y + height / 2 : y);
  const [x0, y0, x1, y1] = [parent.x + (way * parent.width) / 2, level(parent), child.x - (way * child.width) / 2, level(child)];
  if (!flow || flow === 'outward' || (x1 - x0) * way < 0) return pathThrough([outlinePoint(parent, child), outlinePoint(child, parent)]);
  const bend = scene.appearance.depth[from] ? 0.55 : 0.5;
  return {points: [x0, y0, x0 + (x1 - x0) * bend, y0, x1 - (x1 - x0) * (1.1 - bend), y1, x1, y1], cubic: true};
}

/** A fan is never wider than this, however many edges it has. */
const MAX_FAN = 240;

/** How far an edge stands to the left of the middle of its fan. With `uneven`, none stands in the middle. */
function fanShift(scene: Scene, edge: number, a: End, b: End, gap: number, uneven = false): number {
  const {rank, fans} = fansOf(scene);
  const fan = fans.get(edge);
  if (!fan) return 0;
  const {from, to} = joinsOf(scene);
  const {x, y} = direction(a, b);
  const labels = Math.min(64, Math.abs(y) * fan.labelWidth + Math.abs(x) * fan.labelHeight + 4);
  const place = rank[edge] - (fan.size - 1) / 2 + (uneven ? (fan.size % 2) / 2 : 0);
  return place * Math.min(Math.max(gap, labels), MAX_FAN / fan.size) * (from[edge] < to[edge] ? 1 : -1);
}

/** As `fanShift`, for lines that keep apart from end to end, and so must all fit on the narrower side of their nodes. */
function portShift(scene: Scene, edge: number, a: End, b: End): number {
  const {rank, fans} = fansOf(scene);
  const size = fans.get(edge)?.size ?? 1;
  const side = Math.min(a.outline.width, a.outline.height, b.outline.width, b.outline.height);
  const {from, to} = joinsOf(scene);
  return (rank[edge] - (size - 1) / 2) * Math.min(14, (0.8 * side) / size) * (from[edge] < to[edge] ? 1 : -1);
}

/** An edge's line where nothing is in its way. */
function plainPath(scene: Scene, link: number, a: End, b: End): Path {
  const edge = scene.structure.edges[link];
  const [from, to] = endsOf(scene, link);
  if (!edge) return treeCurve(scene, from, to);
  const curve = BUILT_IN_CURVES.includes(edge.curve!) ? edge.curve : undefined;
  const anchored = a.normal ?? b.normal;
  if (isLoop(scene, link) && !(a.normal && b.normal && distance(a, b) > 1)) {
    return loop(b.normal ? b : a, anchored ?? SIDES.get('top')!, fansOf(scene).rank[link], curve === 'orthogonal');
  }
  if (endsOnGroup(scene, link)) {
    if (encloses(b.outline, a.outline)) return outwards(a, b, portShift(scene, link, a, b));
    if (encloses(a.outline, b.outline)) return reversed(outwards(b, a, -portShift(scene, link, a, b)));
  }
  if (curve === 'orthogonal') {
    const flow = scene.placement?.flow;
    const axis = !flow || flow === 'outward' ? undefined : flow === 'down' || flow === 'up' ? 'y' : 'x';
    return elbow(a, b, portShift(scene, link, a, b), axis);
  }
  const branch = anchored || curve === 'straight' ? -1 : branchOf(scene, link);
  if (branch >= 0) return branch === to ? treeCurve(scene, from, to) : reversed(treeCurve(scene, to, from));
  if (anchored && (curve !== 'straight' || isLoop(scene, link))) return sweep(a, b, fanShift(scene, link, a, b, 18) / BULGE);
  const curved = curve === 'curved' || (!curve && scene.appearance.look === 'tree');
  const bulge = fanShift(scene, link, a, b, curved ? 28 : 18, curved) || (curved ? Math.min(60, 0.16 * distance(a, b)) : 0);
  return bulge ? bow(a, b, bulge / BULGE) : straight(a, b);
}

/** Whether a link takes the route that the layout gave it. */
export function isLaid(scene: Scene, link: number): boolean {
  const offset = scene.placement?.routes?.offset;
  if (!offset || !(offset[link + 1] > offset[link] + 2)) return false;
  const edge = scene.structure.edges[link];
  if (!edge) return true;
  if (edge.curve !== undefined) return false;
  if (edge.fromAnchor === undefined && edge.toAnchor === undefined && !endsOnGroup(scene, link)) return true;
  const [a, b] = linkEnds(scene, link);
  return !a.normal && !b.normal && scene.graph.from[link] !== scene.graph.to[link] &&
    !encloses(a.outline, b.outline) && !encloses(b.outline, a.outline);
}

/** The layout's own route, carried on to the outlines of its ends. */
function laidPath(scene: Scene, link: number, a: End, b: End): Path {
  const {routes, x, y} = scene.placement!;
  const [from, to] = endsOf(scene, link);
  const path = {points: Array.from(routes!.points.subarray(routes!.offset[link], routes!.offset[link + 1])), cubic: false};
  const rested = (end: End, node: number): End => ({...end, ...step(end, {x: x[node] - scene.x[node], y: y[node] - scene.y[node]}, 1)});
  const route = {path, from: rested(a, from), to: rested(b, to)};
  const carried = (line: Path): Path => reversed(carryStart(reversed(carryStart(line, a.outline)), b.outline));
  const shown = follow(route, a, b, () => plainPath(scene, link, a, b));
  return shown.cubic ? shown : carried(shown);
}

/** A link's line before the router has had its say. */
export function basePath(scene: Scene, link: number, a: End, b: End): Path {
  if (isLaid(scene, link)) return laidPath(scene, link, a, b);
  return (link < scene.graph.edgeCount ? scene.customShapes?.curve(scene, link, a, b) : undefined) ?? plainPath(scene, link, a, b);
}

function shownPath(scene: Scene, link: number): Path {
  const [a, b] = linkEnds(scene, link);
  const base = (): Path => basePath(scene, link, a, b);
  const route = scene.wiring?.routes.get(link);
  const path = route ? follow(route, a, b, base, scene.structure.edges[link]?.curve === 'orthogonal') : base();
  const before = scene.rewiring?.routes.get(link);
  return before ? reseat(blend(stretch(before, a, b), path, scene.rewiring!.progress), a, b) : path;
}

const MAX_KEPT = 8000;
const keptPaths = perPose(() => new Map<number, Path>());

/** A link's line in map units, from the outline of its start to that of its end, exactly as it is painted. Don't write to it. */
export function linkPath(scene: Scene, link: number): Path {
  if (scene.projection?.linkPath) return scene.projection.linkPath(scene, link);
  const child = link - scene.graph.edgeCount;
  if (child >= 0 && !scene.placement?.routes && !scene.wiring?.routes.has(link) && !scene.rewiring?.routes.has(link)) {
    return treeCurve(scene, scene.graph.parent[child], child);
  }
  const kept = keptPaths(scene);
  if (kept.size > MAX_KEPT) kept.clear();
  return kept.get(link) ?? kept.set(link, shownPath(scene, link)).get(link)!;
}
