import {formatOf, FORMATS} from '../formats/table.js';
import {describeValue} from '../graph/error.js';
import {PATIENCE} from '../view/activity.js';
import {blobOf} from '../view/export/blob.js';
import type {PictureFormat} from '../view/export/index.js';
import type {ExportOptions} from '../view/export/options.js';
import {inSlices} from '../view/export/slices.js';
import type {MapView} from '../view/view.js';

const PICTURES: Record<PictureFormat, string> = {svg: 'image/svg+xml', png: 'image/png', pdf: 'application/pdf'};

async function whenLoaded({activity}: MapView): Promise<void> {
  let late = false;
  const timer = setTimeout(() => {
    late = true;
    activity.pulse();
  }, PATIENCE);
  await activity.until(() => late || activity.loaded);
  clearTimeout(timer);
}

/** `name` is a format's name, extension or MIME type. The code for each kind of file loads on first use. */
export async function exportMap(view: MapView, name: string, options: ExportOptions | null): Promise<Blob> {
  const key = String(name).toLowerCase().replace(/^\./, '');
  const picture = (Object.keys(PICTURES) as PictureFormat[]).find((format) => key === format || key === PICTURES[format]);
  if (picture) return (await import('../view/export/index.js')).exportPicture(view, picture, options ?? {});
  const format = formatOf(key);
  if (!format) throw new Error(`Can't export as ${describeValue(name)}. The formats are: ${Object.keys({...PICTURES, ...FORMATS}).join(', ')}.`);
  await whenLoaded(view);
  // The records are checked and immutable, so later edits don't reach the file.
  const {records} = view.graph;
  const {writePieces} = await import('../formats/writers.js');
  return inSlices(blobOf(await writePieces(records, format), FORMATS[format].mime));
}
