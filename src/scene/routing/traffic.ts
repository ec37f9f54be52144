import {distance, lengthOf, type Point} from '../geometry.js';

const CELL = 4;
const DIRECTIONS = 8;
/** Running on top of a line is this many times as bad as running beside it. */
const ON_TOP = 3;
/** A very long line is sampled more thinly. */
const MAX_SAMPLES = 400;

const cellAt = (x: number, y: number): number => ((Math.floor(x / CELL) & 0x7fff) << 15) | (Math.floor(y / CELL) & 0x7fff);

/** Visits points along a line, with the unit step there and the number of its direction. */
function sample(line: readonly Point[], visit: (x: number, y: number, dx: number, dy: number, heading: number) => void): void {
  const pitch = Math.max(CELL, lengthOf(line) / MAX_SAMPLES);
  for (let k = 1, along = pitch / 2; k < line.length; k++) {
    const {x, y} = line[k - 1];
    const length = distance(line[k - 1], line[k]);
    const dx = (line[k].x - x) / length;
    const dy = (line[k].y - y) / length;
    const heading = (Math.round((Math.atan2(dy, dx) / Math.PI) * DIRECTIONS) + 2 * DIRECTIONS) % DIRECTIONS;
    for (; along < length; along += pitch) visit(x + dx * along, y + dy * along, dx, dy, heading);
    along -= length;
  }
}

/** A coarse picture of the lines so far, to tell how closely another would run beside them. */
export class Traffic {
  /** By cell: the last link that passed, and in the low 16 bits the directions of all that passed by, and right through. */
  readonly #cells = new Map<number, number>();

  add(link: number, line: readonly Point[]): void {
    sample(line, (x, y, dx, dy, heading) => {
      for (let side = -CELL; side <= CELL; side += CELL) {
        const cell = cellAt(x - dy * side, y + dx * side);
        this.#cells.set(cell, (link << 16) | ((this.#cells.get(cell) ?? 0) & 0xffff) | ((side ? 1 : 0x101) << heading));
      }
    });
  }

  /** Whether a line passes close by a point. */
  passes({x, y}: Point): boolean {
    return [[0, 0], [CELL, 0], [-CELL, 0], [0, CELL], [0, -CELL]].some(([dx, dy]) => this.#cells.has(cellAt(x + dx, y + dy)));
  }

  /** For about how long a line runs beside others, and across them. It may run with those that `shares` accepts. */
  measure(line: readonly Point[], shares?: (link: number) => boolean): {beside: number; across: number} {
    const result = {beside: 0, across: 0};
    sample(line, (x, y, _dx, _dy, heading) => {
      const cell = this.#cells.get(cellAt(x, y));
      if (cell === undefined || shares?.(cell >> 16)) return;
      const similar = (1 << heading) | (1 << ((heading + 1) % DIRECTIONS)) | (1 << ((heading + DIRECTIONS - 1) % DIRECTIONS));
      if (cell & similar) result.beside += cell & (0x100 << heading) ? ON_TOP * CELL : CELL;
      else result.across += CELL;
    });
    return result;
  }
}
