import type {EdgeData, NodeData, Shape} from '../../graph/types.js';
import {chosenColor} from '../core/color.js';
import {addPart, lookup, numberOf} from '../core/fields.js';
import {fromHtml} from '../core/html.js';
import {child, children, type XmlElement} from '../xml/parse.js';

const SHAPES = lookup<Shape>({
  rect: 'rectangle rectangle3d process', rounded: 'roundrectangle', ellipse: 'ellipse start1 start2', diamond: 'diamond decision',
  hexagon: 'hexagon octagon preparation', pill: 'terminator',
});
/** yEd's own default, which nobody chose. */
const DEFAULT_FILL = '#ffcc00';

function labelIn(realizer: XmlElement, name: string): string {
  const texts = children(realizer, name).map(({text}) => (/^\s*<html/i.test(text) ? fromHtml(text).text : text.trim()));
  return texts.filter(Boolean).join('\n');
}

/** Reads the drawing that yEd keeps in a `<data>` element. Tells whether there was one. */
export function readDrawing(data: XmlElement, kind: 'node' | 'edge' | 'group', record: Partial<NodeData & EdgeData>): boolean {
  const [first] = data.children;
  // yEd Live and yFiles for HTML keep labels in a list.
  const listed = children(first, 'label').map((label) => label.attributes.Text ?? child(label, 'label.text')?.text ?? '').join('\n');
  if (listed) record.label ??= listed;
  const realizer = child(first, 'realizers')?.children[0] ?? first;
  const label = labelIn(realizer, kind === 'edge' ? 'edgelabel' : 'nodelabel');
  const box = first.name === 'rectd' ? first : child(realizer, 'geometry');
  if (!listed && !box && !/(node|edge)$/.test(realizer.name)) return false;
  if (label) record.label ??= label;

  const {color: fill, transparent} = child(realizer, 'fill')?.attributes ?? {};
  const line = child(realizer, 'linestyle')?.attributes;
  const color = chosenColor(transparent === 'true' ? undefined : fill ?? line?.color);
  if (color !== DEFAULT_FILL) record.color ??= color;
  if (kind === 'edge') {
    const arrows = child(realizer, 'arrows')?.attributes;
    if (arrows?.source === 'none' && arrows.target === 'none') record.directed = false;
    if (line?.type?.startsWith('d')) addPart(record, line.type === 'dotted' ? 'dotted' : 'dashed');
  } else if (kind === 'node' && box) {
    const [x, y, width = 0, height = 0] = ['x', 'y', 'width', 'height']
      .map((key) => numberOf(box.attributes[key] ?? box.attributes[key[0].toUpperCase() + key.slice(1)]));
    if (x !== undefined && y !== undefined) Object.assign(record, {x: x + width / 2, y: y + height / 2});
  }
  if (kind === 'node') {
    record.shape ??= SHAPES.get(
      child(realizer, 'shape')?.attributes.type ?? realizer.attributes.configuration?.split('.').at(-1) ?? '',
    );
  }
  return true;
}
