import type {Steps} from '../../layout/types.js';
import {edgeLabelBox, uprightBox} from '../edge-labels.js';
import {encloses} from '../edges/curves.js';
import {endsOf, isLoop, joinsOf, linkEnds} from '../edges/ends.js';
import {BUILT_IN_CURVES, curveRegistry} from '../edges/registry.js';
import type {Route, Wiring} from '../edges/wiring.js';
import {boundsOf, distance, emptyBounds, flatten, include, overlaps, pathBounds} from '../geometry.js';
import {basePath, branchOf, isLaid, linkPath} from '../links.js';
import type {Scene} from '../scene.js';
import {choosePath, isAtFault, type Surroundings, type Task} from './choose.js';
import {seatLabel} from './labels.js';
import {MAX_ROUTED} from './limits.js';
import {Obstacles} from './obstacles.js';
import {Traffic} from './traffic.js';

/** A network with more links than this is dense, and any other map with twice as many. */
const SPARSE = 70;
/** Lines that the layout drew count as traffic this far around those that are routed. */
const VICINITY = 300;
const PAUSE = {progress: 0};

function taskFor(scene: Scene, link: number): Task {
  const [a, b] = linkEnds(scene, link);
  const {from, to} = joinsOf(scene);
  const isEdge = link < scene.graph.edgeCount;
  const own = isEdge ? [from[link], to[link]].map((end) => (end < scene.count ? end : -1)) : endsOf(scene, link);
  const path = basePath(scene, link, a, b);
  const crossLink = isEdge && scene.appearance.look === 'tree' && branchOf(scene, link) < 0 &&
    scene.structure.edges[link].curve !== 'straight';
  return {link, a, b, own, path, line: flatten(path), crossLink};
}

/** The links on show: those that are the router's to shape, and those that a layout or the author has shaped. */
function sortLinks(scene: Scene): {free: number[]; given: number[]} {
  const {graph: {edgeCount}, structure: {edges}, appearance: {look}} = scene;
  const [free, given]: number[][] = [[], []];
  for (let link = 0; link < edgeCount + scene.count; link++) {
    if (!endsOf(scene, link).every((end) => scene.isShown(end))) continue;
    const {curve, fromAnchor, toAnchor} = edges[link] ?? {};
    const isBranch = look === 'tree' && branchOf(scene, link) >= 0 && (curve ?? fromAnchor ?? toAnchor) === undefined;
    const isCustom = curve !== undefined && !BUILT_IN_CURVES.includes(curve) && curveRegistry().curves.has(curve);
    (isBranch || isCustom || isLaid(scene, link) ? given : free).push(link);
  }
  return {free, given};
}

/** Moves labels along their lines, off nodes and off each other. Those that can't move are seated first. */
function* seatLabels({scene, obstacles}: Surroundings): Steps<Map<number, number>> {
  const labelled = [...scene.graph.labelWidth.keys()].filter((edge) => edgeLabelBox(scene, edge));
  const shares = new Map<number, number>();
  if (labelled.length > MAX_ROUTED.links) return shares;
  const isFixed = (edge: number): boolean => {
    const {labelAt = 'center', labelRotate} = scene.structure.edges[edge];
    return isLoop(scene, edge) || (isLaid(scene, edge) && labelAt === 'center' && !labelRotate);
  };
  const taken = labelled.filter(isFixed).map((edge) => boundsOf(uprightBox(edgeLabelBox(scene, edge)!)));
  for (const edge of labelled.filter((edge) => !isFixed(edge))) {
    const seat = seatLabel(scene, edge, flatten(linkPath(scene, edge)), obstacles, taken);
    if (seat) taken.push(seat.bounds);
    if (seat?.moved) shares.set(edge, seat.share);
    yield PAUSE;
  }
  return shares;
}

/**
 * Leads the links of a scene round the nodes in their way. The lines that can stay are put down first; the others then
 * choose, shortest first, so that long ones go round short ones. It writes to the scene, which must be a pose of its own.
 */
export function* route(scene: Scene): Steps<Wiring | undefined> {
  const {free, given} = sortLinks(scene);
  if (free.length > MAX_ROUTED.links) return undefined;
  const routes = new Map<number, Route>();
  scene.wiring = {routes, labels: new Map()};
  const dense = free.length > (scene.appearance.look === 'network' ? SPARSE : 2 * SPARSE);
  // Inside a circle there is room for any arc.
  const calm = dense && scene.appearance.look === 'network' && scene.layout !== 'circle';
  const around: Surroundings = {scene, obstacles: new Obstacles(scene), traffic: new Traffic(), labels: [], dense, calm};
  const tasks = free.map((link) => taskFor(scene, link));

  // A layout keeps its own lines clear, unless a node was put in their way by hand.
  const disturbed = given.length <= MAX_ROUTED.links &&
    (scene.placement!.flow === 'outward' || scene.graph.x.some((x) => !Number.isNaN(x)));
  const region = tasks.reduce((bounds, {path}) => include(bounds, pathBounds(path)), emptyBounds());
  const vicinity =
    {left: region.left - VICINITY, top: region.top - VICINITY, right: region.right + VICINITY, bottom: region.bottom + VICINITY};
  for (const link of tasks.length || disturbed ? given : []) {
    const task = taskFor(scene, link);
    const movable = disturbed && (link < scene.graph.edgeCount ? scene.structure.edges[link].curve === undefined : isLaid(scene, link));
    if (movable && around.obstacles.met(task.line, -1, task.own).length) tasks.push({...task, crossLink: false});
    else if (disturbed || overlaps(pathBounds(task.path), vicinity)) around.traffic.add(link, task.line);
    yield PAUSE;
  }

  const faulty: Task[] = [];
  for (const task of tasks.sort((p, q) => distance(p.a, p.b) - distance(q.a, q.b))) {
    const nested = encloses(task.a.outline, task.b.outline) || encloses(task.b.outline, task.a.outline);
    if (!nested && isAtFault(around, task)) faulty.push(task);
    else if (!dense) around.traffic.add(task.link, task.line);
    yield PAUSE;
  }
  // A loop can stand on any side, so it chooses last.
  for (const task of faulty.sort((p, q) => Number(isLoop(scene, p.link)) - Number(isLoop(scene, q.link)))) {
    const {link, a, b} = task;
    const path = yield* choosePath(around, task);
    const line = flatten(path);
    if (path !== task.path) routes.set(link, {path, from: {x: a.x, y: a.y}, to: {x: b.x, y: b.y}});
    around.traffic.add(link, line);
    const seat = scene.graph.labelWidth[link] > 0 && seatLabel(scene, link, line, around.obstacles, around.labels);
    if (seat) around.labels.push(seat.bounds);
    yield PAUSE;
  }
  scene.moved();
  const labels = yield* seatLabels(around);
  return routes.size || labels.size ? {routes, labels} : undefined;
}
