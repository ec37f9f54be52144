// Packs a zip archive (PKWARE's APPNOTE, 4.3) in slices. fflate's own streams would put each entry's size after its
// data, and a reader that streams then has to guess where the entry ends.
import {Deflate, deflateSync, strToU8, ZipPassThrough} from 'fflate';
import {concat, sizeOf} from '../core/output.js';
import type {Work} from '../core/work.js';

/** In bytes: an entry up to `whole` is packed in one step, and a larger one by the `chunk`. */
const SIZE = {whole: 1 << 18, chunk: 1 << 16};
const SIGNATURE = {entry: 0x04034b50, listing: 0x02014b50, end: 0x06054b50, end64: 0x06064b50, locator64: 0x07064b50};
const VERSION = {deflate: 20, zip64: 45};
const DEFLATED = 8;
/** 1 January 2020, so that the same map gives the same bytes. */
const MODIFIED = (40 << 25) | (1 << 21) | (1 << 16);
const MAX_COUNT = 0xffff;

/** A little-endian number, after its length in bytes. */
type Field = [length: number, value: number];

const header = (fields: Field[], name = ''): Uint8Array => Uint8Array.from([
  ...fields.flatMap(([length, value]) => Array.from({length}, (_, i) => Math.floor(value / 256 ** i) % 256)), ...strToU8(name),
]);

function* deflate(contents: readonly Uint8Array[]): Work<{packed: Uint8Array[]; crc: number}> {
  const packed: Uint8Array[] = [];
  const checksum = Object.assign(new ZipPassThrough(''), {ondata: () => undefined});
  const stream = sizeOf(contents) > SIZE.whole ? new Deflate((chunk) => packed.push(chunk)) : undefined;
  for (const piece of contents) {
    for (let at = 0; at < piece.length; at += SIZE.chunk) {
      const chunk = piece.subarray(at, at + SIZE.chunk);
      checksum.push(chunk);
      stream?.push(chunk);
      yield;
    }
  }
  checksum.push(new Uint8Array(), true);
  if (stream) stream.push(new Uint8Array(), true);
  else packed.push(deflateSync(concat(contents)));
  return {packed, crc: checksum.crc >>> 0};
}

/** What follows the list of entries, which has this size and start. */
function ending(count: number, size: number, start: number): Uint8Array {
  const short = Math.min(count, MAX_COUNT);
  const zip64: Field[] = count === short ? [] : [
    [4, SIGNATURE.end64], [8, 44], [2, VERSION.zip64], [2, VERSION.zip64], [8, 0], [8, count], [8, count], [8, size], [8, start],
    [4, SIGNATURE.locator64], [4, 0], [8, start + size], [4, 1],
  ];
  return header([...zip64, [4, SIGNATURE.end], [4, 0], [2, short], [2, short], [4, size], [4, start], [2, 0]]);
}

/** The files have ASCII names. They, and the archive, are in pieces. */
export function* zip(files: ReadonlyMap<string, readonly Uint8Array[]>): Work<Uint8Array[]> {
  const pieces: Uint8Array[] = [];
  const listing: Uint8Array[] = [];
  let length = 0;
  for (const [name, contents] of files) {
    const {packed, crc} = yield* deflate(contents);
    const fields: Field[] = [
      [2, VERSION.deflate], [2, 0], [2, DEFLATED], [4, MODIFIED], [4, crc], [4, sizeOf(packed)], [4, sizeOf(contents)],
      [2, name.length], [2, 0],
    ];
    listing.push(header([[4, SIGNATURE.listing], [2, VERSION.deflate], ...fields, [10, 0], [4, length]], name));
    for (const piece of [header([[4, SIGNATURE.entry], ...fields], name), ...packed]) {
      pieces.push(piece);
      length += piece.length;
    }
  }
  return [...pieces, ...listing, ending(files.size, sizeOf(listing), length)];
}
