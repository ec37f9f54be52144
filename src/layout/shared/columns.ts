/** One value for each node. */
export type Column = Float64Array | Float32Array | Int32Array | Uint32Array | Int8Array | Uint8Array;

/** Zeros, with room behind them for a large map to grow into: fresh memory would cost an edit more than all its work. */
export const roomy = <T extends Column>(Type: new (length: number) => T, length: number): T =>
  new Type(length + (length >> 5)).subarray(0, length) as T;

/** The same values at another length, in the same memory while there is room. What lies past the old length is anything. */
export function resized<T extends Column>(column: T, length: number): T {
  const Type = column.constructor as {new (length: number): T; new (buffer: ArrayBufferLike, offset: number, length: number): T};
  if (length * column.BYTES_PER_ELEMENT <= column.buffer.byteLength) return new Type(column.buffer, 0, length);
  const larger = roomy(Type, length);
  larger.set(column);
  return larger;
}
