import {setOwn, type Fields} from '../../graph/json.js';
import {FIELDS, type FieldKind} from '../../graph/records.js';
import {parseLoosely} from '../settings.js';

export type Kind = 'node' | 'edge' | 'group';

/** On an `mm-*` element: the fields that were set as properties. On a map: what to call when one is. */
export const PROPERTIES = Symbol.for('mind-map-element.properties.v1');
export const TOUCH = Symbol.for('mind-map-element.touch.v1');

/** A property's value, and its attribute's at that time: whichever was set last counts. */
export type Properties = Map<string, {value: unknown; attribute: string | null}>;

export const kebab = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
export const camel = (name: string): string => name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());

export function kindOf(kind: Kind, field: string): FieldKind | undefined {
  if (kind === 'node' && field === 'nodeId') return 'id';
  if (kind === 'node' && (field === 'left' || field === 'top')) return 'number';
  if (kind === 'edge' && (field === 'source' || field === 'target')) return 'id';
  return kind === 'edge' && field === 'undirected' ? 'boolean' : FIELDS[kind].get(field);
}

/** Text, from an attribute or from a framework that sets properties as it would attributes, as the field's own type. */
function fromText(kind: FieldKind, value: unknown): unknown {
  if (typeof value !== 'string' || kind === 'text') return value;
  if (kind === 'boolean') return value !== 'false';
  if (value === '') return undefined;
  if (kind === 'number' || kind === 'size') return Number.isNaN(Number(value)) ? value : Number(value);
  if (kind === 'tags' && !value.startsWith('[')) return value.split(',').map((tag) => tag.trim()).filter(Boolean);
  return kind === 'tags' || kind === 'json' ? parseLoosely(value) : value;
}

/** An element's fields, from its attributes and properties, still unchecked. */
export function fieldsOf(kind: Kind, element: Element): Fields {
  const fields: Fields = {};
  let data: Fields | undefined;
  for (const name of element.getAttributeNames()) {
    const field = name.includes('-') ? camel(name) : name;
    const type = kindOf(kind, field);
    if (type) fields[field] = fromText(type, element.getAttribute(name));
    else if (name.startsWith('data-') && !name.startsWith('data-v-')) setOwn((data ??= {}), camel(name.slice(5)), element.getAttribute(name));
  }
  for (const [field, {value, attribute}] of (element as {[PROPERTIES]?: Properties})[PROPERTIES] ?? []) {
    if (element.getAttribute(kebab(field)) === attribute) fields[field] = fromText(kindOf(kind, field)!, value);
  }
  if (data) fields.data = {...data, ...(fields.data as Fields)};
  return fields;
}

/** The options of an `<mm-force>`: its attributes as numbers, or JSON where they are that. */
export function forceOf(element: Element): Fields {
  const options: Fields = {};
  for (const name of element.getAttributeNames()) {
    if (/^(id|class|style|slot|hidden|data-.*|ng-.*|_.*)$/.test(name)) continue;
    const text = element.getAttribute(name)!;
    setOwn(options, camel(name), text.trim() && !Number.isNaN(Number(text)) ? Number(text) : parseLoosely(text));
  }
  for (const [field, {value, attribute}] of (element as {[PROPERTIES]?: Properties})[PROPERTIES] ?? []) {
    if (element.getAttribute(kebab(field)) === attribute) options[field] = Array.isArray(value) ? [...value] : parseLoosely(value);
  }
  return options;
}
