import {BLACK, contrast, fade, mix, readableOn, WHITE, type Color} from '../scene/color.js';
import {contentCentre, faceOf, labelOf, shownText} from '../scene/content.js';
import {alignOf, tagFont, type MarkKind} from '../scene/face.js';
import type {Box} from '../scene/geometry.js';
import {resizeFont, type BoxStyle, type Styles} from '../scene/style.js';
import {isRightToLeft, type TextMeasurer} from '../scene/text.js';
import type {Frame} from './frame.js';
import type {Inks} from './inks.js';
import {BASELINE, NO_INSET, type Pen} from './pen.js';
import type {Bitmap} from './surface.js';

/** Gives the image to draw with its longer side this many pixels. Undefined while it is still to come. */
export type ImageSource = (url: string, pixels: number, exporting: boolean) => Bitmap | 'broken' | undefined;

/** For each map that has images, by its styles. */
export const imageSources = new WeakMap<Styles, ImageSource>();

/** Polylines on a grid from -7 to 7. */
const GLYPHS: Record<MarkKind | 'image' | 'broken', number[][]> = {
  note: [[-5, -6, 2, -6, 5, -3, 5, 6, -5, 6, -5, -6], [-2.2, -0.6, 2.2, -0.6], [-2.2, 2.6, 2.2, 2.6]],
  link: [[-1.5, -4.5, -5.5, -4.5, -5.5, 5.5, 4.5, 5.5, 4.5, 1.5], [1.5, -5.5, 5.5, -5.5, 5.5, -1.5], [5.5, -5.5, -0.5, 0.5]],
  image: [[-6, -5, 6, -5, 6, 5, -6, 5, -6, -5], [-6, 3, -2, -1, 1, 2, 3, 0, 6, 3]],
  broken: [[-6, -5, 6, -5, 6, 5, -6, 5, -6, -5], [-6, 3, -2, -1, 1, 2], [-7, 7, 7, -7]],
};

function drawGlyph(pen: Pen, name: keyof typeof GLYPHS, {x, y}: Box, size: number, color: Color): void {
  for (const line of GLYPHS[name]) {
    pen.path({points: line.map((value, k) => (k % 2 ? y : x) + (value * size) / 14), cubic: false});
    pen.stroke(color, Math.min(1.6, size / 11), undefined, 'round');
  }
}

function drawImage(pen: Pen, {scene, fullDetail = false}: Frame, url: string, box: Box, ink: Color, opacity: number): void {
  const {zoom} = pen;
  const bitmap = imageSources.get(scene.appearance.styles)?.(url, Math.max(box.width, box.height) * zoom, fullDetail);
  const radius = Math.min(5, box.width / 8, box.height / 8);
  if (typeof bitmap === 'object') {
    // An icon's box is square, whatever its picture is.
    const scale = Math.min(box.width / bitmap.source.width, box.height / bitmap.source.height);
    const [width, height] = [bitmap.source.width * scale, bitmap.source.height * scale];
    pen.surface.image(bitmap, pen.x(box.x - width / 2), pen.y(box.y - height / 2), width * zoom, height * zoom, {radius: radius * zoom, opacity});
    return;
  }
  pen.outline({...box, shape: 'rounded', radius});
  pen.fill(fade(ink, 0.1 * opacity));
  drawGlyph(pen, bitmap ?? 'image', box, Math.min(24, 0.7 * box.width, 0.7 * box.height), fade(ink, (bitmap ? 0.65 : 0.25) * opacity));
}

/** `text-align: start` follows the text's own direction, as it does under `dir="auto"`. */
export function alignedTo(lines: readonly string[], style: BoxStyle): BoxStyle {
  if (!style.logical || isRightToLeft(lines[0], style.rtl) === style.rtl) return style;
  return {...style, align: style.align === 'left' ? 'right' : 'left'};
}

/** Writes a label in the place of rich content: smaller where it is too long for that, and then cut short. */
export function drawFitted(pen: Pen, label: string, box: Box, style: BoxStyle, color: Color, text: TextMeasurer): void {
  for (const scale of [1, 0.85, 0.7]) {
    const font = scale < 1 ? resizeFont(style.font, style.font.size * scale) : style.font;
    const metrics = text.of(font);
    const lineHeight = style.lineHeight * scale;
    // The page lays text out a little tighter than a canvas does.
    const width = box.width + 2;
    const block = metrics.wrap(label, width);
    const shown = metrics.limit(block, Math.floor(box.height / lineHeight + 0.2), width);
    if (shown !== block && scale > 0.7) continue;
    return pen.lines(shown.lines, box, {...style, font, lineHeight, inset: NO_INSET, align: 'center'}, color, metrics);
  }
}

/** Draws what a node holds beyond a plain label. `legible` is how far text has faded in. */
export function drawFace(pen: Pen, frame: Frame, index: number, box: Box, style: BoxStyle, inks: Inks, legible: number): void {
  const {scene, marks, fullDetail} = frame;
  const {text, theme} = scene.appearance.styles;
  const node = scene.structure.nodes[index];
  const resting = scene.styleOf(index);
  const face = faceOf(scene, index);
  const centre = contentCentre(box, resting, face);
  const placed = (part: Box): Box => ({x: centre.x + part.x, y: centre.y + part.y, width: part.width, height: part.height});
  const strength = legible * style.opacity;
  const write = (line: string, {x, y}: Box, font: BoxStyle['font'], color: Color): void =>
    pen.surface.text(line, pen.x(x), pen.y(y + BASELINE * font.size), {font, scale: pen.zoom, color: fade(color, strength), align: 'center'});

  if (face.image) drawImage(pen, frame, node.image!, placed(face.image), inks.text, style.opacity);
  if (!legible) return;
  if (face.icon?.kind === 'picture') drawImage(pen, frame, face.icon.value, placed(face.icon), inks.text, strength);
  else if (face.icon) write(face.icon.value, placed(face.icon), resting.font, inks.text);
  for (const mark of face.marks) drawGlyph(pen, mark.kind, placed(mark), mark.width, fade(inks.text, 0.72 * strength));
  if (face.tags.length) {
    const behind = style.shape === 'dot' ? theme.background : mix(theme.background, inks.fill);
    // On a strong fill a tag shades away from its text, and on a pale one it takes more of the node's colour.
    const shade = contrast(inks.text, WHITE) < contrast(inks.text, BLACK) ? BLACK : WHITE;
    const chip = contrast(behind, theme.background) > 2 ? mix(behind, shade, 0.26) : mix(behind, scene.appearance.accent[index], 0.2);
    for (const tag of face.tags) {
      pen.outline({...placed(tag), shape: 'pill', radius: tag.height / 2});
      pen.fill(fade(chip, strength));
      write(tag.text, placed(tag), tagFont(resting), readableOn(chip, inks.text));
    }
  }

  if (marks.editing === node.id || (!fullDetail && marks.covered?.has(node.id))) return;
  const color = fade(inks.text, legible);
  if (scene.bodies.has(index)) return drawFitted(pen, labelOf(node), placed(face.body), style, color, text);
  const {lines} = shownText(node, resting, text);
  pen.lines(lines, placed(face.body), alignedTo(lines, {...style, inset: NO_INSET, align: alignOf(style)}), color, text.of(style.font));
}
