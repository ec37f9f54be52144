import {boundsOf, include, lengthOf, type Bounds, type Path, type Point} from '../geometry.js';
import {portOn, type End, type Port} from './ends.js';
import {leftOf, pathThrough, step} from './paths.js';

/** The straight stretch at each end, which carries the arrowhead. */
export const STUB = 18;
/** What a corner costs, as a length. */
export const CORNER = 40;

/** A line across the map, on which an orthogonal edge makes its way from one end's stub to the other's. */
export interface Channel {
  axis: 'x' | 'y';
  at: number;
}

/** Drops the points where an orthogonal line goes straight on. Undefined if it doubles back. */
export function corners(line: readonly Point[]): Point[] | undefined {
  const kept = [line[0]];
  for (const point of line) {
    const [before, last] = [kept.at(-2), kept.at(-1)!];
    if (Math.abs(point.x - last.x) + Math.abs(point.y - last.y) < 1e-6) continue;
    const onward = before ? (point.x - last.x) * (last.x - before.x) + (point.y - last.y) * (last.y - before.y) : 0;
    if (onward < -1e-6) return undefined;
    if (onward > 1e-6) kept.pop();
    kept.push(point);
  }
  return kept.length > 1 ? kept : undefined;
}

/** The far end of a port's stub: clear of its node, or half way to a port that faces it closely. */
export function stubOf(port: Port, other: End): Point {
  const {normal, outline} = port;
  const ahead = ({x, y}: Point): number => (x - port.x) * normal.x + (y - port.y) * normal.y;
  const clear = ahead(outline) + (normal.x ? outline.width : outline.height) / 2 + STUB;
  const facing = other.normal?.x === -normal.x && other.normal.y === -normal.y && ahead(other) > 0;
  return step(port, normal, facing ? Math.min(clear, ahead(other) / 2) : clear);
}

export function elbowVia(a: Port, b: Port, {axis, at}: Channel): Point[] | undefined {
  const [from, to] = [stubOf(a, b), stubOf(b, a)];
  return corners([a, from, {...from, [axis]: at}, {...to, [axis]: at}, to, b]);
}

export const channelsAround = ({left, top, right, bottom}: Bounds, margin: number): Channel[] =>
  [{axis: 'y', at: top - margin}, {axis: 'y', at: bottom + margin}, {axis: 'x', at: left - margin}, {axis: 'x', at: right + margin}];

/** The channels that two ports need when nothing else is about: between them, and around them. */
export function ownChannels(a: Port, b: Port, shift = 0): Channel[] {
  const [one, other] = [boundsOf(a.outline), boundsOf(b.outline)];
  const [wayX, wayY] = [Math.sign(b.x - a.x), Math.sign(b.y - a.y)];
  return [
    {axis: 'x', at: (Math.min(one.right, other.right) + Math.max(one.left, other.left)) / 2 + shift * wayY},
    {axis: 'y', at: (Math.min(one.bottom, other.bottom) + Math.max(one.top, other.top)) / 2 - shift * wayX},
    ...[stubOf(a, b), stubOf(b, a)].flatMap(({x, y}): Channel[] => [{axis: 'x', at: x}, {axis: 'y', at: y}]),
    ...channelsAround(include(one, other), STUB + Math.abs(shift)),
  ];
}

export const elbowCost = (line: readonly Point[]): number => lengthOf(line) + CORNER * (line.length - 2);

function cutsEnds(line: readonly Point[], a: End, b: End): boolean {
  return [a, b].some(({outline}, end) => {
    const {left, top, right, bottom} = boundsOf(outline);
    return line.some((to, k) => {
      const from = line[k - 1];
      return k > 0 && k !== (end ? line.length - 1 : 1) &&
        Math.min(from.x, to.x) < right && Math.max(from.x, to.x) > left && Math.min(from.y, to.y) < bottom &&
          Math.max(from.y, to.y) > top;
    });
  });
}

/** The sides by which two ends face each other. Ends that are almost in line are met head on, which spares a jog. */
function facingPorts(a: End, b: End, shift: number, flow?: 'x' | 'y'): [Port, Port] {
  const [p, q] = [a.normal ? {...a, width: 0, height: 0} : a.outline, b.normal ? {...b, width: 0, height: 0} : b.outline];
  const gap = {x: Math.abs(q.x - p.x) - (p.width + q.width) / 2, y: Math.abs(q.y - p.y) - (p.height + q.height) / 2};
  const anchor = a.normal ?? b.normal;
  const wanted = anchor ? (anchor.x ? 'x' : 'y') : flow;
  const axis = wanted && gap[wanted] > STUB ? wanted : gap.x >= gap.y ? 'x' : 'y';
  const way = Math.sign(q[axis] - p[axis]) || 1;
  const [normal, back] = [way, -way].map((sign) => (axis === 'x' ? {x: sign, y: 0} : {x: 0, y: sign}));
  const left = leftOf(normal);
  const offset = (q.x - p.x) * left.x + (q.y - p.y) * left.y;
  const [roomA, roomB] = [p, q].map(({width, height}) => 0.25 * (axis === 'x' ? height : width));
  const share = Math.abs(offset) <= roomA + roomB ? offset / (roomA + roomB || 1) : 0;
  return [
    a.normal ? (a as Port) : portOn(a.outline, normal, shift + share * roomA),
    b.normal ? (b as Port) : portOn(b.outline, back, share * roomB - shift),
  ];
}

/** The plainest orthogonal line between two ends, `shift` to the left of its fan's middle. It sets out along the `flow` if it can. */
export function elbow(a: End, b: End, shift: number, flow?: 'x' | 'y'): Path {
  const [from, to] = facingPorts(a, b, shift, flow);
  let best: Point[] = [from, {x: to.x, y: from.y}, to];
  let least = Infinity;
  for (const channel of ownChannels(from, to, shift)) {
    const line = elbowVia(from, to, channel);
    const cost = line ? elbowCost(line) + (cutsEnds(line, a, b) ? 1e6 : 0) : Infinity;
    if (cost < least - 0.01) [best, least] = [line!, cost];
  }
  return pathThrough(best);
}
