// What the writers share.
import {freeId} from '../../graph/normalize.js';
import type {GroupData, NodeData, NormalData} from '../../graph/types.js';
import {FormatError} from './error.js';
import {MAX_INPUT} from './limits.js';
import {each, type Work} from './work.js';

/** The contents of a file, in parts that are each quick to copy. */
export type Pieces = string[] | Uint8Array[];

/** Turns a map, which must not change meanwhile, into a file. */
export type Writer = (data: NormalData) => Work<Pieces>;

export const labelOf = (record: NodeData | GroupData): string => record.label ?? record.id;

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

export function* idsOf(records: readonly {id: string}[]): Work<Set<string>> {
  const ids = new Set<string>();
  yield* each(records, ({id}) => ids.add(id));
  return ids;
}

/** A value for each record, by its id. */
export function* byId<T extends {id: string}, V>(
  records: readonly T[], valueOf: (record: T, index: number) => V,
): Work<Map<string, V>> {
  const values = new Map<string, V>();
  yield* each(records, (record, i) => values.set(record.id, valueOf(record, i)));
  return values;
}

/** An id for each group that no node has, for formats in which the two share their names. */
export function* groupNames({nodes, groups = []}: NormalData): Work<(id: string) => string> {
  const nodeIds = yield* idsOf(groups.length ? nodes : []);
  const others = yield* idsOf(groups);
  const taken = {has: (id: string): boolean => nodeIds.has(id) || others.has(id)};
  const names = new Map<string, string>();
  yield* each(groups, ({id}) => nodeIds.has(id) && others.add(names.set(id, freeId(id, taken)).get(id)!));
  return (id) => names.get(id) ?? id;
}
