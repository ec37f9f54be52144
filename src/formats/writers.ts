import type {NormalData} from '../graph/types.js';
import {Runner} from './core/work.js';
import type {Pieces, Writer} from './core/writer.js';
import type {Format} from './table.js';

const WRITERS: Record<Format, () => Promise<{writeFile: Writer}>> = {
  json: () => import('./json/write.js'),
  markdown: () => import('./markdown/write.js'),
  text: () => import('./text.js'),
  opml: () => import('./opml.js'),
  freemind: () => import('./freemind/write.js'),
  xmind: () => import('./xmind/write.js'),
  mermaid: () => import('./mermaid/write.js'),
  dot: () => import('./dot/write.js'),
  graphml: () => import('./graphml/write.js'),
  gexf: () => import('./gexf/write.js'),
  canvas: () => import('./canvas/write.js'),
  csv: () => import('./csv/write.js'),
};

/** Writes in slices. The records must be checked already, and stay as they are until the promise settles. */
export async function writePieces(data: NormalData, format: Format): Promise<Pieces> {
  const {writeFile} = await WRITERS[format]();
  return new Runner().run(writeFile(data), 1);
}
