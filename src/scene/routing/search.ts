import {Heap} from '../../graph/analysis/heap.js';
import {CORNER} from '../edges/elbows.js';
import {distance, type Point} from '../geometry.js';
import {TOUCH, type Obstacles} from './obstacles.js';

/** The search gives up after trying this many legs. */
const MAX_LEGS = 2500;
/** What a bend costs, as a length. */
const BEND = 8;

export interface Quest {
  from: Point;
  to: Point;
  /** The obstacles that don't count. */
  except: readonly number[];
  /** How far from a corner the way turns. */
  clearance: number;
  /** Whether legs run along the axes. */
  square: boolean;
  /** No way longer than this is wanted. */
  limit: number;
}

interface Leg {
  from: number;
  to: number;
  /** The corner of a square leg. */
  via?: Point;
  cost: number;
}

/**
 * The shortest way round the obstacles: A* on the visibility graph of their corners. The graph grows as it is searched,
 * as only a box that has blocked a leg can hold a corner of the way.
 */
export function shortestWay(obstacles: Obstacles, {from, to, except, clearance, square, limit}: Quest): Point[] | undefined {
  const measure = square ? (a: Point, b: Point): number => Math.abs(a.x - b.x) + Math.abs(a.y - b.y) : distance;
  const margin = Math.max(TOUCH + 0.5, clearance / 2);
  const points: Point[] = [{x: from.x, y: from.y}, {x: to.x, y: to.y}];
  const reached = new Map<number, Leg>([[0, {from: -1, to: 0, cost: 0}]]);
  const seen = new Set<number>();
  const legs: Leg[] = [];
  const queue = new Heap();

  function offer(start: number, end: number): void {
    const [a, b] = [points[start], points[end]];
    const bent = square && a.x !== b.x && a.y !== b.y;
    const cost = reached.get(start)!.cost + measure(a, b) + (bent ? 2 * CORNER : BEND);
    if (cost + measure(b, to) > limit) return;
    for (const via of bent ? [{x: a.x, y: b.y}, {x: b.x, y: a.y}] : [undefined]) {
      queue.push(legs.push({from: start, to: end, via, cost}) - 1, cost + measure(b, to));
    }
  }

  function discover(box: number): void {
    seen.add(box);
    const {left, top, right, bottom} = obstacles.boxes[box];
    for (const x of [left - clearance, right + clearance]) {
      for (const y of [top - clearance, bottom + clearance]) {
        const covering = obstacles.within({left: x, top: y, right: x, bottom: y}, margin, except);
        for (const other of covering) if (!seen.has(other)) pending.push(other);
        if (covering.length) continue;
        points.push({x, y});
        for (const start of reached.keys()) offer(start, points.length - 1);
      }
    }
  }

  const pending: number[] = [];
  offer(0, 1);
  for (let tries = 0; queue.size && tries < MAX_LEGS;) {
    const leg = legs[queue.pop()];
    if (reached.has(leg.to)) continue;
    tries++;
    const blockers = obstacles.met([points[leg.from], ...(leg.via ? [leg.via] : []), points[leg.to]], leg.from && leg.to > 1 ? margin : TOUCH + 0.5, except);
    for (const box of blockers) pending.push(box);
    for (let box; (box = pending.pop()) !== undefined && seen.size < MAX_LEGS / 8;) if (!seen.has(box)) discover(box);
    if (blockers.length) continue;
    reached.set(leg.to, leg);
    if (leg.to === 1) break;
    for (let end = 1; end < points.length; end++) if (!reached.has(end)) offer(leg.to, end);
  }

  const way: Point[] = [];
  for (let leg = reached.get(1); leg; leg = reached.get(leg.from)) way.push(points[leg.to], ...(leg.via ? [leg.via] : []));
  return way.length ? way.reverse() : undefined;
}
