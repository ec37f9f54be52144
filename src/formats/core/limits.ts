import {MAX_NODES} from '../../graph/types.js';
import {FormatError} from './error.js';

const MB = 1024 * 1024;

export const MAX_INPUT = 100 * MB;
export const MAX_UNZIPPED = 200 * MB;
/** `{a b c} -> {d e f}` multiplies edges, so the size of the input doesn't bound them. */
const MAX_EDGES = 5_000_000;

export function checkNodeCount(count: number): void {
  if (count > MAX_NODES) throw new FormatError(`The file has more than ${MAX_NODES.toLocaleString('en')} nodes, which is the limit.`);
}

export function checkEdgeCount(count: number): void {
  if (count > MAX_EDGES) throw new FormatError(`The file has more than ${MAX_EDGES.toLocaleString('en')} edges, which is the limit.`);
}

export function checkInputSize(size: number): void {
  if (size > MAX_INPUT) throw new FormatError(`The file is too large: it has ${Math.ceil(size / MB)} MB, and the limit is 100 MB.`);
}
