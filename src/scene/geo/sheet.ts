import type {Projection} from '../projection.js';
import type {Scene} from '../scene.js';
import {routeOf} from './routes.js';
import {symbolsOf} from './symbols.js';

const sheets = new WeakMap<Scene, {zoom: number; version: number; sheet: Scene}>();

/**
 * A geographic scene at one zoom, as a flat one whose unit is the pixel. What draws or measures arrowheads, labels
 * and frames on a flat map does so on this too. Of a link that crosses the antimeridian it has the last piece.
 */
export function sheetOf(scene: Scene, zoom: number): Scene {
  const known = sheets.get(scene);
  if (known?.zoom === zoom && known.version === scene.version) return known.sheet;
  const projection: Projection = {
    project: () => undefined,
    bounds: () => undefined,
    scaleOf: () => 1,
    linkPath: (_, link) => routeOf(scene, link, zoom).at(-1)!,
  };
  const [x, y] = [scene.x, scene.y].map((values) => values.map((value) => value * zoom));
  const sheet = Object.assign(scene.posed({x, y}), {projection, sizes: symbolsOf(scene), wiring: undefined});
  for (const edge of scene.richEdges) sheet.richEdges.add(edge);
  sheets.set(scene, {zoom, version: scene.version, sheet});
  return sheet;
}
