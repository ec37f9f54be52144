import type {Fields} from '../../graph/json.js';
import {booleanOf, dataName, fieldName, joinTags, numberOf} from '../core/fields.js';

/** A typed attribute of GraphML or GEXF. */
export interface Column {
  id: string;
  name: string;
  type: 'string' | 'double' | 'boolean';
}

/** A node's place in the map, where nesting in groups hides it. */
export const ORDER = 'mindmap_order';

/** A value of a declared type. One that doesn't fit stays text. */
export function typedValue(text: string, type = 'string'): unknown {
  if (type === 'boolean') return booleanOf(text) ?? text;
  if (!/^(int|integer|long|short|byte|float|double|bigdecimal|biginteger)$/.test(type)) return text;
  const number = numberOf(text);
  return number === undefined || Math.abs(number) > Number.MAX_SAFE_INTEGER && /^\s*-?\d+\s*$/.test(text) ? text : number;
}

/** Collects the columns that records need, while it lists their values. */
export class Columns {
  readonly #kind: 'node' | 'edge';
  readonly #except: ReadonlySet<string>;
  readonly #columns = new Map<string, Column>();

  /** `except` names the fields that the format has a place for. */
  constructor(kind: 'node' | 'edge', except: ReadonlySet<string>) {
    this.#kind = kind;
    this.#except = except;
  }

  get all(): Column[] {
    return [...this.#columns.values()];
  }

  valuesOf(record: {data?: Fields}): [column: Column, text: string][] {
    const fields = Object.entries(record).filter(([key]) => key !== 'data' && !this.#except.has(key))
      .map(([key, value]): [string, unknown] => [fieldName(key), key === 'tags' ? joinTags(value as unknown as string[]) : value]);
    const data = Object.entries(record.data ?? {}).map(([key, value]): [string, unknown] => [dataName(this.#kind, key), value]);
    return [...fields, ...data].filter(([, value]) => value != null).map(([name, value]) => {
      const type = typeof value === 'number' ? 'double' : typeof value === 'boolean' ? 'boolean' : 'string';
      const column = this.#columns.get(name) ?? {id: `${this.#kind[0]}${this.#columns.size}`, name, type};
      this.#columns.set(name, column);
      if (column.type !== type) column.type = 'string';
      return [column, typeof value === 'object' ? JSON.stringify(value) : String(value)];
    });
  }
}
