import {errorAt, FormatError} from './core/error.js';
import type {Work} from './core/work.js';

const CHUNK = 1 << 18;

const FOREIGN: [start: string, what: string][] = [
  ['%PDF', 'a PDF document'], ['\x89PNG', 'a PNG image'], ['\xff\xd8\xff', 'a JPEG image'], ['GIF8', 'a GIF image'],
  ['\x1f\x8b', 'a gzip archive (unpack it first)'], ['\xd0\xcf\x11\xe0', 'an Office document (save it as CSV or text)'],
  ['{\\rtf', 'an RTF document (save it as plain text)'],
];

const latin = (bytes: Uint8Array, length: number): string => String.fromCharCode(...bytes.subarray(0, length));

function refuseForeign(head: string): void {
  const foreign = FOREIGN.find(([start]) => head.startsWith(start));
  if (foreign) throw new FormatError(`This is ${foreign[1]}, not a mind map or a graph.`);
}

export const isZip = (bytes: Uint8Array): boolean => ['PK\x03\x04', 'PK\x05\x06'].includes(latin(bytes, 4));

/** The encoding that a byte-order mark names, or that zeros in every other byte give away. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const start = latin(bytes, 4);
  if (start === '\xff\xfe\0\0' || start === '\0\0\xfe\xff') throw new FormatError('The file is in UTF-32. Save it as UTF-8.');
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  if (start.startsWith('\xfe\xff')) return 'utf-16be';
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 2000);
  sample.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.max(...zeros) < sample.length / 40 || Math.min(...zeros) * 8 >= Math.max(...zeros)) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decoderFor(encoding: string | undefined): TextDecoder | undefined {
  try {
    return encoding === undefined ? undefined : new TextDecoder(encoding);
  } catch {
    return undefined;
  }
}

/** The legacy code page that an XML declaration or DOT's `charset` names. */
function declaredDecoder(bytes: Uint8Array): TextDecoder | undefined {
  const match = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)|\bcharset\s*=\s*"?([\w-]+)/i.exec(latin(bytes, 2000));
  const decoder = decoderFor((match?.[1] ?? match?.[2])?.replace(/^(latin|big)-/i, '$1'));
  return decoder?.encoding.startsWith('utf') ? undefined : decoder;
}

function* decodeWith(decoder: TextDecoder, bytes: Uint8Array): Work<string> {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK) {
    text += decoder.decode(bytes.subarray(at, at + CHUNK), {stream: true});
    yield at / bytes.length;
  }
  return text;
}

/** The text, where the file marks its encoding or is valid UTF-8; else undefined. */
export function* decodeKnown(bytes: Uint8Array, encoding?: string): Work<string | undefined> {
  refuseForeign(latin(bytes, 8));
  const given = decoderFor(encoding ?? wideEncoding(bytes));
  if (given) return yield* decodeWith(given, bytes);
  if (encoding !== undefined) throw new FormatError(`There is no text encoding named "${encoding}".`);

  // Bytes that are valid UTF-8 hardly ever mean anything else, while declarations often outlive a conversion.
  const utf8 = new TextDecoder('utf-8', {fatal: true});
  let text: string | undefined;
  try {
    text = yield* decodeWith(utf8, bytes);
    return text + utf8.decode();
  } catch {
    if (text && /[^\0-\x7f]/.test(text)) throw errorAt(text, text.length, 'The file is cut off in the middle of a character.');
  }
  const declared = latin(bytes, 3) === '\xef\xbb\xbf' ? new TextDecoder() : declaredDecoder(bytes);
  return declared && (yield* decodeWith(declared, bytes));
}

export const decodeAs = (bytes: Uint8Array, encoding: string): Work<string> => decodeWith(new TextDecoder(encoding), bytes);

/** Removes the indentation that all lines share, as those of an inline script do. */
function dedent(text: string): string {
  const first = text.search(/\S/);
  let shared = text.slice(text.lastIndexOf('\n', first) + 1, first);
  for (const [, indent] of shared ? text.matchAll(/^([ \t]*)\S/gm) : []) {
    let length = 0;
    while (length < shared.length && shared[length] === indent[length]) length++;
    if (!(shared = shared.slice(0, length))) break;
  }
  return shared ? text.replace(new RegExp(`^[ \\t]{1,${shared.length}}`, 'gm'), '') : text;
}

/** Blanks the marks of a Markdown code block that holds the whole text, as when it was copied from a chat. */
function unfence(text: string): string {
  const opening = /^\s*(`{3,})[\w ]*$/m.exec(text.slice(0, 200));
  const closing = opening?.index === 0 ? text.indexOf(opening[1], opening[0].length) : -1;
  if (closing < 0 || text.slice(closing).trim() !== opening![1] || !text.slice(opening![0].length, closing).trim()) return text;
  return opening![0].replace(/.+/g, '') + text.slice(opening![0].length, closing);
}

/** Text as every reader takes it: no byte-order or end-of-file mark, `\n` for line breaks, and at the margin. */
export function* tidy(input: string): Work<string> {
  refuseForeign(input);
  let end = input.length;
  while (end && '\0\x1a'.includes(input[end - 1])) end--;
  const source = input.slice(0, end).replace(/^\ufeff+/, '');
  const sample = source.slice(0, 4000);
  // eslint-disable-next-line no-control-regex
  const controls = sample.match(/[\0-\x08\x0e-\x1a]/g)?.length ?? 0;
  if ((input && !end) || (controls > 2 && controls > sample.length / 25) || /^.{0,8}\0/s.test(sample)) {
    throw new FormatError('This is a binary file, not a mind map or a graph.');
  }
  let text = '';
  for (let at = 0, next; at < source.length; at = next) {
    for (next = at + CHUNK; source[next - 1] === '\r';) next++;
    text += source.slice(at, next).replace(/\r{1,2}\n|\r/g, '\n');
    yield;
  }
  if (!/\S/.test(text)) throw new FormatError('The file is empty.');
  return unfence(dedent(text));
}
