import type {MapBuilder} from '../core/builder.js';
import {errorAt} from '../core/error.js';
import {fieldFor} from '../core/fields.js';
import {isNumeric} from './numbers.js';
import type {Row} from './rows.js';
import {isComment, isHeader, roleOf, type Role} from './sniff.js';

/** What a table holds, and in which columns. A column that it lacks is -1. */
export interface Plan {
  kind: 'edges' | 'parents' | 'levels' | 'matrix' | 'adjacency';
  names: string[];
  body: Row[];
  from: number;
  to: number;
  id: number;
  parent: number;
  levels: number[];
}

const SAMPLE = 2000;
const NONE = {from: -1, to: -1, id: -1, parent: -1, levels: []};

const namesOf = (row: Row): string[] => row.cells.map((cell, i) => cell?.replace(/^[#%]\s*(?=.)/, '') ?? `column ${i + 1}`);
const columnOf = (rows: readonly Row[], column: number): string[] => rows.flatMap(({cells}) => cells[column] ?? []);
const filled = (row: Row): number => row.cells.filter((cell) => cell !== undefined).length;

function planByHeader(header: Row, body: Row[]): Plan {
  const names = namesOf(header);
  const roles = names.map(roleOf);
  // The plainest name wins: "source" over "source_type", and over "start", which is more often a time.
  const vagueness = (i: number): number =>
    /^(start|end)$/i.test(names[i]) ? 100 : /^(source|target|from|to)[ _-]?(id)?$/i.test(names[i]) ? 0 : 1;
  const find = (role: Role): number =>
    roles.flatMap((other, i) => (other === role ? [i] : [])).sort((a, b) => vagueness(a) - vagueness(b))[0] ?? -1;
  const levels = roles.flatMap((role, i) => (role === 'level' ? [i] : []));
  const [from, to, parent, named] = [find('from'), find('to'), find('parent'), find('id')];
  const hasEnds = from >= 0 && to >= 0;
  if (hasEnds && parent < 0 && !(vagueness(from) && levels.length > 1)) return {...NONE, kind: 'edges', names, body, from, to};
  // In a table of parents, the rows without an id may be edges.
  const ends =
    hasEnds && body.some(({cells}) => cells[named] === undefined && cells[from] !== undefined) && named >= 0
      ? {from, to}
      : undefined;
  if (levels.length > 1 && parent < 0) return {...NONE, kind: 'levels', names, body, levels};

  // Parents are named by whichever column holds most of their names: ids in one table, people's names in another.
  const sample = body.slice(0, SAMPLE);
  const parents = new Set(columnOf(sample, parent));
  const matches = names.map((_, i) =>
    i === parent || i === ends?.from || i === ends?.to ? -1 : new Set(columnOf(sample, i).filter((cell) => parents.has(cell))).size,
  );
  const likely = [named, find('name'), matches.findIndex((count) => count >= 0)].find((column) => column >= 0)!;
  const id =
    matches[likely] > 0
      ? likely
      : matches.reduce((best, count, i) => (count > matches[best] && roles[i] !== 'parent' ? i : best), likely);
  return {...NONE, kind: 'parents', names, body, id, parent, ...ends};
}

/** Whether each value of a column stands under one value of the column before it, as in a tree. */
function nests(rows: readonly Row[], outer: number, inner: number): boolean {
  const parents = new Map(rows.map(({cells}) => [cells[inner], cells[outer]]));
  return rows.every(({cells}) => cells[inner] === undefined || parents.get(cells[inner]) === cells[outer]);
}

/** Whether the rows are named as the columns are, and hold only numbers. */
function isMatrix([first, ...rest]: readonly Row[]): boolean {
  const fits = ({cells}: Row, i: number): boolean =>
    cells[0] === first.cells[i + 1] && cells.slice(1).every((cell) => !cell || isNumeric(cell));
  return rest.length > 1 && rest.every(fits);
}

/** What the cells of a table say about it. The first row may be a header, so most of this leaves it out. */
interface Survey {
  /** By column: all its cells are numbers. */
  isNumbers: boolean[];
  /** The columns that may hold names: the first two, and any other that isn't of numbers. */
  texts: number[];
  /** Some name stands in both of the first two columns, as a node does that is a source and a target. */
  overlaps: boolean;
  /** The first column has some name twice, or a blank. */
  repeats: boolean;
  isEdges: boolean;
  hasHeader: boolean;
}

function survey([first, ...rest]: readonly Row[], columns: readonly number[]): Survey {
  const cellsOf = columns.map((i) => columnOf(rest.length ? rest : [first], i));
  const isNumbers = cellsOf.map((cells) => cells.length > 0 && cells.every(isNumeric));
  const texts = columns.filter((i) => i < 2 || !isNumbers[i]);
  const sources = new Set(cellsOf[0]);
  const overlaps = [first.cells[1], ...cellsOf[1]].some((cell) => sources.has(cell!)) || cellsOf[1].includes(first.cells[0]!);
  const repeats = sources.size < rest.length;

  const hasBothEnds = cellsOf[0].length === cellsOf[1].length && cellsOf[0].length >= rest.length;
  const hasTwoLevels = repeats && nests(rest, 0, 1);
  // Three levels beat an overlap: in a tree, the odd name may stand on two of them.
  const hasThreeLevels = texts.length > 2 && hasTwoLevels && nests(rest, 1, 2) && new Set(cellsOf[2]).size > new Set(cellsOf[1]).size;
  const isEdges = hasBothEnds && !hasThreeLevels && (overlaps || (isNumbers[0] && isNumbers[1]) || (texts.length === 2 && !hasTwoLevels));

  const hasWordOverNumbers = columns.some((i) => isNumbers[i] && first.cells[i] !== undefined && !isNumeric(first.cells[i]));
  const seen = new Set(cellsOf.flat());
  const hasOwnWords = filled(first) === columns.length && first.cells.every((cell) => !seen.has(cell!) && !isNumeric(cell));
  // Words that never come again mark a header only where other names do come again.
  const othersRecur = rest.length > 1 && (isEdges ? overlaps && rest.length > 3 : repeats);
  return {isNumbers, texts, overlaps, repeats, isEdges, hasHeader: hasWordOverNumbers || (hasOwnWords && othersRecur)};
}

/** Reads the kind of a table from its cells, where no header tells it. */
function planByContent(text: string, all: Row[], map: MapBuilder): Plan {
  const data = all.filter(({cells}) => !isComment(cells[0] ?? ''));
  const head = data.slice(0, SAMPLE);
  const width = head.reduce((most, {cells}) => Math.max(most, cells.findLastIndex((cell) => cell !== undefined) + 1), 0);
  if (width < 2) throw errorAt(text, all[0]?.start ?? 0, 'This is not a table of a map or a graph: it has only one column.');
  // Where each level is a column further in, a first row of one cell is the root, and no title.
  const isStaircase = head.filter(({cells}) => cells[0] === undefined).length > 1 || data[1]?.cells[0] === undefined;
  const top = isStaircase ? 0 : Math.max(0, data.slice(0, 10).findIndex((row) => filled(row) > 1));
  if (top) map.drop('the lines above the table');
  const rows = data.slice(top);
  const sample = rows.slice(0, SAMPLE);
  const [first, ...rest] = sample;
  if (isMatrix(sample)) return {...NONE, kind: 'matrix', names: namesOf(first), body: rows.slice(1)};

  const columns = Array.from({length: width}, (_, i) => i);
  const {isNumbers, texts, overlaps, repeats, isEdges, hasHeader} = survey(sample, columns);
  if (!isEdges && !repeats && overlaps && !isStaircase && new Set(rest.map(filled)).size > 1) {
    map.warn('No header names the columns, so each row was read as a node and its neighbours');
    return {...NONE, kind: 'adjacency', names: [], body: rows};
  }
  const isLevels = !isEdges && repeats && !isNumbers[0];
  const isUnlinked = !overlaps && !repeats && (isNumbers[0] !== isNumbers[1] || width > 3 || hasHeader);
  if (isUnlinked || !(isEdges || isLevels)) {
    const start = first.cells.slice(0, 4).map((cell) => `"${cell ?? ''}"`).join(', ');
    throw errorAt(text, first.start, `Can't tell what links the rows of this table, which starts with ${start}. ` +
      'Name its columns "source" and "target", or "id" and "parent", or "level 1", "level 2" and so on.');
  }

  map.warn(`No header names the columns' roles, so they were read as ${isEdges ? 'source and target' : 'levels'}, ` +
    `and the first row as ${hasHeader ? 'their names' : 'data'}`);
  const nameOf = (i: number): string => (isEdges && i === 2 ? (isNumbers[2] ? 'weight' : 'label') : `column ${i + 1}`);
  const names = hasHeader ? namesOf(first) : columns.map(nameOf);
  const body = hasHeader ? rows.slice(1) : rows;
  if (isEdges) return {...NONE, kind: 'edges', names, body, from: 0, to: 1};
  return {...NONE, kind: 'levels', names, body, levels: texts.filter((i) => !(hasHeader && i > 1 && fieldFor('node', names[i])))};
}

function endsInTotals(rows: readonly Row[]): boolean {
  const [title = '', ...sums] = rows.length > 2 ? rows.at(-1)!.cells.filter((cell) => cell !== undefined) : [];
  if (!/^((grand )?totals?|sum|summe|gesamt):?$/i.test(title) || !sums.length || !sums.every(isNumeric)) return false;
  // A node may have that name too, but not among numeric ids, and not without a second cell.
  const standsOut = rows.at(-1)!.cells[1] === undefined || isNumeric(rows.at(-2)!.cells[0]);
  return standsOut && rows.filter(({cells}) => cells.includes(title)).length === 1;
}

export function planTable(text: string, rows: Row[], map: MapBuilder): Plan {
  if (endsInTotals(rows) && rows.pop()) map.drop('the row of totals');
  const at = rows.slice(0, 20).findIndex((row) => filled(row) > 1 && isHeader(namesOf(row)));
  if (at < 0) return planByContent(text, rows, map);
  if (rows.slice(0, at).some(({cells}) => !/^sep=/i.test(cells[0] ?? ''))) map.drop('the lines above the table');
  // Tables that were joined end to end repeat their header.
  const header = rows[at].cells;
  const body = rows.slice(at + 1).filter(({cells}) => !header.every((name, i) => name === cells[i]));
  if (!body.length) throw errorAt(text, rows[at].start, 'The table is empty: it has a header and no rows.');
  return planByHeader(rows[at], body);
}
