import {isObject, type Fields} from '../../graph/json.js';
import type {LayoutChoice, NodeData, Shape} from '../../graph/types.js';
import type {MapBuilder} from '../core/builder.js';
import {chosenColor} from '../core/color.js';
import {FormatError} from '../core/error.js';
import {addNote, keep, listOf, lookup, numberOf, objectOf, objectsOf, setImage, textOf} from '../core/fields.js';
import {fromHtml} from '../core/html.js';
import {emojiFor} from '../core/icons.js';
import {each, walk, type Work} from '../core/work.js';

export const SHAPES = lookup<Shape>({
  rounded: 'roundedRect', rect: 'rect', ellipse: 'ellipse', circle: 'circle', diamond: 'diamond', underline: 'underline',
  pill: 'ellipserect', hexagon: 'hexagon',
});

/** A topic, and what its place in the sheet says about it. */
type Placed = [topic: Fields, fields: Partial<NodeData>, parent?: NodeData];

const styleOf = (item: Fields): Fields => objectOf(objectOf(item.style).properties);

function layoutOf(structure = ''): LayoutChoice {
  const way = /\.(left|right|up|down)/.exec(structure)?.[1];
  if (structure.includes('org-chart')) return {type: 'tree', direction: way === 'up' ? 'up' : 'down'};
  if (/logic|tree|brace|timeline|fishbone|spreadsheet/.test(structure)) {
    return {type: 'mindmap', sides: way === 'left' && !structure.includes('fishbone') ? 'left' : 'right'};
  }
  return {type: 'mindmap'};
}

/** The side of each main topic, where the file tells how many stand on the first side. */
function sideOf(topic: Fields, index: number): NodeData['side'] {
  const structure = textOf(topic.structureClass) ?? 'org.xmind.ui.map';
  const settings = objectsOf(topic.extensions).flatMap((extension) => objectsOf(extension.content));
  const count = numberOf(settings.find(({name}) => name === 'right-number')?.content) ?? -1;
  if (count < 0 || !structure.endsWith('.map.unbalanced')) return undefined;
  return index < count ? 'right' : 'left';
}

/** Declares a topic's boundaries as groups, and tells the innermost one of each attached child. */
function boundariesOf(topic: Fields, node: NodeData, count: number, map: MapBuilder): (string | undefined)[] {
  const ranges = objectsOf(topic.boundaries).map((boundary, i) => {
    const [from = -1, to = count] = textOf(boundary.range)?.match(/\d+/g)?.map(Number) ?? [];
    return {boundary, from, to, id: textOf(boundary.id) ?? `${node.id}-boundary-${i}`};
  }).sort((a, b) => b.to - b.from - (a.to - a.from));
  const groups = new Array<string | undefined>(count).fill(node.group);
  for (const {boundary, from, to, id} of ranges.filter((range) => !map.groups.has(range.id))) {
    const style = styleOf(boundary);
    const parent = from < 0 ? node.group : groups[from];
    Object.assign(map.group(id), {
      label: textOf(boundary.title) ?? '',
      parent,
      color: chosenColor(style['svg:fill'] ?? style['line-color']),
    });
    groups.fill(id, Math.max(from, 0), to + 1);
    // The range "master" takes in the topic itself.
    if (from < 0) node.group = id;
  }
  return groups;
}

function readContent(topic: Fields, node: NodeData, images: ReadonlyMap<string, string>, map: MapBuilder): void {
  const notes = objectOf(topic.notes);
  addNote(node, (textOf(objectOf(notes.plain).content) || fromHtml(textOf(objectOf(notes.realHTML).content) ?? '').text).trimEnd());
  const href = textOf(topic.href);
  if (href?.startsWith('xap:')) map.drop('attached files', node.label);
  else if (href) node.href = href.replace(/^xmind:#/, '#');
  const source = textOf(objectOf(topic.image).src);
  if (source?.startsWith('xap:') && !images.has(source.slice(4)))
    map.drop('images that are missing or of an unknown kind', source.slice(4));
  else setImage(map, node, images.get(source?.slice(4) ?? '') ?? source);

  const markers = objectsOf(topic.markers).map(({markerId}) => String(markerId));
  if (markers.length) keep(node, 'markers', markers);
  node.icon = markers.map((marker) => emojiFor(marker) ?? '').join('') || undefined;
  for (const {provider, content} of objectsOf(topic.extensions)) {
    if (/task|math|audio/i.test(String(provider))) keep(node, String(provider).split('.').at(-1)!, content);
  }
  if (listOf(topic.comments).length) keep(node, 'comments', topic.comments);
  if (topic.numbering) map.drop('automatic numbering');
}

/** Reads the sheets of content.json. Each central and each floating topic is a root; summaries and callouts are last children. */
export function* readSheets(list: unknown, map: MapBuilder, images: ReadonlyMap<string, string> = new Map()): Work {
  const sheets = objectsOf(objectOf(list).sheets ?? [list].flat()).filter((sheet) => isObject(sheet.rootTopic));
  if (!sheets.length) throw new FormatError('The XMind workbook has no sheet with a central topic.');
  for (const sheet of sheets) {
    const central = objectOf(sheet.rootTopic);
    const title = textOf(sheet.title);
    yield* walk<Placed>([[central, {data: title && sheets.length > 1 ? {sheet: title} : undefined}]], ([topic, fields, parent]) => {
      const style = styleOf(topic);
      const tags = listOf(topic.labels).map(String);
      const node = map.add(Object.assign(fields, {
        id: textOf(topic.id),
        label: textOf(topic.title)?.replaceAll('\r\n', '\n') ?? objectsOf(topic.attributedTitle).map(({text}) => text).join(''),
        collapsed: topic.branch === 'folded' || undefined, tags: tags.length ? tags : undefined,
        color: chosenColor(style['svg:fill']) ?? chosenColor(style['line-color']) ?? chosenColor(style['fo:color']),
        shape: SHAPES.get(textOf(style['shape-class'])?.split('.')[3] ?? ''),
      }), parent);
      readContent(topic, node, images, map);

      const {attached, detached, ...others} = objectOf(topic.children);
      const groups = boundariesOf(topic, node, listOf(attached).length, map);
      const placed = objectsOf(attached).map((other, i): Placed => [
        other,
        {group: groups[i], side: parent ? undefined : sideOf(topic, i)},
        node,
      ]);
      for (const [part, topics] of Object.entries(others)) {
        for (const other of objectsOf(topics)) placed.push([other, {part, group: node.group}, node]);
      }
      for (const other of objectsOf(detached)) {
        // Positions count from the central topic, and every sheet has one, so only a single sheet can keep them.
        const [x, y] = [objectOf(other.position).x, objectOf(other.position).y].map(numberOf);
        const isKept = sheets.length === 1 && topic === central && x !== undefined && y !== undefined;
        if (isKept) node.x = node.y = 0;
        placed.push([other, isKept ? {x, y} : {data: x === undefined ? undefined : {position: {x, y}}}]);
      }
      return placed;
    });
    yield* each(objectsOf(sheet.relationships), (line) => {
      const style = styleOf(line);
      map.link({
        id: textOf(line.id), from: String(line.end1Id), to: String(line.end2Id), label: textOf(line.title) || undefined,
        color: chosenColor(style['line-color']), directed: textOf(style['arrow-end-class'])?.endsWith('.none') ? false : undefined,
      });
    });
  }
  map.layout = layoutOf(textOf(objectOf(sheets[0].rootTopic).structureClass));
}
