import type {Steps} from '../../layout/types.js';
import {loopLabel} from '../edge-labels.js';
import {corners, elbowCost, stubOf} from '../edges/elbows.js';
import {clip, fansOf, isLoop, joinsOf, portOn, SIDES, type End, type Port} from '../edges/ends.js';
import {between, direction, pathThrough} from '../edges/paths.js';
import {boundsOf, distance, flatten, lengthOf, pathBounds, type Bounds, type Path, type Point} from '../geometry.js';
import type {Scene} from '../scene.js';
import {contains} from '../shapes.js';
import {seatLabel} from './labels.js';
import {entry, TOUCH, type Obstacles} from './obstacles.js';
import {bows, elbows, loops, smoothed, sweeps, type Option} from './options.js';
import {wayRound} from './search.js';
import type {Traffic} from './traffic.js';

/** What the links of one scene are routed among. */
export interface Surroundings {
  scene: Scene;
  obstacles: Obstacles;
  traffic: Traffic;
  /** The labels that have their places. */
  labels: Bounds[];
  /** Among many links, each keeps out of nodes, and takes little care to keep off the others. */
  dense: boolean;
  /** In a dense network only gentle bends are taken. */
  calm: boolean;
}

/** A link, and the line that it has before routing. */
export interface Task {
  link: number;
  a: End;
  b: End;
  /** The obstacles that are its own ends. */
  own: number[];
  path: Path;
  line: Point[];
  /** A cross-link of a tree, which is always given the best line there is. */
  crossLink: boolean;
}

/** Faults, each as the length of the detour that is worth taking to avoid it. `beside` and `across` are for each unit of length. */
const COST =
  {hit: 4000, graze: 14, beside: 1.8, across: 0.8, acrossBranch: 2, coveredLabel: 90, hiddenLabel: 250, stubby: 12, junction: 45};
/** A cross-link shorter than this can hardly be seen. */
const STUBBY = 44;
/** In a calm picture: how high the handles of a bend may stand, and how long a way round may be, as shares of the straight line. */
const CALM = {height: 0.36, length: 1.25};
/** A line whose faults cost less than this isn't worth a search. */
const GOOD_ENOUGH = 60;
/** Among many links, only ends this close are tried from side to side. */
const NEARBY = 400;

/** Whether a line runs through one of its own ends, other than straight out from an anchor inside it. */
function reenters(line: readonly Point[], {a, b}: Task): boolean {
  return [a, b].some((end, which) => {
    const inner = {...end.outline, width: end.outline.width - 2, height: end.outline.height - 2};
    const points = which ? line.toReversed() : line;
    const bounds = boundsOf(inner);
    let out = !contains(inner, points[0]);
    for (let k = 1; k < points.length; k++) {
      const near = entry(points[k - 1], points[k], bounds, 0) <= 1;
      const steps = near ? Math.ceil(distance(points[k - 1], points[k]) / 3) : 0;
      for (let n = 1; n <= steps; n++) {
        const inside = contains(inner, between(points[k - 1], points[k], n / steps));
        if (inside && out) return true;
        out ||= !inside;
      }
      out ||= !near;
    }
    return false;
  });
}

/** Orthogonal edges that leave or reach the same anchor may share a trunk, and in a hierarchy those of the same node. */
function trunkTest({scene}: Surroundings, link: number): ((other: number) => boolean) | undefined {
  const {edges} = scene.structure;
  if (edges[link]?.curve !== 'orthogonal') return undefined;
  const {from, to} = joinsOf(scene);
  const meets = (other: number, ends: Int32Array, anchor: 'fromAnchor' | 'toAnchor'): boolean =>
    ends[other] === ends[link] && edges[other][anchor] === edges[link][anchor] &&
    (edges[link][anchor] !== undefined || scene.placement!.flow !== undefined);
  return (other) => edges[other]?.curve === 'orthogonal' && (from[other] !== from[link] || to[other] !== to[link]) &&
    (meets(other, from, 'fromAnchor') || meets(other, to, 'toAnchor'));
}

/** Whether a link needs another line than the one it has. */
export function isAtFault(around: Surroundings, task: Task): boolean {
  const {link, line, own, a, b} = task;
  if (task.crossLink || around.obstacles.met(line, TOUCH, own, 1).length ||
    ((a.normal || b.normal) && reenters(line, task))) return true;
  const shares = trunkTest(around, link);
  return isLoop(around.scene, link) || (shares !== undefined && around.traffic.measure(line, shares).beside > 12);
}

/** What a line's faults cost. It stops counting at `enough`. */
function faultsOf(around: Surroundings, task: Task, line: readonly Point[], enough: number): number {
  const {scene, obstacles, traffic, labels, calm, dense} = around;
  const {link, crossLink} = task;
  let cost = COST.hit * obstacles.met(line, TOUCH, task.own, enough / COST.hit).length;
  if (cost >= enough) return cost;
  cost += COST.graze * obstacles.grazes(line, task.own) + (crossLink ? COST.stubby * Math.max(0, STUBBY - lengthOf(line)) : 0);
  if (cost >= enough) return cost;
  if (crossLink) cost += COST.junction * [line[0], line.at(-1)!].filter((end) => traffic.passes(end)).length;
  if (!calm && reenters(line, task)) cost += COST.hit;
  const {beside, across} = traffic.measure(line, trunkTest(around, link));
  // In a mesh, crossings can't be helped, and aren't worth a way round the outside.
  const crossing = crossLink || isLoop(scene, link) ? COST.acrossBranch * across : Math.min(COST.across * across, COST.graze);
  cost += dense ? 0.3 * beside : COST.beside * beside + crossing;
  if (cost >= enough || !scene.graph.labelWidth[link]) return cost;
  if (isLoop(scene, link)) return cost + COST.coveredLabel * obstacles.within(boundsOf(loopLabel(scene, link, line))).length;
  const seat = seatLabel(scene, link, line, obstacles, labels);
  if (!seat) return cost + COST.hiddenLabel;
  return cost + Math.min(COST.coveredLabel + seat.covered / 10, seat.covered * 2) +
    (crossLink ? 4 * Math.max(0, STUBBY - seat.slack) : 0);
}

function optionsFor(around: Surroundings, task: Task): Option[] {
  const {scene, obstacles, traffic, calm} = around;
  const {link, a, b, line, own, crossLink} = task;
  const curve = scene.structure.edges[link]?.curve;
  const anchored = a.normal ?? b.normal;
  if (isLoop(scene, link) && !anchored) return loops(a, fansOf(scene).rank[link], curve === 'orthogonal');
  if (isLoop(scene, link) && !(a.normal && b.normal && distance(a, b) > 1)) return [];
  if (curve === 'orthogonal') {
    const nearby = [...new Set([...obstacles.met(line, 2, own), ...obstacles.within(pathBounds(task.path), 30, own)])].slice(0, 8);
    const shares = trunkTest(around, link);
    return elbows(a, b, nearby.map((box) => obstacles.boxes[box]), elbowCost(line), (stub) => traffic.measure(stub, shares).beside);
  }
  if (curve === 'straight') return [];
  const length = distance(a, b);
  if (anchored) return sweeps(a, b, lengthOf(line));
  if (calm) return bows(a, b, CALM.height * length);
  return bows(a, b, 1.2 * length + 100, crossLink || curve === 'curved' ? Math.min(60, 0.16 * length) : 0);
}

/** Lines along the shortest way round the obstacles, for where no simple shape will do. */
function searched({scene, obstacles, calm}: Surroundings, {link, a, b, own, line}: Task, clearance: number): Option[] {
  const curve = scene.structure.edges[link]?.curve;
  const square = curve === 'orthogonal';
  // An orthogonal line must start from a side, so it takes the first that has room, of those that face the other end most.
  const side = (end: End, other: End): End => {
    if (end.normal || !square) return end;
    const way = direction(end, other);
    const ports = [...SIDES.values()].sort((p, q) => (q.x - p.x) * way.x + (q.y - p.y) * way.y).map((normal) =>
      portOn(end.outline, normal));
    return ports.find((port) => !obstacles.met([port, stubOf(port, other)], 2, own).length) ?? ports[0];
  };
  const [first, last] = [side(a, b), side(b, a)];
  const [from, to] = [[first, last], [last, first]].map(([end, other]) => (end.normal ? stubOf(end as Port, other) : end));
  const except = own.filter((_, end) => ![first, last][end].normal);
  const limit = calm && !square ? CALM.length * distance(a, b) + 16 : 4 * distance(a, b) + 1500;
  const found = wayRound(obstacles, {from, to, except, clearance, square, limit});
  if (!found) return [];
  const way = [...(first.normal ? [first] : []), ...found, ...(last.normal ? [last] : [])];
  if (square) {
    const kept = corners(way);
    return kept ? [{bias: elbowCost(kept) - elbowCost(line), make: () => pathThrough(kept)}] : [];
  }
  if (calm && way.length > 5) return [];
  const bias = lengthOf(way) - distance(a, b) + 16 * way.length;
  if (curve === 'straight') return [{bias, make: () => clip(pathThrough(way), a, b)}];
  return (calm ? [Infinity, 60, 30] : [Infinity, 90, 40, 18, 6, 2]).map((longest, k) =>
    ({bias: bias + 10 * k, make: () => smoothed(way, a, b, longest)}));
}

/** The line with the least faults for its detour. It may be the one that the link had. */
export function* choosePath(around: Surroundings, task: Task): Steps<Path> {
  const {scene, dense, calm} = around;
  const {link, a, b, crossLink} = task;
  let best = task.path;
  let faults = faultsOf(around, task, task.line, Infinity);
  let least = faults;
  /** With `clean`, a line through a node is dropped at the first one, though it may run through fewer than the best so far. */
  function* consider(options: Option[], clean: boolean): Steps<void> {
    for (const [k, {bias, make}] of options.sort((p, q) => p.bias - q.bias).entries()) {
      if (bias >= least) break;
      const path = make();
      const enough = Math.min(least - bias, clean ? COST.hit : Infinity);
      const own = faultsOf(around, task, flatten(path), enough);
      if (own < enough) [best, faults, least] = [path, own, bias + own];
      if (k % 16 === 15) yield {progress: 0};
    }
  }

  const simple = least > 0 ? optionsFor(around, task) : [];
  yield* consider(simple, true);
  if (isLoop(scene, link) && !(a.normal && b.normal)) return best;
  const smooth = !a.normal && !b.normal && [undefined, 'curved'].includes(scene.structure.edges[link]?.curve);
  if (smooth && !calm && (crossLink || (faults >= COST.hit && (!dense || distance(a, b) < NEARBY)))) {
    yield* consider(sweeps(a, b, lengthOf(task.line)), true);
  }
  for (const clearance of calm ? [8, 4] : dense ? [12, 4] : [12, 4, 20]) {
    if (dense ? faults < COST.hit : least < GOOD_ENOUGH) break;
    yield {progress: 0};
    yield* consider(searched(around, task, clearance), calm);
  }
  if (faults >= 2 * COST.hit) yield* consider(simple, false);
  return best;
}
