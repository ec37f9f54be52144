import {Unzip, UnzipInflate, unzipSync, type UnzipFileInfo} from 'fflate';
import {messageOf} from '../../graph/error.js';
import {FormatError} from '../core/error.js';
import {MAX_UNZIPPED} from '../core/limits.js';
import type {Work} from '../core/work.js';

/** Deflate packs up to a thousand to one, so one step unpacks a few megabytes at most. */
const CHUNK = 1 << 12;

const tooLarge = (): FormatError => new FormatError('The archive is too large: it unpacks to more than the limit of 200 MB.');
const damaged = (error: unknown): FormatError =>
  error instanceof FormatError ? error :
    new FormatError(`The zip archive is cut off or damaged (${messageOf(error)}).`, undefined, {cause: error});

/** What an archive says it holds. */
export function listEntries(bytes: Uint8Array): UnzipFileInfo[] {
  const entries: UnzipFileInfo[] = [];
  try {
    unzipSync(bytes, {filter: (entry) => entries.push(entry) < 0});
  } catch (error) {
    throw damaged(error);
  }
  if (entries.reduce((sum, entry) => sum + entry.originalSize, 0) > MAX_UNZIPPED) throw tooLarge();
  return entries;
}

/** Unpacks some entries, a slice at a time. One that outgrows the size it declared is stopped there. */
export function* unpack(bytes: Uint8Array, entries: readonly UnzipFileInfo[]): Work<Map<string, Uint8Array>> {
  const wanted = new Map(entries.map((entry) => [entry.name, entry]));
  try {
    const files = new Map(Object.entries(unzipSync(bytes, {filter: ({name, compression}) => !compression && wanted.delete(name)})));
    const unzip = new Unzip((file) => {
      const size = wanted.get(file.name)?.originalSize;
      if (size === undefined) return;
      const contents = new Uint8Array(size);
      let length = 0;
      file.ondata = (error, chunk, final) => {
        if (error) throw error;
        if (length + chunk.length > size) throw new FormatError(`The zip archive is damaged: "${file.name}" is larger than it says.`);
        contents.set(chunk, length);
        length += chunk.length;
        if (final && wanted.delete(file.name)) files.set(file.name, contents.subarray(0, length));
      };
      file.start();
    });
    unzip.register(UnzipInflate);
    for (let at = 0; wanted.size && at < bytes.length; at += CHUNK) {
      unzip.push(bytes.subarray(at, at + CHUNK), at + CHUNK >= bytes.length);
      yield (0.2 * at) / bytes.length;
    }
    if (wanted.size) throw new Error(`"${wanted.keys().next().value}" is missing`);
    return files;
  } catch (error) {
    throw damaged(error);
  }
}
