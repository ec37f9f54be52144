import Flatbush from 'flatbush';
import {badgeOf} from '../badges.js';
import {between} from '../edges/paths.js';
import {boundsOf, distance, emptyBounds, type Bounds, type Point} from '../geometry.js';
import {framesOf, titleBox} from '../groups.js';
import type {Scene} from '../scene.js';

/** A line that comes this close to a node runs through it. */
export const TOUCH = 1.5;
/** One that comes this close grazes it. */
const GRAZE = 7;
/** A line is looked up in the index by this many segments at a time. */
const STRETCH = 5;

/** The share of a segment at which it enters a box, widened by `margin`, or Infinity: Liang and Barsky's test. */
export function entry(a: Point, b: Point, {left, top, right, bottom}: Bounds, margin: number): number {
  const dx = b.x - a.x || 1e-9;
  const dy = b.y - a.y || 1e-9;
  const x0 = (left - margin - a.x) / dx;
  const x1 = (right + margin - a.x) / dx;
  const y0 = (top - margin - a.y) / dy;
  const y1 = (bottom + margin - a.y) / dy;
  const first = Math.max(0, Math.min(x0, x1), Math.min(y0, y1));
  return first < Math.min(1, Math.max(x0, x1), Math.max(y0, y1)) ? first : Infinity;
}

function boundsOfLine(line: readonly Point[]): Bounds {
  let {left, top, right, bottom} = emptyBounds();
  for (const {x, y} of line) {
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < top) top = y;
    if (y > bottom) bottom = y;
  }
  return {left, top, right, bottom};
}

function crosses(line: readonly Point[], box: Bounds, margin: number): boolean {
  for (let k = 1; k < line.length; k++) if (entry(line[k - 1], line[k], box, margin) <= 1) return true;
  return false;
}

/** The boxes that lines keep out of: the nodes, under their own indices, and then the badges of folded ones. */
export class Obstacles {
  readonly boxes: Bounds[];
  /** The labels of frames, which a line had better not cross, but may. */
  readonly titles: Bounds[];
  readonly #index: Flatbush;
  readonly #hidden?: Uint8Array;

  constructor(scene: Scene) {
    this.boxes = Array.from({length: scene.count}, (_, i) => boundsOf(scene.boxOf(i)));
    for (const i of scene.structure.folded.keys()) if (scene.isShown(i)) this.boxes.push(boundsOf(badgeOf(scene, i)!));
    this.titles = [...framesOf(scene).keys()].flatMap((group) => titleBox(scene, group) ?? []).map((box) => boundsOf(box));
    this.#hidden = scene.placement!.hidden;
    this.#index = new Flatbush(this.boxes.length);
    for (const {left, top, right, bottom} of this.boxes) this.#index.add(left, top, right, bottom);
    this.#index.finish();
  }

  within({left, top, right, bottom}: Bounds, margin = 0, except: readonly number[] = []): number[] {
    return this.#index.search(left - margin, top - margin, right + margin, bottom + margin, (i) =>
      !this.#hidden?.[i] && !except.includes(i));
  }

  /** The boxes that a line comes within `margin` of. It stops looking once it has `enough`. */
  met(line: readonly Point[], margin: number, except: readonly number[], enough = Infinity): number[] {
    const found = new Set<number>();
    for (let k = 0; k + 1 < line.length && found.size < enough; k += STRETCH) {
      const part = line.slice(k, k + STRETCH + 1);
      for (const i of this.within(boundsOfLine(part), margin, except)) if (crosses(part, this.boxes[i], margin)) found.add(i);
    }
    return [...found];
  }

  /** The first box that a segment comes within `margin` of, or -1. */
  first(a: Point, b: Point, margin: number, except: readonly number[]): number {
    const length = distance(a, b);
    // Most legs are blocked early, so the search widens by steps.
    for (let done = 0, next = 100; done < length; done = next, next *= 2) {
      const part = boundsOfLine([between(a, b, done / length), between(a, b, Math.min(1, next / length))]);
      let [nearest, least] = [-1, Infinity];
      for (const i of this.within(part, margin, except)) {
        const share = entry(a, b, this.boxes[i], margin);
        if (share < least) [nearest, least] = [i, share];
      }
      if (nearest >= 0) return nearest;
    }
    return -1;
  }

  /** How many boxes a line grazes. A label of a frame that it crosses counts as several. */
  grazes(line: readonly Point[], except: readonly number[]): number {
    return this.met(line, GRAZE, except).length + 4 * this.titles.filter((title) => crosses(line, title, TOUCH)).length;
  }
}
