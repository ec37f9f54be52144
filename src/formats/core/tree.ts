import type {GroupData, NodeData} from '../../graph/types.js';

/** Records by a key, each list in input order. */
export function groupBy<T, K>(records: readonly T[], keyOf: (record: T) => K): Map<K, T[]> {
  const lists = new Map<K, T[]>();
  for (const record of records) {
    const list = lists.get(keyOf(record));
    if (list) list.push(record);
    else lists.set(keyOf(record), [record]);
  }
  return lists;
}

export interface Visit<T> {
  record: T;
  depth: number;
  /** Its place among its siblings. */
  index: number;
  children: readonly T[];
}

/** Enters each record of a forest before its children and leaves it after them, without recursion. */
export function traverse<T extends NodeData | GroupData>(
  records: readonly T[], enter: (visit: Visit<T>) => void, leave?: (visit: Visit<T>) => void,
): void {
  const childrenOf = groupBy(records, (record) => record.parent);
  const stack: {visit?: Visit<T>; children: readonly T[]; next: number}[] = [{children: childrenOf.get(undefined) ?? [], next: 0}];
  while (stack.length) {
    const top = stack.at(-1)!;
    if (top.next < top.children.length) {
      const record = top.children[top.next];
      const visit = {record, depth: stack.length - 1, index: top.next++, children: childrenOf.get(record.id) ?? []};
      enter(visit);
      stack.push({visit, children: visit.children, next: 0});
    } else if (stack.pop()!.visit) leave?.(top.visit!);
  }
}
