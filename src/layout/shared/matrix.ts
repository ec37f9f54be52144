import type {Steps} from '../types.js';
import {pacer} from './pacer.js';

/** Multiplications between two pauses. */
export const WORK = 2_000_000;
/** Columns are multiplied in blocks of this many rows, which stay in the cache. */
const BLOCK = 512;

/** The product AᵀB of two lists of columns, row by row, where it is known to be symmetric. */
export function* symmetricProduct(a: readonly Float32Array[], b: readonly Float32Array[], progress: number): Steps<Float64Array> {
  const size = a.length;
  const length = a[0]?.length ?? 0;
  const product = new Float64Array(size * size);
  const isDue = pacer(WORK);
  for (let start = 0; start < length; start += BLOCK) {
    const end = Math.min(length, start + BLOCK);
    for (let i = 0; i < size; i++) {
      addRow(product, a[i], b, i, start, end);
      if (isDue((size - i) * (end - start))) yield {progress};
    }
  }
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) product[i * size + j] = product[j * size + i];
  return product;
}

/** Four columns at a time, whose sums don't wait for each other. */
function addRow(product: Float64Array, column: Float32Array, b: readonly Float32Array[], i: number, start: number, end: number): void {
  const size = b.length;
  for (let j = i; j < size; j += 4) {
    const [b0, b1, b2, b3] = [b[j], b[j + 1] ?? column, b[j + 2] ?? column, b[j + 3] ?? column];
    let s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    for (let k = start; k < end; k++) {
      const value = column[k];
      s0 += value * b0[k];
      s1 += value * b1[k];
      s2 += value * b2[k];
      s3 += value * b3[k];
    }
    product[i * size + j] += s0;
    if (j + 1 < size) product[i * size + j + 1] += s1;
    if (j + 2 < size) product[i * size + j + 2] += s2;
    if (j + 3 < size) product[i * size + j + 3] += s3;
  }
}

/** The sum of the columns, each times its weight. */
export function* combine(columns: readonly Float32Array[], weights: Float64Array, progress: number): Steps<Float64Array> {
  const sum = new Float64Array(columns[0].length);
  const isDue = pacer(WORK);
  for (let j = 0; j < columns.length; j++) {
    const [column, weight] = [columns[j], weights[j]];
    for (let i = 0; i < sum.length; i++) sum[i] += weight * column[i];
    if (isDue(sum.length)) yield {progress};
  }
  return sum;
}

export interface Eigenpair {
  value: number;
  vector: Float64Array;
}

function rotate(values: Float64Array, p: number, q: number, stride: number, count: number, cos: number, sin: number): void {
  for (; count--; p += stride, q += stride) {
    const first = values[p];
    values[p] = cos * first - sin * values[q];
    values[q] = sin * first + cos * values[q];
  }
}

/** The eigenpairs of a symmetric matrix, the largest value first, by Jacobi's rotations. It uses up the matrix. */
export function* eigenpairs(matrix: Float64Array, size: number, progress: number): Steps<Eigenpair[]> {
  const vectors = new Float64Array(size * size);
  for (let i = 0; i < size; i++) vectors[i * size + i] = 1;
  const negligible = 1e-11 * matrix.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  for (let sweep = 0, turned = true, work = 0; turned && sweep < 30; sweep++) {
    turned = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const off = matrix[p * size + q];
        if (Math.abs(off) <= negligible) continue;
        turned = true;
        const ratio = (matrix[q * size + q] - matrix[p * size + p]) / (2 * off);
        const tan = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1));
        const cos = 1 / Math.sqrt(tan * tan + 1);
        rotate(matrix, p, q, size, size, cos, tan * cos);
        rotate(matrix, p * size, q * size, 1, size, cos, tan * cos);
        rotate(vectors, p * size, q * size, 1, size, cos, tan * cos);
        work += 12 * size;
      }
      if (work < WORK) continue;
      work = 0;
      yield {progress};
    }
  }
  const pairs = Array.from({length: size}, (_, i) => ({value: matrix[i * size + i], vector: vectors.subarray(i * size, (i + 1) * size)}));
  return pairs.sort((a, b) => b.value - a.value);
}
