import {project} from '../../src/layout/geo/mercator.ts';
import {mount} from './map.js';

export const place = (id, latitude, longitude, more) => ({id, data: {latitude, longitude}, ...more});

export const mountGeo = (data, layoutOptions = {}, attributes = '') =>
  mount(`<mind-map layout="geo" theme="light" ${attributes}></mind-map>`, {data, layoutOptions});

/** The client point of a point in map units. */
export function toClient(map, point) {
  const {x, y, zoom} = map.viewport;
  const frame = map.getBoundingClientRect();
  return [frame.x + frame.width / 2 + (point.x - x) * zoom, frame.y + frame.height / 2 + (point.y - y) * zoom];
}

export const clientOf = (map, latitude, longitude) => toClient(map, project(latitude, longitude));

/** Looks at a place from a zoom level as web maps count it. */
export function lookAt(map, latitude, longitude, level) {
  map.viewport = {...project(latitude, longitude), zoom: 2 ** (level - 4)};
}

export const part = (map, name) => map.shadowRoot.querySelector(`[part~="${name}"]`);
