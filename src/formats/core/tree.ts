import type {GroupData, NodeData} from '../../graph/types.js';
import {each, type Work} from './work.js';

/** Records by a key, each list in input order. */
export function* groupBy<T, K>(records: readonly T[], keyOf: (record: T) => K): Work<Map<K, T[]>> {
  const lists = new Map<K, T[]>();
  yield* each(records, (record) => {
    const list = lists.get(keyOf(record));
    if (list) list.push(record);
    else lists.set(keyOf(record), [record]);
  });
  return lists;
}

export interface Visit<T> {
  record: T;
  depth: number;
  /** Its place among its siblings. */
  index: number;
  children: readonly T[];
}

/** One that has much to do for a single record returns that as work. */
type Visitor<T> = (visit: Visit<T>) => Work | void;

/** Enters each record of a forest before its children and leaves it after them, without recursion. */
export function* traverse<T extends NodeData | GroupData>(records: readonly T[], enter: Visitor<T>, leave?: Visitor<T>): Work {
  const childrenOf = yield* groupBy(records, (record) => record.parent);
  const stack: {visit?: Visit<T>; children: readonly T[]; next: number}[] = [{children: childrenOf.get(undefined) ?? [], next: 0}];
  for (let count = 1; stack.length; count++) {
    const top = stack.at(-1)!;
    let work: Work | void = undefined;
    if (top.next < top.children.length) {
      const record = top.children[top.next];
      const visit = {record, depth: stack.length - 1, index: top.next++, children: childrenOf.get(record.id) ?? []};
      work = enter(visit);
      stack.push({visit, children: visit.children, next: 0});
    } else if (stack.pop()!.visit) work = leave?.(top.visit!);
    if (work) yield* work;
    if (count % 64 === 0) yield;
  }
}
