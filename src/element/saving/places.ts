// Where the layout had put the nodes: a simulation's rest, a branch's side and a layer's order all depend on the past.
import {isObject} from '../../graph/json.js';
import type {Previous} from '../../layout/types.js';
import type {Scene} from '../../scene/scene.js';
import {isLive, lookOf} from '../../view/layout/choice.js';

type Row = [id: string, x: number | null, y: number | null, z: number | null, side: number];

const ROWS_PER_PAGE = 256;
/** Past this, an edit would rewrite too much for a layout that can place the nodes again by itself. */
const MAX_ORDERED = 1000;
const CONTINUING = ['layered', 'eades', 'spring', 'preset', 'random'];

function pageOf(id: string, pages: number): number {
  let hash = 0;
  for (let i = 0; i < id.length; i++) hash = (Math.imul(hash, 31) + id.charCodeAt(i)) | 0;
  return (hash >>> 0) % pages;
}

/** JSON texts of rows. An id's hash picks its page, so that a change to a few nodes changes few pages. */
export function* pagesOf(scene: Scene): Generator<void, string[]> {
  const {x, y, z, side, treeParent: parent = scene.graph.parent} = scene.placement!;
  const {pinned} = scene.graph;
  const all = isLive(scene.layout) || (CONTINUING.includes(scene.layout) && scene.count <= MAX_ORDERED);
  const tree = lookOf(scene.layout) === 'tree';
  const rows: Row[] = [];
  for (let i = 0; i < scene.count; i++) {
    if (all || (pinned[i] && Number.isNaN(scene.graph.x[i])) || (tree && parent[i] < 0)) rows.push([scene.idOf(i), x[i], y[i], z?.[i] ?? null, side?.[i] ?? 0]);
    else if (side && parent[i] >= 0 && parent[parent[i]] < 0) rows.push([scene.idOf(i), null, null, null, side[i]]);
  }
  const pages = Array.from({length: 2 ** Math.ceil(Math.log2(Math.max(1, rows.length / ROWS_PER_PAGE)))}, (): Row[] => []);
  for (const row of rows) pages[pageOf(row[0], pages.length)].push(row);
  const texts: string[] = [];
  for (const page of pages) if (texts.push(JSON.stringify(page)) % 16 === 0) yield;
  return texts;
}

/** Throws unless the pages are lists of rows. */
export function readPages(pages: readonly unknown[]): Row[] {
  const rows = pages.flatMap((page) => JSON.parse((isObject(page) ? page.rows : undefined) as string) as unknown);
  if (!rows.every((row) => Array.isArray(row) && typeof row[0] === 'string')) throw new Error('A saved position has no id.');
  return rows as Row[];
}

/** Undefined when the scene has none of these nodes. */
export function previousFor(scene: Scene, rows: readonly Row[]): Previous | undefined {
  const [x, y, z] = [0, 1, 2].map(() => new Float64Array(scene.count).fill(NaN));
  const side = new Int8Array(scene.count);
  const number = (value: unknown): number => (Number.isFinite(value) ? (value as number) : NaN);
  let found = false;
  for (const row of rows) {
    const i = scene.indexOf(row[0]);
    if (i < 0) continue;
    found = true;
    [x[i], y[i], z[i], side[i]] = [number(row[1]), number(row[2]), number(row[3]), Math.sign(row[4])];
  }
  return found ? {x, y, z: z.some(Number.isFinite) ? z : undefined, side: side.some(Boolean) ? side : undefined} : undefined;
}
