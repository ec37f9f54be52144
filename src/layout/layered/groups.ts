import {sortTopologically} from '../../graph/analysis/walk.js';
import {indices} from '../../graph/analysis/buckets.js';
import type {IndexedGraph} from '../types.js';

/** The declared groups, which have frames. */
export interface Groups {
  parent: Int32Array;
  /** By node: its declared group, or -1. */
  of: Int32Array;
  /** The groups that hold a node, each after its parent. */
  inward: Int32Array;
  depth: Int32Array;
}

export function indexGroups({group, groupParent: parent}: IndexedGraph): Groups {
  const of = group.map((index) => (index < parent.length ? index : -1));
  const used = new Uint8Array(parent.length);
  for (const inner of of) for (let at = inner; at >= 0 && !used[at]; at = parent[at]) used[at] = 1;
  const inward = sortTopologically({count: parent.length, tail: parent, head: indices(parent.length)}).filter((at) => used[at]);
  const depth = new Int32Array(parent.length);
  for (const at of inward) depth[at] = parent[at] < 0 ? 0 : depth[parent[at]] + 1;
  return {parent, of, inward, depth};
}

/** The innermost group that holds both groups, or -1. */
export function commonGroup({parent, depth}: Groups, one: number, other: number): number {
  while (one !== other && one >= 0 && other >= 0) {
    if (depth[one] > depth[other]) one = parent[one];
    else other = parent[other];
  }
  return one === other ? one : -1;
}

/** By group: the first and last layer of its members, and how many frames, from its own inwards, begin or end there. */
export interface Spans {
  first: Int32Array;
  last: Int32Array;
  opening: Int32Array;
  closing: Int32Array;
}

export function spanGroups({parent, of, inward}: Groups, rank: Int32Array): Spans {
  const first = new Int32Array(parent.length).fill(2 ** 30);
  const last = new Int32Array(parent.length).fill(-1);
  const opening = new Int32Array(parent.length).fill(1);
  const closing = opening.slice();
  const cover = (group: number, from: number, to: number): void => {
    if (group < 0) return;
    first[group] = Math.min(first[group], from);
    last[group] = Math.max(last[group], to);
  };
  of.forEach((group, node) => cover(group, rank[node], rank[node]));
  const outward = inward.slice().reverse();
  for (const group of outward) cover(parent[group], first[group], last[group]);
  for (const group of outward) {
    const outer = parent[group];
    if (outer >= 0 && first[outer] === first[group]) opening[outer] = Math.max(opening[outer], opening[group] + 1);
    if (outer >= 0 && last[outer] === last[group]) closing[outer] = Math.max(closing[outer], closing[group] + 1);
  }
  return {first, last, opening, closing};
}
