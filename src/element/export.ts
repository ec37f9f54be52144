import {write} from '../formats/index.js';
import {formatOf, FORMATS} from '../formats/table.js';
import type {MapView} from '../view/view.js';

export interface ExportOptions {
  /** Of a picture: what it shows. Default: the whole map. */
  area?: 'map' | 'view' | 'selection';
}

export async function exportMap(view: MapView, format: string, _options: ExportOptions): Promise<Blob> {
  void _options;
  const contents = await write(view.graph.records, format);
  return new Blob([contents as BlobPart], {type: FORMATS[formatOf(format)!].mime});
}
