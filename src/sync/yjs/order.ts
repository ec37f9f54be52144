import {generateNKeysBetween} from 'fractional-indexing';
import type {Graph} from '../../graph/graph.js';
import type {Target} from '../../graph/types.js';
import type {Entry} from './entry.js';

/** The place of an entry in a list that is sorted by order and id, or the place where it belongs. */
export function search(list: readonly Entry[], {order, id}: Entry): number {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >>> 1;
    const other = list[middle];
    if (other.order < order || (other.order === order && other.id < id)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** One ordered list of a graph: a node's children, the edges or the groups. */
export interface Siblings {
  readonly length: number;
  idAt(index: number): string | undefined;
  /** Looks at `hint` first. -1 when the id isn't there. */
  indexOf(id: string, hint?: number): number;
}

/** A live view, which copies nothing. */
export function siblingsIn({store}: Graph, target: Target, parent?: string): Siblings {
  const slot = store.slotOf(parent);
  const ids = target === 'edge' ? store.edgeOrder : store.groupOrder;
  const idAt = (index: number): string | undefined => (target === 'node' ? store.nodes[store.childrenOf(slot)[index]]?.id : ids[index]);
  return {
    get length() {
      return (target === 'node' ? store.childrenOf(slot) : ids).length;
    },
    idAt,
    indexOf(id, hint = -1) {
      if (idAt(hint) === id) return hint;
      return target === 'node' ? store.childrenOf(slot).lastIndexOf(store.slotOf(id)) : ids.lastIndexOf(id);
    },
  };
}

/** Undefined when there is no room: the bounds are equal, or one is not a key. */
function keysBetween(low: string | undefined, high: string | undefined, count: number): string[] | undefined {
  if (low === '' || high === '' || (low !== undefined && high !== undefined && low >= high)) return undefined;
  let keys: string[];
  try {
    keys = generateNKeysBetween(low, high, count);
  } catch {
    return undefined;
  }
  // A random tail keeps apart the keys that two replicas make for the same gap. No key may end in 0.
  const tail = `${Math.random().toString(36).slice(2, 5)}1`;
  const sorted = keys.map((key, i) => (key + tail < (keys[i + 1] ?? high ?? '~') ? key + tail : key));
  return sorted.every((key, i) => key > (sorted[i - 1] ?? low ?? '') && key < (high ?? '~')) ? sorted : undefined;
}

const FEW = 8;

/** New order keys for `ids` where they now stand, and for such neighbours as leave no room. */
export function orderKeys(list: Siblings, ids: ReadonlySet<string>, orderOf: (id: string) => string): Map<string, string> {
  const indices = ids.size > FEW
    ? Array.from({length: list.length}, (_, index) => index).filter((index) => ids.has(list.idAt(index)!))
    : [...ids].map((id) => list.indexOf(id)).sort((a, b) => a - b);
  const made = new Map<string, string>();
  const keyAt = (index: number): string | undefined => {
    const id = list.idAt(index);
    return id === undefined ? undefined : made.get(id) ?? orderOf(id);
  };
  let end = 0;
  for (let start of indices) {
    if (start < end) continue;
    for (end = start + 1; ; start = Math.max(0, start - 1), end = Math.min(list.length, end + 1)) {
      while (ids.has(list.idAt(end)!)) end++;
      const keys = keysBetween(keyAt(start - 1), keyAt(end), end - start);
      keys?.forEach((key, i) => made.set(list.idAt(start + i)!, key));
      if (keys) break;
    }
  }
  return made;
}
