import type {Fields} from '../../graph/json.js';
import type {EdgeData, GroupData, NodeData} from '../../graph/types.js';
import type {MapBuilder} from '../core/builder.js';
import {cssColor} from '../core/color.js';
import {FormatError} from '../core/error.js';
import {assign, labelFromName, listOf, numberOf, objectOf, objectsOf, textOf, words} from '../core/fields.js';
import {keepArrangement} from '../core/positions.js';
import {each, type Work} from '../core/work.js';

const STRUCTURE = words('id parent source target');

function fill(map: MapBuilder, kind: 'node' | 'edge' | 'group', record: NodeData | EdgeData | GroupData, element: Fields): void {
  const data = objectOf(element.data);
  const style = objectOf(element.style ?? element.css);
  for (const key in data) if (!STRUCTURE.has(key)) assign(map, kind, record, key, data[key]);
  record.color ??= cssColor(style['background-color'] ?? style['line-color']);
  record.part ??= (textOf(element.classes) ?? listOf(element.classes).join(' ')).trim() || undefined;
  if (kind !== 'edge') labelFromName(record);
}

/** Cytoscape.js and Cytoscape Desktop. A compound parent is a group. */
export function* readCytoscape(value: unknown, map: MapBuilder): Work {
  const holder = objectOf(value).elements ?? value;
  const elements = [...objectsOf(holder), ...objectsOf(objectOf(holder).nodes), ...objectsOf(objectOf(holder).edges)];
  if (elements.length && !elements.some((element) => element.data)) {
    throw new FormatError('This JSON is not a mind map or a graph: none of its "elements" has the "data" that Cytoscape writes.', 1);
  }
  const parentOf = (element: Fields): string | undefined => textOf(objectOf(element.data).parent) || undefined;
  yield* each(elements, (element) => parentOf(element) && map.group(parentOf(element)!));

  yield* each(elements, (element) => {
    const data = objectOf(element.data);
    const [id, from, to] = [data.id, data.source, data.target].map(textOf);
    if (from !== undefined && to !== undefined && element.group !== 'nodes') {
      return fill(map, 'edge', map.link({id, from, to}), element);
    }
    if (element.group === 'edges') throw new FormatError(`The edge "${id ?? ''}" lacks a source or a target.`);
    if (id !== undefined && map.groups.has(id)) {
      return fill(map, 'group', Object.assign(map.group(id), {parent: parentOf(element)}), element);
    }
    const node = id === undefined ? map.add({label: textOf(data.label ?? data.name)}) : map.declare(id);
    const {x, y} = objectOf(element.position);
    Object.assign(node, {group: parentOf(element), x: numberOf(x), y: numberOf(y), pinned: element.locked === true || undefined});
    fill(map, 'node', node, element);
  }, 0, 1);
  if (listOf(objectOf(value).style).length) map.drop('the style sheet');
  yield* keepArrangement(map);
}
