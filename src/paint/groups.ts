import {fade, mix, readableOn, type Color} from '../scene/color.js';
import {boundsOf, overlaps, type Bounds} from '../scene/geometry.js';
import {framesOf, groupRecord, groupStyle, isInner, titleBox} from '../scene/groups.js';
import {contains, type Outline} from '../scene/shapes.js';
import type {BoxStyle} from '../scene/style.js';
import type {Frame} from './frame.js';
import {drawBox, textOpacity} from './nodes.js';
import {NO_INSET, type Pen} from './pen.js';

interface Dressed {
  outline: Outline;
  group: number;
  style: BoxStyle;
  fill: Color;
  border: Color;
  accent: Color;
}

/** A frame narrower than this on screen, in pixels, is left out. */
const MIN_SIZE = 6;

/** A record's own colour beats a part rule, and a part rule beats the palette. */
function dressedFrames(pen: Pen, {scene, marks, fullDetail}: Frame, bounds: Bounds): Dressed[] {
  if (!scene.graph.groupParent.length) return [];
  const {styles} = scene.appearance;
  const {palette, background} = styles.theme;
  const shown = [...framesOf(scene)].filter(([, outline]) =>
    overlaps(boundsOf(outline), bounds) && (fullDetail || outline.width * pen.zoom > MIN_SIZE));
  return shown.map(([group, outline]) => {
    const {id, color} = groupRecord(scene, group);
    const hover = marks.hoverGroup === id;
    const style = groupStyle(scene, group, hover ? ' hover' : '');
    const own = color === undefined ? undefined : styles.color(color);
    const accent = own ?? palette[group % palette.length];
    const strength = (scene.appearance.look === 'tree' ? 0.035 : 0.06) + (hover ? 0.03 : 0);
    // Tints that lie on each other turn muddy, so an inner frame all but hides the one under it.
    const tint = isInner(scene, group) ? fade(mix(background, accent, strength + 0.01), 0.9) : fade(accent, strength);
    const fill = (own === undefined ? style.background : undefined) ?? tint;
    const border = (own === undefined ? style.border.color : undefined) ?? fade(accent, hover ? 0.9 : 0.45);
    return {outline, group, style, fill, border, accent};
  });
}

/** Draws the frames that are in view. Returns what writes their labels, which go over the lines. */
export function drawGroups(pen: Pen, frame: Frame, bounds: Bounds): () => void {
  const frames = dressedFrames(pen, frame, bounds);
  for (const dressed of frames) drawBox(pen, dressed.outline, dressed.style, dressed);
  return () => frames.forEach((dressed) => drawLabel(pen, frame, dressed, frames));
}

function drawLabel(pen: Pen, {scene, fullDetail}: Frame, {group, style, accent}: Dressed, frames: readonly Dressed[]): void {
  const legible = fullDetail ? 1 : textOpacity(style.font.size * pen.zoom);
  const box = legible > 0 && titleBox(scene, group);
  if (!box) return;
  const {text, theme} = scene.appearance.styles;
  const {width, line} = box;
  // The backing hides the lines that pass, in the colour that the frames under it add up to.
  const behind = frames.filter(({outline}) => contains(outline, box))
    .reduce((color, other) => mix(color, other.fill, other.style.opacity), theme.background);
  pen.outline({...box, width: width + 6, shape: 'rounded', radius: 4});
  pen.fill(fade(behind, 0.92 * legible * style.opacity));
  const color = style.color ?? readableOn(behind, mix(mix(behind, accent), theme.text, 0.25));
  pen.lines([line], box, {...style, align: 'center', inset: NO_INSET}, fade(color, legible), text.of(style.font));
}
