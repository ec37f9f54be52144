import {inksOf} from '../../paint/inks.js';
import {toView, type Camera} from '../../scene/camera.js';
import {mix, readableOn, toCss, type Color} from '../../scene/color.js';
import {bodyBox, contentCentre, edgeLabelStyle, edgeText, faceOf, nodeText, sizeForText} from '../../scene/content.js';
import {edgeLabelBox} from '../../scene/edge-labels.js';
import {alignOf, isDecorated} from '../../scene/face.js';
import {boundsOf, flatten, include, lengthOf, pointAlong, type Box} from '../../scene/geometry.js';
import {linkPath} from '../../scene/links.js';
import type {Scene} from '../../scene/scene.js';
import type {BoxStyle} from '../../scene/style.js';
import type {LabelTarget} from './edit.js';

/** How the text field must look to pass for a painted label. Boxes are in map units. */
export interface FieldLook {
  style: BoxStyle;
  /** The lines themselves, and the field around them. */
  text: Box;
  box: Box;
  lines: number;
  color: Color;
  /** Undefined where the painted shape is to show through. */
  fill?: Color;
  radius: number;
  scale: number;
}

/** Room for the caret, and for a page that sets text a little wider than a canvas. */
const SLACK = 3;

function nodeLook(scene: Scene, index: number, label: string): FieldLook {
  const {text: measurer, theme} = scene.appearance.styles;
  const node = {...scene.structure.nodes[index], label, height: undefined};
  const style = scene.styleOf(index);
  const inks = inksOf(scene, index);
  const {lines, width} = nodeText(node, style, measurer);
  const size = {width: Math.max(width, 10), height: lines.length * style.lineHeight};
  const outline = scene.outlineOf(index);
  const plain = !isDecorated(node) && !scene.bodies.has(index);
  const {x, y} = plain ? contentCentre(outline, style, size) : bodyBox(scene, index, faceOf(scene, index, node));
  const text = {x, y, ...size};
  const scale = scene.scaleOf(index);
  const covers = plain && style.shape !== 'dot' && !scene.projection;
  const boxy = ['rounded', 'rect', 'pill'].includes(style.shape);
  const unboxed = style.shape === 'dot' || (plain && scene.layout === 'geo' && !node.shape);
  const fill = unboxed ? theme.background : (covers && boxy) || scene.bodies.has(index) ? mix(theme.background, inks.fill) : undefined;
  return {style, text, box: covers ? outline : text, lines: lines.length, color: inks.text, fill, radius: covers ? outline.radius : 3, scale};
}

function edgeLook(scene: Scene, index: number, label: string): FieldLook {
  const {styles, look} = scene.appearance;
  const edge = {...scene.structure.edges[index], label};
  const style = edgeLabelStyle(edge, styles, look);
  const block = edgeText(edge, style, styles.text);
  const line = flatten(linkPath(scene, index));
  const {x, y} = edgeLabelBox(scene, index) ?? pointAlong(line, lengthOf(line) / 2);
  const fill = mix(styles.theme.background, style.background ?? 0);
  return {
    style, text: {x, y, width: Math.max(block.width, 10), height: block.lines.length * style.lineHeight},
    box: {x, y, ...sizeForText(block, style)},
    lines: block.lines.length, color: style.color ?? readableOn(fill, styles.theme.text), fill, radius: style.radius, scale: 1,
  };
}

/** Undefined while the node or edge isn't shown. */
export function lookOf(scene: Scene | undefined, {type, id}: LabelTarget, label: string): FieldLook | undefined {
  if (!scene?.placement) return undefined;
  const index = type === 'node' ? scene.indexOf(id) : scene.edgeIndexOf(id);
  if (type === 'node') return scene.isShown(index) ? nodeLook(scene, index, label) : undefined;
  return index < 0 ? undefined : edgeLook(scene, index, label);
}

/** Lays the field over a label. It is set at its own size and then scaled, so that lines break alike at any zoom. */
export function placeField(field: HTMLTextAreaElement, {style, text, box, lines, color, fill, radius, scale}: FieldLook, camera: Camera): void {
  const align = alignOf(style);
  const inner = boundsOf({...text, x: text.x + ({left: 1, center: 0, right: -1}[align] * SLACK) / 2, width: text.width + SLACK});
  const outer = include(boundsOf(box), inner);
  const border = Math.max(0, Math.min(style.border.width, inner.left - outer.left, outer.right - inner.right, inner.top - outer.top));
  const padding = [inner.top - outer.top, outer.right - inner.right, outer.bottom - inner.bottom, inner.left - outer.left];
  const corner = toView(camera, {x: text.x + (outer.left - text.x) * scale, y: text.y + (outer.top - text.y) * scale});
  const height = outer.bottom - outer.top;
  Object.assign(field.style, {
    transform: `translate(${corner.x}px, ${corner.y}px) scale(${camera.zoom * scale})`,
    width: `${outer.right - outer.left}px`, height: `${height}px`, padding: padding.map((side) => `${Math.max(0, side - border)}px`).join(' '),
    borderWidth: `${border}px`, borderRadius: `${radius}px`, font: style.font.css, lineHeight: `${style.lineHeight}px`,
    textAlign: align !== 'center' && style.logical && lines > 1 ? 'start' : align, whiteSpace: lines > 1 ? 'pre-wrap' : 'pre',
  });
  field.style.setProperty('--_ink', toCss(color));
  field.style.setProperty('--_fill', toCss(fill ?? 0));
  // The page may break a line where the painter wouldn't.
  const missing = lines > 1 ? field.scrollHeight - field.clientHeight : 0;
  if (missing > style.lineHeight / 2) field.style.height = `${height + missing}px`;
  field.scrollTo(0, 0);
}
