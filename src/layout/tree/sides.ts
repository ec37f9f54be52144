import type {IndexedGraph} from '../types.js';
import type {Frames} from './frames.js';
import type {Workspace} from './workspace.js';

/**
 * Writes the side of each of a root's branches, from `first` on. One that names its side, or had one, keeps
 * it. On a fresh start the rest are cut where the two sides balance best, the first ones on the right.
 */
export function chooseSides(graph: IndexedGraph, space: Workspace, first: number, side: Int8Array, frames?: Frames): void {
  const {nextSibling, extent} = space;
  /** The right side's height less the left's. */
  let lean = 0;
  let free = 0;
  let continued = false;
  for (let node = first; node >= 0; node = nextSibling[node]) {
    const before = graph.previous?.side?.[node] ?? 0;
    continued ||= before !== 0;
    side[node] = graph.side[node] || before;
    if (side[node]) lean += side[node] * extent[node];
    else free += extent[node];
  }
  if (continued) {
    for (let node = first, previous = -1, known = first; node >= 0; previous = node, node = nextSibling[node]) {
      if (side[node]) continue;
      while (known >= 0 && (known <= node || !side[known])) known = nextSibling[known];
      const follows = previous >= 0 && ((known >= 0 && side[known] === side[previous]) || frames?.shared(node, previous));
      side[node] = follows ? side[previous] : lean > 0 ? -1 : 1;
      lean += side[node] * extent[node];
    }
    return;
  }
  let cut = first;
  let best = Math.abs((lean -= free));
  for (let node = first; node >= 0; node = nextSibling[node]) {
    if (!side[node]) lean += 2 * extent[node];
    if (Math.abs(lean) > best + 1e-6 || frames?.shared(node, nextSibling[node])) continue;
    best = Math.abs(lean);
    cut = nextSibling[node];
  }
  for (let node = first, current = 1; node >= 0; node = nextSibling[node]) {
    if (node === cut) current = -1;
    side[node] ||= current;
  }
}
