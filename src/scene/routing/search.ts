import {Heap} from '../../graph/analysis/heap.js';
import {CORNER} from '../edges/elbows.js';
import {distance, type Point} from '../geometry.js';
import {TOUCH, type Obstacles} from './obstacles.js';

/** The search gives up after trying this many legs. */
const MAX_LEGS = 1500;
/** Over 1, the search finds a good way long before it could prove one the shortest. */
const GREED = 1.3;
/** How many boxes that crowd each other's corners are looked past at once. */
const MAX_COVERS = 24;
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

/** Drops the corners that a straight line can cut. */
function tightened(way: Point[], isClear: (a: Point, b: Point) => boolean): Point[] {
  const kept = [way[0]];
  for (let at = 0; at < way.length - 1; kept.push(way[at])) {
    let next = Math.min(way.length - 1, at + 6);
    while (next > at + 1 && !isClear(way[at], way[next])) next--;
    at = next;
  }
  return kept;
}

/**
 * A short way round the obstacles: weighted A* on the visibility graph of their corners. The graph is made as it is
 * searched: from each point it heads for the goal, and where a box blocks a leg, for the corners of that box.
 */
export function wayRound(obstacles: Obstacles, {from, to, except, clearance, square, limit}: Quest): Point[] | undefined {
  const measure = square ? (a: Point, b: Point): number => Math.abs(a.x - b.x) + Math.abs(a.y - b.y) : distance;
  const margin = Math.max(TOUCH + 0.5, clearance / 2);
  const points: Point[] = [{x: from.x, y: from.y}, {x: to.x, y: to.y}];
  const reached = new Map<number, Leg>([[0, {from: -1, to: 0, cost: 0}]]);
  /** By box: its corners that lie free, and the boxes that cover the others. */
  const surveyed = new Map<number, {corners: number[]; covers: number[]}>();
  /** The pairs of a point and a box that it has headed for. */
  const headed = new Set<number>();
  const legs: Leg[] = [];
  const queue = new Heap();

  function offer(start: number, end: number): void {
    const [a, b] = [points[start], points[end]];
    const bent = square && a.x !== b.x && a.y !== b.y;
    const cost = reached.get(start)!.cost + measure(a, b) + (bent ? 2 * CORNER : BEND);
    if (reached.has(end) || cost + measure(b, to) > limit) return;
    for (const via of bent ? [{x: a.x, y: b.y}, {x: b.x, y: a.y}] : [undefined]) {
      queue.push(legs.push({from: start, to: end, via, cost}) - 1, cost + GREED * measure(b, to));
    }
  }

  function survey(box: number): {corners: number[]; covers: number[]} {
    const {left, top, right, bottom} = obstacles.boxes[box];
    const [corners, covers]: number[][] = [[], []];
    for (const x of [left - clearance, right + clearance]) {
      for (const y of [top - clearance, bottom + clearance]) {
        const [cover] = obstacles.within({left: x, top: y, right: x, bottom: y}, margin, except);
        if (cover === undefined) corners.push(points.push({x, y}) - 1);
        else covers.push(cover);
      }
    }
    return {corners, covers};
  }

  function headFor(start: number, first: number): void {
    const boxes = [first];
    for (let k = 0; k < boxes.length && k < MAX_COVERS; k++) {
      const pair = start * obstacles.boxes.length + boxes[k];
      if (headed.has(pair)) continue;
      headed.add(pair);
      const {corners, covers} = surveyed.get(boxes[k]) ?? surveyed.set(boxes[k], survey(boxes[k])).get(boxes[k])!;
      for (const corner of corners) offer(start, corner);
      boxes.push(...covers);
    }
  }

  const blockerOf = (a: Point, b: Point): number =>
    obstacles.first(a, b, a === points[0] || b === points[1] ? TOUCH + 0.5 : margin, except);
  offer(0, 1);
  for (let tries = 0; queue.size && tries < MAX_LEGS && !reached.has(1);) {
    const leg = legs[queue.pop()];
    if (reached.has(leg.to)) continue;
    tries++;
    const early = blockerOf(points[leg.from], leg.via ?? points[leg.to]);
    const blocker = early < 0 && leg.via ? blockerOf(leg.via, points[leg.to]) : early;
    if (blocker >= 0) {
      headFor(leg.from, blocker);
    } else {
      reached.set(leg.to, leg);
      offer(leg.to, 1);
    }
  }

  const way: Point[] = [];
  for (let leg = reached.get(1); leg; leg = reached.get(leg.from)) way.push(points[leg.to], ...(leg.via ? [leg.via] : []));
  if (!way.length) return undefined;
  return square ? way.reverse() : tightened(way.reverse(), (a, b) => blockerOf(a, b) < 0);
}
