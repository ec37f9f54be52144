import {GraphError} from '../graph/error.js';
import {normalize} from '../graph/normalize.js';
import type {GraphInput, NormalData} from '../graph/types.js';
import {MapBuilder, type Reader} from './core/builder.js';
import {FormatError} from './core/error.js';
import {checkInputSize} from './core/limits.js';
import {concat} from './core/output.js';
import {Runner} from './core/work.js';
import {decodeAs, decodeKnown, isZip, tidy} from './decode.js';
import {detect} from './detect.js';
import {formatOf, FORMATS, type Format} from './table.js';
import {writePieces} from './writers.js';

export {FormatError, FORMATS, type Format};
export type {FormatInfo} from './table.js';

export interface ReadOptions {
  /** A format's name, extension or MIME type. Default: the content decides. */
  format?: Format | (string & {}) | null;
  /** The file's name or URL, as a hint. */
  name?: string | null;
  /** The text encoding, for a file in a legacy code page that was guessed wrongly. */
  encoding?: string;
  /** Called with a fraction from 0 to 1 between slices of work, and with 1 at the end. */
  onProgress?: (fraction: number) => void;
  signal?: AbortSignal;
}

export interface ReadResult {
  data: NormalData;
  format: Format;
  /** What was dropped, mended or guessed. */
  warnings: string[];
}

const READERS: Record<Exclude<Format, 'json' | 'canvas'>, () => Promise<{read: Reader}>> = {
  markdown: () => import('./markdown/read.js'),
  text: () => import('./text.js'),
  opml: () => import('./opml.js'),
  freemind: () => import('./freemind/read.js'),
  xmind: () => import('./xmind/read.js'),
  mermaid: () => import('./mermaid/read.js'),
  dot: () => import('./dot/read.js'),
  graphml: () => import('./graphml/read.js'),
  gexf: () => import('./gexf/read.js'),
  csv: () => import('./csv/read.js'),
};

/** Types that servers give to any file, and that so say nothing of its format. */
const VAGUE = /^\s*(auto|xml|zip|(application|text)\/(xml|zip|plain|octet-stream))?\s*(;|$)/i;

function namedFormat(word: string): Format {
  const format = typeof word === 'string' ? formatOf(word) : undefined;
  if (format) return format;
  throw new FormatError(`There is no format named "${word}". There are: ${Object.keys(FORMATS).join(', ')}.`);
}

function bytesOrText(input: unknown): Uint8Array | string {
  if (typeof input === 'string') return input;
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (Object.prototype.toString.call(input) === '[object ArrayBuffer]') return new Uint8Array(input as ArrayBuffer);
  throw new FormatError('The input must be the contents of a file, as a string or a Uint8Array.');
}

async function decode(bytes: Uint8Array, encoding: string | undefined, map: MapBuilder, runner: Runner): Promise<string> {
  const text = await runner.run(decodeKnown(bytes, encoding), 0.03);
  if (text !== undefined) return text;
  const {decodeMixed, guessCodePage} = await import('./code-page.js');
  const guess = guessCodePage(bytes);
  map.warn(guess === 'utf-8' ? 'Some bytes are not valid UTF-8, and were read as windows-1252' :
    `The file is not UTF-8 and names no encoding, so it was read as ${guess}. If letters look wrong, save it as UTF-8`);
  return runner.run(guess === 'utf-8' ? decodeMixed(bytes) : decodeAs(bytes, guess), 0.03);
}

/** Fills `map` from a file, and tells its format. */
async function parse(input: Uint8Array | string, options: ReadOptions, map: MapBuilder, runner: Runner): Promise<Format> {
  const given = options.format == null || VAGUE.test(options.format) ? undefined : namedFormat(options.format);
  if (typeof input !== 'string' && isZip(input)) {
    await runner.run((await import('./xmind/read.js')).readArchive(input, map), 0.8);
    return 'xmind';
  }
  if (typeof input === 'string' && input.startsWith('PK\x03\x04')) {
    throw new FormatError('This is a zip archive that was read as text. Pass its bytes, as a Uint8Array.');
  }
  const text = await runner.run(tidy(typeof input === 'string' ? input : await decode(input, options.encoding, map, runner)), 0.05);
  const format = given ?? detect(text, formatOf(/\.(\w+)(?:[?#][^/]*)?$/.exec(options.name ?? '')?.[1] ?? ''));
  if (format !== 'json' && format !== 'canvas') {
    await runner.run((await READERS[format]()).read(text, map), 0.8);
    return format;
  }
  const {parseJson, dialectOf} = await import('./json/read.js');
  const value = await runner.run(parseJson(text, map), 0.5);
  const dialect = await dialectOf(value, format);
  await runner.run(dialect.read(map), 0.8);
  return dialect.format;
}

/** Reads a file of any of the formats. One that can't be read rejects with a `FormatError`. */
export async function read(input: string | Uint8Array | ArrayBuffer, options: ReadOptions = {}): Promise<ReadResult> {
  const contents = bytesOrText(input);
  checkInputSize(contents.length);
  const map = new MapBuilder();
  const runner = new Runner(options.signal, options.onProgress);
  try {
    const format = await parse(contents, options, map, runner);
    const data = await runner.run(map.finish(), 1);
    if (!data.nodes.length && !data.groups && format !== 'json') map.warn('The file holds no nodes');
    options.onProgress?.(1);
    return {data, format, warnings: map.warnings};
  } catch (error) {
    throw error instanceof GraphError ? new FormatError(error.message, undefined, {cause: error}) : error;
  }
}

/** Writes a map in a format, given by its name, extension or MIME type. Only `xmind` gives bytes. */
export async function write(data: GraphInput, format: Format | (string & {})): Promise<string | Uint8Array> {
  const name = namedFormat(format);
  const pieces = await writePieces(normalize(data), name);
  return name === 'xmind' ? concat(pieces as Uint8Array[]) : pieces.join('');
}
