import type {Fields} from '../../graph/json.js';
import type {EdgeData, NodeData} from '../../graph/types.js';
import {dataName, fieldName, joinTags} from '../core/fields.js';
import {joinLines, labelOf, type Writer} from '../core/writer.js';
import {needsGuard} from './rows.js';
import {roleOf} from './sniff.js';

const NODE_FIELDS = ['note', 'href', 'tags', 'color', 'shape', 'icon', 'group', 'side', 'collapsed', 'tooltip'];
const EDGE_FIELDS = ['label', 'weight', 'directed', 'color'];

/** A cell that no spreadsheet takes for a formula, even one that splits rows at semicolons or tabs. */
function cell(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  const guarded = needsGuard(text) ? `'${text}` : text;
  return /[",;|\t\n\r]|\s$|^[#%/]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

function rowOf(kind: 'node' | 'edge', start: Fields, record: NodeData | EdgeData): Map<string, unknown> {
  const row = new Map(Object.entries(start));
  for (const field of kind === 'node' ? NODE_FIELDS : EDGE_FIELDS) {
    const value = (record as unknown as Fields)[field];
    if (value !== undefined && !row.has(field)) {
      row.set(fieldName(field), Array.isArray(value) ? joinTags(value as string[]) || undefined : value);
    }
  }
  for (const [key, value] of Object.entries(record.data ?? {})) row.set(roleOf(key) ? `data.${key}` : dataName(kind, key), value);
  return row;
}

/** An edge list where that says everything; else a row for each node, with its parent, and then one for each edge. */
export const write: Writer = ({nodes, edges: all, directed}) => {
  const ids = new Set(nodes.map(({id}) => id));
  const edges = all.filter(({from, to}) => ids.has(from) && ids.has(to));
  const ends = new Set(edges.flatMap(({from, to}) => [from, to]));
  const nodeRows = nodes.map((node) => rowOf('node', {id: node.id, parent: node.parent, label: labelOf(node)}, node));
  const isEdgeList = edges.length > 0 &&
    nodes.every((node, i) => ends.has(node.id) && node.parent === undefined && labelOf(node) === node.id && nodeRows[i].size === 3);
  const edgeRows = edges.map((edge) =>
    rowOf('edge', {source: edge.from, target: edge.to}, directed === false ? {directed, ...edge} : edge));
  const rows = isEdgeList ? edgeRows : [...nodeRows, ...edgeRows];
  const names = new Set(isEdgeList ? [] : ['id', 'parent', 'label']);
  for (const row of rows) for (const name of row.keys()) names.add(name);
  const columns = [...names];
  return joinLines([columns.map(cell).join(','), ...rows.map((row) => columns.map((name) => cell(row.get(name))).join(','))]);
};
