/** Items sorted by key: those of key `k` stand in `items` from `start[k]` up to `start[k + 1]`. */
export interface Buckets {
  start: Int32Array;
  items: Int32Array;
}

/** A stable counting sort of the indices of `keys`. An index with a negative key is left out. */
export function bucketBy(keys: ArrayLike<number>, keyCount: number): Buckets {
  const start = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) start[keys[i]]++;
  for (let key = 0; key < keyCount; key++) start[key + 1] += start[key];
  const items = new Int32Array(start[keyCount]);
  for (let i = keys.length; i--;) if (keys[i] >= 0) items[--start[keys[i]]] = i;
  return {start, items};
}

export const bucket = ({start, items}: Buckets, key: number): Int32Array => items.subarray(start[key], start[key + 1]);

export const bucketSize = ({start}: Buckets, key: number): number => start[key + 1] - start[key];

/** The numbers from 0 up to `count`. */
export function indices(count: number): Int32Array {
  const all = new Int32Array(count);
  for (let i = 0; i < count; i++) all[i] = i;
  return all;
}
