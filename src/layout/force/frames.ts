import {bucket, bucketBy} from '../../graph/analysis/buckets.js';
import type {Boxes} from '../shared/occupancy.js';
import {removeOverlaps} from '../shared/overlap.js';
import {parentsFirst} from '../tree/forest.js';
import {GROUP_LABEL_HEIGHT, GROUP_PADDING, type Steps} from '../types.js';

/** By node its declared group, and by group its parent; -1 for none. */
export interface Framing {
  of: Int32Array;
  parent: Int32Array;
}

/** Moves nodes, in place, until no frame holds a stranger. From the inside out, each frame moves as one box among its siblings. */
export function* partFrames(nodes: Boxes, {of, parent}: Framing, pinned: Uint8Array, gap: number): Steps<void> {
  // Items are the nodes, then the groups, then the whole map.
  const [count, whole] = [of.length, of.length + parent.length];
  const above = Int32Array.from([...of, ...parent, -1], (group, item) => (item === whole ? -1 : group < 0 ? whole : count + group));
  const inward = parentsFirst(above, new Int32Array(whole + 1));
  const inside = bucketBy(above, whole + 1);
  const [x, y, width, height, dx, dy] = [nodes.x, nodes.y, nodes.width, nodes.height, [], []].map((values) => {
    const all = new Float64Array(whole + 1);
    all.set(values);
    return all;
  });
  const held = new Uint8Array(whole + 1);
  held.set(pinned);
  for (const frame of inward.toReversed()) {
    const items = [...bucket(inside, frame)].filter((item) => item < count || width[item] > 0);
    if (!items.length) continue;
    const [xs, ys, widths, heights] = [x, y, width, height].map((values) => Float64Array.from(items, (item) => values[item]));
    const fixed = Uint8Array.from(items, (item) => held[item]);
    yield* removeOverlaps({x: xs, y: ys, width: widths, height: heights}, {gap, fixed});
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    items.forEach((item, k) => {
      [dx[item], dy[item]] = [xs[k] - x[item], ys[k] - y[item]];
      [left, right] = [Math.min(left, xs[k] - widths[k] / 2), Math.max(right, xs[k] + widths[k] / 2)];
      [top, bottom] = [Math.min(top, ys[k] - heights[k] / 2), Math.max(bottom, ys[k] + heights[k] / 2)];
    });
    [x[frame], width[frame]] = [(left + right) / 2, right - left + 2 * GROUP_PADDING];
    [y[frame], height[frame]] = [(top + bottom - GROUP_LABEL_HEIGHT) / 2, bottom - top + 2 * GROUP_PADDING + GROUP_LABEL_HEIGHT];
    held[frame] = Number(fixed.includes(1));
  }
  for (const item of inward.subarray(1)) {
    dx[item] += dx[above[item]];
    dy[item] += dy[above[item]];
    if (item < count) [nodes.x[item], nodes.y[item]] = [x[item] + dx[item], y[item] + dy[item]];
  }
}
