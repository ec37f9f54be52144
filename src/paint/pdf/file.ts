import {strToU8, zlibSync} from 'fflate';

/** An indirect reference, such as `4 0 R`. */
export type Ref = string;

export const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');

/** Text as the hexadecimal digits of its UTF-16. */
export const utf16 = (text: string): string => text.replace(/[^]/g, (unit) => hex(unit.charCodeAt(0), 4));

/** Any text as a PDF string. In this form no character has a meaning to escape. */
export const textString = (text: string): string => `<feff${utf16(text)}>`;

/** The numbered objects of a PDF and the table that finds them (ISO 32000-1, 7.5). Objects are written as they come. */
export class PdfFile {
  readonly #pieces: Uint8Array[] = [];
  readonly #offsets: number[] = [];
  #length = 0;

  constructor() {
    this.#append('%PDF-1.7\n%\u00e2\u00e3\n');
  }

  /** For an object that is referred to before it can be written. */
  reserve(): Ref {
    return `${this.#offsets.push(0)} 0 R`;
  }

  add(body: string, ref = this.reserve()): Ref {
    this.#open(ref);
    this.#append(`${body}\nendobj\n`);
    return ref;
  }

  /** Adds a compressed stream. `entries` go into its dictionary. */
  stream(contents: string | Uint8Array, entries = ''): Ref {
    const ref = this.reserve();
    const bytes = zlibSync(typeof contents === 'string' ? strToU8(contents) : contents, {level: 4, mem: contents.length < 2 ** 16 ? 0 : 4});
    this.#open(ref);
    this.#append(`<<${entries}/Filter/FlateDecode/Length ${bytes.length}>>\nstream\n`);
    this.#append(bytes);
    this.#append('\nendstream\nendobj\n');
    return ref;
  }

  /** The file, in pieces. */
  finish(catalog: Ref, info: Ref): Uint8Array[] {
    const [start, size] = [this.#length, this.#offsets.length + 1];
    const rows = this.#offsets.map((offset) => `${String(offset).padStart(10, '0')} 00000 n \n`).join('');
    this.#append(`xref\n0 ${size}\n0000000000 65535 f \n${rows}trailer\n<</Size ${size}/Root ${catalog}/Info ${info}>>\nstartxref\n${start}\n%%EOF\n`);
    return this.#pieces;
  }

  #open(ref: Ref): void {
    this.#offsets[parseInt(ref) - 1] = this.#length;
    this.#append(`${parseInt(ref)} 0 obj\n`);
  }

  #append(piece: string | Uint8Array): void {
    const bytes = typeof piece === 'string' ? strToU8(piece) : piece;
    this.#pieces.push(bytes);
    this.#length += bytes.length;
  }
}
