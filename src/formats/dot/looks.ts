import type {Shape} from '../../graph/types.js';
import {chosenColor, hexColor} from '../core/color.js';
import {lookup} from '../core/fields.js';
import {decodeEntities, fromHtml} from '../core/html.js';
import type {Value} from './tokens.js';

export const SHAPES = lookup<Shape>({
  rect: 'box rect rectangle square Msquare record box3d component folder tab note', rounded: 'Mrecord', ellipse: 'ellipse oval egg',
  circle: 'circle doublecircle Mcircle', diamond: 'diamond Mdiamond', hexagon: 'hexagon octagon doubleoctagon tripleoctagon',
  underline: 'underline', dot: 'point',
});

/** A record's fields, a line each, without their ports and braces. */
function recordFields(label: string): string {
  const fields = label.replace(/\\[^]|<[^<>]*>|[{}|]/g, (part) => (part[0] === '\\' ? part : part[0] === '<' ? '' : '\n')).split('\n');
  return fields.map((field) => field.trim().replace(/\\[nlr]$/, '')).filter(Boolean).join('\n');
}

/** The text of a label. `names` holds what `\N`, `\T`, `\H` and `\G` stand for. */
export function labelText(value: Value, names: Record<string, string> = {}, isRecord = false): string {
  if (typeof value === 'object') return fromHtml(value.html).text;
  const source = (isRecord ? recordFields(value) : value).replace(/\\[^]/g, (pair) => names[pair[1]] ?? pair);
  // A break ends a line, so the last one starts none.
  return decodeEntities(source.replace(/\\([^])/g, (_, letter: string, at: number) =>
    'nlr'.includes(letter) ? (at + 2 === source.length ? '' : '\n') : letter));
}

/** The first colour of a list, from a name, X11's numbered shades, hex or HSV. */
export function colorOf(value: Value | undefined): string | undefined {
  if (typeof value !== 'string') return undefined;
  const first = value.split(/[:;]/)[0].trim().replace(/^\/(x11|svg)?\/?/i, '');
  const hsv = /^[\d.]+[ ,]+[\d.]+[ ,]+[\d.]+$/.test(first) && first.split(/[ ,]+/).map(Number);
  if (!hsv) return chosenColor(first[0] === '#' ? first : first.replace(/[1-4]$|\s/g, ''));
  const [hue, saturation, brightness] = hsv;
  return chosenColor(hexColor([5, 3, 1].map((offset) => {
    const k = (offset + hue * 6) % 6;
    return 255 * brightness * (1 - saturation * Math.max(0, Math.min(k, 4 - k, 1)));
  })));
}
