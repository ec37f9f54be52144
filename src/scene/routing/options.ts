import {bow, BULGE, loop, sweep} from '../edges/curves.js';
import {channelsAround, elbowCost, elbowVia, ownChannels, STUB, type Channel} from '../edges/elbows.js';
import {clip, portOn, SIDES, type End, type Port} from '../edges/ends.js';
import {direction, pathThrough, step} from '../edges/paths.js';
import {distance, flatten, lengthOf, type Bounds, type Path, type Point} from '../geometry.js';

/** A shape that a link could take. It is only made if its `bias`, a length that says how much less plain it is, leaves it a chance. */
export interface Option {
  bias: number;
  make(): Path;
}

const HEIGHTS = [8, 14, 22, 31, 42, 55, 70, 88, 110, 140, 180, 230, 300, 400, 540];
/** The heights of the two handles as shares of the greater, how far in they stand, and the bias of that form. */
const FORMS = [[1, 1, 1 / 3, 0], [1, 1, 0.1, 6], [1, 0.25, 1 / 3, 8], [0.25, 1, 1 / 3, 8], [1, -1, 1 / 3, 14]];

/** Arcs and S-curves whose handles stand at most `highest` off the straight line. The arc that bulges by `ideal` is the plainest. */
export function bows(a: End, b: End, highest: number, ideal = 0): Option[] {
  const length = distance(a, b);
  return HEIGHTS.filter((height) => height <= highest).flatMap((height) => {
    const bulge = BULGE * height;
    const size = Math.hypot(length, 2.3 * bulge) - length + (bulge < ideal ? 0.9 : 0.25) * Math.abs(bulge - ideal);
    return FORMS.flatMap(([first, second, lead, bias]) =>
      [height, -height].map((side) => ({bias: bias + size, make: () => bow(a, b, side * first, side * second, lead)})));
  });
}

const portsOf = (end: End): Port[] => (end.normal ? [end as Port] : [...SIDES.values()].map((normal) => portOn(end.outline, normal)));

/** Curves from side to side of the two ends. `plain` is the length that costs nothing. */
export function sweeps(a: End, b: End, plain: number): Option[] {
  const shifts = a.normal || b.normal ? [0, 45, -45, 100, -100] : [0];
  return portsOf(a).flatMap((from) => portsOf(b).flatMap((to) => [0.6, 1, 1.6, 2.6].flatMap((stretch) => shifts.map((shift) => {
    const path = sweep(from, to, shift, stretch);
    const line = flatten(path);
    return {bias: 8 + Math.max(0, lengthOf(line) - plain) + Math.abs(shift) / 4 + kinkOf(line), make: () => path};
  }))));
}

/** A bias against curves that turn tightly anywhere. */
function kinkOf(line: readonly Point[]): number {
  let sharpest = 0;
  for (let k = 2; k < line.length; k++) {
    sharpest = Math.max(sharpest, distance(direction(line[k - 2], line[k - 1]), direction(line[k - 1], line[k])));
  }
  return 400 * Math.max(0, sharpest - 0.25);
}

export const loops = (end: End, rank: number, square: boolean): Option[] =>
  [...SIDES.values()].map((normal, k) => ({bias: 2 * k, make: () => loop(end, normal, rank, square)}));

/** The distance between orthogonal lines that run side by side. */
const LANE = 10;
const LANES = [0, 1, -1, 2, -2, 0.5, -0.5, 1.5, -1.5, 3, -3];
/** Only this many of the plainest ways are tried, each in all lanes. */
const MAX_WAYS = 70;

/** Orthogonal lines of up to four corners, along the boxes given. On each side, an end takes the port with the least `crowding`. */
export function elbows(a: End, b: End, boxes: readonly Bounds[], plain: number, crowding: (stub: Point[]) => number): Option[] {
  const freePorts = (end: End): Port[] => end.normal ? [end as Port] : [...SIDES.values()].map((normal) => {
    const ports = LANES.map((lane) => portOn(end.outline, normal, lane * LANE));
    const crowds = ports.map((port) => crowding([port, step(port, normal, STUB)]));
    return ports[crowds.indexOf(Math.min(...crowds))];
  });
  const around = new Map(boxes.flatMap((box) => channelsAround(box, STUB)).map((channel) =>
    [`${channel.axis}${Math.round(channel.at)}`, channel]));
  const channelsFor = (from: Port, to: Port): Channel[] => [...ownChannels(from, to), ...around.values()];
  const ends = freePorts(b);
  const ways = freePorts(a).flatMap((from) => ends.flatMap((to) => channelsFor(from, to).flatMap((channel, k) => {
    const line = elbowVia(from, to, channel);
    // The channel midway between the ends looks best.
    return line ? [{from, to, channel, line, bias: (k < 2 ? 0 : 3) + elbowCost(line)}] : [];
  })));
  const distinct = new Map(ways.sort((p, q) => q.bias - p.bias).map((way) =>
    [way.line.map(({x, y}) => Math.round(x) * 1e5 + Math.round(y)).join(), way]));
  return [...distinct.values()].sort((p, q) => p.bias - q.bias).slice(0, MAX_WAYS).flatMap(({from, to, channel, line: first, bias}) =>
    (first.length > 3 ? LANES : [0]).flatMap((lane) => {
      const line = elbowVia(from, to, {axis: channel.axis, at: channel.at + lane * LANE});
      if (!line) return [];
      const extra = elbowCost(line) - elbowCost(first) + 2 * Math.abs(lane) + crampOf(line);
      return [{bias: bias + extra - plain, make: () => pathThrough(line)}];
    }));
}

/** A bias against jogs, and against ends too short for an arrowhead. */
const crampOf = (line: readonly Point[]): number =>
  line.reduce((sum, point, k) => sum + (k && 8 * Math.max(0, (k === line.length - 1 ? 14 : 8) - distance(line[k - 1], point))), 0);

/** A smooth curve through the corners of a way. The shorter its `longest` handle, the closer it keeps to the straight legs. */
export function smoothed(way: readonly Point[], a: End, b: End, longest: number): Path {
  const last = way.length - 1;
  const tangents = way.map((point, k) => {
    if (!k) return a.normal ?? direction(point, way[1]);
    if (k === last) return b.normal ? {x: -b.normal.x, y: -b.normal.y} : direction(way[k - 1], point);
    // The shorter leg has the greater say, as it has the less room to swing.
    const [before, after] = [distance(way[k - 1], point), distance(point, way[k + 1])].map(Math.sqrt);
    return direction(step(point, direction(point, way[k - 1]), after), step(point, direction(point, way[k + 1]), before));
  });
  const points = way.flatMap((point, k) => {
    const handle = (other: number): Point[] =>
      (way[other] ? [step(point, tangents[k], (other - k) * Math.min(longest, 0.36 * distance(point, way[other])))] : []);
    return [...handle(k - 1), point, ...handle(k + 1)];
  });
  return clip(pathThrough(points, true), a, b);
}
