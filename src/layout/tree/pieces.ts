import {Occupancy, type Boxes} from '../shared/occupancy.js';
import type {Points} from '../shared/pins.js';
import type {Steps} from '../types.js';
import type {Workspace} from './workspace.js';

/** Boxes of a tree in its own axes: `x` is depth and `y` is breadth. */
export type TreeBoxes = Boxes;

/** The parts of a forest that move as one: each root and each held node, with what the layout hangs from it. */
export class Pieces {
  /** By piece: how far it extends from its anchor's centre. `far` is the way it grows, `near` the other. */
  readonly near: Float64Array;
  readonly far: Float64Array;
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** The pieces that stand where they were put, and those that the layout places. */
  readonly held: number[] = [];
  readonly free: number[] = [];

  constructor(readonly anchors: readonly number[], isHeld: Uint8Array) {
    for (let piece = 0; piece < anchors.length; piece++) (isHeld[anchors[piece]] ? this.held : this.free).push(piece);
    [this.near, this.far, this.low, this.high] = [0, 1, 2, 3].map(() => new Float64Array(anchors.length));
  }

  /** How far a piece extends towards lower depths, where it grows the way of `side`. */
  back(piece: number, side: number): number {
    return side < 0 ? this.far[piece] : this.near[piece];
  }

  /** Writes a piece's box, as its anchor stands now, into `bounds`. */
  measure(piece: number, {x, y}: Points, side: Int8Array, bounds: Boxes): void {
    const anchor = this.anchors[piece];
    bounds.width[piece] = this.near[piece] + this.far[piece];
    bounds.height[piece] = this.low[piece] + this.high[piece];
    bounds.x[piece] = x[anchor] - this.back(piece, side[anchor]) + bounds.width[piece] / 2;
    bounds.y[piece] = y[anchor] - this.low[piece] + bounds.height[piece] / 2;
  }

  bounds(points: Points, side: Int8Array): Boxes {
    const [x, y, width, height] = [0, 1, 2, 3].map(() => new Float64Array(this.anchors.length));
    const bounds = {x, y, width, height};
    for (let piece = 0; piece < x.length; piece++) this.measure(piece, points, side, bounds);
    return bounds;
  }
}

export interface Arrangement {
  gap: number;
  /** The breadth over the depth that the whole should have. */
  aspect: number;
  previous?: Points;
}

/** A line may always be this long, so that a few small trees stay in one. */
const MIN_LINE = 900;

/**
 * Sets the free roots side by side in their order, in lines that wrap, clear of every held piece. After an
 * edit the lines break where they did, while that is reasonable, so that trees shift but don't jump.
 */
export function* arrangeRoots(pieces: Pieces, points: Points, side: Int8Array, space: Workspace, options: Arrangement): Steps<void> {
  const {anchors, held, free, low, high} = pieces;
  const {gap, aspect, previous} = options;
  if (!free.length) return;
  const bounds = pieces.bounds(points, side);
  const room = held.length ? new Occupancy(bounds, gap) : undefined;
  for (const piece of held) room!.add(piece);

  const isSingle = (piece: number): boolean => bounds.height[piece] < 4 * gap && space.firstChild[anchors[piece]] < 0;
  const margin = (piece: number): number => (isSingle(piece) ? gap / 4 : gap / 2);
  const area = free.reduce((sum, piece) => sum + (bounds.width[piece] + gap) * (bounds.height[piece] + 2 * margin(piece)), 0);
  const even = Math.max(MIN_LINE, Math.sqrt(area)) * Math.sqrt(aspect);
  const limit = free.reduce((most, piece) => Math.max(most, bounds.height[piece]), even);
  const before = (k: number): number => previous?.x[anchors[free[k]]] ?? NaN;

  // Where the first root is held, the others stay as they were, or start beside it.
  const lead = anchors[free[0]];
  const [source, origin] = free[0] && !Number.isNaN(before(0)) ? [previous!, lead] : [points, anchors[0]];
  const start = source.y[origin] - low[free[0]];
  let depth = source.x[origin];
  for (let first = 0, next = 0, edge = 0; first < free.length; first = next) {
    let back = 0;
    for (let length = 0; next < free.length; next++) {
      const piece = free[next];
      const moved = next > first ? Math.abs(before(next) - before(next - 1)) : NaN;
      const longest = Number.isNaN(moved) ? limit : moved > 1e-6 ? limit / 2 : 2 * limit;
      if (next > first && length + bounds.height[piece] > longest) break;
      length += bounds.height[piece] + 2 * margin(piece);
      back = Math.max(back, pieces.back(piece, side[anchors[piece]]));
    }
    edge = depth = first ? edge + gap + back : depth;
    for (let k = first, cursor = start - margin(free[k]); k < next; k++) {
      const piece = free[k];
      const root = anchors[piece];
      points.x[root] = depth;
      for (let top = cursor + margin(piece); ;) {
        points.y[root] = piece ? top + low[piece] : 0;
        pieces.measure(piece, points, side, bounds);
        const blocker = piece && room ? room.find(piece) : -1;
        const below = blocker < 0 ? top : bounds.y[blocker] + bounds.height[blocker] / 2 + gap;
        if (below <= top) break;
        top = below;
      }
      cursor = points.y[root] + high[piece] + margin(piece);
      edge = Math.max(edge, bounds.x[piece] + bounds.width[piece] / 2);
      if (k % 16384 === 16383) yield {progress: 0.9};
    }
  }
}
