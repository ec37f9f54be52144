import type {Fields} from '../../graph/json.js';
import type {LayoutChoice, NodeData, Shape} from '../../graph/types.js';
import type {MapBuilder} from '../core/builder.js';
import {chosenColor, cssColor} from '../core/color.js';
import {FormatError} from '../core/error.js';
import {addNote, keep, keepRest, listOf, lookup, numberOf, objectOf, objectsOf, setImage, textOf, words} from '../core/fields.js';
import {fromHtml, fromMaybeHtml} from '../core/html.js';
import {walk, type Work} from '../core/work.js';

type Topic = [input: Fields, parent?: NodeData];

const under = (parent: NodeData, children: unknown): Topic[] => objectsOf(children).map((child) => [child, parent]);

function tagsOf(list: unknown): string[] | undefined {
  const tags = listOf(list).flatMap((tag) => textOf(tag) ?? textOf(objectOf(tag).text) ?? []);
  return tags.length ? tags : undefined;
}

const JSMIND_SIDES = lookup({left: 'left -1', right: 'right 1'});
const JSMIND = words('id topic children direction expanded isroot parentid background-color');

/** jsMind's `node_tree` and `node_array`. */
export function* readJsMind(file: Fields, map: MapBuilder): Work {
  const roots = objectsOf(Array.isArray(file.data) ? file.data : [file.data]);
  if (!roots.length) throw new FormatError('This jsMind file has no topics in its "data".');
  yield* walk<Topic>(roots.map((root) => [root]), ([input, parent]) => {
    const {text, href, image} = fromMaybeHtml(textOf(input.topic) ?? '');
    const node = map.add({
      id: textOf(input.id), label: text, href, parent: textOf(input.parentid) || undefined,
      side: JSMIND_SIDES.get(String(input.direction)),
      collapsed: input.expanded === false || undefined, color: cssColor(input['background-color']),
    }, parent);
    setImage(map, node, image);
    keepRest(node, input, JSMIND);
    return under(node, input.children);
  });
  map.layout = {type: 'mindmap'};
}

const ELIXIR = words('id topic children direction expanded root parent tags icons hyperLink note image branchColor');

/** Mind Elixir. A summary becomes a last child of the topic whose children it sums up. */
export function* readMindElixir(file: Fields, map: MapBuilder): Work {
  // With every branch on one side, the sides that topics remember from before don't count.
  const sides = file.direction === 0 ? 'left' : file.direction === 1 ? 'right' : undefined;
  yield* walk<Topic>([[objectOf(file.nodeData)]], ([input, parent]) => {
    const style = objectOf(input.style);
    const node = map.add({
      id: textOf(input.id), label: textOf(input.topic) || fromHtml(textOf(input.dangerouslySetInnerHTML) ?? '').text,
      side: input.direction === 0 ? 'left' : input.direction === 1 ? 'right' : undefined,
      collapsed: input.expanded === false || undefined, tags: tagsOf(input.tags), icon: listOf(input.icons).join('') || undefined,
      href: textOf(input.hyperLink) || undefined, note: textOf(input.note) || undefined,
      color: cssColor(style.background) ?? cssColor(input.branchColor) ?? chosenColor(style.color),
    }, parent);
    setImage(map, node, textOf(objectOf(input.image).url));
    keepRest(node, input, ELIXIR);
    return under(node, input.children);
  });
  for (const {id, parent, text, label, start, end} of objectsOf(file.summaries)) {
    map.add(
      {id: textOf(id), label: textOf(label ?? text) ?? '', part: 'summary', data: {range: [start, end]}},
      map.get(String(parent)),
    );
  }
  for (const arrow of objectsOf(file.arrows ?? Object.values(objectOf(file.linkData)))) {
    map.link({
      id: textOf(arrow.id), from: String(arrow.from), to: String(arrow.to), label: textOf(arrow.label) || undefined,
      directed: arrow.bidirectional ? false : undefined, color: cssColor(objectOf(arrow.style).stroke),
    });
  }
  const disagree = map.nodes.some((node) => node.side && node.side !== sides);
  map.layout = {type: 'mindmap', ...(sides && !disagree && {sides})};
}

const SIMPLE = words('text uid expand isActive richText resetRichText generalization imgMap image note hyperlink tag ' +
  'fillColor shape dir customLeft customTop associativeLineTargets associativeLineText associativeLineTargetControlOffsets associativeLinePoint');
const SIMPLE_SHAPES = lookup<Shape>({
  diamond: 'diamond',
  ellipse: 'ellipse',
  circle: 'circle',
  pill: 'roundedRectangle',
  hexagon: 'octagonalRectangle',
});
const SIMPLE_LAYOUTS = new Map<unknown, LayoutChoice>([
  ['logicalStructure', {type: 'mindmap', sides: 'right'}], ['logicalStructureLeft', {type: 'mindmap', sides: 'left'}],
  ['organizationStructure', {type: 'tree', direction: 'down'}], ['catalogOrganization', {type: 'tree', direction: 'down'}],
]);

/** Simple Mind Map, and KityMinder, whose form it shares. */
export function* readSimpleMindMap(file: Fields, map: MapBuilder): Work {
  const images = objectOf(objectOf(objectOf(file.root).data).imgMap);
  yield* walk<Topic>([[objectOf(file.root)]], ([input, parent]) => {
    const data = objectOf(input.data);
    const source = textOf(data.text) ?? '';
    const {text, href} = data.richText ? fromHtml(source) : {text: source, href: undefined};
    const node = map.add({
      id: textOf(data.uid ?? data.id), label: text, href: textOf(data.hyperlink) || href, tags: tagsOf(data.tag ?? data.resource),
      collapsed: data.expand === false || data.expandState === 'collapse' || undefined, part: input.isSummary ? 'summary' : undefined,
      color: cssColor(data.fillColor ?? data.background), shape: SIMPLE_SHAPES.get(data.shape as string),
      side: data.dir === 'left' || data.dir === 'right' ? data.dir : undefined,
    }, parent);
    addNote(node, textOf(data.note));
    setImage(map, node, textOf(images[data.image as string]) ?? textOf(data.image));
    keepRest(node, data, SIMPLE);
    if (numberOf(data.customLeft) !== undefined) keep(node, 'position', {left: data.customLeft, top: data.customTop});
    for (const to of listOf(data.associativeLineTargets).map(String)) {
      map.link({from: node.id, to, label: textOf(objectOf(data.associativeLineText)[to]) || undefined});
    }
    const summaries = objectsOf([data.generalization].flat()).map((summary) => ({data: summary, isSummary: true}));
    return under(node, [...listOf(input.children), ...summaries]);
  });
  map.layout = SIMPLE_LAYOUTS.get(file.layout) ?? {type: 'mindmap'};
}
