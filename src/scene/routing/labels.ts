import {labelAlong, labelRange, uprightBox, wantedShare} from '../edge-labels.js';
import {boundsOf, commonArea, lengthOf, type Bounds, type Point} from '../geometry.js';
import type {Scene} from '../scene.js';
import type {Obstacles} from './obstacles.js';

/** The steps by which a label gives way, as shares of its line. */
const SLIDES = [0, 0.06, -0.06, 0.12, -0.12, 0.18, -0.18, 0.25, -0.25, 0.33, -0.33];
const GAP = 2;

export interface Seat {
  share: number;
  bounds: Bounds;
  /** Whether that isn't where the label wanted to stand. */
  moved: boolean;
  /** The area of it that lies on nodes and on other labels. */
  covered: number;
  /** How far it could slide. */
  slack: number;
}

/** The place on a line, nearest to the one it wants, where an edge's label covers least. Undefined if the line is too short. */
export function seatLabel(
  scene: Scene, edge: number, line: readonly Point[], obstacles: Obstacles, taken: readonly Bounds[],
): Seat | undefined {
  const range = labelRange(scene, edge, line);
  if (!range) return undefined;
  const wanted = wantedShare(scene, edge, line, range);
  const slack = (range[1] - range[0]) * lengthOf(line);
  let best: Seat | undefined;
  for (const slide of SLIDES) {
    const share = Math.max(range[0], Math.min(range[1], wanted + slide));
    const bounds = boundsOf(uprightBox(labelAlong(scene, edge, line, share)), GAP);
    const others = obstacles.within(bounds).map((box) => obstacles.boxes[box]).concat(taken, obstacles.titles);
    const covered = others.reduce((sum, other) => sum + commonArea(bounds, other), 0);
    if (!best || covered < best.covered - 1) best = {share, bounds, covered, moved: slide !== 0, slack};
    if (!covered) break;
  }
  return best;
}
