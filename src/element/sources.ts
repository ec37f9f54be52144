import {messageOf} from '../graph/error.js';
import type {ReadOptions, ReadResult} from '../formats/index.js';

export type LoadInput = string | Blob | Uint8Array | ArrayBuffer;

const MAX_BYTES = 100 * 2 ** 20;

function checkSize(bytes: number, name: string): void {
  if (bytes > MAX_BYTES) throw new Error(`${name} is ${Math.round(bytes / 2 ** 20)} MB; the limit is 100 MB.`);
}

/** Reads a file of any format. The readers are loaded on first use. */
export async function readInput(input: LoadInput, options: ReadOptions): Promise<ReadResult> {
  const name = options.name ?? (input instanceof File ? input.name : undefined);
  if (input instanceof Blob) checkSize(input.size, name ?? 'The file');
  const [{read}, contents] = await Promise.all([import('../formats/index.js'), input instanceof Blob ? input.arrayBuffer() : input]);
  return read(contents, {...options, name});
}

export async function readUrl(url: string, options: ReadOptions): Promise<ReadResult> {
  const shown = url.length > 120 ? `${url.slice(0, 120)}…` : url;
  const response = await fetch(url, {signal: options.signal}).catch((error) => {
    throw new Error(`Couldn't load ${shown}: ${messageOf(error)}`, {cause: error});
  });
  if (!response.ok) throw new Error(`Couldn't load ${shown}: ${response.status} ${response.statusText}`.trim());
  checkSize(Number(response.headers.get('content-length')), shown);
  return readInput(await response.blob(), {...options, name: url.startsWith('data:') ? undefined : url});
}
