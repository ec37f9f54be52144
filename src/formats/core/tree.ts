import {freeId} from '../../graph/normalize.js';
import type {GroupData, NodeData, NormalData} from '../../graph/types.js';
import {FormatError} from './error.js';
import {MAX_INPUT} from './limits.js';

/** Turns a map into the contents of a file. */
export type Writer = (data: NormalData) => string | Uint8Array;

export const labelOf = (record: NodeData | GroupData): string => record.label ?? record.id;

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

/** Indentation that is only for the eye. It stops growing, so that a deep tree stays linear in size. */
export const pad = (depth: number): string => '  '.repeat(Math.min(depth, 30));

/** Indentation that carries the tree, and so grows with the square of its depth. */
export function indenter(unit: string): (depth: number) => string {
  let total = 0;
  return (depth) => {
    total += depth * unit.length;
    if (total > MAX_INPUT) {
      throw new FormatError('The tree is too deep to write as indented lines: they would pass 100 MB. Use JSON or OPML.');
    }
    return unit.repeat(depth);
  };
}

/** Line breaks of any system as `\n`. */
export const unixLines = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);

export const joinLines = (lines: readonly string[]): string => (lines.length ? `${lines.join('\n')}\n` : '');

/** An id for each group that no node has, for formats in which the two share their names. */
export function groupNames({nodes, groups = []}: NormalData): (id: string) => string {
  const nodeIds = new Set(groups.length ? nodes.map((node) => node.id) : []);
  const taken = new Set([...nodeIds, ...groups.map((group) => group.id)]);
  const names = new Map<string, string>();
  for (const {id} of groups) if (nodeIds.has(id)) taken.add(names.set(id, freeId(id, taken)).get(id)!);
  return (id) => names.get(id) ?? id;
}
