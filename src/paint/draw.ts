import {finish} from '../graph/finish.js';
import type {Steps} from '../layout/types.js';
import {visibleBounds} from '../scene/camera.js';
import type {Bounds} from '../scene/geometry.js';
import {edgeMayTouch} from '../scene/hit.js';
import {drawBeacons, drawDistantEdges, drawDistantNodes, drawMergedBranch} from './distant.js';
import type {Frame, Landmark, PaintedProjection} from './frame.js';
import {drawGroups} from './groups.js';
import {drawLandmarks, placeLandmarks} from './landmarks.js';
import {drawEdgeLabel, drawLink} from './links.js';
import {drawBadge, drawNode} from './nodes.js';
import {Pen} from './pen.js';
import type {Surface} from './surface.js';

/** Badges, outlines and shadows reach this far past a node, in map units. */
const OVERHANG = 48;
/** A branch narrower than this on screen, in pixels, is drawn as one stroke. */
const MERGED = 3;
/** Past these counts in view, or under this height in pixels, things are drawn without their detail. */
const MAX_DETAILED = {nodes: 4000, edges: 3000};
const MIN_DETAILED_HEIGHT = 4;
/** A drawing in full detail has no bound on its size, so it can pause after each thing. */
const PAUSE = {progress: 0};

function* each({fullDetail}: Frame, items: readonly number[], draw: (item: number) => void): Steps<void> {
  for (const item of items) {
    draw(item);
    if (fullDetail) yield PAUSE;
  }
}

/** Draws the lines of the tree that are in view, and returns the nodes that are. */
function* drawBranches(pen: Pen, frame: Frame, bounds: Bounds): Steps<number[]> {
  const {scene, fullDetail} = frame;
  const {x, y, extents, graph: {parent, edgeCount}, structure: {end}} = scene;
  const routed = scene.placement!.routes !== undefined || (scene.wiring !== undefined && scene.appearance.look !== 'tree');
  const merged = fullDetail ? 0 : MERGED / pen.zoom;
  const nodes: number[] = [];
  let last = -1;
  for (let i = 0; i < scene.count;) {
    const up = parent[i];
    const at = 4 * i;
    const thin = up >= 0 && Math.min(extents[at + 2] - extents[at], extents[at + 3] - extents[at + 1]) < merged;
    // Of many siblings that fall on the same pixel, one stands for all.
    const repeats = thin && last >= 0 && parent[last] === up && Math.abs(y[i] - y[last]) < merged / 2 &&
      Math.abs(x[i] - x[last]) < merged / 2 + scene.graph.width[i];
    if (repeats) {
      i = end[i];
      continue;
    }
    last = i;
    if (fullDetail && !(i & 63)) yield PAUSE;
    if (up >= 0 && scene.isShown(i) && scene.isShown(up) && (routed || (
      Math.min(x[i], x[up]) <= bounds.right && Math.max(x[i], x[up]) >= bounds.left &&
      Math.min(y[i], y[up]) <= bounds.bottom && Math.max(y[i], y[up]) >= bounds.top))) drawLink(pen, frame, edgeCount + i, bounds);
    if (!routed && !scene.branchTouches(i, bounds)) {
      i = end[i];
    } else if (thin && !routed) {
      drawMergedBranch(pen, scene, i);
      i = end[i];
    } else if (scene.nodeTouches(i++, bounds)) {
      nodes.push(i - 1);
    }
  }
  return nodes;
}

/** Draws the edges that are in view, and returns those whose labels are to be drawn. */
function* drawEdges(pen: Pen, frame: Frame, bounds: Bounds): Steps<number[]> {
  const {scene} = frame;
  const edges: number[] = [];
  for (let edge = 0; edge < scene.graph.edgeCount; edge++) if (edgeMayTouch(scene, edge, bounds)) edges.push(edge);
  const drawn: number[] = [];
  if (!frame.fullDetail && edges.length > MAX_DETAILED.edges) drawDistantEdges(pen, frame, edges);
  else yield* each(frame, edges, (edge) => drawLink(pen, frame, edge, bounds) && drawn.push(edge));
  return drawn;
}

/** The one drawing routine, for the screen and for every export. It costs what is in view. */
export function* drawSteps(surface: Surface, frame: Frame): Steps<Landmark[]> {
  const {scene, camera, fullDetail} = frame;
  const drawLayers = (level: string): void => frame.layers.forEach((layer) => layer.level === level && layer.draw(surface, frame));
  if (!scene.placement) return [];
  const bounds = visibleBounds(camera, OVERHANG * camera.zoom + 2);
  drawLayers('below');
  const pen = new Pen(frame.layers.reduce((tinted, layer) => layer.tint?.(tinted, frame) ?? tinted, surface), camera);
  const projection = scene.projection as PaintedProjection | undefined;
  if (projection) {
    projection.draw(pen.surface, frame);
    drawLayers('over');
    const names = projection.drawNames(surface, frame);
    drawLayers('above');
    return names;
  }
  const labelGroups = drawGroups(pen, frame, bounds);
  const crowd = fullDetail ? undefined : frame.crowd?.draw(surface, frame, bounds);
  const edges = crowd ? crowd.edges.filter((edge) => drawLink(pen, frame, edge, bounds)) : yield* drawEdges(pen, frame, bounds);
  const nodes = crowd?.withNodes ? [] : yield* drawBranches(pen, frame, bounds);
  labelGroups();
  yield* each(frame, edges, (edge) => drawEdgeLabel(pen, frame, edge));

  const minHeight = fullDetail ? 0 : nodes.length > MAX_DETAILED.nodes ? Infinity : MIN_DETAILED_HEIGHT / camera.zoom;
  drawDistantNodes(pen, frame, nodes.filter((index) => scene.graph.height[index] < minHeight));
  const names = placeLandmarks(pen, frame, visibleBounds(camera));
  // A name stands in for a node that is no larger than it, whose own text would show beside it.
  const replaced = new Set(names.filter(({index, height}) => scene.graph.height[index] * camera.zoom < 1.5 * height).map(({index}) => index));
  const near = nodes.filter((index) => scene.graph.height[index] >= minHeight && !replaced.has(index));
  if (!fullDetail) drawBeacons(pen, frame, bounds);
  yield* each(frame, near, (index) => drawNode(pen, frame, index));
  for (const index of near) drawBadge(pen, frame, index);
  drawLayers('over');
  const landmarks = drawLandmarks(surface, frame, names);
  drawLayers('above');
  return landmarks;
}

export const drawFrame = (surface: Surface, frame: Frame): Landmark[] => finish(drawSteps(surface, frame));
