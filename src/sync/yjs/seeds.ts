// A seed is the content that a replica puts into a document which it finds empty.
import {generateKeyBetween} from 'fractional-indexing';
import * as Y from 'yjs';
import type {Fields} from '../../graph/json.js';
import type {NormalData, Target} from '../../graph/types.js';
import {cellsOf, keyOf, partsOf, PLACE, SCHEMA_VERSION, sharedOf, TEXT_FIELDS, type Shared} from './schema.js';
import {wellFormed} from './text.js';

/** FNV-1a. */
function hash(text: string, state: number): number {
  for (let i = 0; i < text.length; i++) state = Math.imul(state ^ text.charCodeAt(i), 0x01000193);
  return state >>> 0;
}

/**
 * Writes the content as a client whose id is the content's hash. Equal content is thus the very same Yjs items
 * wherever it is seeded: it isn't doubled, and everyone's edits apply to it. `data` is in tree order.
 */
export function plant(shared: Shared, name: string, {nodes, edges, groups = [], ...map}: NormalData, origin: unknown): void {
  const rows: [target: Target, id: string, cells: string, ...texts: (string | undefined)[]][] = [];
  let digest = hash(name, 0x811c9dc5);
  for (const [target, records] of [['map', [map]], ['group', groups], ['node', nodes], ['edge', edges]] as [Target, Fields[]][]) {
    const lastKeys = new Map<unknown, string>();
    for (const record of records) {
      const list = target === 'node' && record.parent;
      const order = generateKeyBetween(lastKeys.get(list), null);
      lastKeys.set(list, order);
      const cells = JSON.stringify({...cellsOf(record), [PLACE]: {parent: record.parent, order}});
      rows.push([target, (record.id ?? '') as string, cells, ...TEXT_FIELDS.map((field) => record[field] as string | undefined)]);
      digest = hash(JSON.stringify(rows.at(-1)), digest);
    }
  }

  const seed = digest.toString(36);
  const scratch = sharedOf(new Y.Doc(), name);
  scratch.doc.clientID = digest;
  scratch.doc.transact(() => {
    scratch.meta.set('version', SCHEMA_VERSION);
    for (const [target, id, cells, ...texts] of rows) {
      scratch.records.set(keyOf(seed, target, id), cells);
      texts.forEach((text, i) => text === undefined || scratch.texts.set(keyOf(seed, target, id, TEXT_FIELDS[i]), new Y.Text(wellFormed(text))));
    }
  });
  Y.applyUpdate(shared.doc, Y.encodeStateAsUpdate(scratch.doc), origin);
  shared.doc.transact(() => shared.meta.set(keyOf('seeded', seed, String(shared.doc.clientID)), Date.now()), origin);
}

/**
 * The seeds that count, the earliest first. A document that has yet to hear from its server looks empty, so a later
 * seed counts only if someone has worked on it: a joiner's starting content gives way, and offline work never does.
 */
export function liveSeeds({meta}: Shared): string[] {
  const times = new Map<string, number>();
  for (const [key, time] of meta) {
    const [kind, seed] = partsOf(key);
    if (kind === 'seeded' && seed && Number.isFinite(time)) times.set(seed, Math.min(time as number, times.get(seed) ?? Infinity));
  }
  return [...times.keys()]
    .sort((a, b) => times.get(a)! - times.get(b)! || (a < b ? -1 : 1))
    .filter((seed, i) => !i || meta.has(keyOf('edited', seed)));
}

export function markEdited({meta}: Shared, seeds: readonly string[]): void {
  for (const seed of seeds) if (!meta.has(keyOf('edited', seed))) meta.set(keyOf('edited', seed), true);
}
