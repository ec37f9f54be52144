import type {Frame} from '../../paint/frame.js';
import {inksOf} from '../../paint/inks.js';
import {statefulStyle} from '../../paint/nodes.js';
import {visibleBounds} from '../../scene/camera.js';
import {readableOn} from '../../scene/color.js';
import {contentCentre, edgeLabelStyle, faceOf} from '../../scene/content.js';
import {edgeLabelBox} from '../../scene/edge-labels.js';
import {boundsOf, overlaps, type Point} from '../../scene/geometry.js';
import {edgeMayTouch} from '../../scene/hit.js';
import type {Scene} from '../../scene/scene.js';
import type {Item, Spot} from './item.js';

/** The content of one scene, by node and edge index. A node's has its offset from the node's centre. */
export interface Cast {
  nodes: Map<number, {item: Item; offset: Point}>;
  edges: Map<number, Item>;
}

/** Content this near to the view, in pixels, is kept ready. */
const MARGIN = 80;
/** Below this zoom, or in a crowd too small to read, the painted labels stand in for content. */
const MIN_ZOOM = 0.2;
const CROWD = {count: 120, zoom: 0.45};

/** From a node's centre to that of its content. */
export function bodyOffset(scene: Scene, index: number): Point {
  const face = faceOf(scene, index);
  const {x, y} = contentCentre({x: 0, y: 0, width: scene.graph.width[index], height: scene.graph.height[index]}, scene.styleOf(index), face);
  return {x: x + face.body.x, y: y + face.body.y};
}

/** Where the content that a frame shows stands, in map units, and the nodes whose labels it covers. What has the focus stays, even out of view. */
export function spotsOf(frame: Frame, cast: Cast, focused?: Item): {spots: Map<Item, Spot>; covered: Set<string>} {
  const {scene, camera, marks} = frame;
  const {styles, look} = scene.appearance;
  const bounds = visibleBounds(camera, MARGIN);
  const spots = new Map<Item, Spot>();
  const covered = new Set<string>();
  const nodes = [...cast.nodes].filter(([index, {item}]) => scene.nodeTouches(index, bounds) || (item === focused && scene.isShown(index)));
  const nearness = scene.rest?.nearness;
  if (nearness) nodes.sort(([a], [b]) => nearness[a] - nearness[b]);
  const least = nodes.length > CROWD.count ? CROWD.zoom : MIN_ZOOM;

  for (const [index, {item, offset}] of nodes) {
    const scale = scene.scaleOf(index);
    if ((scale * camera.zoom < least && item !== focused) || marks.editing === scene.idOf(index)) continue;
    const style = statefulStyle(frame, index);
    covered.add(scene.idOf(index));
    spots.set(item, {
      node: index, x: scene.x[index] + offset.x * scale, y: scene.y[index] + offset.y * scale, scale, angle: 0,
      color: inksOf(scene, index, style).text, opacity: style.opacity, order: nearness && covered.size,
    });
  }
  for (const [index, item] of cast.edges) {
    const edge = scene.structure.edges[index];
    const wanted = item === focused || edgeMayTouch(scene, index, bounds);
    const box = wanted && marks.editingEdge !== edge.id ? edgeLabelBox(scene, index) : undefined;
    if (!box) continue;
    const scale = box.width / scene.graph.labelWidth[index];
    if (item !== focused && (scale * camera.zoom < least || !overlaps(boundsOf(box), bounds))) continue;
    const {color, background = styles.theme.background, opacity} = edgeLabelStyle(edge, styles, look);
    spots.set(item, {
      edge: index, x: box.x, y: box.y, scale, angle: box.angle, color: color ?? readableOn(background, styles.theme.muted), opacity,
    });
  }
  return {spots, covered};
}
