import {visibleBounds} from '../../scene/camera.js';
import {fade, mix} from '../../scene/color.js';
import {AtlasProjection} from '../../scene/geo/atlas.js';
import {symbolsOf} from '../../scene/geo/symbols.js';
import {boundsOf, emptyBounds, include} from '../../scene/geometry.js';
import {resizeFont} from '../../scene/style.js';
import type {Frame, Landmark, PaintedProjection} from '../frame.js';
import {drawGroups} from '../groups.js';
import {drawBadge, statefulStyle} from '../nodes.js';
import {BASELINE, Pen} from '../pen.js';
import {drawScaledNode} from '../scaled.js';
import type {Surface} from '../surface.js';
import {drawLabels, type Sides} from './labels.js';
import {drawDetailedRoutes, drawRoutes, drawThinRoutes, onSheet, type RouteStore} from './routes.js';

/** Past these counts in view, dots lose their rims, and boxes become dots. */
const MAX_DETAILED = {dots: 3000, boxes: 1500};
const PLAIN_DOT = 5;
/** More arrowheads than this would bury the node that they point at. */
const MAX_HEADS = 24;

function drawDot(pen: Pen, frame: Frame, index: number, diameter: number, rimmed: boolean): void {
  const {scene, marks} = frame;
  const {surface} = pen;
  const {accent, styles: {theme}} = scene.appearance;
  const style = statefulStyle(frame, index);
  const {id, color} = scene.structure.nodes[index];
  const fill = color === undefined ? (style.background ?? accent[index]) : accent[index];
  const circle = (grow: number): void => {
    surface.begin();
    surface.ellipse(pen.x(scene.x[index]), pen.y(scene.y[index]), diameter / 2 + grow, diameter / 2 + grow);
  };
  if (rimmed) {
    circle(style.border.width);
    pen.fill(fade(style.border.color ?? theme.background, style.opacity));
  }
  circle(0);
  pen.fill(fade(fill, style.opacity));
  if (style.outline.width) {
    circle(style.outline.offset + style.outline.width / 2);
    surface.stroke(style.outline.color ?? fill, style.outline.width, style.outline.dash);
  }
  if (marks.focusRing === id) {
    circle(6);
    surface.stroke(theme.text, 1.5);
  }
}

/** A frame and a caption around the nodes that have no coordinates, so that nobody takes their place for a real one. */
function drawAside(pen: Pen, {scene}: Frame, aside: Uint8Array, caption: string): void {
  const {width, height} = symbolsOf(scene);
  const {theme, text} = scene.appearance.styles;
  const bounds = emptyBounds();
  aside.forEach((set, i) => set && include(bounds, boundsOf({x: pen.x(scene.x[i]), y: pen.y(scene.y[i]), width: width[i], height: height[i]}, 9)));
  const {left, top, right, bottom} = bounds;
  if (right - left + bottom - top > 20_000) return;
  const font = resizeFont(scene.styleOf(0).font, 11, 600);
  const {surface} = pen;
  const start = Math.min(left, right - text.of(font).width(caption) - 18);
  surface.begin();
  surface.rect(start, top - 20, right - start, bottom - top + 20, 8);
  surface.fill(fade(theme.background, 0.9));
  surface.stroke(mix(theme.background, theme.muted, 0.7), 1, [4, 3]);
  surface.text(caption, right - 9, top - 7 + BASELINE * font.size, {font, scale: 1, color: theme.muted, align: 'right'});
}

/** The nodes in view, most important first. */
function nodesInView({scene, camera}: Frame): number[] {
  const {width, height, order} = symbolsOf(scene);
  const {left, top, right, bottom} = visibleBounds(camera, 4);
  const {x, y} = scene;
  const half = 0.5 / camera.zoom;
  const nodes: number[] = [];
  for (const i of order) {
    const dx = width[i] * half;
    const dy = height[i] * half;
    if (x[i] + dx >= left && x[i] - dx <= right && y[i] + dy >= top && y[i] - dy <= bottom && scene.isShown(i)) nodes.push(i);
  }
  return nodes;
}

/** Draws nodes in the order given, dots before boxes. */
function drawSymbols(surface: Surface, frame: Frame, nodes: readonly number[]): void {
  const {width, dot} = symbolsOf(frame.scene);
  const pen = new Pen(surface, frame.camera);
  const [dots, boxes] = [1, 0].map((kind) => nodes.filter((i) => dot[i] === kind));
  for (const i of dots) drawDot(pen, frame, i, width[i], frame.fullDetail || dots.length <= MAX_DETAILED.dots);
  for (const i of boxes) {
    if (frame.fullDetail || boxes.length <= MAX_DETAILED.boxes) drawScaledNode(surface, frame, i, 1);
    else drawDot(pen, frame, i, PLAIN_DOT, false);
  }
}

/** Draws a geographic map: routes, then dots and boxes, then names. */
export class Atlas extends AtlasProjection implements PaintedProjection {
  /** The caption of the nodes that have no coordinates. */
  unplaced = '';
  routes?: RouteStore;
  readonly #sides: Sides = new Map();

  draw(surface: Surface, frame: Frame): void {
    const {placement, graph} = frame.scene;
    if (placement!.aside) drawAside(new Pen(surface, frame.camera), frame, placement!.aside, this.unplaced);
    const labelGroups = graph.groupParent.length ? drawGroups(...onSheet(surface, frame)) : undefined;
    drawRoutes(surface, frame, this.routes);
    labelGroups?.();
    drawSymbols(surface, frame, nodesInView(frame).reverse());
  }

  bringOut(...[surface, frame, links, nodes, inkOf]: Parameters<PaintedProjection['bringOut']>): void {
    const {nearness} = symbolsOf(frame.scene);
    if (links.length > MAX_HEADS) drawThinRoutes(surface, frame, links, inkOf);
    else drawDetailedRoutes(surface, frame, links, inkOf);
    drawSymbols(surface, frame, nodes.toSorted((a, b) => nearness[a] - nearness[b]));
  }

  drawNames(surface: Surface, frame: Frame): Landmark[] {
    const {scene} = frame;
    const nodes = nodesInView(frame);
    const names = drawLabels(new Pen(surface, frame.camera), frame, nodes, this.#sides);
    const parents = nodes.filter((i) => scene.structure.end[i] > i + 1 || scene.structure.folded.has(i)).filter((i) => symbolsOf(scene).dot[i]);
    const [pen, sheet] = parents.length ? onSheet(surface, frame) : [];
    for (const i of parents) drawBadge(pen!, sheet!, i);
    return names;
  }
}
