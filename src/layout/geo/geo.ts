import {isObject} from '../../graph/json.js';
import {inRows} from '../grid.js';
import {OptionReader} from '../options.js';
import {boundsOfSets} from '../shared/pack.js';
import {applyPins, noPoints, placedMask, type Points} from '../shared/pins.js';
import {inSlices} from '../shared/slices.js';
import type {IndexedGraph, LayoutDefinition, Routes, Steps} from '../types.js';
import {greatCircle} from './great-circle.js';
import {project, unproject, WORLD_SIZE} from './mercator.js';

interface Options {
  /** NaN for a node without valid coordinates. */
  places: Points;
  warnings?: string[];
}

const ASIDE_GAP = 12;
const NAMED = 5;

/** Degrees, as a number or as the text of one, which is what a CSV file or an attribute gives. */
function degrees(value: unknown, limit: number): number {
  const number = typeof value === 'number' ? value : typeof value === 'string' && value.trim() ? Number(value) : NaN;
  return Math.abs(number) <= limit ? number : NaN;
}

/** The options that only the painter reads. */
function checkBackdrop(read: OptionReader): void {
  const each = (name: string, expected: string, valid: (item: Record<string, unknown>) => boolean): void => {
    const list = read.get(name) ?? [];
    if (!Array.isArray(list) || !list.every((item) => isObject(item) && valid(item))) read.fail(name, `an array of ${expected}`);
  };
  each('tiles', '{url}, where url is a string', ({url}) => typeof url === 'string');
  const level = (value: unknown): boolean => value == null || (Number.isInteger(value) && (value as number) >= 0 && (value as number) <= 30);
  each('tiles', 'layers whose minZoom and maxZoom are levels from 0 to 30, in that order', ({minZoom, maxZoom}) =>
    level(minZoom) && level(maxZoom) && Number(minZoom ?? 0) <= Number(maxZoom ?? 30));
  each('tiles', 'layers whose tileSize is 16 pixels or more', ({tileSize}) =>
    tileSize == null || (Number.isFinite(tileSize) && Number(tileSize) >= 16));
  each('markers', '{latitude, longitude} in degrees', (at) => !Number.isNaN(degrees(at.latitude, 90) + degrees(at.longitude, 180)));
  const geojson = read.get('geojson') ?? '';
  if (typeof geojson !== 'string' && !(isObject(geojson) && typeof geojson.type === 'string')) {
    read.fail('geojson', 'a GeoJSON object or its URL');
  }
  read.boolean('showInfo', false);
  read.boolean('showNavigation', false);
}

/** Sets the nodes that have no place in a block to the right of the others. */
function setAside(graph: IndexedGraph, points: Points, placed: Uint8Array): void {
  const lost = [...placed.keys()].filter((node) => !placed[node]);
  const [width, height] = [graph.width, graph.height].map((sizes) => Float64Array.from(lost, (node) => sizes[node]));
  const block = inRows(width, height, Math.ceil(Math.sqrt(lost.length / 4)), ASIDE_GAP);
  lost.forEach((node, k) => {
    points.x[node] = block.x[k];
    points.y[node] = block.y[k];
  });
  if (!placed.includes(1)) return;
  const bounds = boundsOfSets({...points, width: graph.width, height: graph.height}, {count: 2, of: Int32Array.from(placed)});
  for (const node of lost) {
    points.x[node] += bounds.x[1] - bounds.x[0] + (bounds.width[1] + bounds.width[0]) / 2 + 4 * ASIDE_GAP;
    points.y[node] += bounds.y[1] - bounds.y[0];
  }
}

/** Great circles from centre to centre, between nodes that stand on the world. */
function* routesOf(graph: IndexedGraph, {x, y}: Points, placed: Uint8Array): Steps<Routes> {
  const {edgeCount, nodeCount} = graph;
  const onWorld = (node: number): boolean => placed[node] === 1 && Math.max(Math.abs(x[node]), Math.abs(y[node])) <= WORLD_SIZE / 2 + 1e-6;
  const offset = new Int32Array(edgeCount + nodeCount + 1);
  const points: number[] = [];
  yield* inSlices(edgeCount + nodeCount, 500, 0, 1, (first, end) => {
    for (let link = first; link < end; link++) {
      const a = link < edgeCount ? graph.from[link] : graph.parent[link - edgeCount];
      const b = link < edgeCount ? graph.to[link] : link - edgeCount;
      if (a !== b && onWorld(a) && onWorld(b)) {
        for (const value of greatCircle(unproject(x[a], y[a]), unproject(x[b], y[b]))) points.push(value);
      }
      offset[link + 1] = points.length;
    }
  });
  return {offset, points: Float64Array.from(points)};
}

/** Nodes at their latitude and longitude, in Web Mercator. */
export const geo: LayoutDefinition<Options> = {
  resolve(options, source) {
    const read = new OptionReader('geo', options, ['latitude', 'longitude', 'tiles', 'geojson', 'markers', 'showInfo', 'showNavigation']);
    checkBackdrop(read);
    const keys = (name: string, ...short: string[]): string[] => (read.get(name) === undefined ? [name, ...short] : [read.string(name)!]);
    const [latitudes, longitudes] = [keys('latitude', 'lat'), keys('longitude', 'lon', 'lng')];
    const places = noPoints(source.nodeCount);
    const lost: string[] = [];
    for (let i = 0; i < source.nodeCount; i++) {
      const {id, data = {}, pinned, x, y} = source.node(i);
      const value = (names: string[]): unknown => names.map((name) => data[name]).find((found) => found != null);
      const point = project(degrees(value(latitudes), 90), degrees(value(longitudes), 180));
      if (!Number.isNaN(point.x + point.y)) [places.x[i], places.y[i]] = [point.x, point.y];
      else if (!pinned || x === undefined || y === undefined) lost.push(id);
    }
    if (!lost.length) return {places};
    const names = lost.slice(0, NAMED).map((id) => `"${id}"`).join(', ') + (lost.length > NAMED ? ` and ${lost.length - NAMED} more` : '');
    const [has, is] = lost.length === 1 ? ['node has', 'is'] : ['nodes have', 'are'];
    return {places, warnings: [`${lost.length} ${has} no valid "${latitudes[0]}" and "${longitudes[0]}", and ${is} set aside: ${names}.`]};
  },
  *run(graph, {places, warnings}) {
    const points = {x: places.x.slice(), y: places.y.slice()};
    const located = placedMask(points);
    applyPins(graph, points);
    const placed = placedMask(points);
    const aside = placed.map((has) => 1 - has);
    if (placed.includes(0)) setAside(graph, points, placed);
    return {...points, routes: yield* routesOf(graph, points, located), ...(warnings && {warnings, aside})};
  },
};
