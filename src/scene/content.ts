import type {Size} from '../graph/estimate.js';
import type {EdgeData, NodeData} from '../graph/types.js';
import {alignOf, arrangeFace, asideWidth, isDecorated, type Face} from './face.js';
import type {Box, Point} from './geometry.js';
import type {Scene} from './scene.js';
import {heightAround, MAX_HEXAGON_TIP, sizeAround} from './shapes.js';
import type {BoxStyle, Look, Styles} from './style.js';
import type {TextBlock, TextMeasurer} from './text.js';

export const labelOf = (node: NodeData): string => node.label ?? node.id;

/** So that a node without text can still be seen and hit. */
const MIN_TEXT_WIDTH = 10;

/** Pointed and round shapes wrap sooner, or they would grow huge. */
const WRAP_SHARE: Partial<Record<BoxStyle['shape'], number>> = {circle: 0.45, diamond: 0.55, ellipse: 0.7};
/** The share of a given width, and of a given height, that lies inside those shapes. */
const INNER_SHARE: Partial<Record<BoxStyle['shape'], Size>> = {
  circle: {width: 0.75, height: 0.66}, diamond: {width: 0.6, height: 0.45}, ellipse: {width: 0.75, height: 0.66},
};

/** The width at which a box's text wraps. */
export function wrapWidth(style: BoxStyle, width?: number): number {
  const inset = style.inset.left + style.inset.right;
  if (width === undefined || style.shape === 'dot') return Math.max(1, (style.maxWidth - inset) * (WRAP_SHARE[style.shape] ?? 1));
  const share = INNER_SHARE[style.shape]?.width;
  const ends = style.shape === 'hexagon' ? 2 * MAX_HEXAGON_TIP : style.shape === 'pill' ? width * 0.2 : 0;
  return Math.max(style.font.size, share ? width * share : width - Math.max(inset, ends));
}

/** The height that there is for content in a box of a given height. */
export function innerHeight({shape, inset}: BoxStyle, height?: number): number {
  if (height === undefined || shape === 'dot') return Infinity;
  const share = INNER_SHARE[shape]?.height;
  return Math.max(0, share ? height * share : height - inset.top - inset.bottom);
}

/** The width that is left for a node's label or rich content. */
export function bodyWidth(node: NodeData, style: BoxStyle, text: TextMeasurer): number {
  const width = wrapWidth(style, node.width);
  return isDecorated(node) ? Math.max(style.font.size, width - asideWidth(node, style, text)) : width;
}

/** A node's label in lines, as it is measured. */
export const nodeText = (node: NodeData, style: BoxStyle, text: TextMeasurer): TextBlock =>
  text.of(style.font).wrap(labelOf(node), bodyWidth(node, style, text));

/** A node's label as it is painted: cut short where the node's own height has no room for it all. */
export function shownText(node: NodeData, style: BoxStyle, text: TextMeasurer): TextBlock {
  const block = nodeText(node, style, text);
  if (node.height === undefined || style.shape === 'dot') return block;
  const height = style.shape in INNER_SHARE ? innerHeight(style, node.height) : node.height;
  return text.of(style.font).limit(block, Math.floor(height / style.lineHeight + 0.2), bodyWidth(node, style, text));
}

/** The size of a box of this style around content. A given width or height stands. */
export function sizeForContent(content: Size, style: BoxStyle, given?: Partial<Size>): Size {
  const {inset, shape} = style;
  const size = sizeAround(shape, content, {
    width: content.width + inset.left + inset.right,
    height: content.height + inset.top + inset.bottom,
  });
  const height = given?.width === undefined ? size.height : heightAround(shape, content, given.width, size.height);
  const width = shape === 'circle' || shape === 'dot' ? (given?.height ?? size.width) : size.width;
  return {width: given?.width ?? Math.ceil(width), height: given?.height ?? Math.ceil(height)};
}

/** The size of a box of this style around a block of text. */
export const sizeForText = ({lines, width}: TextBlock, style: BoxStyle, given?: Partial<Size>): Size =>
  sizeForContent({width: Math.max(width, MIN_TEXT_WIDTH), height: lines.length * style.lineHeight}, style, given);

/** `body` is the size of the node's rich content, and `image` that of its picture, where they are known. */
function faceFor(node: NodeData, style: BoxStyle, text: TextMeasurer, body?: Size, image?: Size): Face {
  if (!body) {
    const {lines, width} = shownText(node, style, text);
    body = {width: width || (isDecorated(node) || style.shape === 'dot' ? 0 : MIN_TEXT_WIDTH), height: lines.length * style.lineHeight};
  }
  return arrangeFace(node, style, text, body, {width: wrapWidth(style, node.width), height: innerHeight(style, node.height), image});
}

export function measureNode(node: NodeData, style: BoxStyle, text: TextMeasurer): Size {
  if (node.width !== undefined && node.height !== undefined) return {width: node.width, height: node.height};
  return isDecorated(node) ? sizeForContent(faceFor(node, style, text), style, node) : sizeForText(nodeText(node, style, text), style, node);
}

/** What a node of a scene holds, and where. `node` may be a record that is yet to replace its own. */
export function faceOf(scene: Scene, index: number, node = scene.structure.nodes[index]): Face {
  const image = node.image === undefined ? undefined : scene.imageSizes?.get(node.image);
  return faceFor(node, scene.styleOf(index), scene.appearance.styles.text, scene.bodies.get(index), image);
}

/** For an adjuster that has told the scene of a node's rich content or picture: sizes the node by it. */
export function refit(scene: Scene, index: number): void {
  const {width, height} = sizeForContent(faceOf(scene, index), scene.styleOf(index), scene.structure.nodes[index]);
  scene.graph.width[index] = width;
  scene.graph.height[index] = height;
  scene.adjusted.add(index);
}

/** The centre of content of this size in a box: inside the padding, or under a dot. */
export function contentCentre(box: Box, style: BoxStyle, {width, height}: Size): Point {
  const {inset} = style;
  if (style.shape === 'dot') return {x: box.x, y: box.y + (box.height + height) / 2 + 1};
  const slack = Math.max(0, box.width - inset.left - inset.right - width) * {left: -1, center: 0, right: 1}[alignOf(style)];
  return {x: box.x + (inset.left - inset.right + slack) / 2, y: box.y + (inset.top - inset.bottom) / 2};
}

/** Where a node's label or rich content stands, in map units, without padding. */
export function bodyBox(scene: Scene, index: number, face = faceOf(scene, index)): Box {
  const {x, y} = contentCentre(scene.boxOf(index), scene.styleOf(index), face);
  return {...face.body, x: x + face.body.x, y: y + face.body.y};
}

/** Part names with a record's own after them. */
export const withParts = (parts: string, {part}: {part?: string}): string => (part ? `${parts} ${part}` : parts);

export const edgeLabelStyle = (edge: EdgeData, styles: Styles, look: Look, states = ''): BoxStyle =>
  styles.box(withParts(`edge-label${states}`, edge), look);

export const edgeText = (edge: EdgeData, style: BoxStyle, text: TextMeasurer): TextBlock =>
  text.of(style.font).wrap(edge.label ?? '', wrapWidth(style));
