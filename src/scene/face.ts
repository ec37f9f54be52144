import type {Size} from '../graph/estimate.js';
import type {NodeData} from '../graph/types.js';
import {clamp, type Box} from './geometry.js';
import {readIcon, type Icon} from './icons.js';
import {resizeFont, type BoxStyle, type Font} from './style.js';
import type {TextMeasurer} from './text.js';

export type MarkKind = 'note' | 'link';

/** Where all that a node holds stands, from the centre of the whole: an image; a row of icon, body and marks; rows of tags. */
export interface Face extends Size {
  /** The label, or the rich content. */
  body: Box;
  image?: Box;
  icon?: Box & Icon;
  marks: (Box & {kind: MarkKind})[];
  tags: (Box & {text: string})[];
}

export interface FaceRoom extends Size {
  /** The image's own size, once it is known. */
  image?: Size;
}

const GAP = 5;
const TAG_GAP = 4;
const MAX_TAGS = 12;
const MAX_IMAGE = {width: 200, height: 140};
const PLACEHOLDER = {width: 96, height: 64};

/** Whether a node holds more than its label. */
export const isDecorated = (node: NodeData): boolean => Boolean(node.icon || node.image || node.href || node.note || node.tags?.length);

/** Whether a link is one that may be opened: http, https, mailto, tel, or relative. It is parsed as a browser would. */
export function isSafeLink(href: string): boolean {
  try {
    return /^(https?|mailto|tel):$/.test(new URL(href, 'https://base.invalid/').protocol);
  } catch {
    return false;
  }
}

export const tagFont = ({font}: BoxStyle): Font => resizeFont({...font, italic: false}, Math.min(13, Math.round(font.size * 0.78)), 500);

/** What stands in the row beside the body, not yet placed. */
function aside(node: NodeData, {font, lineHeight}: BoxStyle, text: TextMeasurer): Pick<Face, 'icon' | 'marks'> & {width: number; name?: string} {
  const read = node.icon ? readIcon(node.icon) : undefined;
  const square = (size: number): Box => ({x: 0, y: 0, width: size, height: size});
  const icon = read?.kind === 'picture' ? {...read, ...square(lineHeight)}
    : read?.kind === 'glyph' ? {...read, ...square(lineHeight), width: text.of(font).width(read.value)} : undefined;
  const kinds: MarkKind[] = [...(node.note ? ['note' as const] : []), ...(node.href && isSafeLink(node.href) ? ['link' as const] : [])];
  const marks = kinds.map((kind) => ({kind, ...square(Math.min(18, font.size))}));
  const width = marks.reduce((sum, mark) => sum + mark.width + GAP, icon ? icon.width + GAP : 0);
  return {icon, marks, width, name: read?.kind === 'name' ? read.value : undefined};
}

/** How much of a node's width its icon and marks take. */
export const asideWidth = (node: NodeData, style: BoxStyle, text: TextMeasurer): number => aside(node, style, text).width;

/** Tags in rows no wider than `width`. Past a dozen, the last one counts the rest. */
function tagRows(names: readonly string[], style: BoxStyle, text: TextMeasurer, width: number): Face['tags'][] {
  const font = tagFont(style);
  const metrics = text.of(font);
  const rows: Face['tags'][] = [];
  let used = Infinity;
  for (const name of names.length > MAX_TAGS ? [...names.slice(0, MAX_TAGS - 1), `+${names.length - MAX_TAGS + 1}`] : names) {
    const shown = metrics.clip(name, width - font.size);
    const tag = {text: shown, x: 0, y: 0, width: metrics.width(shown) + font.size, height: Math.round(font.size * 1.5)};
    if (!rows.length || used + tag.width > width) {
      rows.push([]);
      used = 0;
    }
    rows.at(-1)!.push(tag);
    used += tag.width + TAG_GAP;
  }
  return rows;
}

/** Scaled down to fit, and never up. */
function fitImage({width, height}: Size, room: Size): Box {
  const scale = Math.max(0, Math.min(1, Math.min(room.width, MAX_IMAGE.width) / width, Math.min(room.height, MAX_IMAGE.height) / height));
  return {x: 0, y: 0, width: width * scale, height: height * scale};
}

/** Arranges a node's decorations around a body of this size, within the room where they can be. */
export function arrangeFace(node: NodeData, style: BoxStyle, text: TextMeasurer, size: Size, room: FaceRoom): Face {
  const {icon, marks, name} = aside(node, style, text);
  const body = {x: 0, y: 0, width: size.width, height: size.height};
  const main = [...(icon ? [icon] : []), ...(body.width ? [body] : []), ...marks];
  const tags = tagRows([...(name ? [name] : []), ...(node.tags ?? [])].filter(Boolean), style, text, Math.max(room.width, body.width));
  const rowOf = (boxes: Box[], gap: number): Size & {boxes: Box[]; gap: number} => ({
    boxes, gap, width: boxes.reduce((sum, box) => sum + box.width + gap, -gap), height: Math.max(...boxes.map((box) => box.height)),
  });
  const rows = [...(main.length ? [rowOf(main, GAP)] : []), ...tags.map((row) => rowOf(row, TAG_GAP))];
  const heightOf = (): number => rows.reduce((sum, row) => sum + row.height + TAG_GAP, -TAG_GAP);
  // In a node of a given height, the label comes before the tags, and they before the image.
  while (rows.length > 1 && heightOf() > room.height) rows.pop();
  const fitted = node.image ? fitImage(room.image ?? PLACEHOLDER, {width: room.width, height: room.height - heightOf() - TAG_GAP}) : undefined;
  const image = fitted?.width ? fitted : undefined;
  const shownTags = tags.slice(0, rows.length - Math.min(1, main.length)).flat();
  if (image) rows.unshift(rowOf([image], 0));

  // Text brings its own leading. A picture and tags get a margin in its stead, where the node's height is free.
  const {left, top: padding} = style.inset;
  const [above, below] = room.height < Infinity ? [0, 0] : [image ? clamp(left - padding, 0, 6) : 0, shownTags.length ? 3 : 0];
  const [width, height] = [Math.max(0, ...rows.map((row) => row.width)), Math.max(0, heightOf()) + above + below];
  const lean = image ? 0 : {left: -1, center: 0, right: 1}[alignOf(style)];
  const way = style.rtl ? -1 : 1;
  let top = above - height / 2;
  for (const row of rows) {
    let at = (lean * (width - row.width) - way * row.width) / 2;
    for (const box of row.boxes) {
      box.x = at + (way * box.width) / 2;
      box.y = top + row.height / 2;
      at += way * (box.width + row.gap);
    }
    top += row.height + TAG_GAP;
  }
  return {width, height, body, image, icon, marks, tags: shownTags};
}

/** Only a box with straight sides has a side to align to. */
export const alignOf = ({shape, align}: BoxStyle): BoxStyle['align'] =>
  (shape === 'rounded' || shape === 'rect' || shape === 'underline' ? align : 'center');
