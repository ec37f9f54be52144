import {describeValue, GraphError} from './error.js';
import {equalJson, isObject, type Fields} from './json.js';
import {copyRecord, patchRecord, READERS} from './records.js';
import {Store} from './store.js';
import type {Change, NormalData, Place, Target} from './types.js';

/** The change that takes this one back. */
export function invert(change: Change): Change {
  if (change.type === 'update') return {...change, before: change.after, after: change.before};
  if (change.type === 'move') return {...change, before: change.after, after: change.before};
  return {...change, type: change.type === 'add' ? 'remove' : 'add'};
}

/** The changes that take these back, in the order to apply them. */
export const invertAll = (changes: readonly Change[]): Change[] => changes.map(invert).reverse();

/** A copy that shares nothing with the graph's own records. */
export function copyChange(change: Change): Change {
  if ('record' in change) return {...change, record: copyRecord(change.record)};
  return {...change, before: copyRecord(change.before), after: copyRecord(change.after)} as Change;
}

/** The update that turns one record into another, if they differ. A node's parent is changed by a move instead. */
export function updateBetween(target: Target, id: string, from: object, to: object): Change | undefined {
  if (from === to) return undefined;
  const before: Fields = {};
  const after: Fields = {};
  for (const key of Object.keys({...from, ...to})) {
    const was = (from as Fields)[key] ?? null;
    const now = (to as Fields)[key] ?? null;
    if (key === 'id' || (key === 'parent' && target === 'node') || equalJson(was, now)) continue;
    before[key] = was;
    after[key] = now;
  }
  return Object.keys(after).length ? {target, id, type: 'update', before, after} : undefined;
}

export const moveTo = (target: Target, id: string, after: Place): Change => ({target, id, type: 'move', before: {index: -1}, after});

export function checkIndex(index: unknown): number {
  if (index == null) return Infinity;
  if (Number.isInteger(index) && (index as number) >= 0) return index as number;
  throw new GraphError(`An index must be a whole number of 0 or more, not ${describeValue(index)}.`);
}

/** A change from outside, checked like any other input; undefined when it would do nothing. */
export function readChange(store: Store, change: Change): Change | undefined {
  if (!isObject(change) || !Object.hasOwn(READERS, change.target) || typeof change.id !== 'string') {
    throw new GraphError(`A change needs a target and an id; ${describeValue(change)} has none.`);
  }
  const {target, id, type} = change;
  switch (change.type) {
    case 'add': return {target, id, type: 'add', record: READERS[target]({...change.record, id}), index: checkIndex(change.index)};
    case 'remove': return change;
    case 'update': {
      const record = store.require(target, id);
      return updateBetween(target, id, record, patchRecord(target, record, change.after));
    }
    case 'move': return {...change, before: {index: change.before?.index}, after: {parent: change.after?.parent ?? undefined, index: checkIndex(change.after?.index)}};
    default: throw new GraphError(`A change can't have the type ${describeValue(type)}.`);
  }
}

/** Changes that turn one valid graph into another, each valid in its turn. */
export function diff(from: NormalData, to: NormalData): Change[] {
  const store = Store.of(from);
  const goal = Store.of(to);
  const changes: Change[] = [];
  const apply = (change: Change | undefined): unknown => change && changes.push(store.apply(change));
  const remove = (target: Target, ids: readonly string[]): void => {
    for (let index = ids.length; index--;) {
      if (!goal.find(target, ids[index])) apply({target, id: ids[index], type: 'remove', record: {}, index});
    }
  };
  /** Brings the wanted ids into one list in order, stepping over those that are going to leave it. */
  const arrange = (target: Target, wanted: readonly string[], idAt: (index: number) => string | undefined, parent?: string): void => {
    const stays = new Set(wanted);
    let index = 0;
    for (const id of wanted) {
      while (idAt(index) !== undefined && !stays.has(idAt(index)!)) index++;
      const record = goal.find(target, id)!;
      if (!store.find(target, id)) apply({target, id, type: 'add', record, index});
      else if (idAt(index) !== id) apply(moveTo(target, id, {parent, index}));
      apply(updateBetween(target, id, store.find(target, id)!, record));
      index++;
    }
  };

  apply(updateBetween('map', '', store.map, goal.map));
  remove('edge', store.edgeOrder);
  arrange('group', goal.groupOrder, (index) => store.groupOrder[index]);
  for (const slot of [-1, ...goal.preorder()]) {
    if (!goal.childrenOf(slot).length) continue;
    const parent = goal.nodes[slot]?.id;
    const here = store.slotOf(parent);
    const wanted = goal.childrenOf(slot).map((child) => goal.nodes[child]!.id);
    arrange('node', wanted, (index) => store.nodes[store.childrenOf(here)[index]]?.id, parent);
  }
  arrange('edge', goal.edgeOrder, (index) => store.edgeOrder[index]);
  remove('node', store.preorder().map((slot) => store.nodes[slot]!.id));
  remove('group', store.groupOrder);
  return changes;
}
