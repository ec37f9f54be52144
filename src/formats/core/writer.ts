// What the writers share.
import {freeId} from '../../graph/normalize.js';
import type {GroupData, NodeData, NormalData} from '../../graph/types.js';
import {FormatError} from './error.js';
import {MAX_INPUT} from './limits.js';

/** Turns a map into the contents of a file. */
export type Writer = (data: NormalData) => string | Uint8Array;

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

/** An id for each group that no node has, for formats in which the two share their names. */
export function groupNames({nodes, groups = []}: NormalData): (id: string) => string {
  const nodeIds = new Set(groups.length ? nodes.map((node) => node.id) : []);
  const taken = new Set([...nodeIds, ...groups.map((group) => group.id)]);
  const names = new Map<string, string>();
  for (const {id} of groups) if (nodeIds.has(id)) taken.add(names.set(id, freeId(id, taken)).get(id)!);
  return (id) => names.get(id) ?? id;
}
