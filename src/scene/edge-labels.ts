import {endsOf, endsOnGroup, isLoop, linkEnds} from './edges/ends.js';
import {direction, step} from './edges/paths.js';
import {distanceToLine, flatten, lengthOf, pointAlong, type Box, type Point} from './geometry.js';
import {isLaid, linkPath} from './links.js';
import type {Scene} from './scene.js';

/** A label's box before it is turned about its centre, clockwise by `angle` radians. */
export type LabelBox = Box & {angle: number};

/** The line that stays in sight before a label, and after it where there is an arrowhead. */
const LEAD = 4;
const HEAD = 11;
/** How much farther in a label at the start or the end stands, where there is room. */
const INSET = 8;

/** The least and the greatest share of a line's length at which an edge's label can stand. Undefined if the line is too short. */
export function labelRange({graph, structure}: Scene, edge: number, line: readonly Point[]): [number, number] | undefined {
  const length = lengthOf(line);
  const [width, height] = [graph.labelWidth[edge], graph.labelHeight[edge]];
  const covered = (along: number): number => {
    const {angle} = pointAlong(line, along);
    return structure.edges[edge].labelRotate ? width : Math.min(width / Math.abs(Math.cos(angle)), height / Math.abs(Math.sin(angle)));
  };
  const [start, end] = [Math.min(length / 2, 20), Math.max(length / 2, length - 20)];
  const first = LEAD + covered(start) / 2;
  const last = length - (graph.directed[edge] ? HEAD : LEAD) - covered(end) / 2;
  return first <= last ? [first / length, last / length] : undefined;
}

/** The share of the line's length at which a label would like to stand. */
export function wantedShare(scene: Scene, edge: number, line: readonly Point[], [first, last]: [number, number]): number {
  const middle = Math.max(first, Math.min(last, 0.5));
  const inset = INSET / lengthOf(line);
  const at = scene.structure.edges[edge].labelAt;
  return at === 'start' ? Math.min(first + inset, middle) : at === 'end' ? Math.max(last - inset, middle) : middle;
}

export function labelAlong({graph, structure}: Scene, edge: number, line: readonly Point[], share: number): LabelBox {
  const {x, y, angle} = pointAlong(line, share * lengthOf(line));
  // The slope alone counts, so that text is never upside down. On an upright line it reads upwards.
  const slope = Math.abs(Math.cos(angle)) < 1e-3 ? -Math.PI / 2 : Math.atan(Math.tan(angle));
  return {x, y, width: graph.labelWidth[edge], height: graph.labelHeight[edge], angle: structure.edges[edge].labelRotate ? slope : 0};
}

/** The upright box around a label that may be turned. */
export function uprightBox({x, y, width, height, angle}: LabelBox): Box {
  const [cos, sin] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
  return {x, y, width: width * cos + height * sin, height: width * sin + height * cos};
}

/** A loop is too small to carry its label, which stands beyond its tip. */
export function loopLabel(scene: Scene, edge: number, line: readonly Point[]): LabelBox {
  const box = {...labelAlong(scene, edge, line, 0.5), angle: 0};
  const way = direction({x: (line[0].x + line.at(-1)!.x) / 2, y: (line[0].y + line.at(-1)!.y) / 2}, box);
  return {...box, ...step(box, way, (Math.abs(way.x) * box.width + Math.abs(way.y) * box.height) / 2 + 2)};
}

/** The room that the layout kept for a label, while its line still passes there. */
function laidLabel(scene: Scene, edge: number, line: readonly Point[]): LabelBox | undefined {
  const {labelX, labelY, x, y} = scene.placement!;
  const {labelAt = 'center', labelRotate} = scene.structure.edges[edge];
  if (!labelX || !labelY || Number.isNaN(labelX[edge]) || !isLaid(scene, edge) || scene.wiring?.routes.has(edge)) return undefined;
  const [from, to] = endsOf(scene, edge);
  const box = {
    x: labelX[edge] + (scene.x[from] - x[from] + scene.x[to] - x[to]) / 2,
    y: labelY[edge] + (scene.y[from] - y[from] + scene.y[to] - y[to]) / 2,
    width: scene.graph.labelWidth[edge], height: scene.graph.labelHeight[edge], angle: 0,
  };
  if (isLoop(scene, edge)) return box;
  const onFrame = endsOnGroup(scene, edge) && linkEnds(scene, edge).some(({outline}) =>
    2 * Math.abs(outline.x - box.x) < outline.width + box.width && 2 * Math.abs(outline.y - box.y) < outline.height + box.height);
  return labelAt === 'center' && !labelRotate && !onFrame && distanceToLine(box, line) < box.height / 2 ? box : undefined;
}

/** Where on its line an edge's label is shown, as a share of the length. Undefined if the line is too short for it. */
export function labelShare(scene: Scene, edge: number, line: readonly Point[]): number | undefined {
  const range = labelRange(scene, edge, line);
  if (!range) return undefined;
  const share = scene.wiring?.labels.get(edge) ?? wantedShare(scene, edge, line, range);
  const before = scene.rewiring?.labels.get(edge) ?? share;
  return Math.max(range[0], Math.min(range[1], before + (share - before) * (scene.rewiring?.progress ?? 1)));
}

/** Where an edge's label stands, in map units. Undefined without a label, and on an edge too short for it. */
export function edgeLabelBox(scene: Scene, edge: number): LabelBox | undefined {
  if (!(scene.graph.labelWidth[edge] > 0) || !endsOf(scene, edge).every((end) => scene.isShown(end))) return undefined;
  if (scene.projection?.sheet) {
    const [box, unit] = [edgeLabelBox(scene.projection.sheet(scene), edge), scene.scaleOf(0)];
    return box && {x: box.x * unit, y: box.y * unit, width: box.width * unit, height: box.height * unit, angle: box.angle};
  }
  const line = flatten(linkPath(scene, edge));
  const fixed = laidLabel(scene, edge, line) ?? (isLoop(scene, edge) ? loopLabel(scene, edge, line) : undefined);
  const share = fixed ? undefined : labelShare(scene, edge, line);
  return share === undefined ? fixed : labelAlong(scene, edge, line, share);
}
