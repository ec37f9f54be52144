import {EDGE_KINDS} from '../layout/types.js';
import {fade, readableOn, type Color} from '../scene/color.js';
import {edgeLabelStyle, edgeText, withParts} from '../scene/content.js';
import {flatten, lengthOf, overlaps, pathBounds, pointAlong, type Bounds, type Path} from '../scene/geometry.js';
import {branchOf, endsOf, linkPath} from '../scene/links.js';
import {cornerRadius} from '../scene/shapes.js';
import {MAX_DEPTH_PART, type LineStyle} from '../scene/style.js';
import type {Frame} from './frame.js';
import {drawBox, textOpacity} from './nodes.js';
import type {Pen} from './pen.js';

/** The widths of branches, by the depth of the child. */
const BRANCH_WIDTHS = [0, 4, 2.5, 1.75, 1.5, 1.25];
const CROSS_LINK_DASH = [5, 4];

export interface LineInk extends Pick<LineStyle, 'dash' | 'cap'> {
  color: Color;
  width: number;
}

function edgeStates({scene, marks}: Frame, edge: number): string {
  const {id} = scene.structure.edges[edge];
  return (marks.selectedEdges.has(id) ? ' selected' : '') + (marks.hoverEdge === id ? ' hover' : '');
}

/** A record's own colour beats a part rule, and a part rule beats the palette. */
export function lineInk(frame: Frame, link: number): LineInk {
  const {scene} = frame;
  const {styles, look, accent, depth} = scene.appearance;
  const [from, to] = endsOf(scene, link);
  const edge = scene.structure.edges[link];
  const kind = from === to ? 'loop' : EDGE_KINDS[scene.placement?.kinds?.[link] ?? -1];
  const branch = branchOf(scene, link);
  const level = Math.min(depth[branch], MAX_DEPTH_PART);
  const states = edge ? edgeStates(frame, link) : '';
  const parts = edge ? withParts(`edge${kind ? ` ${kind}` : ''}${states}`, edge) : `branch${scene.styleOf(to).parts.slice('node'.length)}`;
  const style = styles.line(parts, look);
  const own = edge?.color === undefined ? undefined : styles.color(edge.color);
  const crossLink = look === 'tree' && branch < 0;
  const inherited = branch >= 0 ? accent[branch] : look === 'network' ? fade(styles.theme.edge, 0.55) : styles.theme.edge;
  const weighted = look === 'network' && edge?.weight !== undefined ? Math.min(4, 0.6 + 0.45 * Math.log2(1 + Math.abs(edge.weight))) : undefined;
  const width = look === 'tree' && branch >= 0 ? BRANCH_WIDTHS[level] : (weighted ?? (look === 'network' ? 1.1 : 1.5));
  return {
    color: fade(own ?? style.color ?? (states ? styles.theme.accent : inherited), style.opacity),
    width: style.width ?? width + (states ? 0.75 : 0),
    dash: style.dash ?? (crossLink ? CROSS_LINK_DASH : undefined),
    cap: style.cap,
  };
}

/** A line is never thinner on screen than this; one that would be is made fainter instead. */
const MIN_WIDTH = 0.9;

export function strokeLine(pen: Pen, {color, width, dash, cap}: LineInk, fullDetail = false): void {
  const thin = !fullDetail && width > 0 && width * pen.zoom < MIN_WIDTH;
  const strength = thin ? Math.max(0.55, (width * pen.zoom) / MIN_WIDTH) : 1;
  pen.stroke(fade(color, strength), thin ? MIN_WIDTH / pen.zoom : width, dash?.length ? dash : undefined, cap);
}

/** Draws a head at the end of a path, and shortens the path to meet it. */
function drawArrow(pen: Pen, path: Path, {color, width}: LineInk): void {
  const line = flatten(path);
  const size = 6 + 2 * width;
  const tip = line.at(-1)!;
  const base = pointAlong(line, Math.max(0, lengthOf(line) - size));
  const [dx, dy] = [tip.x - base.x, tip.y - base.y];
  pen.path({points: [tip.x, tip.y, base.x - dy * 0.42, base.y + dx * 0.42, base.x + dy * 0.42, base.y - dx * 0.42], cubic: false});
  pen.surface.close();
  pen.fill(color);
  const {points} = path;
  while (!path.cubic && points.length > 4 && Math.hypot(points.at(-4)! - tip.x, points.at(-3)! - tip.y) < size) points.splice(-4, 2);
  points.splice(-2, 2, base.x, base.y);
}

/** Draws a link if it passes through the bounds, and tells whether it did. */
export function drawLink(pen: Pen, frame: Frame, link: number, bounds: Bounds): boolean {
  const {scene} = frame;
  const path = linkPath(scene, link);
  if (!overlaps(pathBounds(path), bounds)) return false;
  const ink = lineInk(frame, link);
  const edge = scene.structure.edges[link];
  if (edge && scene.graph.directed[link] && edge.arrow !== 'none' && (frame.fullDetail || pen.zoom > 0.2)) drawArrow(pen, path, ink);
  pen.path(path);
  strokeLine(pen, ink, frame.fullDetail);
  return true;
}

export function drawEdgeLabel(pen: Pen, frame: Frame, link: number): void {
  const {scene} = frame;
  const {styles, look} = scene.appearance;
  const edge = scene.structure.edges[link];
  if (!edge.label || frame.marks.editingEdge === edge.id) return;
  const style = edgeLabelStyle(edge, styles, look, edgeStates(frame, link));
  if (!frame.fullDetail && textOpacity(style.font.size * pen.zoom) < 1) return;
  const line = flatten(linkPath(scene, link));
  const size = {width: scene.graph.labelWidth[link], height: scene.graph.labelHeight[link]};
  const {x, y} = pointAlong(line, lengthOf(line) * {start: 0.2, center: 0.5, end: 0.8}[edge.labelAt ?? 'center']);
  const box = {x, y, ...size};
  const {background, muted, edge: border} = styles.theme;
  const fill = style.background ?? background;
  drawBox(pen, {...box, shape: style.shape, radius: cornerRadius(style.shape, style.radius, size)}, style, {fill, border: style.border.color ?? border});
  pen.lines(edgeText(edge, style, styles.text).lines, box, style, style.color ?? readableOn(fill, muted), styles.text.of(style.font));
}
