import type {Bounds} from '../../scene/geometry.js';
import {edgeMayTouch} from '../../scene/hit.js';
import type {Scene} from '../../scene/scene.js';

/** What a canvas strokes and fills within one frame, without a GPU. Lengths and heights are in pixels. */
const MAX = {edges: 1500, edgeLength: 90_000, nodes: 1500, nodeHeight: 9, localEdges: 400};

/** The ends of the last clipped segment, as fractions of it. */
export const clipped = {start: 0, end: 1};

/** Whether a segment meets the bounds, after Liang and Barsky. */
export function clip(x0: number, y0: number, x1: number, y1: number, {left, top, right, bottom}: Bounds): boolean {
  if ((x0 < left && x1 < left) || (x0 > right && x1 > right) || (y0 < top && y1 < top) || (y0 > bottom && y1 > bottom)) return false;
  let start = 0;
  let end = 1;
  if (x1 !== x0) {
    const a = (left - x0) / (x1 - x0);
    const b = (right - x0) / (x1 - x0);
    start = Math.max(start, Math.min(a, b));
    end = Math.min(end, Math.max(a, b));
  }
  if (y1 !== y0) {
    const a = (top - y0) / (y1 - y0);
    const b = (bottom - y0) / (y1 - y0);
    start = Math.max(start, Math.min(a, b));
    end = Math.min(end, Math.max(a, b));
  }
  clipped.start = start;
  clipped.end = end;
  return start <= end;
}

/** A tree drawn in levels is thinned by its own branches, and needs no raster for its nodes. */
const isTidyTree = ({appearance, placement}: Scene): boolean => appearance.look === 'tree' && placement?.flow !== 'outward';

/** Whether the nodes in view are too many, and too small to read, to draw one by one. */
export function nodesCrowd(scene: Scene, bounds: Bounds, zoom: number): boolean {
  if (isTidyTree(scene) && scene.appearance.tree === scene.graph.parent) return false;
  let count = 0;
  let height = 0;
  for (let i = 0; i < scene.count && count <= MAX.nodes; i++) {
    if (!scene.nodeTouches(i, bounds)) continue;
    count++;
    height += scene.graph.height[i];
  }
  return count > MAX.nodes && (height / count) * zoom < MAX.nodeHeight;
}

/** The edges in view, or undefined when they are too many or too long to draw one by one. */
export function fewEdges(scene: Scene, bounds: Bounds, zoom: number): number[] | undefined {
  const {x, y, graph: {from, to, edgeCount}} = scene;
  const routed = scene.placement!.routes !== undefined;
  const edges: number[] = [];
  let length = 0;
  for (let edge = 0; edge < edgeCount; edge++) {
    const a = from[edge];
    const b = to[edge];
    const crosses = clip(x[a], y[a], x[b], y[b], bounds);
    if (routed ? !edgeMayTouch(scene, edge, bounds) : !crosses || !scene.isShown(a) || !scene.isShown(b)) continue;
    if (crosses) length += (clipped.end - clipped.start) * Math.hypot(x[b] - x[a], y[b] - y[a]) * zoom;
    if (edges.push(edge) > MAX.edges || length > MAX.edgeLength) return undefined;
  }
  return edges;
}

/** The edges that lie wholly in view, which keep their arrows and labels; none if even those are too many. */
export function localEdges(scene: Scene, bounds: Bounds): number[] {
  const {from, to, edgeCount} = scene.graph;
  const edges: number[] = [];
  for (let edge = 0; edge < edgeCount; edge++) {
    if (scene.nodeTouches(from[edge], bounds) && scene.nodeTouches(to[edge], bounds) && edges.push(edge) > MAX.localEdges) return [];
  }
  return edges;
}
