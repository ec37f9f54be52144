import {Checker, FINITE, isList, LIMIT} from './check.js';

/** Keeps a summary of your own for each cell, such as its mass or its largest radius. */
export interface KDTreeDelegate<Summary> {
  /** The summary of a leaf, from the indices of its points. */
  leaf(points: Int32Array): Summary;
  /** The summary of a cell, from those of its two halves. */
  merge(first: Summary, second: Summary): Summary;
}

export interface KDCell<Summary = undefined> {
  /** The corners of the smallest box around the cell's points. */
  readonly min: readonly number[];
  readonly max: readonly number[];
  /** The indices of all points in the cell. */
  readonly points: Int32Array;
  /** The two halves; undefined for a leaf. */
  readonly children: readonly [KDCell<Summary>, KDCell<Summary>] | undefined;
  readonly summary: Summary;
}

const LEAF_SIZE = 12;
/** Below this depth cells are halved by count, so that no spread of points makes the tree deep. */
const DEEPEST_CUT = 64;

const check: Checker = new Checker('KDTree');

/** Splits `points` in place, across the middle of the longest side of each cell. No option is checked. */
export function buildCells<Summary>(
  position: ReadonlyArray<ArrayLike<number>>, points: Int32Array, delegate?: KDTreeDelegate<Summary>, depth = 0,
): KDCell<Summary> {
  const min: number[] = [];
  const max: number[] = [];
  let longest = 0;
  for (let axis = 0; axis < position.length; axis++) {
    const values = position[axis];
    let low = Infinity;
    let high = -Infinity;
    for (let at = 0; at < points.length; at++) {
      const value = values[points[at]];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    min.push(low);
    max.push(high);
    if (high - low > max[longest] - min[longest]) longest = axis;
  }
  if (points.length <= LEAF_SIZE) return {min, max, points, children: undefined, summary: delegate?.leaf(points) as Summary};

  let cut = depth < DEEPEST_CUT ? partition(points, position[longest], min[longest] / 2 + max[longest] / 2) : 0;
  if (cut === 0 || cut === points.length) cut = points.length >> 1;
  const first = buildCells(position, points.subarray(0, cut), delegate, depth + 1);
  const second = buildCells(position, points.subarray(cut), delegate, depth + 1);
  return {min, max, points, children: [first, second], summary: delegate?.merge(first.summary, second.summary) as Summary};
}

function partition(points: Int32Array, values: ArrayLike<number>, middle: number): number {
  let cut = 0;
  for (let at = 0; at < points.length; at++) {
    const point = points[at];
    if (values[point] >= middle) continue;
    points[at] = points[cut];
    points[cut++] = point;
  }
  return cut;
}

export function visitCells<Summary>(root: KDCell<Summary>, visitor: (cell: KDCell<Summary>) => unknown): void {
  const stack = [root];
  for (let cell = stack.pop(); cell; cell = stack.pop()) {
    if (visitor(cell) !== true && cell.children) stack.push(cell.children[1], cell.children[0]);
  }
}

export function squaredDistanceToCell({min, max}: KDCell<unknown>, point: ArrayLike<number>): number {
  let sum = 0;
  for (let axis = 0; axis < min.length; axis++) sum += Math.max(min[axis] - point[axis], point[axis] - max[axis], 0) ** 2;
  return sum;
}

export function allIndices(count: number): Int32Array {
  const indices = new Int32Array(count);
  for (let index = 0; index < count; index++) indices[index] = index;
  return indices;
}

/** An index of points in any number of dimensions, as they stood when it was made. */
export class KDTree<Summary = undefined> {
  /** Undefined when there are no points. */
  readonly root: KDCell<Summary> | undefined;
  readonly #position: Float64Array[];

  /** `position` holds one array an axis, as `kinetics.position` does. */
  constructor(position: ReadonlyArray<ArrayLike<number>>, delegate?: KDTreeDelegate<Summary>) {
    if (!Array.isArray(position) || !isList(position[0])) check.fail('position', 'an array with one array for each axis', position);
    if (delegate != null && (typeof delegate.leaf !== 'function' || typeof delegate.merge !== 'function')) {
      check.refuse('a delegate must have the methods leaf(points) and merge(first, second)');
    }
    const count = position[0].length;
    this.#position = position.map((values, axis) => {
      check.numbers(`position[${axis}]`, values, count, 'point');
      return Float64Array.from(values);
    });
    this.root = count ? buildCells(this.#position, allIndices(count), delegate) : undefined;
  }

  /** The index of the closest point, the lowest of equals; -1 when none is within `radius`. */
  nearest(point: ArrayLike<number>, radius = Infinity): number {
    let least = this.#checkQuery(point, radius);
    let best = -1;
    const stack = this.root ? [this.root] : [];
    for (let cell = stack.pop(); cell; cell = stack.pop()) {
      if (squaredDistanceToCell(cell, point) > least) continue;
      if (cell.children) {
        const [first, second] = cell.children;
        if (squaredDistanceToCell(first, point) < squaredDistanceToCell(second, point)) stack.push(second, first);
        else stack.push(first, second);
        continue;
      }
      for (const index of cell.points) {
        const distance = this.#squaredDistance(index, point);
        if (distance > least || (distance === least && best >= 0 && index > best)) continue;
        least = distance;
        best = index;
      }
    }
    return best;
  }

  /** The indices of the points at `radius` or closer, in rising order. */
  within(point: ArrayLike<number>, radius: number): number[] {
    const limit = this.#checkQuery(point, radius);
    const found: number[] = [];
    this.visit((cell) => {
      if (squaredDistanceToCell(cell, point) > limit) return true;
      if (!cell.children) for (const index of cell.points) if (this.#squaredDistance(index, point) <= limit) found.push(index);
      return false;
    });
    return found.sort((a, b) => a - b);
  }

  /** Walks the cells, each before its halves. Where `visitor` returns true, the halves are skipped. */
  visit(visitor: (cell: KDCell<Summary>) => unknown): void {
    if (this.root) visitCells(this.root, visitor);
  }

  #checkQuery(point: ArrayLike<number>, radius: number): number {
    check.list('point', point, this.#position.length, 'axis');
    for (let axis = 0; axis < point.length; axis++) check.number(`point[${axis}]`, point[axis], FINITE);
    return check.number('radius', radius, LIMIT) ** 2;
  }

  #squaredDistance(index: number, point: ArrayLike<number>): number {
    let sum = 0;
    for (let axis = 0; axis < point.length; axis++) sum += (this.#position[axis][index] - point[axis]) ** 2;
    return sum;
  }
}
