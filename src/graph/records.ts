import {describeValue, GraphError} from './error.js';
import {estimateSize} from './estimate.js';
import {copyJson, isObject, setOwn, type Fields} from './json.js';
import {SHAPES, type EdgeRecord, type GroupData, type MapData, type NodeData, type Target} from './types.js';

/** What a field holds; a list names its allowed values. */
export type FieldKind = 'id' | 'text' | 'number' | 'size' | 'boolean' | 'tags' | 'json' | 'layout' | readonly string[];

const table = (fields: Record<string, FieldKind>): ReadonlyMap<string, FieldKind> => new Map(Object.entries(fields));
const shared = {id: 'id', label: 'text', color: 'text', part: 'text', data: 'json'} as const;

export const FIELDS: Record<Target, ReadonlyMap<string, FieldKind>> = {
  node: table({
    ...shared, parent: 'id', x: 'number', y: 'number', z: 'number', pinned: 'boolean', width: 'size', height: 'size',
    collapsed: 'boolean', lazy: 'boolean', side: ['left', 'right'], shape: SHAPES, icon: 'text', image: 'text',
    href: 'text', note: 'text', tooltip: 'text', tags: 'tags', group: 'id',
  }),
  edge: table({
    ...shared, from: 'id', to: 'id', labelAt: ['start', 'center', 'end'], labelRotate: 'boolean', weight: 'number',
    directed: 'boolean', curve: 'text', arrow: 'text', fromAnchor: 'text', toAnchor: 'text', tooltip: 'text',
  }),
  group: table({...shared, parent: 'id'}),
  map: table({directed: 'boolean', layout: 'layout'}),
};

const EXPECTED = {
  id: 'a string or a number', text: 'a string', number: 'a finite number', size: 'a finite number of 0 or more',
  boolean: 'true or false', tags: 'an array of strings', json: 'an object', layout: 'an object with a type',
};

const asText = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : Number.isFinite(value) ? String(value) : undefined;

/** The value in its output form, or undefined when it is not of this kind. */
function convert(kind: FieldKind, value: unknown, name: () => string): unknown {
  switch (kind) {
    case 'id':
    case 'text': return asText(value);
    case 'number': return Number.isFinite(value) ? (value as number) + 0 : undefined;
    case 'size': return Number.isFinite(value) && (value as number) >= 0 ? (value as number) + 0 : undefined;
    case 'boolean': return typeof value === 'boolean' ? value : undefined;
    case 'tags': {
      const tags = Array.isArray(value) ? Array.from(value, asText) : undefined;
      return tags?.includes(undefined) ? undefined : tags;
    }
    case 'json': return isObject(value) ? copyJson(value, name()) : undefined;
    case 'layout': return isObject(value) && typeof value.type === 'string' ? copyJson(value, name()) : undefined;
    default: return kind.includes(value as string) ? value : undefined;
  }
}

function nameOf(target: Target, input: Fields): string {
  if (target === 'map') return 'The map';
  const kind = target[0].toUpperCase() + target.slice(1);
  const id = asText(input.id);
  if (id !== undefined) return `${kind} "${id}"`;
  return target === 'edge' ? `The edge from ${describeValue(input.from ?? input.source)}` : `A ${target}`;
}

function checked(target: Target, input: Fields, key: string, kind: FieldKind, value: unknown): unknown {
  const result = convert(kind, value, () => nameOf(target, input));
  if (result !== undefined) return result;
  const expected = typeof kind === 'string' ? EXPECTED[kind] : `one of ${kind.join(', ')}`;
  throw new GraphError(`${nameOf(target, input)} has ${key} = ${describeValue(value)}, but ${key} must be ${expected}.`);
}

/** A checked, plain copy of a record: `null` is dropped, other spellings are resolved, unknown keys go into `data`. */
function readRecord(target: Target, input: unknown): Fields {
  if (!isObject(input)) throw new GraphError(`Each ${target} must be an object, not ${describeValue(input)}.`);
  const fields = FIELDS[target];
  const record: Fields = {};
  let extra: Fields | undefined;
  for (const key in input) {
    const value = input[key];
    if (value === undefined) continue;
    const kind = fields.get(key);
    if (kind) {
      if (value === null) continue;
      const plain = typeof value === 'string' && (kind === 'id' || kind === 'text');
      record[key] = plain ? value : checked(target, input, key, kind, value);
    } else if (target === 'edge' && (key === 'source' || key === 'target') && input[END_OF[key]] == null) {
      // d3-force leaves the node itself at each end of a link.
      if (value !== null) record[END_OF[key]] = checked(target, input, key, 'id', isObject(value) ? value.id : value);
    } else if (value !== null && !(target === 'node' && isNodeSpelling(key, value))) {
      setOwn((extra ??= {}), key, value);
    }
  }
  if (extra && target !== 'map') record.data = {...copyJson(extra, nameOf(target, input)), ...(record.data as Fields)};
  return record;
}

const END_OF = {source: 'from', target: 'to'} as const;

const isNodeSpelling = (key: string, value: unknown): boolean =>
  key === 'children' ? Array.isArray(value) : (key === 'left' || key === 'top') && typeof value === 'number';

/** Reads one node, apart from its `children`. Its id may still be missing. */
export function readNode(input: unknown): NodeData {
  const node = readRecord('node', input) as unknown as NodeData;
  const {left, top} = input as Fields;
  if (typeof left === 'number' || typeof top === 'number') {
    const {width, height} = estimateSize({...node, id: node.id ?? ''});
    const corner = (key: string, value: number): number => checked('node', input as Fields, key, 'number', value) as number;
    if (typeof left === 'number') node.x ??= corner('left', left) + width / 2;
    if (typeof top === 'number') node.y ??= corner('top', top) + height / 2;
  }
  return node;
}

/** Reads one edge. Its id may still be missing. */
export function readEdge(input: unknown): EdgeRecord {
  const edge = readRecord('edge', input);
  const missing = edge.from === undefined ? 'from' : edge.to === undefined && 'to';
  if (missing) throw new GraphError(`${nameOf('edge', input as Fields)} has no "${missing}".`);
  return edge as unknown as EdgeRecord;
}

export const readGroup = (input: unknown): GroupData => readRecord('group', input) as unknown as GroupData;

export const readMap = ({directed, layout}: Fields): MapData =>
  readRecord('map', {directed, layout: typeof layout === 'string' ? {type: layout} : layout});

export const READERS = {node: readNode, edge: readEdge, group: readGroup, map: readMap as (input: unknown) => MapData};

/** A record with a caller's patch applied, checked as a whole. */
export function patchRecord(target: Target, record: object, patch: unknown): Fields {
  if (!isObject(patch)) throw new GraphError(`A patch must be an object, not ${describeValue(patch)}.`);
  const merged: Fields = {...record};
  const spellings = target === 'edge' ? END_OF : target === 'node' ? {left: 'x', top: 'y'} : {};
  for (const [spelling, field] of Object.entries(spellings)) if (patch[spelling] != null) delete merged[field];
  for (const key of Object.keys(patch)) {
    if (!FIELDS[target].has(key) && isObject(merged.data) && !Object.hasOwn(spellings, key)) {
      merged.data = {...merged.data};
      delete (merged.data as Fields)[key];
    }
    setOwn(merged, key, patch[key]);
  }
  return READERS[target](merged) as Fields;
}

/** A copy that shares nothing with the record. */
export function copyRecord<T extends object>(record: T): T {
  const copy = {...record} as Fields;
  if (copy.data) copy.data = copyJson(copy.data);
  if (copy.tags) copy.tags = copyJson(copy.tags);
  if (copy.layout) copy.layout = copyJson(copy.layout);
  return copy as T;
}

const byName = (fields: object): Fields =>
  Object.fromEntries(Object.entries(fields).sort(([a], [b]) => Number(b === 'id') - Number(a === 'id') || (a < b ? -1 : 1)));

/** A copy whose JSON text doesn't depend on the order in which its fields, or the keys of its `data`, were set. */
export function sortedCopy<T extends object>(record: T): T {
  const copy = byName(copyRecord(record));
  if (copy.data) copy.data = byName(copy.data as Fields);
  return copy as T;
}
