import {visibleBounds, type Camera} from '../../scene/camera.js';
import {fade, type Color} from '../../scene/color.js';
import {endsOf, fansOf} from '../../scene/edges/ends.js';
import {clipLine} from '../../scene/geo/clip.js';
import {greatCircleOf, isDense, linksOf, routeOf} from '../../scene/geo/routes.js';
import {sheetOf} from '../../scene/geo/sheet.js';
import {clamp, emptyBounds, include, pathBounds, type Bounds} from '../../scene/geometry.js';
import {perScene} from '../../scene/memo.js';
import type {Scene} from '../../scene/scene.js';
import type {Frame} from '../frame.js';
import {drawEdgeLabel, drawLink, lineInk, type LineInk} from '../links.js';
import {Pen} from '../pen.js';
import type {Surface} from '../surface.js';
import {trace} from './outlines.js';

/** A dense map shows arrowheads and labels once no more routes than this are in view. */
const FEW_IN_VIEW = 60;
/** A dashed line longer than this, in pixels, is drawn solid, as a canvas lays out the dashes out of view too. */
const MAX_DASHED = 50_000;
/** From this many in view, moving a picture of them costs less than drawing them. */
const WORTH_KEEPING = 400;
/** Past this many in view, each line is fainter. */
const FULL_STRENGTH = 1500;
/** Hairlines take one of this many strengths, so that they share their colours. */
const SHADES = 12;

/** A frame whose unit is the pixel, a pen for it, and what it has in view. */
export function onSheet(surface: Surface, frame: Frame): [pen: Pen, frame: Frame, bounds: Bounds] {
  const {x, y, zoom} = frame.camera;
  const camera = {...frame.camera, x: x * zoom, y: y * zoom, zoom: 1};
  return [new Pen(surface, camera), {...frame, camera, scene: sheetOf(frame.scene, zoom)}, visibleBounds(camera, 40)];
}

/** Draws links with their heads and labels. */
export function drawDetailedRoutes(surface: Surface, frame: Frame, links: Iterable<number>, inkOf: (link: number) => LineInk): void {
  const [pen, sheet, bounds] = onSheet(surface, frame);
  const drawn: number[] = [];
  for (const link of links) {
    const pieces = routeOf(frame.scene, link, frame.camera.zoom);
    const {left, top, right, bottom} = pathBounds(pieces.at(-1)!);
    const ink = right - left + bottom - top > MAX_DASHED ? {...inkOf(link), dash: undefined} : inkOf(link);
    for (const points of pieces.length > 1 ? clipLine(pieces[0].points, bounds) : []) {
      pen.path({points, cubic: false});
      pen.stroke(ink.color, ink.width, ink.dash?.length ? ink.dash : undefined, ink.cap);
    }
    if (drawLink(pen, sheet, link, bounds, ink)) drawn.push(link);
  }
  for (const link of drawn) if (link < frame.scene.graph.edgeCount) drawEdgeLabel(pen, sheet, link);
}

/** Draws links from centre to centre, in their colours but without their weight, heads and labels. */
export function drawThinRoutes(surface: Surface, {scene, camera}: Frame, links: readonly number[], inkOf: (link: number) => LineInk): void {
  const pen = new Pen(surface, camera);
  const view = visibleBounds(camera, 2);
  for (const link of links) {
    surface.begin();
    for (const line of greatCircleOf(scene, link).flatMap((points) => clipLine(points, view))) trace(pen, line);
    surface.stroke(fade(inkOf(link).color, 0.45), 1);
  }
}

/** The links that a dense map draws, weakest first, each with a strength from 0 to 1. Plain parallel edges are one line. */
const strandsOf = perScene((scene) => {
  const {graph: {edgeCount, weight}, structure: {edges}} = scene;
  const {fans} = fansOf(scene);
  const firsts = new Map<object, number>();
  const strength = new Float32Array(edgeCount + scene.count);
  const links = linksOf(scene).filter((link) => {
    const fan = link < edgeCount && (edges[link].color ?? edges[link].part) === undefined ? fans.get(link) : undefined;
    const first = fan ? (firsts.get(fan) ?? firsts.set(fan, link).get(fan)!) : link;
    strength[first] += link < edgeCount ? Math.abs(weight[link]) : 1;
    return first === link;
  }).sort((a, b) => strength[a] - strength[b]);
  const [least, most] = [strength[links[0]], strength[links[Math.floor(0.99 * links.length)]]];
  const degree = new Int32Array(scene.count);
  for (const link of links) for (const end of endsOf(scene, link)) degree[end]++;
  for (const link of links) {
    const byWeight = most > least ? clamp((strength[link] - least) / (most - least), 0, 1) ** 0.75 : 0.35;
    // However weak, one of the few ways to a place must show.
    strength[link] = Math.max(byWeight, 0.6 / Math.sqrt(Math.min(...endsOf(scene, link).map((end) => degree[end]))) - 0.08);
  }
  return {links, strength};
});

const boxes = new WeakMap<Float64Array, Float64Array>();

/** The left, top, right and bottom of each strand. They hold while the nodes are shown where they are, whatever the zoom. */
function strandBounds(scene: Scene, links: Int32Array): Float64Array {
  const key = scene.x === scene.rest!.x ? scene.x : undefined;
  let known = key && boxes.get(key);
  if (known?.length === 4 * links.length) return known;
  known = new Float64Array(4 * links.length);
  links.forEach((link, k) => {
    const {left, top, right, bottom} = !key ? {left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity}
      : greatCircleOf(scene, link).reduce((all, points) => include(all, pathBounds({points: points as number[], cubic: false})), emptyBounds());
    known.set([left, top, right, bottom], 4 * k);
  });
  if (key) boxes.set(key, known);
  return known;
}

/** The strands in view, each with its lines there. */
function strandsIn(scene: Scene, camera: Camera): [link: number, lines: ArrayLike<number>[]][] {
  const {links} = strandsOf(scene);
  const view = visibleBounds(camera, 2);
  const box = strandBounds(scene, links);
  const found: [number, ArrayLike<number>[]][] = [];
  for (let k = 0, at = 0; k < links.length; k++, at += 4) {
    if (box[at] > view.right || box[at + 1] > view.bottom || box[at + 2] < view.left || box[at + 3] < view.top) continue;
    const whole = box[at] >= view.left && box[at + 1] >= view.top && box[at + 2] <= view.right && box[at + 3] <= view.bottom;
    const lines = whole ? greatCircleOf(scene, links[k]) : greatCircleOf(scene, links[k]).flatMap((points) => clipLine(points, view));
    if (lines.length) found.push([links[k], lines]);
  }
  return found;
}

/** May keep a picture of many routes from frame to frame. */
export interface RouteStore {
  /** Shows the picture, if it has one that serves. `draw` paints the routes for any camera. */
  show(surface: Surface, frame: Frame, draw: (surface: Surface, camera: Camera) => void): boolean;
}

/** Routes too many for their detail, as hairlines that add up where many run together. */
function drawDenseRoutes(surface: Surface, frame: Frame, store?: RouteStore): void {
  const {scene, camera, marks} = frame;
  const {styles, look} = scene.appearance;
  const {edges} = scene.structure;
  const {strength} = strandsOf(scene);
  const inView = strandsIn(scene, camera);
  const opacity = clamp(Math.sqrt(FULL_STRENGTH / inView.length), 0.12, 1);
  const rule = styles.line('edge', look);
  const plain = fade(rule.color ?? styles.theme.palette[0], rule.opacity);
  const colorOf = (link: number): Color => {
    const edge = edges[link];
    const own = edge && (edge.color ?? edge.part) !== undefined;
    const share = 0.1 + (0.8 * Math.round(strength[link] * SHADES)) / SHADES;
    return own ? fade(lineInk(frame, link).color, Math.max(opacity, 0.6)) : fade(plain, opacity * (inView.length > FEW_IN_VIEW ? share : 0.4 + share / 2));
  };
  const drawHairlines = (target: Surface, from: Camera): void => {
    const pen = new Pen(target, from);
    for (const [link, lines] of from === camera ? inView : strandsIn(scene, from)) {
      target.begin();
      for (const line of lines) trace(pen, line);
      target.stroke(colorOf(link), rule.width ?? 0.5);
    }
  };
  if (inView.length <= FEW_IN_VIEW) {
    const shown = new Set(inView.map(([link]) => fansOf(scene).fans.get(link) ?? link));
    const all = linksOf(scene).filter((link) => shown.has(fansOf(scene).fans.get(link) ?? link));
    drawDetailedRoutes(surface, frame, all, (link) => ({...lineInk(frame, link), color: colorOf(link), width: rule.width ?? 1}));
  } else if (inView.length < WORTH_KEEPING || !store?.show(surface, frame, drawHairlines)) {
    drawHairlines(surface, camera);
  }
  const marked = [...marks.selectedEdges].slice(0, 500).concat(marks.hoverEdge ?? []).map((id) => scene.edgeIndexOf(id));
  drawDetailedRoutes(surface, frame, marked.filter((edge) => edge >= 0), (edge) => lineInk(frame, edge));
}

export function drawRoutes(surface: Surface, frame: Frame, store?: RouteStore): void {
  const {scene} = frame;
  if (isDense(scene)) return drawDenseRoutes(surface, frame, store);
  drawDetailedRoutes(surface, frame, linksOf(scene), (link) => lineInk(frame, link));
}
