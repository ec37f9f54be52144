import type {EdgeData, NodeData} from '../../graph/types.js';
import type {MapBuilder} from '../core/builder.js';
import {errorAt} from '../core/error.js';
import {assign, booleanOf, fieldFor, labelFromName, numberOf} from '../core/fields.js';
import {keepArrangement} from '../core/positions.js';
import {each, type Work} from '../core/work.js';
import {isNumeric, numberReader} from './numbers.js';
import {planTable, type Plan} from './plan.js';
import {parseRows, withoutPadding, type Row} from './rows.js';
import {isComment, roleOf, sniff} from './sniff.js';

const WEIGHT = /^(value|count|strength|amount|gewicht|poids|peso)$/i;
const NO_PARENT = /^(null|none|nil|n\/?a|-|-1|0|root|nan)$/i;

/** Reads the rows of a table by its plan. */
class TableReader {
  readonly #text: string;
  readonly #plan: Plan;
  readonly #map: MapBuilder;
  /** The columns that hold attributes. */
  readonly #columns: {index: number; name: string; convert?: (cell: string) => unknown}[];
  readonly #children = new Map<NodeData | undefined, Map<string, NodeData>>();
  #path: NodeData[] = [];

  constructor(text: string, plan: Plan, delimiter: string, map: MapBuilder) {
    [this.#text, this.#plan, this.#map] = [text, plan, map];
    const {names, body, from, to, id, parent, levels, kind} = plan;
    const structure = new Set([from, to, id, parent, ...levels]);
    const sample = body.slice(0, 5000);
    this.#columns = names.map((name, index) => ({name, index})).filter(({index}) => !structure.has(index)).map(({name, index}) => {
      const field = fieldFor(kind === 'edges' ? 'edge' : 'node', name);
      const isText = kind !== 'matrix' && (roleOf(name) || (field && !/^(weight|x|y|z|width|height)$/.test(field)));
      const cells = sample.flatMap((row) => row.cells[index] ?? []).filter((cell) => field !== 'weight' || isNumeric(cell));
      return {name, index, convert: isText ? undefined : numberReader(cells, name, delimiter, map)};
    });
  }

  edges(row: Row): void {
    const [from, to] = [row.cells[this.#plan.from], row.cells[this.#plan.to]];
    if (from === undefined || to === undefined) return this.#halfEdge(row, from ?? to);
    const edge: EdgeData = {from, to};
    if (this.#plan.kind === 'edges') for (const end of [from, to]) this.#map.node(end);
    this.#eachCell(row, (name, value) => {
      if (/^id$/i.test(name)) edge.id = String(value);
      else if (/^(type|direction)$/i.test(name) && /^(un)?directed$/i.test(value as string))
        edge.directed = /^d/i.test(value as string);
      else assign(this.#map, 'edge', edge, name, value);
      if (WEIGHT.test(name) && typeof value === 'number' && !this.#plan.names.some((other) => /^weight$/i.test(other))) {
        edge.weight ??= value;
      }
      if (/^weight$/i.test(name) && typeof value !== 'number') {
        this.#map.warn('Weights that are not numbers are in data.weight', String(value));
      }
    });
    this.#map.link(edge);
  }

  parents(row: Row): void {
    const {id, parent, from, to} = this.#plan;
    const {cells} = row;
    if (cells[id] === undefined && cells[from] !== undefined && cells[to] !== undefined) return this.edges(row);
    if (cells[id] === undefined) return this.#map.drop(`rows without "${this.#plan.names[id]}"`, cells.find(Boolean));
    this.#checkWhole(row, parent);
    const node = this.#map.declare(cells[id]);
    if (node.parent === undefined) node.parent = cells[parent] === node.id ? undefined : cells[parent];
    else if (cells[parent] !== undefined && cells[parent] !== node.parent) this.#map.link({from: cells[parent], to: node.id});
    this.#fill(row, node);
    labelFromName(node);
  }

  /** A row is a path. Blank cells at its start repeat the row above, as merged cells do. */
  levels(row: Row): void {
    const labels = this.#plan.levels.map((column) => row.cells[column]);
    const first = labels.findIndex((label) => label !== undefined);
    if (first < 0) return this.#map.drop('rows without a level', row.cells.find(Boolean));
    const path = this.#path.slice(0, first);
    let node = path.findLast(Boolean);
    labels.forEach((label, level) => {
      if (label === undefined) return;
      const siblings = this.#children.get(node) ?? new Map<string, NodeData>();
      this.#children.set(node, siblings);
      siblings.set(label, (path[level] = node = siblings.get(label) ?? this.#map.add({label}, node)));
    });
    this.#path = path;
    this.#fill(row, node!);
  }

  matrix(row: Row): void {
    const {id} = this.#map.node(row.cells[0]!);
    for (const {index, name, convert} of this.#columns.slice(1)) {
      const weight = numberOf(convert?.(row.cells[index] ?? '0'));
      if (weight) this.#map.link({from: id, to: name, weight});
    }
  }

  adjacency({cells: [from, ...neighbours]}: Row): void {
    const {id} = this.#map.node(from ?? '');
    for (const to of neighbours) if (to !== undefined) this.#map.link({from: id, to: this.#map.node(to).id});
  }

  #halfEdge(row: Row, end: string | undefined): void {
    if (isComment(row.cells[0] ?? '')) return;
    this.#checkWhole(row, Math.max(this.#plan.from, this.#plan.to));
    if (end === undefined) return this.#map.drop('rows without a source and a target', row.cells.find(Boolean));
    this.#map.node(end);
    this.#map.warn('Rows with only one end became nodes without an edge', end);
  }

  /** A last row that stops early, and without a line break, was cut. */
  #checkWhole(row: Row, column: number): void {
    if (row.cells.length > column || row !== this.#plan.body.at(-1) || /\n\s*$/.test(this.#text.slice(row.start))) return;
    throw errorAt(this.#text, row.start, `The file is cut off: its last row ends before the column "${this.#plan.names[column]}".`);
  }

  #fill(row: Row, node: NodeData): void {
    const {kind, names} = this.#plan;
    this.#eachCell(row, (name, value) => {
      const namesNode = kind === 'parents' && node.label === undefined && roleOf(name) === 'name';
      if (namesNode && !names.some((other) => /^label$/i.test(other))) return assign(this.#map, 'node', node, 'label', value);
      const isFlag = /^(true|false)$/i.test(value as string) && !fieldFor('node', name);
      assign(this.#map, 'node', node, name, isFlag ? booleanOf(value) : value);
    });
  }

  #eachCell({cells}: Row, visit: (name: string, value: unknown) => void): void {
    for (const {index, name, convert} of this.#columns) {
      const cell = cells[index];
      if (cell !== undefined) visit(name, convert ? convert(cell) : cell);
    }
    if (cells.slice(this.#plan.names.length).some(Boolean)) this.#map.drop('cells beyond the last column', cells.findLast(Boolean));
  }
}

export function* read(source: string, map: MapBuilder): Work {
  const {delimiter} = sniff(source.slice(0, 1 << 16));
  const text = withoutPadding(source, delimiter);
  const plan = planTable(text, yield* parseRows(text, delimiter), map);
  const reader = new TableReader(text, plan, delimiter, map);
  yield* each(plan.body, (row) => reader[plan.kind](row), 0.5, 1);
  if (plan.kind !== 'parents') return;
  yield* each(map.nodes, (node) => {
    if (node.parent === undefined || map.get(node.parent)) return;
    // A column with blanks often comes out of pandas as floats, so that the parent 1 is written 1.0.
    const whole = node.parent.replace(/(?<=^\d+)[.,]0+$/, '');
    node.parent = map.get(whole)?.id ?? (NO_PARENT.test(whole) ? undefined : node.parent);
  });
  yield* keepArrangement(map);
}
