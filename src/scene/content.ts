import type {Size} from '../graph/estimate.js';
import type {EdgeData, NodeData} from '../graph/types.js';
import {sizeAround} from './shapes.js';
import type {BoxStyle, Look, Styles} from './style.js';
import type {TextBlock, TextMeasurer} from './text.js';

export const labelOf = (node: NodeData): string => node.label ?? node.id;

/** So that a node without text can still be seen and hit. */
const MIN_TEXT_WIDTH = 10;

/** Pointed and round shapes wrap sooner, or they would grow huge. */
const WRAP_SHARE: Partial<Record<BoxStyle['shape'], number>> = {circle: 0.45, diamond: 0.55, ellipse: 0.7};

/** The width at which a box's text wraps. */
export function wrapWidth(style: BoxStyle, width?: number): number {
  const share = WRAP_SHARE[style.shape];
  const inset = style.inset.left + style.inset.right;
  if (width === undefined || style.shape === 'dot') return Math.max(1, (style.maxWidth - inset) * (share ?? 1));
  return Math.max(style.font.size, share ? width * 0.75 : width - inset);
}

/** A node's label in lines, as it is measured and painted. */
export const nodeText = (node: NodeData, style: BoxStyle, text: TextMeasurer): TextBlock =>
  text.of(style.font).wrap(labelOf(node), wrapWidth(style, node.width));

/** The size of a box of this style around a block of text. */
export function sizeForText({lines, width}: TextBlock, style: BoxStyle): Size {
  const {inset} = style;
  const content = {width: Math.max(width, MIN_TEXT_WIDTH), height: lines.length * style.lineHeight};
  const size = sizeAround(style.shape, content, {
    width: content.width + inset.left + inset.right,
    height: content.height + inset.top + inset.bottom,
  });
  return {width: Math.ceil(size.width), height: Math.ceil(size.height)};
}

export function measureNode(node: NodeData, style: BoxStyle, text: TextMeasurer): Size {
  if (node.width !== undefined && node.height !== undefined) return {width: node.width, height: node.height};
  const size = sizeForText(nodeText(node, style, text), style);
  return {width: node.width ?? size.width, height: node.height ?? size.height};
}

/** Part names with a record's own after them. */
export const withParts = (parts: string, {part}: {part?: string}): string => (part ? `${parts} ${part}` : parts);

export const edgeLabelStyle = (edge: EdgeData, styles: Styles, look: Look, states = ''): BoxStyle =>
  styles.box(withParts(`edge-label${states}`, edge), look);

export const edgeText = (edge: EdgeData, style: BoxStyle, text: TextMeasurer): TextBlock =>
  text.of(style.font).wrap(edge.label ?? '', wrapWidth(style));
