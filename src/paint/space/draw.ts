import {visibleBounds} from '../../scene/camera.js';
import {fade, mix} from '../../scene/color.js';
import {clamp, type Bounds} from '../../scene/geometry.js';
import type {Scene} from '../../scene/scene.js';
import {PerspectiveProjection} from '../../scene/space/perspective.js';
import type {Frame, Landmark, PaintedProjection} from '../frame.js';
import {drawGroups} from '../groups.js';
import {drawLandmarks, placeLandmarks} from '../landmarks.js';
import {drawEdgeLabel, drawLink, lineInk, type LineInk} from '../links.js';
import {Pen} from '../pen.js';
import {drawScaledNode} from '../scaled.js';
import type {Surface} from '../surface.js';
import {through} from './haze.js';

/** Past these counts in view, or under this height in pixels, things are drawn without their detail. */
const MAX_DETAILED = {nodes: 2500, links: 2500};
const MIN_DETAILED_HEIGHT = 5;
/** How far an arc, a loop or a badge may reach past the nodes, in map units. */
const OVERHANG = 80;
/** Haze begins a little before the centre, and is this thick at the far side. */
const HAZE = {from: 0.35, most: 0.72};
/** Hairlines and specks take one of this many shades, so that they share their colours. */
const SHADES = 8;

const hazeAt = (nearness: number): number => HAZE.most * clamp((HAZE.from - nearness) / (HAZE.from + 0.85), 0, 1);
const shadeAt = (nearness: number): number => Math.round(hazeAt(nearness) * SHADES) / SHADES;

const startOf = ({graph}: Scene, link: number): number => (link < graph.edgeCount ? graph.from[link] : graph.parent[link - graph.edgeCount]);
const endOf = ({graph}: Scene, link: number): number => (link < graph.edgeCount ? graph.to[link] : link - graph.edgeCount);

function linksIn(scene: Scene, {left, top, right, bottom}: Bounds): number[] {
  const {x, y} = scene;
  const links: number[] = [];
  for (let link = 0; link < scene.graph.edgeCount + scene.count; link++) {
    const a = startOf(scene, link);
    const b = endOf(scene, link);
    if (scene.isShown(a) && scene.isShown(b) && Math.min(x[a], x[b]) <= right && Math.max(x[a], x[b]) >= left &&
      Math.min(y[a], y[b]) <= bottom && Math.max(y[a], y[b]) >= top) links.push(link);
  }
  return links;
}

/** Links too many for their detail, from centre to centre. */
function drawHairlines(pen: Pen, frame: Frame, links: readonly number[]): void {
  const {scene, marks} = frame;
  const {x, y, structure: {edges}} = scene;
  const nearness = scene.rest!.nearness!;
  const strength = clamp(Math.sqrt(4000 / links.length), 0.25, 0.8);
  let plain: number | undefined;
  for (const link of links) {
    const [a, b, edge] = [startOf(scene, link), endOf(scene, link), edges[link]];
    const special = edge && (edge.color !== undefined || edge.part !== undefined || marks.selectedEdges.has(edge.id) || marks.hoverEdge === edge.id);
    const color = !edge ? scene.appearance.accent[b] : special ? lineInk(frame, link).color : (plain ??= lineInk(frame, link).color);
    pen.surface.begin();
    pen.surface.moveTo(pen.x(x[a]), pen.y(y[a]));
    pen.surface.lineTo(pen.x(x[b]), pen.y(y[b]));
    pen.surface.stroke(fade(color, strength * (1 - shadeAt((nearness[a] + nearness[b]) / 2))), 0.5);
  }
}

/** A node too small, or one of too many, for its detail. */
function drawSpeck(pen: Pen, {scene, marks}: Frame, index: number): void {
  const {accent, styles: {theme}} = scene.appearance;
  const {id, color} = scene.structure.nodes[index];
  const own = color === undefined ? (scene.styleOf(index).background ?? accent[index]) : accent[index];
  const hazy = mix(theme.background, own, 0.85 * (1 - shadeAt(scene.rest!.nearness![index])));
  const width = Math.max(1.5, scene.sizes.width[index] * pen.zoom);
  const height = Math.max(1.5, scene.sizes.height[index] * pen.zoom);
  pen.surface.begin();
  pen.surface.rect(pen.x(scene.x[index]) - width / 2, pen.y(scene.y[index]) - height / 2, width, height, height > 3 ? height / 2 : 0);
  pen.surface.fill(marks.matches.has(id) ? theme.match : marks.selected.has(id) ? theme.accent : hazy);
}

/** The painter's algorithm. A link is drawn just before its farther end, so that it crosses no label in front of that. */
function drawInDepth(surface: Surface, frame: Frame, links: readonly number[], nodes: readonly number[], inkOf?: (link: number) => LineInk): void {
  const {scene, camera, marks, fullDetail} = frame;
  const nearness = scene.rest!.nearness!;
  const bounds = visibleBounds(camera, OVERHANG * camera.zoom + 2);
  const air = {haze: 0, weight: 1};
  const pen = new Pen(surface, camera);
  const hazy = new Pen(through(air, surface, scene.appearance.styles.theme.background), camera);
  // What is brought out stands in clearer air.
  const thickness = inkOf ? 0.4 : 1;
  const farEnd = (link: number): number => Math.min(nearness[startOf(scene, link)], nearness[endOf(scene, link)]);
  const waiting = links.toSorted((a, b) => farEnd(b) - farEnd(a));
  const drawLinksBehind = (limit: number): void => {
    while (waiting.length && farEnd(waiting.at(-1)!) <= limit) {
      const link = waiting.pop()!;
      const [a, b] = [startOf(scene, link), endOf(scene, link)];
      air.haze = thickness * hazeAt((nearness[a] + nearness[b]) / 2);
      air.weight = (scene.scaleOf(a) + scene.scaleOf(b)) / 2;
      if (drawLink(hazy, frame, link, bounds, inkOf?.(link)) && link < scene.graph.edgeCount) drawEdgeLabel(hazy, frame, link);
    }
  };
  const minHeight = fullDetail ? 0 : nodes.length > MAX_DETAILED.nodes ? Infinity : MIN_DETAILED_HEIGHT / camera.zoom;
  for (const index of nodes) {
    drawLinksBehind(nearness[index]);
    if (scene.sizes.height[index] < minHeight) {
      drawSpeck(pen, frame, index);
      continue;
    }
    const id = scene.idOf(index);
    const marked = marks.hover === id || marks.focusRing === id || marks.selected.has(id) || marks.matches.has(id);
    air.haze = marked ? 0 : thickness * hazeAt(nearness[index]);
    air.weight = 1;
    drawScaledNode(hazy.surface, frame, index, camera.zoom * scene.scaleOf(index));
  }
  drawLinksBehind(Infinity);
}

/** Draws a map in perspective: nearer things are larger and clearer, and hide those behind them. */
export class Space extends PerspectiveProjection implements PaintedProjection {
  draw(surface: Surface, frame: Frame): void {
    const {scene, camera, fullDetail} = frame;
    const bounds = visibleBounds(camera, OVERHANG * camera.zoom + 2);
    const pen = new Pen(surface, camera);
    const labelGroups = drawGroups(pen, frame, bounds);
    const links = linksIn(scene, bounds);
    if (!fullDetail && links.length > MAX_DETAILED.links) drawHairlines(pen, frame, links.splice(0));
    drawInDepth(surface, frame, links, scene.nodesIn(bounds));
    labelGroups();
  }

  bringOut(...[surface, frame, links, nodes, inkOf]: Parameters<PaintedProjection['bringOut']>): void {
    const {scene, marks} = frame;
    const nearness = scene.rest!.nearness!;
    const hover = scene.indexOf(marks.hover);
    drawInDepth(surface, frame, links, [], inkOf);
    drawInDepth(surface, frame, [], nodes.toSorted((a, b) => Number(a === hover) - Number(b === hover) || nearness[a] - nearness[b]), inkOf);
  }

  drawNames(surface: Surface, frame: Frame): Landmark[] {
    return drawLandmarks(surface, frame, placeLandmarks(new Pen(surface, frame.camera), frame, visibleBounds(frame.camera)));
  }
}
