/** The side of the square world in map units. It is centred on 0,0. */
export const WORLD_SIZE = 4096;
/** Where Web Mercator's square ends. Places nearer a pole are drawn on its edge. */
export const MAX_LATITUDE = 85.0511287798066;

const RADIANS = Math.PI / 180;
const RADIUS = WORLD_SIZE / (2 * Math.PI);

export interface Coordinates {
  latitude: number;
  longitude: number;
}

/** Web Mercator: degrees to map units, north up. */
export function project(latitude: number, longitude: number): {x: number; y: number} {
  const bounded = Math.max(-MAX_LATITUDE, Math.min(MAX_LATITUDE, latitude));
  return {x: (longitude / 360) * WORLD_SIZE, y: 0 - RADIUS * Math.asinh(Math.tan(bounded * RADIANS))};
}

/** Map units to degrees. A point on a repeat of the world gets the longitude of its twin, from -180 to 180. */
export function unproject(x: number, y: number): Coordinates {
  const longitude = (x / WORLD_SIZE) * 360;
  return {
    latitude: 0 - Math.atan(Math.sinh(y / RADIUS)) / RADIANS,
    longitude: Math.abs(longitude) <= 180 ? longitude : longitude - 360 * Math.round(longitude / 360),
  };
}
