/** Items sorted by key: those of key `k` stand in `items` from `offset[k]` up to `offset[k + 1]`. */
export interface Buckets {
  offset: Int32Array;
  items: Int32Array;
}

/** A stable counting sort of the indices of `keys`. An index with a negative key is left out. */
export function bucketBy(keys: ArrayLike<number>, keyCount: number): Buckets {
  const offset = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) offset[keys[i]]++;
  for (let key = 0; key < keyCount; key++) offset[key + 1] += offset[key];
  const items = new Int32Array(offset[keyCount]);
  for (let i = keys.length; i--;) if (keys[i] >= 0) items[--offset[keys[i]]] = i;
  return {offset, items};
}

export const bucket = ({offset, items}: Buckets, key: number): Int32Array => items.subarray(offset[key], offset[key + 1]);

export const bucketSize = ({offset}: Buckets, key: number): number => offset[key + 1] - offset[key];

/** The numbers from 0 up to `count`. */
export function indices(count: number): Int32Array {
  const all = new Int32Array(count);
  for (let i = 0; i < count; i++) all[i] = i;
  return all;
}
