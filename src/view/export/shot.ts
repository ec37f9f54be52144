import type {Steps} from '../../layout/types.js';
import {drawSteps} from '../../paint/draw.js';
import type {Frame} from '../../paint/frame.js';
import {InkBounds} from '../../paint/ink-bounds.js';
import type {Surface} from '../../paint/surface.js';
import type {Camera} from '../../scene/camera.js';
import type {Color} from '../../scene/color.js';
import {labelOf} from '../../scene/content.js';
import {endsOf} from '../../scene/edges/ends.js';
import {include, type Bounds} from '../../scene/geometry.js';
import type {Scene} from '../../scene/scene.js';
import {restingScene, stillFrame} from '../still.js';
import type {MapView} from '../view.js';
import {drawInSteps} from './drawing.js';
import type {PictureOptions} from './options.js';

/** Up to this many nodes and edges, a trial drawing finds the picture's edges. Past it, they get a flat allowance. */
const MAX_TRIED = 5000;
const ALLOWANCE = 48;
/** Room for all that a trial drawing may put outside the nodes. */
const TRIAL_MARGIN = 2000;
/** In pixels: a smaller overview has no room for the names of the main branches, and in a larger one they would be lost. */
const OVERVIEW_SIDE = {min: 640, max: 2000, margin: 24};

/** What a picture shows. */
export interface Shot {
  frame: Frame;
  /** The picture's pixels for each of the camera's. */
  scale: number;
  background: Color;
  title: string;
}

/** The same part of the map, in `factor` times as many pixels. */
export const magnify = (camera: Camera, factor: number): Camera =>
  ({...camera, zoom: camera.zoom * factor, width: camera.width * factor, height: camera.height * factor});

/** The size of most labels, in the camera's pixels. */
export const textSize = ({scene, camera}: Frame): number => (scene.count ? scene.styleOf(scene.count - 1).font.size : 14) *
  (scene.projection?.fit ? 1 : camera.zoom);

/** For a scale at which no label could be read: the map as the screen shows it from afar, with its main branches named. `shrunk` when nobody asked for that scale. */
export function overview(frame: Frame, scale: number, shrunk: boolean): Frame {
  const {width, height} = frame.camera;
  const {min, max, margin} = OVERVIEW_SIDE;
  const camera = magnify(frame.camera, shrunk ? Math.min(scale, (max - 2 * margin) / Math.max(width, height)) : scale);
  const side = (length: number): number => (shrunk ? Math.max(min, Math.floor(length) + 2 * margin) : length);
  return {...frame, fullDetail: false, camera: {...camera, width: side(camera.width), height: side(camera.height)}};
}

export function* drawShot(surface: Surface, frame: Frame, background: Color): Steps<void> {
  if (background & 255) {
    surface.begin();
    surface.rect(0, 0, frame.camera.width + 1, frame.camera.height + 1, 0);
    surface.fill(background);
  }
  yield* drawInSteps(surface, frame);
}

/** Hides all but the selected nodes, their branches and the ends of the selected edges. Returns what is left. */
function keepSelection({selection}: MapView, scene: Scene): number[] {
  const hidden = new Uint8Array(scene.count).fill(1);
  for (const id of selection.nodes) {
    const index = scene.indexOf(id);
    if (index >= 0 && hidden[index]) hidden.fill(0, index, scene.structure.end[index]);
  }
  for (const id of selection.edges) {
    const edge = scene.edgeIndexOf(id);
    if (edge >= 0) for (const end of endsOf(scene, edge)) hidden[end] = 0;
  }
  const kept: number[] = [];
  for (let i = 0; i < scene.count; i++) {
    if (!scene.isShown(i)) hidden[i] = 1;
    else if (!hidden[i]) kept.push(i);
  }
  if (!kept.length) throw new Error('There is no selection to export.');
  scene.placement = {...scene.placement!, hidden};
  return kept;
}

function cameraAround(camera: Camera, {left, top, right, bottom}: Bounds, padding: number): Camera {
  const side = (length: number): number => Math.max(1, Math.ceil(length * camera.zoom + 2 * padding - 0.01));
  return {...camera, x: (left + right) / 2, y: (top + bottom) / 2, width: side(right - left), height: side(bottom - top)};
}

/** A camera on some nodes or on all, with everything that is drawn around them: shadows, badges, frames and labels. */
function* cameraOn(view: MapView, scene: Scene, indices: number[] | undefined, padding: number): Steps<Camera> {
  const bounds = scene.restingBounds(indices) ?? {left: 0, top: 0, right: 0, bottom: 0};
  const size = view.camera.size.width ? view.camera.size : {width: 960, height: 640};
  // A geographic map has no natural size: its nodes keep theirs at any zoom.
  if (scene.projection?.fit) return {...size, ...scene.projection.fit(scene, bounds, size, padding)};
  const camera = {...view.camera.target, ...size, zoom: 1};
  if ((indices?.length ?? scene.count + scene.graph.edgeCount) > MAX_TRIED) return cameraAround(camera, bounds, padding + ALLOWANCE);
  const trial = cameraAround(camera, bounds, TRIAL_MARGIN);
  const surface = new InkBounds(scene.appearance.styles.text);
  yield* drawSteps(surface, {...stillFrame(view, scene, trial, true), layers: []});
  const {left, top, right, bottom} = surface.ink;
  const [x, y] = [trial.x - trial.width / 2, trial.y - trial.height / 2];
  return cameraAround(camera, left <= right ? include(bounds, {left: left + x, top: top + y, right: right + x, bottom: bottom + y}) : bounds, padding);
}

/** Frames the present scene, at rest. */
export function* takeShot(view: MapView, {area, scale, padding, background}: PictureOptions): Steps<Shot> {
  const scene = restingScene(view.scene!);
  const {target, size} = view.camera;
  const kept = area === 'selection' ? keepSelection(view, scene) : undefined;
  const title = view.host.ariaLabel || (scene.count ? labelOf(scene.structure.nodes[kept?.[0] ?? 0]).slice(0, 200) : '');
  let camera = area === 'view' && size.width
    ? {...target, width: size.width + 2 * padding * target.zoom, height: size.height + 2 * padding * target.zoom}
    : yield* cameraOn(view, scene, kept, padding);
  // Coordinates are written to a hundredth of a pixel, which from afar would be too coarse for a label.
  if (camera.zoom < 1 && !scene.projection?.fit) [camera, scale] = [magnify(camera, 1 / camera.zoom), scale * camera.zoom];
  return {frame: stillFrame(view, scene, camera, true), scale, background, title};
}
