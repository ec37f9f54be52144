import {badgeOf} from '../scene/badges.js';
import {fade, mix, readableOn} from '../scene/color.js';
import {shownText} from '../scene/content.js';
import {isDecorated} from '../scene/face.js';
import {clamp} from '../scene/geometry.js';
import type {Outline} from '../scene/shapes.js';
import {resizeFont, type BoxStyle} from '../scene/style.js';
import {drawSides, isUneven, traceUneven} from './borders.js';
import {alignedTo, drawFace} from './face.js';
import type {Frame} from './frame.js';
import {inksOf, type Inks} from './inks.js';
import {BASELINE, type Pen} from './pen.js';

/** Text fades in between these sizes on screen, in pixels. */
const TEXT_FADE = [3.5, 5.5];

export const textOpacity = (pixels: number): number => clamp((pixels - TEXT_FADE[0]) / (TEXT_FADE[1] - TEXT_FADE[0]), 0, 1);

/** A node's style with its passing states. They change how it is painted, but not its size. */
export function statefulStyle({scene, marks}: Frame, index: number): BoxStyle {
  const id = scene.idOf(index);
  const style = scene.styleOf(index);
  const states = (marks.selected.has(id) ? ' selected' : '') + (marks.hover === id ? ' hover' : '') + (marks.matches.has(id) ? ' match' : '');
  return states ? scene.appearance.styles.box(style.parts + states, scene.appearance.look, style.shape) : style;
}

/** The shadows, background, border and outline of a node, an edge's label or a group. */
export function drawBox(pen: Pen, outline: Outline, style: BoxStyle, inks: Omit<Inks, 'text'>): void {
  const {opacity, border, outline: ring} = style;
  const {zoom} = pen;
  const uneven = isUneven(style, outline);
  const trace = (grow: number): void => (uneven ? traceUneven(pen, outline, style, grow) : pen.outline(outline, grow));
  for (const {x, y, blur, spread, color} of style.shadows.toReversed()) {
    trace(spread);
    pen.surface.shadow({x: x * zoom, y: y * zoom, blur: blur * zoom, color: fade(color, opacity)});
  }
  trace(0);
  pen.fill(fade(inks.fill, opacity));
  if (outline.shape === 'underline') {
    const y = outline.y + outline.height / 2;
    pen.path({points: [outline.x - outline.width / 2, y, outline.x + outline.width / 2, y], cubic: false});
    pen.stroke(fade(inks.border, opacity), Math.max(border.width, 1.75), border.dash, 'round');
  } else if (uneven && style.sides) {
    drawSides(pen, outline, style, style.sides, inks.border);
  } else if (border.width) {
    trace(-border.width / 2);
    pen.stroke(fade(inks.border, opacity), border.width, border.dash);
  }
  if (ring.width) {
    // Never thinner than a pixel, so that a selection shows from afar.
    const width = Math.max(ring.width, 1 / zoom);
    trace(ring.offset + width / 2);
    pen.stroke(fade(ring.color ?? inks.border, opacity), width, ring.dash);
  }
}

export function drawNode(pen: Pen, frame: Frame, index: number): void {
  const {scene, marks} = frame;
  const {text, theme} = scene.appearance.styles;
  const node = scene.structure.nodes[index];
  const style = statefulStyle(frame, index);
  const inks = inksOf(scene, index, style);
  const outline = scene.outlineOf(index, style);
  const legible = frame.fullDetail ? 1 : textOpacity(style.font.size * pen.zoom);
  // Without its text a pale node would vanish, so it takes on more of its colour.
  const pale = legible < 1 && style.background === undefined;
  drawBox(pen, outline, style, pale ? {...inks, fill: mix(mix(theme.background, inks.fill), scene.appearance.accent[index], 0.4 * (1 - legible))} : inks);
  if (marks.focusRing === node.id) {
    pen.outline(outline, 4 + 2 / pen.zoom);
    pen.stroke(theme.text, 1.5 / pen.zoom);
  }
  if (isDecorated(node) || (scene.bodies.size && scene.bodies.has(index))) {
    if (legible || node.image) drawFace(pen, frame, index, outline, style, inks, legible);
    return;
  }
  if (!legible || marks.editing === node.id) return;
  const {lines} = shownText(node, scene.styleOf(index), text);
  const box = style.shape === 'dot' ? {...outline, y: outline.y + (outline.height + lines.length * style.lineHeight) / 2 + 1} : outline;
  pen.lines(lines, box, alignedTo(lines, style), fade(inks.text, legible), text.of(style.font));
}

/** A folded node always has its badge; an open one shows it under the pointer or when it alone is selected. */
export function drawBadge(pen: Pen, {scene, marks, fullDetail}: Frame, index: number): void {
  const id = scene.idOf(index);
  const wanted = scene.structure.folded.has(index) || marks.hover === id || (marks.selected.size === 1 && marks.selected.has(id));
  const badge = wanted && (fullDetail || pen.zoom > 0.25) && badgeOf(scene, index);
  if (!badge) return;
  const {background} = scene.appearance.styles.theme;
  const accent = mix(background, scene.appearance.accent[index]);
  const ink = badge.folded ? readableOn(accent, background) : accent;
  const {x, y} = badge;
  pen.outline({...badge, shape: 'pill', radius: badge.height / 2}, -0.75);
  pen.fill(badge.folded ? accent : background);
  pen.stroke(accent, 1.5);
  if (badge.text) {
    const font = resizeFont(scene.styleOf(index).font, 11, 600);
    pen.surface.text(badge.text, pen.x(x), pen.y(y + BASELINE * font.size), {font, scale: pen.zoom, color: ink, align: 'center'});
    return;
  }
  pen.path({points: badge.folded ? [x - 4, y, x + 4, y, x, y, x, y - 4, x, y + 4] : [x - 4, y, x + 4, y], cubic: false});
  pen.stroke(ink, 1.5, undefined, 'round');
}
