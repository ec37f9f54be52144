import {WORLD_SIZE} from '../../layout/geo/mercator.js';
import {visibleBounds, type Camera} from '../camera.js';
import {clamp, type Bounds} from '../geometry.js';

/** One layer of the `tiles` option. */
export interface TileSource {
  /** With `{z}`, `{x}` and `{y}`; `{-y}` counts rows from the south, `{s}` is a subdomain from a to c, and `{r}` is dropped. */
  url: string;
  /** On screen, in CSS pixels. Default 256. */
  tileSize?: number;
  /** The levels that the server has. Default 0 and 19. */
  minZoom?: number;
  maxZoom?: number;
  attribution?: string;
}

export interface Tile {
  z: number;
  x: number;
  y: number;
}

const TILE_SIZE = 256;
const MAX_LEVEL = 19;
/** Far above its first level a layer would need more tiles than this, and is left out. */
const MAX_IN_VIEW = 400;

/** The zoom level as web maps count it: at 0 the world is one tile. */
export const levelAt = (zoom: number, tileSize = TILE_SIZE): number => Math.log2((zoom * WORLD_SIZE) / tileSize);

export const urlOf = ({url}: TileSource, {z, x, y}: Tile): string =>
  url.replace(/\{([zxysr]|-y)\}/g, (_, name: string) => String({z, x, y, s: 'abc'[(x + y) % 3], r: ''}[name] ?? 2 ** z - 1 - y));

export function tileBounds({z, x, y}: Tile): Bounds {
  const side = WORLD_SIZE / 2 ** z;
  const [left, top] = [x * side - WORLD_SIZE / 2, y * side - WORLD_SIZE / 2];
  return {left, top, right: left + side, bottom: top + side};
}

/** The coarser tiles that cover a tile, nearest first. */
export const ancestorsOf = ({minZoom = 0}: TileSource, {z, x, y}: Tile): Tile[] =>
  Array.from({length: Math.max(0, z - minZoom)}, (_, up) => ({z: z - up - 1, x: x >> (up + 1), y: y >> (up + 1)}));

export const childrenOf = ({z, x, y}: Tile): Tile[] => [0, 1, 2, 3].map((k) => ({z: z + 1, x: 2 * x + (k & 1), y: 2 * y + (k >> 1)}));

/** The tiles that fill a view, from its middle outwards. */
export function tilesInView({tileSize, minZoom = 0, maxZoom = Math.max(minZoom, MAX_LEVEL)}: TileSource, camera: Camera): Tile[] {
  const z = clamp(Math.round(levelAt(camera.zoom, tileSize)), minZoom, maxZoom);
  const count = 2 ** z;
  const across = (value: number): number => (value / WORLD_SIZE + 0.5) * count;
  const span = (low: number, high: number): number[] => [Math.max(0, Math.floor(across(low))), Math.min(count, Math.ceil(across(high)))];
  const {left, top, right, bottom} = visibleBounds(camera);
  const [[west, east], [north, south]] = [span(left, right), span(top, bottom)];
  const tiles: Tile[] = [];
  if (east <= west || (east - west) * (south - north) > MAX_IN_VIEW) return tiles;
  for (let y = north; y < south; y++) for (let x = west; x < east; x++) tiles.push({z, x, y});
  const away = ({x, y}: Tile): number => Math.hypot(x + 0.5 - across(camera.x), y + 0.5 - across(camera.y));
  return tiles.sort((a, b) => away(a) - away(b));
}
