import type {Landmark} from '../../paint/frame.js';
import {toMap, toView} from '../../scene/camera.js';
import type {Box, Point} from '../../scene/geometry.js';
import {badgeAtPoint, edgeAtPoint, nodeAtPoint} from '../../scene/hit.js';
import type {Hit} from './tools.js';
import type {MapView} from '../view.js';

/** Where things are on screen: between client pixels, view pixels and the map, and what lies under a point. */
export class Locator {
  /** The enlarged labels of the picture that is showing. */
  landmarks: readonly Landmark[] = [];
  readonly #view: MapView;

  constructor(view: MapView) {
    this.#view = view;
  }

  /** From client pixels to view pixels, under any scaling by CSS. */
  fromClient({x, y}: Point): Point {
    const {left, top, scaleX, scaleY} = this.#clientFrame();
    return {x: (x - left) / scaleX, y: (y - top) / scaleY};
  }

  /** A box on the map, in client pixels. */
  clientRect(box: Box): DOMRect {
    const {left, top, scaleX, scaleY} = this.#clientFrame();
    const camera = this.#view.camera.current;
    const corner = toView(camera, {x: box.x - box.width / 2, y: box.y - box.height / 2});
    return new DOMRect(left + corner.x * scaleX, top + corner.y * scaleY, box.width * camera.zoom * scaleX, box.height * camera.zoom * scaleY);
  }

  /** The node whose enlarged label is at a view point. */
  landmarkAt({x, y}: Point, overNode = false): string | undefined {
    const covers = (box: Landmark): boolean => 2 * Math.abs(x - box.x) <= box.width && 2 * Math.abs(y - box.y) <= box.height;
    return this.landmarks.find((box) => covers(box) && !(overNode && box.beside) && this.#view.graph.node(box.id))?.id;
  }

  /** What is at a view point. A node wins over a line under it, and a finger needn't be exact. */
  hitTest(point: Point, pointerType = 'mouse'): Hit {
    this.#view.pipeline.flush();
    const {scene} = this.#view;
    if (!scene?.placement) return {type: 'canvas'};
    const camera = this.#view.camera.current;
    const at = toMap(camera, point);
    const reach = (pointerType === 'touch' ? 10 : 2) / camera.zoom;
    const node = nodeAtPoint(scene, at);
    const landmark = this.landmarkAt(point, node >= 0);
    if (landmark !== undefined) return {type: 'node', id: landmark};
    const badge = node < 0 && camera.zoom * scene.scaleOf(0) > 0.25 ? badgeAtPoint(scene, at, reach) : -1;
    if (badge >= 0) return {type: 'badge', id: scene.idOf(badge)};
    const near = node >= 0 ? node : nodeAtPoint(scene, at, reach);
    if (near >= 0) return {type: 'node', id: scene.idOf(near)};
    const edge = edgeAtPoint(scene, at, reach + 4 / camera.zoom);
    return edge >= 0 ? {type: 'edge', id: scene.structure.edges[edge].id} : {type: 'canvas'};
  }

  #clientFrame(): {left: number; top: number; scaleX: number; scaleY: number} {
    const {left, top, width, height} = this.#view.stage.getBoundingClientRect();
    // `offsetWidth` is rounded, so a difference of less than a pixel is no scaling.
    const scale = (client: number, own: number): number => (Math.abs(client - own) < 1 || !own ? 1 : client / own);
    return {left, top, scaleX: scale(width, this.#view.stage.offsetWidth), scaleY: scale(height, this.#view.stage.offsetHeight)};
  }
}
