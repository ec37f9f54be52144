/** Boxes by index: centres and sizes. */
export interface Boxes {
  x: Float64Array;
  y: Float64Array;
  width: Float64Array;
  height: Float64Array;
}

/** A box that covers more cells than this is looked up by a plain scan. */
const MAX_CELLS = 256;
/** Boxes that are this much closer than the gap still count as clear, so that rounding doesn't matter. */
const TOLERANCE = 1e-6;
export const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The room that some of a set of boxes take, on a hashed grid. A box must stand still while it is in. */
export class Occupancy {
  readonly #boxes: Boxes;
  readonly #gap: number;
  readonly #cellWidth: number;
  readonly #cellHeight: number;
  /** By bucket, its latest entry plus 1. An entry is a box and the entry before it. */
  readonly #head: Int32Array;
  #entries = new Int32Array(256);
  #used = 0;
  readonly #all: number[] = [];
  readonly #large: number[] = [];
  /** By cell: how far out the search for room from there has got. */
  readonly #turns = new Map<number, number>();
  /** The cells of the box in hand. */
  #left = 0;
  #right = 0;
  #top = 0;
  #bottom = 0;

  constructor(boxes: Boxes, gap = 0) {
    const {width, height} = boxes;
    let widths = 0;
    let heights = 0;
    // The geometric mean, which a few huge boxes don't sway.
    const stride = Math.ceil(width.length / 500);
    for (let i = 0; i < width.length; i += stride) {
      widths += Math.log(width[i] + gap + 1);
      heights += Math.log(height[i] + gap + 1);
    }
    const samples = Math.ceil(width.length / stride) || 1;
    this.#boxes = boxes;
    this.#gap = gap;
    this.#cellWidth = 2 * Math.exp(widths / samples);
    this.#cellHeight = 2 * Math.exp(heights / samples);
    this.#head = new Int32Array(2 ** Math.ceil(Math.log2(2 * width.length + 2)));
  }

  clear(): void {
    this.#head.fill(0);
    this.#turns.clear();
    this.#used = this.#all.length = this.#large.length = 0;
  }

  add(box: number): void {
    this.#all.push(box);
    if (!this.#cover(box, 0)) return void this.#large.push(box);
    for (let column = this.#left; column <= this.#right; column++) {
      for (let row = this.#top; row <= this.#bottom; row++) {
        if (this.#used === this.#entries.length) {
          const entries = new Int32Array(2 * this.#used);
          entries.set(this.#entries);
          this.#entries = entries;
        }
        const bucket = this.#bucket(column, row);
        this.#entries[this.#used++] = box;
        this.#entries[this.#used++] = this.#head[bucket];
        this.#head[bucket] = this.#used - 1;
      }
    }
  }

  /** A box that is closer to this one than the gap, or -1. With `accept`, the first that it accepts; it may see one twice. */
  find(box: number, accept?: (other: number) => boolean): number {
    const onGrid = this.#cover(box, this.#gap);
    for (const other of onGrid ? this.#large : this.#all) if (this.#meet(box, other) && (!accept || accept(other))) return other;
    if (!onGrid) return -1;
    for (let column = this.#left; column <= this.#right; column++) {
      for (let row = this.#top; row <= this.#bottom; row++) {
        for (let entry = this.#head[this.#bucket(column, row)]; entry; entry = this.#entries[entry]) {
          const other = this.#entries[entry - 1];
          if (this.#meet(box, other) && (!accept || accept(other))) return other;
        }
      }
    }
    return -1;
  }

  /** Moves a box to free room near where it stands, and adds it. Returns how many places it tried. */
  settle(box: number): number {
    const {x, y, width, height} = this.#boxes;
    const [startX, startY] = [x[box], y[box]];
    const blocker = this.find(box);
    let tries = 1;
    if (blocker >= 0 && !this.#stepAside(box, blocker)) {
      // A sunflower spiral. Boxes from one cell carry on where the last stopped, so that a heap takes linear time.
      const cell = Math.floor(startX / this.#cellWidth) * 2 ** 26 + Math.floor(startY / this.#cellHeight);
      const step = 0.3 * Math.sqrt(width[box] + this.#gap + 1) * Math.sqrt(height[box] + this.#gap + 1);
      let radius = this.#turns.get(cell) ?? step;
      for (let angle = radius; tries === 1 || this.find(box) >= 0; tries++, angle += GOLDEN_ANGLE) {
        // Ever wider turns, to get out from under a box of any size.
        radius = Math.hypot(radius, step * (1 + (tries * tries) / 400)) * (tries > 200 ? 1.05 : 1);
        x[box] = startX + radius * Math.cos(angle);
        y[box] = startY + radius * Math.sin(angle);
      }
      this.#turns.set(cell, tries > 20 ? radius * 0.97 : radius);
    }
    this.add(box);
    return tries;
  }

  /** Tries the four places right beside `blocker`, the nearest first. */
  #stepAside(box: number, blocker: number): boolean {
    const {x, y, width, height} = this.#boxes;
    const [startX, startY] = [x[box], y[box]];
    const [dx, dy] = [x[blocker] - startX, y[blocker] - startY];
    const reachX = (width[box] + width[blocker]) / 2 + this.#gap;
    const reachY = (height[box] + height[blocker]) / 2 + this.#gap;
    const moves = [[0, dy + reachY], [0, dy - reachY], [dx + reachX, 0], [dx - reachX, 0]];
    return moves.sort((a, b) => Math.abs(a[0] + a[1]) - Math.abs(b[0] + b[1])).some(([moveX, moveY]) => {
      x[box] = startX + moveX;
      y[box] = startY + moveY;
      return this.find(box) < 0;
    });
  }

  /** Notes the cells under a box and its margin. False when they are too many, or too far out to be counted. */
  #cover(box: number, margin: number): boolean {
    const {x, y, width, height} = this.#boxes;
    this.#left = Math.floor((x[box] - width[box] / 2 - margin) / this.#cellWidth);
    this.#right = Math.floor((x[box] + width[box] / 2 + margin) / this.#cellWidth);
    this.#top = Math.floor((y[box] - height[box] / 2 - margin) / this.#cellHeight);
    this.#bottom = Math.floor((y[box] + height[box] / 2 + margin) / this.#cellHeight);
    const cells = (this.#right - this.#left + 1) * (this.#bottom - this.#top + 1);
    return cells <= MAX_CELLS && Math.abs(this.#left) + Math.abs(this.#top) < 2 ** 50;
  }

  #bucket(column: number, row: number): number {
    return (Math.imul(column, 0x9e3779b1) + row) & (this.#head.length - 1);
  }

  #meet(a: number, b: number): boolean {
    const {x, y, width, height} = this.#boxes;
    const gap = this.#gap - TOLERANCE;
    return Math.abs(x[a] - x[b]) < (width[a] + width[b]) / 2 + gap && Math.abs(y[a] - y[b]) < (height[a] + height[b]) / 2 + gap;
  }
}
