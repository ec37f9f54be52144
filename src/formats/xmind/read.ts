import type {Fields} from '../../graph/json.js';
import type {MapBuilder} from '../core/builder.js';
import {FormatError} from '../core/error.js';
import type {Work} from '../core/work.js';
import {decodeAs, decodeKnown, tidy} from '../decode.js';
import {parseJson} from '../json/parse.js';
import {listEntries, unpack} from './archive.js';
import {imageType, toDataUrl} from './images.js';
import {readLegacySheets, readStyles} from './legacy.js';
import {readSheets} from './sheets.js';

/** A workbook's content, outside its archive. */
export function* read(text: string, map: MapBuilder): Work {
  if (!/^\s*[<[]/.test(text)) throw new FormatError('This is not an XMind workbook, which is a zip archive.', 1);
  yield* readSheets(/^\s*</.test(text) ? yield* readLegacySheets(text, new Map(), map) : yield* parseJson(text, map), map);
}

function* decodeEntry(bytes: Uint8Array): Work<string> {
  return yield* tidy((yield* decodeKnown(bytes)) ?? (yield* decodeAs(bytes, 'utf-8')));
}

/** Work on one entry of the archive, whose errors name it. */
function* inside<T>(name: string, bytes: Uint8Array, parse: (text: string) => Work<T>): Work<T> {
  try {
    return yield* parse(yield* quietly(decodeEntry(bytes)));
  } catch (error) {
    if (error instanceof FormatError) error.message = `In the archive's ${name}: ${error.message}`;
    throw error;
  }
}

/** The same work, without its own idea of progress. */
function* quietly<T>(work: Work<T>): Work<T> {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    yield;
  }
}

const COMPANIONS = /^(styles\.xml|comments\.xml|(META-INF\/)?manifest\.(xml|json))$/;

const pathOf = (name: string): string => name.replaceAll('\\', '/');

export function* readArchive(bytes: Uint8Array, map: MapBuilder): Work {
  const entries = listEntries(bytes);
  const find = (name: string): string | undefined => entries.map((entry) => pathOf(entry.name))
    .filter((path) => `/${path}`.endsWith(`/${name}`) && !path.startsWith('__MACOSX')).sort((a, b) => a.length - b.length)[0];
  // Beside content.json, content.xml is only a notice for old versions. Re-zipping may have put a folder before both.
  const content = find('content.json') ?? find('content.xml');
  if (!content || find('mimetype')) {
    const what =
      find('[Content_Types].xml') || find('mimetype') ? 'an office document (save it as CSV or text)' : 'not an XMind workbook';
    throw new FormatError(`This zip archive is ${what}: it has no XMind content.json or content.xml.`);
  }
  const folder = content.slice(0, content.lastIndexOf('/') + 1);
  const inFolder = (name: string): string => (pathOf(name).startsWith(folder) ? pathOf(name).slice(folder.length) : '');
  const isWanted = (path: string): boolean => path === inFolder(content) || COMPANIONS.test(path) ||
    (imageType(path) !== undefined && !path.startsWith('Thumbnails/'));
  const unpacked = yield* unpack(bytes, entries.filter(({name}) => isWanted(inFolder(name))));
  const files = new Map(Array.from(unpacked, ([name, contents]) => [inFolder(name), contents]));
  const holds = (name: string, text: string): boolean => new TextDecoder().decode(files.get(name)?.subarray(0, 1 << 16)).includes(text);
  if (holds('manifest.json', 'encryption-data') || holds('META-INF/manifest.xml', 'encryption-data')) {
    throw new FormatError('The XMind workbook is protected by a password. Save a copy without one.');
  }
  if (holds('comments.xml', '<comment ')) map.drop('comments');

  const images = new Map<string, string>();
  for (const [name, contents] of files) if (imageType(name)) images.set(name, yield* toDataUrl(name, contents));
  if (files.has('content.json')) {
    return yield* readSheets(yield* inside('content.json', files.get('content.json')!, (text) => parseJson(text, map)), map, images);
  }
  let styles = new Map<unknown, Fields>();
  try {
    if (files.get('styles.xml')?.length) {
      styles = yield* quietly(inside('styles.xml', files.get('styles.xml')!, (text) => readStyles(text, map)));
    }
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    map.drop('styles, as styles.xml is damaged');
  }
  const sheets = yield* inside('content.xml', files.get('content.xml')!, (text) => readLegacySheets(text, styles, map));
  yield* readSheets(sheets, map, images);
}
