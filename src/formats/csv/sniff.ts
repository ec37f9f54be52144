import {lookup} from '../core/fields.js';

export type Role = 'from' | 'to' | 'id' | 'parent' | 'name' | 'level';

const ROLES = lookup<Role>({
  from: 'source from src origin start tail node1 nodea id1 vertex1 subject sender von quelle origen fuente',
  to: 'target to dst dest destination end head node2 nodeb id2 vertex2 object receiver recipient nach ziel destino cible',
  parent: 'parent pid manager reportsto supervisor boss superior eltern padre',
  id: 'id key code uid node child employee',
  name: 'label name title text topic item task',
});

/** What a column holds, going by its header: `Source`, `node_from`, `Parent ID`, `Level 2`… */
export function roleOf(header: string): Role | undefined {
  const word = header.toLowerCase().replace(/[\s_.:"'#%-]/g, '');
  if (/^(level|lvl|l|tier|depth|ebene|niveau|nivel)\d+$/.test(word)) return 'level';
  const role = ROLES.get(word) ?? ROLES.get(word.replace(/^node|(node)?id$|node$/, ''));
  if (role) return role;
  const side = /^(?:(source|from|origin|src)|target|to|destination|dst)(?:_|-| (?!do\b))\w+$/i.exec(header.trim());
  if (side) return side[1] ? 'from' : 'to';
  const stem = ROLES.get(word.replace(/(name|label|key|code)$/, ''));
  return stem === 'id' ? (/(name|label)$/.test(word) ? 'name' : 'id') : stem;
}

/** Whether a row names the columns of an edge list, a parent table or levels. */
export function isHeader(cells: readonly string[]): boolean {
  const roles = cells.map(roleOf);
  return (roles.includes('from') && roles.includes('to')) || roles.filter((role) => role === 'level').length > 1 ||
    (roles.includes('parent') && cells.length > 1) || (roles.includes('id') && roles.includes('name'));
}

/** Between spaces, any phrase has a few such words by chance. */
function isSpacedHeader(cells: readonly string[]): boolean {
  const roles = cells.map(roleOf);
  return isHeader(cells) && (!roles.includes(undefined) || roles.some((role, i) => role === 'from' && roles[i + 1] === 'to'));
}

export interface Dialect {
  delimiter: string;
  /**
   * `named`: a header says what the columns are. `numeric`: rows of numbers. `regular`: rows of equal length.
   * `ragged`: the delimiter occurs, and no more can be said.
   */
  evidence?: 'named' | 'numeric' | 'regular' | 'ragged';
}

export const isComment = (line: string): boolean => /^(#|%|\/\/)/.test(line);

/** Finds the delimiter from the first lines of a text. */
export function sniff(head: string): Dialect {
  const declared = /^"?sep=(.)"?\n/i.exec(head)?.[1];
  const unquoted = head.replace(/"[^"]*"/g, (quoted) => quoted.replace(/[\s,;|]/g, '_'));
  const all = unquoted.split('\n', 200).filter((line) => /[^\s,;]/.test(line));
  const lines = all.filter((line) => !isComment(line));
  const delimiters = declared ? [declared] : ['\t', ',', ';', '|', ' '];
  const split = (line: string, delimiter: string): string[] =>
    delimiter === ' ' ? line.replace(/^[#%]/, '').trim().split(/ +/) : line.split(delimiter);

  for (const delimiter of delimiters) {
    const at = all.slice(0, 20).findIndex((line) => (delimiter === ' ' ? isSpacedHeader : isHeader)(split(line, delimiter)));
    if (at < 0) continue;
    const width = split(all[at], delimiter).length;
    const rest = all.slice(at + 1);
    // Prose also has the words "from" and "to", so a header must be followed by rows that fit it.
    const fits = (line: string): boolean =>
      delimiter === ' ' ? split(line, ' ').length === width && line[0] !== ' ' : line.includes(delimiter);
    const fitting = rest.filter(fits).length;
    const isList = delimiter === ' ' ? fitting < Math.max(rest.length, 1) || (at > 0 && !isComment(all[0])) : fitting * 2 < rest.length;
    if (!isList && !all[at].startsWith('|')) return {delimiter, evidence: 'named'};
  }
  // A title may stand above the rows, and the sample may end inside the last.
  const rows = lines.length > 4 ? lines.slice(1, -1) : lines;
  let ragged: string | undefined;
  for (const delimiter of delimiters) {
    const cells = rows.map((line) => split(line, delimiter));
    const widths = cells.map((row) => row.length);
    const hasText = (row: string[]): boolean => row.filter(Boolean).length > 1;
    if (cells.some(hasText) && widths.filter((width) => width > 1).length * 2 > rows.length) ragged ??= delimiter;
    if (
      rows.length < 2 ||
      widths.some((width) => width < 2 || width !== widths[0]) ||
      !lines.some((line) => hasText(split(line, delimiter)))
    )
      continue;
    if (cells.every((row) => row.every((cell) => /^\s*-?\d[\d.,e+-]*\s*$/i.test(cell)))) return {delimiter, evidence: 'numeric'};
    const isProse = delimiter === ' ' || rows.some((line) => line[0] === ' ' || line[0] === '|') ||
      (delimiter !== '\t' && rows.every((line) => line.includes(`${delimiter} `)) && !repeatsCells(cells));
    if (!isProse) return {delimiter, evidence: 'regular'};
  }
  return {delimiter: ragged ?? delimiters[declared ? 0 : 1], evidence: ragged ? 'ragged' : undefined};
}

/** Names recur in a table of links, and hardly in a list of phrases. */
function repeatsCells(rows: readonly string[][]): boolean {
  const cells = rows.flat().map((cell) => cell.trim());
  return new Set(cells).size < cells.length * 0.8;
}
