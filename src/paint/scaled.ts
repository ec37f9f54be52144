import type {Frame} from './frame.js';
import {drawBadge, drawNode} from './nodes.js';
import {Pen} from './pen.js';
import type {Surface} from './surface.js';

/** A pen that draws a node at another zoom than the camera's, with its centre in the same place. */
function penAround(surface: Surface, {scene, camera}: Frame, index: number, zoom: number): Pen {
  const share = camera.zoom / zoom;
  const [x, y] = [scene.x[index], scene.y[index]];
  return new Pen(surface, {...camera, zoom, x: x - (x - camera.x) * share, y: y - (y - camera.y) * share});
}

/** Draws a projected node as on a flat map, at a zoom of its own. The pen does the scaling, so the node keeps its own size meanwhile. */
export function drawScaledNode(surface: Surface, frame: Frame, index: number, zoom: number): void {
  const {scene} = frame;
  const {sizes} = scene;
  const pen = penAround(surface, frame, index, zoom);
  scene.sizes = scene.graph;
  try {
    drawNode(pen, frame, index);
    drawBadge(pen, frame, index);
  } finally {
    scene.sizes = sizes;
  }
}
