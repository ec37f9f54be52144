import {isObject} from '../../graph/json.js';
import {project} from '../../layout/geo/mercator.js';
import type {TileSource} from '../../scene/geo/tiles.js';
import type {Point} from '../../scene/geometry.js';

/** A marker's place in map units, and what it shows. */
export interface Marker extends Point {
  content: string | Node;
}

/** The options of the `geo` layout that don't move a node. */
export interface Scenery {
  tiles: TileSource[];
  geojson?: unknown;
  markers: Marker[];
  showInfo: boolean;
  showNavigation: boolean;
}

const objectsIn = (list: unknown): Record<string, unknown>[] => (Array.isArray(list) ? list.filter(isObject) : []);

/** For options that `resolve` of the layout has accepted. */
export function sceneryOf({tiles, geojson, markers, showInfo, showNavigation}: Record<string, unknown>): Scenery {
  return {
    tiles: objectsIn(tiles).map((layer) => Object.fromEntries(Object.entries(layer).filter(([, value]) => value != null)) as unknown as TileSource),
    geojson: geojson || undefined,
    markers: objectsIn(markers).map(({latitude, longitude, content}) => ({
      ...project(Number(latitude), Number(longitude)),
      content: isObject(content) && typeof content.cloneNode === 'function' ? (content as unknown as Node) : String(content ?? ''),
    })),
    showInfo: showInfo === true,
    showNavigation: showNavigation === true,
  };
}
