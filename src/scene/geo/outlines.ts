import {describeValue} from '../../graph/error.js';
import {isObject, type Fields} from '../../graph/json.js';
import {project, WORLD_SIZE} from '../../layout/geo/mercator.js';
import {emptyBounds, include, pathBounds, type Bounds} from '../geometry.js';

/** One polygon, line or point of a backdrop, in map units. */
export interface Figure {
  kind: 'area' | 'line' | 'point';
  /** x, y pairs. An area's holes follow its outer ring, and wind against it. */
  rings: number[][];
  bounds: Bounds;
  /** A feature's own `fill` and `stroke` properties. */
  fill?: string;
  stroke?: string;
}

const HALF = WORLD_SIZE / 2;
export const WORLD: Bounds = {left: -HALF, top: -HALF, right: HALF, bottom: HALF};

/** GeoJSON is to be cut at the antimeridian, but files made for a globe step across it. Such a step is longer than this. */
const LEAP = 0.9 * WORLD_SIZE;

function fail(expected: string, found: unknown): never {
  throw new Error(`The geojson is not valid: expected ${expected}, not ${describeValue(found)}.`);
}

const listOf = (value: unknown, name: string): unknown[] => (Array.isArray(value) ? value : fail(`an array of ${name}`, value));

/** A line that steps across the antimeridian goes on past the edge of the world. */
function readLine(positions: unknown): number[] {
  const points: number[] = [];
  for (const position of listOf(positions, 'positions')) {
    const [longitude, latitude] = listOf(position, 'degrees') as number[];
    if (!Number.isFinite(longitude) || !Number.isFinite(latitude) || Math.abs(longitude) > 540 || Math.abs(latitude) > 90.001) {
      fail('a longitude and a latitude in degrees', JSON.stringify(position));
    }
    const {x, y} = project(latitude, longitude);
    points.push(x, y);
  }
  const leaps = (k: number): boolean => k % 2 === 0 && Math.abs(points[k] - points[k - 2]) > LEAP;
  // A line whose only leaps are from one very edge to the other is a flat one, such as the rim of the world.
  if (!points.some((x, k) => leaps(k) && Math.min(Math.abs(x), Math.abs(points[k - 2])) < HALF)) return points;
  let shift = 0;
  return points.map((value, k) => {
    if (leaps(k)) shift -= Math.sign(value - points[k - 2]) * WORLD_SIZE;
    return k % 2 ? value : value + shift;
  });
}

function readRing(positions: unknown, index: number): number[] {
  const ring = readLine(positions);
  // One that ends a whole turn from where it began goes round a pole.
  if (Math.abs(ring.at(-2)! - ring[0]) > LEAP) ring.push(ring.at(-2)!, Math.sign(ring[1]) * HALF, ring[0], Math.sign(ring[1]) * HALF);
  let area = 0;
  for (let k = 0, last = ring.length - 2; k < ring.length; last = k, k += 2) area += (ring[k] - ring[last]) * (ring[k + 1] + ring[last + 1]);
  return area > 0 === index > 0 ? ring : ring.map((_, k) => ring[ring.length - 2 - k + 2 * (k % 2)]);
}

const READERS: Record<string, (coordinates: unknown) => Pick<Figure, 'kind' | 'rings'>> = {
  Point: (position) => ({kind: 'point', rings: [readLine([position])]}),
  LineString: (positions) => ({kind: 'line', rings: [readLine(positions)]}),
  Polygon: (rings) => ({kind: 'area', rings: listOf(rings, 'rings').map(readRing)}),
};

/** A figure, and what reaches past an edge of the world again from the other side. */
function* withTwins(figure: Omit<Figure, 'bounds'>): Generator<Figure> {
  const bounds = figure.rings.reduce((all, points) => include(all, pathBounds({points, cubic: false})), emptyBounds());
  if (bounds.left > bounds.right) return;
  yield {...figure, bounds};
  for (const shift of [bounds.right > HALF ? -WORLD_SIZE : 0, bounds.left < -HALF ? WORLD_SIZE : 0]) {
    if (!shift) continue;
    const rings = figure.rings.map((ring) => ring.map((value, k) => (k % 2 ? value : value + shift)));
    yield {...figure, rings, bounds: {...bounds, left: bounds.left + shift, right: bounds.right + shift}};
  }
}

/** Reads any GeoJSON object (RFC 7946), in drawing order. */
export function readOutlines(geojson: unknown): Figure[] {
  const figures: Figure[] = [];
  for (const stack: [unknown, Fields][] = [[geojson, {}]]; stack.length;) {
    const [item, properties] = stack.pop()!;
    if (!isObject(item)) fail('an object', item);
    const type = String(item.type);
    const single = type.replace(/^Multi/, '');
    if (type === 'Feature') {
      if (item.geometry != null) stack.push([item.geometry, isObject(item.properties) ? item.properties : {}]);
    } else if (type === 'FeatureCollection' || type === 'GeometryCollection') {
      const name = type === 'FeatureCollection' ? 'features' : 'geometries';
      for (const member of listOf(item[name], name).toReversed()) stack.push([member, properties]);
    } else if (Object.hasOwn(READERS, single)) {
      const [fill, stroke] = [properties.fill, properties.stroke].map((color) => (typeof color === 'string' ? color : undefined));
      for (const coordinates of single === type ? [item.coordinates] : listOf(item.coordinates, 'coordinates')) {
        for (const figure of withTwins({...READERS[single](coordinates), fill, stroke})) figures.push(figure);
      }
    } else {
      fail(type === 'Topology' ? 'GeoJSON (convert TopoJSON first)' : 'a type of GeoJSON', item.type);
    }
  }
  return figures;
}
