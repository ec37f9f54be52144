import type {Routes} from '../layout/types.js';
import {badgeOf} from './badges.js';
import {edgeLabelBox} from './edge-labels.js';
import {endsOnGroup, fansOf, isLoop} from './edges/ends.js';
import {BUILT_IN_CURVES} from './edges/registry.js';
import {boundsOf, distanceToLine, flatten, overlaps, pathBounds, type Bounds, type Point} from './geometry.js';
import {linkPath} from './links.js';
import {perStructure} from './memo.js';
import type {Scene} from './scene.js';
import {contains} from './shapes.js';

const around = (point: Point, reach: number): Bounds => boundsOf({...point, width: 0, height: 0}, reach);

/** The topmost node at a map point; else one whose box is within `reach` of it; else -1. */
export function nodeAtPoint(scene: Scene, point: Point, reach = 0): number {
  const near = scene.nodesIn(around(point, reach));
  return near.findLast((index) => contains(scene.outlineOf(index), point)) ?? (reach ? near.at(-1) : undefined) ?? -1;
}

/** The node whose fold button is at a map point, or -1. */
export function badgeAtPoint(scene: Scene, point: Point, reach: number): number {
  return scene.nodesIn(around(point, 48 * (scene.count && scene.scaleOf(0)) + reach)).findLast((index) => {
    const badge = badgeOf(scene, index);
    return badge && overlaps(boundsOf(badge), around(point, reach));
  }) ?? -1;
}

/** How far a built-in curve may stray from the box around its two ends. */
const STRAY = 200;

const routeBounds = new WeakMap<Routes, Float64Array>();

/** The left, top, right and bottom of each of a layout's routes. */
function boundsOfRoutes(routes: Routes): Float64Array {
  let all = routeBounds.get(routes);
  if (all) return all;
  const {offset, points} = routes;
  routeBounds.set(routes, (all = new Float64Array(4 * offset.length).map((_, k) => (k % 4 < 2 ? Infinity : -Infinity))));
  for (let link = 0; link + 1 < offset.length; link++) {
    for (let k = offset[link]; k < offset[link + 1]; k++) {
      const at = 4 * link + (k % 2);
      all[at] = Math.min(all[at], points[k]);
      all[at + 2] = Math.max(all[at + 2], points[k]);
    }
  }
  return all;
}

/** By edge: 0 for a straight line between its nodes, 1 for a curve near them, 2 for one that can go anywhere. */
const freedomOf = perStructure((scene) => {
  const {fans} = fansOf(scene);
  return Uint8Array.from(scene.structure.edges, ({curve, fromAnchor, toAnchor}, e) => {
    if (isLoop(scene, e) || endsOnGroup(scene, e) || (fromAnchor ?? toAnchor) !== undefined) return 2;
    if (curve !== undefined) return BUILT_IN_CURVES.includes(curve) ? 1 : 2;
    return Number(scene.appearance.look === 'tree' || fans.has(e));
  });
});

const isRerouted = ({wiring, rewiring}: Scene, edge: number): boolean => wiring?.routes.has(edge) || rewiring?.routes.has(edge) || false;

/** Whether an edge can pass through the bounds, by a test that costs less than its path. */
export function edgeMayTouch(scene: Scene, edge: number, bounds: Bounds): boolean {
  const {x, y, graph} = scene;
  const {left, top, right, bottom} = bounds;
  const a = graph.from[edge];
  const b = graph.to[edge];
  if (!scene.isShown(a) || !scene.isShown(b)) return false;
  if (Math.min(x[a], x[b]) - STRAY <= right && Math.max(x[a], x[b]) + STRAY >= left &&
    Math.min(y[a], y[b]) - STRAY <= bottom && Math.max(y[a], y[b]) + STRAY >= top) return true;
  if (freedomOf(scene)[edge] === 2 || isRerouted(scene, edge)) return overlaps(pathBounds(linkPath(scene, edge)), bounds);
  const routes = scene.placement!.routes && boundsOfRoutes(scene.placement!.routes);
  return routes !== undefined && routes[4 * edge] <= right && routes[4 * edge + 1] <= bottom && routes[4 * edge + 2] >= left &&
    routes[4 * edge + 3] >= top;
}

function onLabel(scene: Scene, edge: number, {x, y}: Point): boolean {
  const box = edgeLabelBox(scene, edge);
  if (!box) return false;
  const [cos, sin, dx, dy] = [Math.cos(box.angle), Math.sin(box.angle), x - box.x, y - box.y];
  return 2 * Math.abs(dx * cos + dy * sin) <= box.width && 2 * Math.abs(dy * cos - dx * sin) <= box.height;
}

/** The edge whose label is at a map point, else the nearest within `reach` of it, else -1. */
export function edgeAtPoint(scene: Scene, point: Point, reach: number): number {
  if (scene.projection?.edgeAt) return scene.projection.edgeAt(scene, point, reach);
  const bounds = around(point, reach);
  const {x, y, graph: {from, to, edgeCount, labelWidth, labelHeight}} = scene;
  const freedom = freedomOf(scene);
  let nearest = -1;
  for (let edge = edgeCount; edge--;) {
    const label = labelWidth[edge] && labelWidth[edge] + labelHeight[edge];
    if (!edgeMayTouch(scene, edge, label ? around(point, reach + label) : bounds)) continue;
    if (freedom[edge] < 2 && !scene.placement!.routes && !isRerouted(scene, edge)) {
      const a = from[edge];
      const b = to[edge];
      const length = Math.hypot(x[b] - x[a], y[b] - y[a]);
      const off = Math.abs((x[b] - x[a]) * (point.y - y[a]) - (y[b] - y[a]) * (point.x - x[a]));
      if (off > (reach + label + (freedom[edge] ? STRAY + length / 2 : 1)) * length) continue;
    }
    if (label && onLabel(scene, edge, point)) return edge;
    const away = distanceToLine(point, flatten(linkPath(scene, edge)));
    if (away < reach) [nearest, reach] = [edge, away];
  }
  return nearest;
}
