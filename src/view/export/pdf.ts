import type {Steps} from '../../layout/types.js';
import {PdfDocument} from '../../paint/pdf/document.js';
import type {Surface} from '../../paint/surface.js';
import {clamp} from '../../scene/geometry.js';
import {measureText} from '../css-values.js';
import {blobOf} from './blob.js';
import {drawInSteps} from './drawing.js';
import type {PictureOptions} from './options.js';
import {paginate, type Sheet} from './pages.js';
import {loadFaces} from './pdf-fonts.js';
import {pixelsOf, textRasterizer} from './pixels.js';
import type {Shot} from './shot.js';
import {inSlices} from './slices.js';

/** The pixels for a font's size in the image of a label: 96 is 660 dots an inch. Many labels share a budget. */
const EM = {min: 28, max: 96, budget: 4000};
const NAME_FONT = {css: '400 8px sans-serif', family: 'sans-serif', size: 8, weight: 400, italic: false};
/** In points: the length of a crop mark, and its distance from the corner. */
const MARK = {length: 8, gap: 3};

/** Crop marks, and the tile's name, for putting the pages together. */
function markTile(surface: Surface, {name, x, y, page, frame}: Sheet): void {
  if (!name || x < 2 * MARK.length) return;
  const color = frame.scene.appearance.styles.theme.muted;
  surface.begin();
  for (const [across, dx] of [[x, -1], [page.width - x, 1]]) {
    for (const [down, dy] of [[y, -1], [page.height - y, 1]]) {
      surface.moveTo(across + dx * MARK.gap, down);
      surface.lineTo(across + dx * (MARK.gap + MARK.length), down);
      surface.moveTo(across, down + dy * MARK.gap);
      surface.lineTo(across, down + dy * (MARK.gap + MARK.length));
    }
  }
  surface.stroke(color, 0.4);
  surface.text(name, page.width / 2, page.height - y + 11, {font: NAME_FONT, scale: 1, color, align: 'center'});
}

function* drawSheets(pdf: PdfDocument, sheets: readonly Sheet[]): Steps<void> {
  for (const [index, sheet] of sheets.entries()) {
    const surface = pdf.open(sheet);
    yield* drawInSteps(surface, sheet.frame);
    pdf.close(surface, sheet, () => markTile(surface, sheet));
    yield {progress: index / sheets.length};
  }
}

export async function toPdf(shot: Shot, options: PictureOptions, families: readonly string[]): Promise<Blob> {
  const {scene} = shot.frame;
  const sheets = paginate(shot, options);
  const faces = await loadFaces(options.fonts, families);
  const rasterize = textRasterizer(clamp(EM.budget / Math.sqrt(scene.count), EM.min, EM.max));
  const pdf = new PdfDocument({measure: measureText, faces, rasterize}, scene.appearance.styles.text, pixelsOf);
  await inSlices(drawSheets(pdf, sheets));
  return inSlices(blobOf(pdf.finish(shot.title), 'application/pdf'));
}
