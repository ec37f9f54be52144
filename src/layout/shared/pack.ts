import type {Components} from './components.js';
import {Occupancy, type Boxes} from './occupancy.js';

/** Width over height of a packed picture: about that of a screen. */
const ASPECT = 1.6;

/** The centres of boxes packed on shelves, the tallest first, into a block that is centred on 0,0. */
export function packBoxes(width: Float64Array, height: Float64Array, gap: number, maxWidth?: number): Boxes {
  const boxes = {x: new Float64Array(width.length), y: new Float64Array(width.length), width, height};
  const {x, y} = boxes;
  let area = 0;
  let widest = 0;
  for (let i = 0; i < width.length; i++) {
    area += (width[i] + gap) * (height[i] + gap);
    widest = Math.max(widest, width[i] + gap);
  }
  const limit = Math.max(widest, maxWidth ?? Math.sqrt(Math.min(area * ASPECT, Number.MAX_VALUE)) * 1.1);
  const order = Int32Array.from(width.keys()).sort((a, b) => height[b] - height[a] || a - b);
  // Low boxes are stacked in rows beside the shelf's first, tall one.
  let [shelfTop, shelfBottom, rowLeft, rowTop, rowBottom, left, right] = [0, 0, 0, 0, 0, Infinity, 0];
  for (const i of order) {
    const [across, down] = [width[i] + gap, height[i] + gap];
    if (left + across > limit) {
      const stacks = rowBottom + down <= shelfBottom && rowLeft + across <= limit;
      if (!stacks) [shelfTop, shelfBottom, rowLeft] = [shelfBottom, shelfBottom + down, 0];
      [left, rowTop] = [rowLeft, stacks ? rowBottom : shelfTop];
      rowBottom = rowTop + down;
    } else if (rowTop === shelfTop && 2 * down <= rowBottom - rowTop) {
      [rowLeft, rowBottom] = [left, rowTop + down];
    }
    x[i] = left + across / 2;
    y[i] = (rowTop + rowBottom) / 2;
    right = Math.max(right, (left += across));
  }
  for (let i = 0; i < width.length; i++) {
    x[i] -= right / 2;
    y[i] -= shelfBottom / 2;
  }
  return boxes;
}

/** The box around each of `count` sets of boxes, where `of` names the set of each. No set may be empty. */
export function boundsOfSets({x, y, width, height}: Boxes, {count, of}: Pick<Components, 'count' | 'of'>): Boxes {
  const extent = (centre: Float64Array, size: Float64Array): [Float64Array, Float64Array] => {
    const low = new Float64Array(count).fill(Infinity);
    const high = new Float64Array(count).fill(-Infinity);
    for (let i = 0; i < of.length; i++) {
      low[of[i]] = Math.min(low[of[i]], centre[i] - size[i] / 2);
      high[of[i]] = Math.max(high[of[i]], centre[i] + size[i] / 2);
    }
    return [low.map((value, set) => (value + high[set]) / 2), high.map((value, set) => value - low[set])];
  };
  const [across, down] = [extent(x, width), extent(y, height)];
  return {x: across[0], y: down[0], width: across[1], height: down[1]};
}

export interface Area {
  width?: number;
  height?: number;
}

/**
 * Moves whole components, in place, so that their bounds stand side by side around 0,0, or in an `area` that
 * starts there. One with a `fixed` node stays where it is, and the others keep clear of it.
 */
export function packComponents(boxes: Boxes, parts: Pick<Components, 'count' | 'of'>, gap: number, fixed?: Uint8Array, area?: Area): void {
  const held = new Uint8Array(parts.count);
  for (let i = 0; fixed && i < fixed.length; i++) held[parts.of[i]] |= fixed[i];
  if (!held.includes(0)) return;
  const bounds = boundsOfSets(boxes, parts);
  const inArea = (sizes: Float64Array): Float64Array => (area ? sizes.map((size, c) => (held[c] ? -gap : size)) : sizes);
  const {x, y} = packBoxes(inArea(bounds.width), inArea(bounds.height), gap, area?.width);
  const anchor = held.indexOf(1);
  let [dx, dy] = anchor < 0 ? [0, 0] : [bounds.x[anchor] - x[anchor], bounds.y[anchor] - y[anchor]];
  if (area) [dx, dy] = [(area.width ?? 0) / 2, (area.height ?? 0) / 2];
  for (let c = 0; c < parts.count; c++) {
    x[c] = held[c] ? bounds.x[c] : x[c] + dx;
    y[c] = held[c] ? bounds.y[c] : y[c] + dy;
  }
  if (anchor >= 0) {
    const room = new Occupancy({...bounds, x, y}, gap);
    for (let c = 0; c < parts.count; c++) if (held[c]) room.add(c);
    for (let c = 0; c < parts.count; c++) if (!held[c]) room.settle(c);
  }
  for (let i = 0; i < parts.of.length; i++) {
    boxes.x[i] += x[parts.of[i]] - bounds.x[parts.of[i]];
    boxes.y[i] += y[parts.of[i]] - bounds.y[parts.of[i]];
  }
}
