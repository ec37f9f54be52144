import {isObject, setOwn, type Fields} from '../../graph/json.js';
import {FIELDS, type FieldKind} from '../../graph/records.js';
import type {NodeData} from '../../graph/types.js';
import type {MapBuilder} from './builder.js';
import {cssColor} from './color.js';

export interface HasData {
  data?: Fields;
}

/** Keeps an attribute that has no field of its own. */
export function keep(record: HasData, key: string, value: unknown): void {
  if (value !== undefined && value !== null) setOwn((record.data ??= {}), key, value);
}

/** Keeps every attribute but those named. */
export function keepRest(record: HasData, attributes: Fields, except: ReadonlySet<string>): void {
  for (const key in attributes) if (!except.has(key)) keep(record, key, attributes[key]);
}

export const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));

/** A table from `{value: 'key key …'}`. Unlike an object, it answers nothing for `constructor`. */
export const lookup = <T extends string>(table: Partial<Record<T, string>>): ReadonlyMap<string, T> =>
  new Map(Object.entries(table).flatMap(([value, keys]) => (keys as string).split(' ').map((key) => [key, value as T] as const)));

export const objectOf = (value: unknown): Fields => (isObject(value) ? value : {});
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const objectsOf = (value: unknown): Fields[] => listOf(value).filter(isObject);
export const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : typeof value === 'number' ? String(value) : undefined;

export function numberOf(value: unknown): number | undefined {
  const number = typeof value === 'string' && value.trim() ? Number(value) : value;
  return Number.isFinite(number) ? (number as number) : undefined;
}

export function booleanOf(value: unknown): boolean | undefined {
  const word = String(value).trim().toLowerCase();
  return ['true', '1', 'yes'].includes(word) ? true : ['false', '0', 'no'].includes(word) ? false : undefined;
}

/** A list of tags from an array, a JSON array as text, or words between commas. */
function tagsOf(value: unknown): string[] | undefined {
  if (Array.isArray(value)) return value.every((tag) => textOf(tag) !== undefined) ? value.map(String) : undefined;
  if (typeof value !== 'string') return undefined;
  try {
    if (value.startsWith('["')) return tagsOf(JSON.parse(value));
  } catch {
    // Not JSON after all: plain words.
  }
  return value.split(/[,;|]/).map((tag) => tag.trim()).filter(Boolean);
}

/** Tags as one text that `tagsOf` reads back. */
export const joinTags = (tags: readonly string[]): string =>
  tags.some((tag) => /^$|^[\s[]|[,;|]|\s$/.test(tag)) ? JSON.stringify(tags) : tags.join(', ');

/** The value as a field of this kind holds it, or undefined when it doesn't fit. */
export function coerce(kind: FieldKind, value: unknown): unknown {
  switch (kind) {
    case 'id':
    case 'text': return textOf(value);
    case 'number': return numberOf(value);
    case 'size': return (numberOf(value) ?? -1) >= 0 ? numberOf(value) : undefined;
    case 'boolean': return booleanOf(value);
    case 'tags': return tagsOf(value);
    case 'json':
    case 'layout': return isObject(value) ? value : undefined;
    default: return kind.includes(value as string) ? value : undefined;
  }
}

type Kind = 'node' | 'edge' | 'group';

const STRUCTURE = words('id parent from to data');
/** In someone's data these are a person's height or a car's part, so they are fields only under a prefix. */
const AMBIGUOUS = words('width height part lazy icon');
const SYNONYMS = lookup({
  label: 'edgelabel nodelabel', color: 'colour fill', href: 'url link hyperlink', note: 'notes description', tags: 'tag',
  labelAt: 'labelat', labelRotate: 'labelrotate', fromAnchor: 'fromanchor', toAnchor: 'toanchor',
});

/** The field that an attribute of this name stands for, whatever its case. */
export function fieldFor(kind: Kind, name: string): string | undefined {
  const key = name.toLowerCase().replace(/[\s_]/g, '');
  const field = SYNONYMS.get(key) ?? key.replace(/^mindmap/, '');
  return FIELDS[kind].has(field) && !STRUCTURE.has(field) && !AMBIGUOUS.has(key) ? field : undefined;
}

/** The name under which a field is written. */
export const fieldName = (field: string): string => (AMBIGUOUS.has(field) ? `mindmap_${field}` : field);

/** The name under which a key of `data` is written, so that `assign` doesn't take it for a field. */
export const dataName = (kind: Kind, key: string): string => (fieldFor(kind, key) || key.startsWith('data.') ? `data.${key}` : key);

/** Puts a named attribute into the field it stands for, else into `data`. */
export function assign(map: MapBuilder, kind: Kind, record: HasData, name: string, value: unknown): void {
  const field = fieldFor(kind, name);
  const fields = record as Fields;
  if (!field) return keep(record, name.replace(/^data\./, ''), value);
  if (value === '' && field !== 'label') return;
  const fitted = field === 'color' ? cssColor(value) : coerce(FIELDS[kind].get(field)!, value);
  if (fitted === undefined || fields[field] !== undefined) keep(record, name, value);
  else if (field === 'image') setImage(map, record, fitted as string);
  else fields[field] = fitted;
}

/** Only an embedded image is shown: opening a file must not call the addresses in it. */
export function setImage(map: MapBuilder, node: Partial<NodeData>, source: string | undefined): void {
  if (!source) return;
  if (/^data:image\//i.test(source)) {
    node.image ??= source;
  } else {
    keep(node, 'image', source);
    map.warn('Images outside the file are not loaded; each address is in data.image');
  }
}

/** Makes the first of a node's `name`, `title` or `text` attributes its label, where it has none. */
export function labelFromName(record: HasData & {label?: string}): void {
  const {data} = record;
  if (record.label !== undefined || !data) return;
  const keys = Object.keys(data);
  for (const name of ['name', 'title', 'text']) {
    const key = keys.find((other) => other.toLowerCase() === name && textOf(data[other]));
    if (key === undefined) continue;
    record.label = textOf(data[key]);
    delete data[key];
    if (keys.length === 1) delete record.data;
    return;
  }
}

/** Adds a paragraph to a node's note. */
export function addNote(node: Partial<NodeData>, text: string | undefined): void {
  if (text?.trim()) node.note = node.note ? `${node.note}\n\n${text}` : text;
}

/** Adds a `::part()` name. */
export function addPart(record: {part?: string}, name: string): void {
  if (!record.part) record.part = name;
  else if (record.part.length < 1000 && !record.part.split(' ').includes(name)) record.part += ` ${name}`;
}
