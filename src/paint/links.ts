import {EDGE_KINDS} from '../layout/types.js';
import {fade, mix, readableOn, type Color} from '../scene/color.js';
import {edgeLabelStyle, edgeText, withParts} from '../scene/content.js';
import {edgeLabelBox} from '../scene/edge-labels.js';
import {ARROWS, TRIANGLE, type Arrow} from '../scene/edges/arrows.js';
import {isLoop, linkEnds} from '../scene/edges/ends.js';
import {trimEnd} from '../scene/edges/paths.js';
import {overlaps, pathBounds, type Bounds} from '../scene/geometry.js';
import {branchOf, linkPath} from '../scene/links.js';
import type {Scene} from '../scene/scene.js';
import {cornerRadius} from '../scene/shapes.js';
import {MAX_DEPTH_PART, type LineStyle} from '../scene/style.js';
import {drawArrow} from './arrows.js';
import {drawFitted} from './face.js';
import type {Frame} from './frame.js';
import {drawBox, textOpacity} from './nodes.js';
import type {Pen} from './pen.js';
import {turned} from './wrappers.js';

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

/** A record's own colour beats a part rule, and a part rule beats the palette. A line at the hovered node has its colour as `near`. */
export function lineInk(frame: Frame, link: number, near?: Color): LineInk {
  const {scene} = frame;
  const {styles, look, accent, depth} = scene.appearance;
  const edge = scene.structure.edges[link];
  const kind = edge && isLoop(scene, link) ? 'loop' : EDGE_KINDS[scene.placement?.kinds?.[link] ?? -1];
  const branch = branchOf(scene, link);
  const level = Math.min(depth[branch], MAX_DEPTH_PART);
  const states = (edge ? edgeStates(frame, link) : '') + (near === undefined ? '' : ' near');
  const parts = edge
    ? withParts(`edge${kind ? ` ${kind}` : ''}${states}`, edge)
    : `branch${scene.styleOf(branch).parts.slice('node'.length)}${states}`;
  const style = styles.line(parts, look);
  const own = edge?.color === undefined ? undefined : styles.color(edge.color);
  const crossLink = look === 'tree' && branch < 0;
  const inherited = branch >= 0 ? accent[branch] : look === 'network' && scene.layout !== 'geo' ? fade(styles.theme.edge, 0.55) : styles.theme.edge;
  const weighted = look === 'network' && edge?.weight !== undefined
    ? Math.min(4, 0.6 + 0.45 * Math.log2(1 + Math.abs(edge.weight)))
    : undefined;
  const width = look === 'tree' && branch >= 0 ? BRANCH_WIDTHS[level] : (weighted ?? (look === 'network' ? 1.1 : 1.5));
  return {
    color: fade(own ?? style.color ?? near ?? (states ? styles.theme.accent : inherited), style.opacity),
    width: style.width ?? width + (states ? 0.75 : 0),
    dash: style.dash ?? (crossLink ? CROSS_LINK_DASH : undefined),
    cap: style.cap,
  };
}

/** A line is never thinner on screen than this; one that would be is made fainter instead. */
const MIN_WIDTH = 0.9;

function strokeLine(pen: Pen, {color, width, dash, cap}: LineInk, fullDetail = false): void {
  const thin = !fullDetail && width > 0 && width * pen.zoom < MIN_WIDTH;
  const strength = thin ? Math.max(0.75, (width * pen.zoom) / MIN_WIDTH) : 1;
  pen.stroke(fade(color, strength), thin ? MIN_WIDTH / pen.zoom : width, dash?.length ? dash : undefined, cap);
}

/** Under this zoom, an arrowhead is too small to see. */
const MIN_ARROW_ZOOM = 0.2;

function arrowOf({structure, graph, customShapes}: Scene, link: number): Arrow | undefined {
  if (!graph.directed[link]) return undefined;
  const name = structure.edges[link].arrow || 'triangle';
  return ARROWS.has(name) ? ARROWS.get(name) : (customShapes?.arrow(name) ?? TRIANGLE);
}

/** Draws a link if it passes through the bounds, and tells whether it did. */
export function drawLink(pen: Pen, frame: Frame, link: number, bounds: Bounds, ink?: LineInk): boolean {
  const {scene} = frame;
  let path = linkPath(scene, link);
  if (!overlaps(pathBounds(path), bounds)) return false;
  ink ??= lineInk(frame, link);
  const arrow = link < scene.graph.edgeCount && ink.width > 0 && (frame.fullDetail || pen.zoom > MIN_ARROW_ZOOM) && arrowOf(scene, link);
  if (arrow) {
    // A node would hide a head at an anchor deep inside it, so the head stands where the line goes in.
    const buried = scene.structure.edges[link].toAnchor !== undefined && scene.anchors.has(scene.graph.to[link]);
    path = drawArrow(pen, buried ? trimEnd(path, linkEnds(scene, link)[1].outline) : path, arrow, ink.color, ink.width);
  }
  pen.path(path);
  strokeLine(pen, ink, frame.fullDetail);
  return true;
}

export function drawEdgeLabel(pen: Pen, frame: Frame, link: number): void {
  const {scene} = frame;
  const {styles, look} = scene.appearance;
  const edge = scene.structure.edges[link];
  const rich = scene.richEdges.has(link);
  if (!(edge.label || rich) || frame.marks.editingEdge === edge.id) return;
  const style = edgeLabelStyle(edge, styles, look, edgeStates(frame, link));
  const legible = frame.fullDetail ? 1 : textOpacity(style.font.size * pen.zoom);
  const box = legible > 0 && edgeLabelBox(scene, link);
  if (!box) return;
  const {background, muted, text, accent, edge: border} = styles.theme;
  const fill = style.background ?? background;
  const preferred = frame.marks.selectedEdges.has(edge.id) ? accent : frame.marks.hoverEdge === edge.id ? text : muted;
  const faded = legible < 1 ? {...style, opacity: style.opacity * legible} : style;
  const own = box.angle ? pen.on(turned(pen.surface, {x: pen.x(box.x), y: pen.y(box.y)}, box.angle)) : pen;
  drawBox(own, {...box, shape: style.shape, radius: cornerRadius(style.shape, style.radius, box)}, faded,
    {fill, border: style.border.color ?? border});
  const color = style.color ?? readableOn(mix(background, fill), preferred);
  if (!rich) own.lines(edgeText(edge, edgeLabelStyle(edge, styles, look), styles.text).lines, box, faded, color,
    styles.text.of(style.font));
  else if (frame.fullDetail) drawFitted(own, edge.label ?? '', box, faded, color, styles.text);
}
