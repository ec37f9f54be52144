import type {Size} from '../../graph/estimate.js';
import type {Placement} from '../../layout/types.js';
import {fitBounds, type Viewport} from '../camera.js';
import {boundsOf, distanceToLine, emptyBounds, flatten, include, pathBounds, type Bounds, type Path, type Point} from '../geometry.js';
import type {Projected, Projection} from '../projection.js';
import type {Scene} from '../scene.js';
import {clipLine} from './clip.js';
import {WORLD} from './outlines.js';
import {greatCircleOf, isDense, routeOf} from './routes.js';
import {sheetOf} from './sheet.js';
import {symbolsOf} from './symbols.js';

/** A fit goes no closer than a few streets (level 17), and shows a single place with its region (level 10). */
const FIT_ZOOM = {most: 2 ** 13, single: 2 ** 6};
/** Nodes without coordinates stand in a column, at least this many rows of which make the height of the others' bounds. */
const ASIDE_ROWS = 16;

function boundsOfPoints({x, y}: Projected, indices: Iterable<number>): Bounds | undefined {
  const bounds = emptyBounds();
  for (const i of indices) include(bounds, {left: x[i], right: x[i], top: y[i], bottom: y[i]});
  return bounds.left <= bounds.right ? bounds : undefined;
}

/** The layout has set these nodes aside by their sizes in map units, which beside the streets of one town is a continent away. */
function drawnClose(placement: Placement, aside: Uint8Array): Projected {
  const all = [...aside.keys()];
  const placed = boundsOfPoints(placement, all.filter((i) => !aside[i]));
  if (!placed) return placement;
  const lost = all.filter((i) => aside[i]);
  const [x, y] = [placement.x.slice(), placement.y.slice()];
  const rows = Math.min(lost.length, Math.max(ASIDE_ROWS, Math.ceil(Math.sqrt(4 * lost.length))));
  const span = Math.max(placed.right - placed.left, placed.bottom - placed.top) || 4;
  const gap = span / Math.max(ASIDE_ROWS, rows);
  lost.forEach((node, k) => {
    x[node] = placed.right + span / 4 + Math.floor(k / rows) * gap;
    y[node] = (placed.top + placed.bottom) / 2 + ((k % rows) - (rows - 1) / 2) * gap;
  });
  return {x, y};
}

/** A map of the world, on which nodes, labels and lines keep their size on screen at any zoom. */
export class AtlasProjection implements Projection {
  /** What a map without nodes shows. */
  backdrop: Bounds = WORLD;
  #zoom = 1;

  /** Follows the camera. */
  zoomTo(zoom: number, scene?: Scene): void {
    if (zoom === this.#zoom) return;
    this.#zoom = zoom;
    if (scene?.projection !== this) return;
    this.#resize(scene);
    scene.moved();
  }

  project(scene: Scene, placement: Placement): Projected | undefined {
    if (scene.layout !== 'geo') return undefined;
    const {x, y} = placement.aside ? drawnClose(placement, placement.aside) : placement;
    this.#resize(scene);
    return {x, y, nearness: symbolsOf(scene).nearness};
  }

  scaleOf(): number {
    return 1 / this.#zoom;
  }

  /** Of the nodes' centres, as their size in map units depends on the zoom. The arcs of a few routes count too. */
  bounds(scene: Scene, indices?: readonly number[]): Bounds | undefined {
    const bounds = boundsOfPoints(scene.rest!, indices ?? scene.rest!.x.keys());
    const points = indices || isDense(scene) ? undefined : scene.placement!.routes?.points;
    if (bounds && points) include(bounds, pathBounds({points: Array.from(points), cubic: false}));
    return bounds ?? (indices ? undefined : this.backdrop);
  }

  fit(scene: Scene, bounds: Bounds, room: Size, padding: number): Viewport {
    const {width, height} = symbolsOf(scene);
    const inside = (length: number, sizes: Float64Array): number => Math.max(length / 2, length - sizes.reduce((a, b) => Math.max(a, b), 0));
    const single = bounds.left === bounds.right && bounds.top === bounds.bottom;
    return fitBounds(bounds, {width: inside(room.width, width), height: inside(room.height, height)}, padding, single ? FIT_ZOOM.single : FIT_ZOOM.most);
  }

  /** Across the antimeridian, it steps from one edge of the world to the other. */
  linkPath(scene: Scene, link: number): Path {
    return {points: routeOf(scene, link, this.#zoom).flatMap(({points}) => points.map((value) => value / this.#zoom)), cubic: false};
  }

  sheet(scene: Scene): Scene {
    return sheetOf(scene, this.#zoom);
  }

  edgeAt(scene: Scene, point: Point, reach: number): number {
    const zoom = this.#zoom;
    const near = boundsOf({...point, width: 0, height: 0}, reach);
    const at = {x: point.x * zoom, y: point.y * zoom};
    let [nearest, least] = [-1, reach * zoom];
    for (let edge = 0, dense = isDense(scene); edge < scene.graph.edgeCount; edge++) {
      if (dense && !greatCircleOf(scene, edge).some((points) => clipLine(points, near).length)) continue;
      const away = Math.min(...routeOf(scene, edge, zoom).map((path) => distanceToLine(at, flatten(path))));
      if (away <= least) [nearest, least] = [edge, away];
    }
    return nearest;
  }

  #resize(scene: Scene): void {
    const [width, height] = [symbolsOf(scene).width, symbolsOf(scene).height].map((sizes) => sizes.map((size) => size / this.#zoom));
    scene.sizes = {width, height};
  }
}
