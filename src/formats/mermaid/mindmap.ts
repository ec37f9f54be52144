import type {NodeData} from '../../graph/types.js';
import type {MapBuilder} from '../core/builder.js';
import {addPart, keep, setImage} from '../core/fields.js';
import {indentOf, Outline} from '../core/outline.js';
import type {Work} from '../core/work.js';
import {mermaidText, type Brackets, type Scanner} from './scanner.js';

const MINDMAP_BRACKETS: readonly Brackets[] = [
  ['((', '))', 'circle'], ['))', '((', 'hexagon'], ['{{', '}}', 'hexagon'], ['(', ')', 'rounded'], ['[', ']', 'rect'],
  [')', '(', 'pill'], ['{', '}'],
];

const DECORATION = /[ \t]*(?:::icon\(([^)\n]*)\)|:::(.*))/y;
/** Brackets that close at the end of a line: the same one, or a later one where no other bracket comes between. */
const WHOLE_LABEL = /(?:[([{]{1,2}(?:"[^"]*"|[^()[\]{}]*|.*)[)\]}]{1,2}|\).*\()(?=[ \t]*(?::::|::icon|%%|\n|$))/y;
const LINE_END = /[ \t]*(?:%%.*)?(?:\n|$)/y;

function decorate(scanner: Scanner, node: NodeData | undefined, map: MapBuilder): void {
  for (let match; (match = scanner.take(DECORATION));) {
    if (!node) continue;
    for (const name of match[2]?.trim().split(/\s+/) ?? []) addPart(node, name);
    if (match[1] === undefined) continue;
    keep(node, 'icon', match[1]);
    map.warn('Icons of an icon font are not shown; each name is in data.icon');
  }
}

/** `id[label]` in any brackets, or plain text. Text that goes on after its brackets, as in `f(x) = 1`, is plain. */
function topicAt(scanner: Scanner): {id?: string; source: string; shape?: NodeData['shape']} {
  const start = scanner.at;
  const line = scanner.take(/[^\n]*/y)![0];
  const bracket = line.search(/[([)]|\{\{/);
  const plain = {source: line.replace(/:::.*/, '')};
  const isLast = scanner.done;
  scanner.at = start + bracket;
  if (bracket >= 0 && scanner.take(WHOLE_LABEL)) {
    const end = scanner.at;
    scanner.at = start + bracket;
    const label = scanner.bracketed(MINDMAP_BRACKETS, end);
    if (label && scanner.at === end) return {id: /^\S+$/.exec(line.slice(0, bracket).trim())?.[0], ...label};
  } else if (isLast && /^\w*[([{]+[^()[\]{}]*$/.test(line)) {
    scanner.at = start + bracket;
    scanner.bracketed(MINDMAP_BRACKETS);
  }
  scanner.at = start + plain.source.length;
  return plain;
}

export function* readMindmap(scanner: Scanner, map: MapBuilder): Work {
  const outline = new Outline();
  let last: NodeData | undefined;
  for (let count = 1; !scanner.done; count++) {
    if (count % 32 === 0) yield scanner.at / scanner.text.length;
    decorate(scanner, last, map);
    if (scanner.take(LINE_END)) continue;
    const level = indentOf(scanner.take(/[^\S\n]*/y)![0]);
    const {id, source, shape} = topicAt(scanner);
    const {text, href, image} = mermaidText(source, true);
    last = map.add({id: id === undefined || map.get(id) ? undefined : id, label: text, shape, href}, outline.parentAt(level));
    setImage(map, last, image);
    outline.open(level, last);
  }
  if (!last) scanner.fail('a topic');
  map.layout = {type: 'mindmap'};
}
