import {badgeOf} from './badges.js';
import {boundsOf, distanceToLine, flatten, overlaps, type Bounds, type Point} from './geometry.js';
import {linkPath} from './links.js';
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
  return scene.nodesIn(around(point, 48 + reach)).findLast((index) => {
    const badge = badgeOf(scene, index);
    return badge && overlaps(boundsOf(badge), around(point, reach));
  }) ?? -1;
}

/** How far a line that the layout didn't route may stray from the box around its ends' centres. */
const STRAY = 200;

/** Whether an edge can pass through the bounds, by a test that costs less than its path. */
export function edgeMayTouch(scene: Scene, edge: number, {left, top, right, bottom}: Bounds): boolean {
  const {x, y, graph} = scene;
  const a = graph.from[edge];
  const b = graph.to[edge];
  if (!scene.isShown(a) || !scene.isShown(b)) return false;
  if (scene.placement!.routes) return true;
  const stray = STRAY + (a === b ? graph.width[a] : 0);
  return Math.min(x[a], x[b]) - stray <= right && Math.max(x[a], x[b]) + stray >= left &&
    Math.min(y[a], y[b]) - stray <= bottom && Math.max(y[a], y[b]) + stray >= top;
}

/** Past this many edges, only those whose straight line is close are traced. */
const MANY_EDGES = 2000;

/** The nearest edge within `reach` of a map point, or -1. */
export function edgeAtPoint(scene: Scene, point: Point, reach: number): number {
  const bounds = around(point, reach);
  const {x, y, graph: {from, to, edgeCount}} = scene;
  let nearest = -1;
  for (let edge = 0; edge < edgeCount; edge++) {
    if (!edgeMayTouch(scene, edge, bounds)) continue;
    if (edgeCount > MANY_EDGES && !scene.placement!.routes) {
      const [a, b] = [from[edge], to[edge]];
      const off = Math.abs((x[b] - x[a]) * (point.y - y[a]) - (y[b] - y[a]) * (point.x - x[a]));
      if (off > (reach + 60) * Math.hypot(x[b] - x[a], y[b] - y[a])) continue;
    }
    const away = distanceToLine(point, flatten(linkPath(scene, edge)));
    if (away <= reach) [nearest, reach] = [edge, away];
  }
  return nearest;
}
