import type {Size} from '../graph/estimate.js';
import type {Placement} from '../layout/types.js';
import type {Viewport} from './camera.js';
import type {Bounds, Path, Point} from './geometry.js';
import type {Scene} from './scene.js';

/** The kind of projection that a scene calls for, if any. It loads on demand. */
export const projectionFor = (scene?: Scene): 'geo' | 'space' | undefined =>
  (scene?.layout === 'geo' ? 'geo' : scene?.placement?.z || scene?.layout === 'force3' || scene?.layout === 'subspace3' ? 'space' : undefined);

/** Whether a scene has its places, but its projection hasn't loaded yet. */
export const awaitsProjection = (scene?: Scene): boolean => !scene?.projection && (scene?.layout === 'geo' || !!scene?.placement?.z);

/** The nodes' centres in the plane that the camera pans and zooms over. */
export interface Projected {
  x: Float64Array;
  y: Float64Array;
  /** Where nodes stand before and behind each other: larger is nearer. */
  nearness?: Float32Array;
}

/**
 * Stands between a placement and the picture, for maps that aren't a flat sheet. A scene's shown positions and
 * `sizes` are in the picture's plane, so all that reads them, from hit tests to rich content, follows by itself.
 */
export interface Projection {
  /** Undefined for a placement that isn't of its kind. It also sets the scene's `sizes`. */
  project(scene: Scene, placement: Placement): Projected | undefined;
  /** As `Scene.scaleOf`. */
  scaleOf(scene: Scene, index: number): number;
  /** As `Scene.restingBounds`. */
  bounds(scene: Scene, indices?: readonly number[]): Bounds | undefined;
  /** The layout's point for a node that is shown at a point of the picture. Default: that point. */
  lift?(scene: Scene, index: number, point: Point): Point & {z: number};
  /** A link's line, where the projection has its own. */
  linkPath?(scene: Scene, link: number): Path;
  /** The scene as a flat one in pixels, where labels don't grow with the zoom. */
  sheet?(scene: Scene): Scene;
  edgeAt?(scene: Scene, point: Point, reach: number): number;
  /** The viewport that shows the bounds, where that may be past the nodes' natural size. */
  fit?(scene: Scene, bounds: Bounds, room: Size, padding: number): Viewport;
}
