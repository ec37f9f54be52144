import type {Shape} from '../../graph/types.js';
import type {LayoutPoint} from '../result.js';

/** What a line starts or ends on: a node, or a group's frame. */
export interface End extends LayoutPoint {
  width: number;
  height: number;
  shape?: Shape;
}

const FAN_GAP = 16;
const LOOP_SIZE = 28;
const SEGMENTS = 12;

function between(a: LayoutPoint, b: LayoutPoint, share: number): LayoutPoint {
  const point = {x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share};
  return a.z === undefined ? point : {...point, z: a.z + ((b.z ?? 0) - a.z) * share};
}

/** The share of the way from an end's centre to a point at which its outline lies. */
function exitShare(end: End, toward: LayoutPoint): number {
  const across = Math.abs(toward.x - end.x) / (end.width / 2) || 0;
  const down = Math.abs(toward.y - end.y) / (end.height / 2) || 0;
  if (end.shape === 'ellipse' || end.shape === 'circle' || end.shape === 'dot') return 1 / Math.hypot(across, down);
  return 1 / (end.shape === 'diamond' ? across + down : Math.max(across, down));
}

const outlineToward = (end: End, point: LayoutPoint): LayoutPoint => between(end, point, Math.min(1, exitShare(end, point)));

/** A Bézier curve of any degree, flattened. */
function flatten(controls: LayoutPoint[]): LayoutPoint[] {
  return Array.from({length: SEGMENTS + 1}, (_, step) => {
    let points = controls;
    while (points.length > 1) points = points.slice(1).map((point, k) => between(points[k], point, step / SEGMENTS));
    return points[0];
  });
}

/** The loop of this `rank` among those of one end, on its top. */
export function loop(end: End, rank: number): LayoutPoint[] {
  const size = LOOP_SIZE * (1 + rank / 2);
  const [first, second] = [-1, 1].map((way) => ({...between(end, end, 0), x: end.x + way * size, y: end.y - end.height / 2 - 1.5 * size}));
  return flatten([outlineToward(end, first), first, second, outlineToward(end, second)]);
}

/** A line from outline to outline, bowed to its left by `bow` places in a fan. Ends that overlap are joined at their centres. */
export function line(from: End, to: End, bow: number): LayoutPoint[] {
  const [leaves, arrives] = [exitShare(from, to), exitShare(to, from)];
  if (leaves + arrives >= 1) return [between(from, to, 0), between(to, from, 0)];
  if (!bow) return [between(from, to, leaves), between(to, from, arrives)];
  const control = between(from, to, (leaves + 1 - arrives) / 2);
  const scale = (2 * FAN_GAP * bow) / Math.hypot(to.x - from.x, to.y - from.y);
  control.x += (to.y - from.y) * scale;
  control.y -= (to.x - from.x) * scale;
  return flatten([outlineToward(from, control), control, outlineToward(to, control)]);
}
