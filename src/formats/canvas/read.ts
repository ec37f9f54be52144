import Flatbush from 'flatbush';
import type {Fields} from '../../graph/json.js';
import type {EdgeData, NodeData} from '../../graph/types.js';
import {BRANCH} from '../core/branches.js';
import type {MapBuilder} from '../core/builder.js';
import {cssColor} from '../core/color.js';
import {FormatError} from '../core/error.js';
import {addNote, keep, keepRest, numberOf, objectsOf, setImage, textOf, words} from '../core/fields.js';
import {checkNodeCount} from '../core/limits.js';
import {each, type Work} from '../core/work.js';
import {fromMarkdown} from '../markdown/inline.js';

/** The six colours that the format numbers and leaves to each program: red, orange, yellow, green, cyan, purple. */
const PRESETS = ['#e5484d', '#ef7d22', '#d9a800', '#2fa45a', '#12a5b8', '#8e5cf0'];
const NODE_KEYS = words('id type x y width height color text url label');
const EDGE_KEYS = words('id fromNode toNode fromEnd toEnd color label');
/** A longer card shows its first paragraph, and has the whole as its note. */
const MAX_LABEL = {length: 400, lines: 10};

const colorOf = (value: unknown): string | undefined => PRESETS[Number(value) - 1] ?? cssColor(value);

function boxOf(card: Fields): [left: number, top: number, right: number, bottom: number] {
  const [x = 0, y = 0, width = 0, height = 0] = [card.x, card.y, card.width, card.height].map(numberOf);
  return [x, y, x + width, y + height];
}

function readText(source: string, node: NodeData, map: MapBuilder): void {
  let isCode = false;
  const lines = source.split(/\r?\n/).flatMap((line) => {
    if (/^\s*(```|~~~)/.test(line)) isCode = !isCode;
    else if (isCode) return line;
    else if (!/^\s*(-{3,}\s*)?$/.test(line)) {
      const {text, href, image} = fromMarkdown(
        line
          .trim()
          .replace(/^(#{1,6} |(> ?)+(\[![\w-]+\][+-]? *)?)/, '')
          .replace(/^[-*+] /, '• '),
      );
      node.href ??= href;
      setImage(map, node, image);
      return text;
    }
    return [];
  });
  node.label = lines.join('\n');
  if (lines.length < 2 || (node.label.length <= MAX_LABEL.length && lines.length <= MAX_LABEL.lines)) return;
  node.label = lines[0];
  addNote(node, source);
}

/** Finds the smallest frame that holds a card: in the format, only position says what a group contains. */
function frameFinder(frames: readonly Fields[]): (card: Fields, rank?: number) => string | undefined {
  if (!frames.length) return () => undefined;
  const boxes = frames.map(boxOf);
  const index = new Flatbush(frames.length);
  for (const box of boxes) index.add(...box);
  index.finish();
  return (card, rank = -1) => {
    const [left, top, right, bottom] = boxOf(card);
    const holders = index.search(left, top, left, top, (i) => i > rank && boxes[i][2] >= right && boxes[i][3] >= bottom);
    return textOf(frames[holders.reduce((a, b) => Math.min(a, b), Infinity)]?.id);
  };
}

export function* readCanvas(file: Fields, map: MapBuilder): Work {
  const cards = objectsOf(file.nodes);
  checkNodeCount(cards.length);
  const area = (card: Fields): number => (numberOf(card.width) ?? 0) * (numberOf(card.height) ?? 0);
  const frames = cards.filter(({type, id}) => type === 'group' && id != null);
  for (const frame of frames) map.group(String(frame.id));
  const frameOf = frameFinder(frames.sort((a, b) => area(a) - area(b)));
  yield* each(frames, (frame, rank) => {
    const group = Object.assign(map.group(String(frame.id)), {
      label: textOf(frame.label) ?? '',
      color: colorOf(frame.color),
      parent: frameOf(frame, rank),
    });
    keepRest(group, frame, NODE_KEYS);
  });

  yield* each(cards.filter(({type}) => type !== 'group'), (card) => {
    const [left, top, right, bottom] = boxOf(card);
    const node = map.add({
      id: textOf(card.id), label: '', x: (left + right) / 2, y: (top + bottom) / 2, color: colorOf(card.color), group: frameOf(card),
      width: right > left ? right - left : undefined, height: bottom > top ? bottom - top : undefined,
    });
    if (typeof card.text === 'string') readText(card.text, node, map);
    else if (typeof card.url === 'string') node.label = node.href = card.url;
    else if (typeof card.file === 'string') {
      node.label = card.file.slice(card.file.lastIndexOf('/') + 1) + (textOf(card.subpath) ?? '');
      map.warn('Cards that show another file have only its name', card.file);
    }
    keepRest(node, card, NODE_KEYS);
  }, 0, 0.8);

  yield* each(objectsOf(file.edges), (line, i) => {
    const ends = [textOf(line.fromNode), textOf(line.toNode)];
    if (ends.includes(undefined)) throw new FormatError(`The edge at index ${i} lacks a "fromNode" or a "toNode".`);
    const [atStart, atEnd] = [line.fromEnd === 'arrow', line.toEnd !== 'none'];
    const [from, to] = (atStart && !atEnd ? ends.reverse() : ends) as string[];
    const edge: EdgeData = {
      id: textOf(line.id), from, to, label: textOf(line.label) || undefined, color: colorOf(line.color),
      directed: atStart === atEnd ? false : undefined,
    };
    if (atStart && atEnd) keep(edge, 'bidirectional', true);
    keepRest(edge, line, EDGE_KEYS);
    map.linkOrBranch(edge, line[BRANCH] === true);
  }, 0.8, 1);
  map.layout = {type: 'preset'};
}
