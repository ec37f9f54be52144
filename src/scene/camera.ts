import type {Size} from '../graph/estimate.js';
import type {Bounds, Point} from './geometry.js';

/** The map point at the centre of the view, and the pixels in one map unit. */
export interface Viewport extends Point {
  zoom: number;
  /** For 3D layouts, in radians. */
  yaw?: number;
  pitch?: number;
}

/** A viewport with the size of the view. View points are CSS pixels from its top left corner. */
export interface Camera extends Viewport, Size {}

/** The defaults of `min-zoom` and `max-zoom`. */
export const ZOOM_LIMITS = {min: 0.1, max: 5};

export const toView = (camera: Camera, {x, y}: Point): Point =>
  ({x: (x - camera.x) * camera.zoom + camera.width / 2, y: (y - camera.y) * camera.zoom + camera.height / 2});

export const toMap = (camera: Camera, {x, y}: Point): Point =>
  ({x: (x - camera.width / 2) / camera.zoom + camera.x, y: (y - camera.height / 2) / camera.zoom + camera.y});

/** The part of the map in view, with a margin in pixels. */
export function visibleBounds({x, y, zoom, width, height}: Camera, margin = 0): Bounds {
  const [dx, dy] = [(width / 2 + margin) / zoom, (height / 2 + margin) / zoom];
  return {left: x - dx, top: y - dy, right: x + dx, bottom: y + dy};
}

/** The viewport at another zoom that keeps the same map point under a view point. */
export function zoomAround(camera: Camera, point: Point, zoom: number): Viewport {
  const shift = 1 / camera.zoom - 1 / zoom;
  return {x: camera.x + (point.x - camera.width / 2) * shift, y: camera.y + (point.y - camera.height / 2) * shift, zoom};
}

/** The viewport that shows all of the bounds. */
export function fitBounds({left, top, right, bottom}: Bounds, size: Size, padding: number, maxZoom: number): Viewport {
  const room = (length: number): number => Math.max(length - 2 * padding, length / 4);
  const zoom = Math.min(maxZoom, room(size.width) / (right - left), room(size.height) / (bottom - top));
  return {x: (left + right) / 2, y: (top + bottom) / 2, zoom};
}
