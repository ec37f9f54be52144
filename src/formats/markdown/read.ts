import type {NodeData} from '../../graph/types.js';
import type {MapBuilder} from '../core/builder.js';
import {FormatError} from '../core/error.js';
import {addNote, keep, setImage} from '../core/fields.js';
import {each, eachLine, type Work} from '../core/work.js';
import {BlockScanner, type Block} from './blocks.js';
import {fromMarkdown, type References} from './inline.js';

const FRONT_MATTER = /^\s*---[ \t]*\n(?=[\w"'-]+[ \t]*:|#|---)((?:[^]*?\n)??)(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const FOLD = /<!-- ?markmap: ?fold(?:All)? ?-->/;

function nodeOf({source, note, literal}: Block, references: References, map: MapBuilder): Partial<NodeData> {
  const node: Partial<NodeData> = {label: source};
  addNote(node, note.join('\n').trimEnd());
  if (literal) return node;
  const task = /^\[([ xX])\](?:\s+|$)/.exec(source);
  if (task) {
    keep(node, 'checked', task[1] !== ' ');
    node.icon = task[1] === ' ' ? '⬜' : '✅';
  }
  if (FOLD.test(source)) node.collapsed = true;
  const {text, href, image} = fromMarkdown(source.slice(task?.[0].length).replace(FOLD, '').trim(), references);
  setImage(map, node, image);
  return Object.assign(node, {label: text, href});
}

export function* read(text: string, map: MapBuilder): Work {
  const matter = FRONT_MATTER.exec(text);
  const scanner = new BlockScanner();
  for (const progress of eachLine(text.slice(matter?.[0].length), (line) => scanner.line(line))) yield progress! / 2;
  const {blocks, preface, references} = scanner;

  // As in markmap, the front matter's title is the root of a text that has none of its own.
  const title = /^title:[ \t]*(\S.*)/m.exec(matter?.[1] ?? '')?.[1].trim().replace(/^(["'])(.*)\1$/, '$2');
  const root = title && !blocks.some((block) => block.rank === 1) ? map.add({label: title}) : undefined;
  if (!root && !blocks.length) {
    for (const source of preface) if (source) blocks.push({rank: 0, source, note: []});
    if (!blocks.length) throw new FormatError('The Markdown has no headings, list items or text.', 1);
    preface.length = 0;
  }
  const nodes = new Map<Block | undefined, NodeData | undefined>([[undefined, root]]);
  yield* each(blocks, (block) => nodes.set(block, map.add(nodeOf(block, references, map), nodes.get(block.parent))), 0.5, 1);
  addNote(map.nodes[0], preface.join('\n').trimEnd());
  if (scanner.hasDiagram) map.warn('A Mermaid diagram was kept as a note. To open the diagram itself, read the file as "mermaid"');
}
