import type {Fields} from '../../graph/json.js';
import type {EdgeData, NodeData, NormalData} from '../../graph/types.js';
import {dataName, fieldName, joinTags} from '../core/fields.js';
import {Output} from '../core/output.js';
import {each, type Work} from '../core/work.js';
import {idsOf, labelOf} from '../core/writer.js';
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

type Row = Map<string, unknown>;

function rowOf(kind: 'node' | 'edge', start: Fields, record: NodeData | EdgeData): Row {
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
export function* writeFile({nodes, edges, directed}: NormalData): Work<string[]> {
  const ids = yield* idsOf(edges.length ? nodes : []);
  // Rows are made twice, for the columns and for the cells, which is cheaper than keeping them.
  const eachNode = (visit: (row: Row, node: NodeData) => void): Work =>
    each(nodes, (node) => visit(rowOf('node', {id: node.id, parent: node.parent, label: labelOf(node)}, node), node));
  const eachEdge = (visit: (row: Row, edge: EdgeData) => void): Work => each(edges, (edge) => ids.has(edge.from) && ids.has(edge.to) &&
    visit(rowOf('edge', {source: edge.from, target: edge.to}, directed === false ? {directed, ...edge} : edge), edge));

  const [nodeNames, edgeNames, ends] = [new Set(['id', 'parent', 'label']), new Set<string>(), new Set<string>()];
  yield* eachEdge((row, {from, to}) => {
    for (const name of row.keys()) edgeNames.add(name);
    ends.add(from).add(to);
  });
  let isEdgeList = ends.size > 0;
  yield* eachNode((row, node) => {
    for (const name of row.keys()) nodeNames.add(name);
    isEdgeList &&= ends.has(node.id) && node.parent === undefined && labelOf(node) === node.id && row.size === 3;
  });

  const columns = [...new Set([...(isEdgeList ? [] : nodeNames), ...edgeNames])];
  const out = new Output();
  const add = (row: Row): void => out.line(columns.map((name) => cell(row.get(name))).join(','));
  out.line(columns.map(cell).join(','));
  if (!isEdgeList) yield* eachNode(add);
  yield* eachEdge(add);
  return out.finish();
}
