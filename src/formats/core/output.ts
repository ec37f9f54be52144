/** In characters. Joining, encoding or packing this much is a short step, and frees the many small strings early. */
const PIECE = 1 << 16;

/** The text of a file as it is written. A piece ends only between two additions, so never inside a character. */
export class Output {
  readonly #pieces: string[] = [];
  #parts: string[] = [];
  #length = 0;

  add(text: string): void {
    this.#parts.push(text);
    if ((this.#length += text.length) >= PIECE) this.#seal();
  }

  line(...lines: string[]): void {
    for (const line of lines) this.add(`${line}\n`);
  }

  /** All the text, in pieces. */
  finish(): string[] {
    this.#seal();
    return this.#pieces;
  }

  #seal(): void {
    this.#pieces.push(this.#parts.join(''));
    this.#parts = [];
    this.#length = 0;
  }
}

export const sizeOf = (pieces: readonly Uint8Array[]): number => pieces.reduce((sum, {length}) => sum + length, 0);

export function concat(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(sizeOf(pieces));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}
