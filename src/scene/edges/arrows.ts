import type {Path} from '../geometry.js';

/** An arrowhead that points along x, with its tip at the origin, at the size that suits a line 1.5 wide. */
export interface Arrow {
  /** A closed figure is filled, an open one stroked. */
  figures: (Path & {closed: boolean})[];
  /** How far before the tip the line stops. */
  inset: number;
  /** Over this length the head takes its direction from the line. */
  length: number;
}

const polygon = (inset: number, length: number, points: number[], closed = true): Arrow =>
  ({figures: [{points, cubic: false, closed}], inset, length});

export const TRIANGLE = polygon(8.5, 9, [0, 0, -9, -3.9, -9, 3.9]);

export const ARROWS: ReadonlyMap<string, Arrow | undefined> = new Map([
  ['triangle', TRIANGLE],
  ['open', polygon(1, 8, [-8, -4.5, -0.8, 0, -8, 4.5], false)],
  ['diamond', polygon(12, 13, [0, 0, -6.5, -4.2, -13, 0, -6.5, 4.2])],
  ['circle', {
    figures: [{points: [0, 0, 0, 2.2, -1.8, 4, -4, 4, -6.2, 4, -8, 2.2, -8, 0, -8, -2.2, -6.2, -4, -4, -4, -1.8, -4, 0, -2.2, 0, 0],
      cubic: true, closed: true}],
    inset: 7.7, length: 8,
  }],
  ['none', undefined],
]);
