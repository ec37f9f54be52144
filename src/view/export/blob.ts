import type {Steps} from '../../layout/types.js';

/** In bytes or characters: how much is handed to the browser in one step. */
const BATCH = 1 << 19;

/** A blob copies its text and bytes, which for a large file is a long task; but other blobs it only refers to. */
export function* blobOf(pieces: readonly (string | Uint8Array)[], type: string): Steps<Blob> {
  const blobs: Blob[] = [];
  let [start, size] = [0, 0];
  for (let i = 0; i < pieces.length; i++) {
    if ((size += pieces[i].length) < BATCH && i < pieces.length - 1) continue;
    blobs.push(new Blob(pieces.slice(start, i + 1) as BlobPart[]));
    [start, size] = [i + 1, 0];
    yield {progress: i / pieces.length};
  }
  return new Blob(blobs, {type});
}
