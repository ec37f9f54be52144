import {isFolded, type Lens, type Structure} from '../structure.js';

/** The slots whose record, fold or list of children has changed; and those that were put in a place, or put back. */
export interface Edits {
  touched: Set<number>;
  moved: Set<number>;
}

/** Sibling branches that are as they were, and only get other indices. */
export interface Run {
  from: number;
  to: number;
  length: number;
  parent: number;
}

/** A node that is read from the store again. `was` is its index until now, or -1. */
export interface Listed {
  index: number;
  was: number;
  slot: number;
  parent: number;
  end: number;
  /** How many nodes it hides, if it is folded. */
  hidden?: number;
}

/** The next structure, in preorder. The runs keep their order, and every ancestor of a run or a listed node is listed. */
export interface Plan {
  count: number;
  runs: Run[];
  listed: Listed[];
}

interface Level {
  above?: Listed;
  children: readonly number[];
  next: number;
  /** Under a node that has moved, depths and order are new, so nothing is kept. */
  fresh: boolean;
}

/** Walks down the edited paths only. Undefined when they hold more than `limit` nodes. */
export function planPatch({store, indexBySlot, end}: Structure, lens: Lens, {touched, moved}: Edits, limit: number): Plan | undefined {
  const open = new Set<number>();
  for (let slot of touched) for (; slot >= 0 && !open.has(slot); slot = store.parents[slot]) open.add(slot);
  const top = store.slotOf(lens.focus);
  const levels: Level[] = [{children: top >= 0 ? [top] : store.childrenOf(-1), next: 0, fresh: false}];
  let topDepth = 0;
  for (let slot = store.parents[top]; slot >= 0; slot = store.parents[slot], topDepth++) levels[0].fresh ||= moved.has(slot);

  const runs: Run[] = [];
  const listed: Listed[] = [];
  let count = 0;
  while (levels.length) {
    const level = levels.at(-1)!;
    if (level.next === level.children.length) {
      if (level.above) level.above.end = count;
      levels.pop();
      continue;
    }
    const slot = level.children[level.next++];
    const [was, parent] = [indexBySlot[slot] ?? -1, level.above?.index ?? -1];
    if (was >= 0 && !level.fresh && !open.has(slot)) {
      const [last, length] = [runs.at(-1), end[was] - was];
      if (last?.parent === parent && last.from + last.length === was && last.to + last.length === count) last.length += length;
      else runs.push({from: was, to: count, length, parent});
      count += length;
      continue;
    }
    const entry: Listed = {index: count++, was, slot, parent, end: count};
    if (listed.push(entry) > limit) return undefined;
    const [node, children] = [store.nodes[slot]!, store.childrenOf(slot)];
    if (!children.length) entry.hidden = node.lazy ? 0 : undefined;
    else if (isFolded(node, topDepth + levels.length - 1, lens)) entry.hidden = store.preorder(slot).length - 1;
    else levels.push({above: entry, children, next: 0, fresh: level.fresh || moved.has(slot)});
  }
  return {count, runs, listed};
}
