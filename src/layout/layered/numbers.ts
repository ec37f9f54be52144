export const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

/** The greatest value, or 0. */
export function maxOf(values: ArrayLike<number>): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, values[i]);
  return most;
}

/** Sorts the first `size` numbers. Most lists here are short, where the built-in sort costs more to call than to run. */
export function sortStart(values: Float64Array | Int32Array, size: number): void {
  if (size > 24) return void values.subarray(0, size).sort();
  for (let i = 1; i < size; i++) {
    const value = values[i];
    let at = i;
    for (; at && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}
