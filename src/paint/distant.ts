import {fade, mix, type Color} from '../scene/color.js';
import type {Bounds} from '../scene/geometry.js';
import {perScene} from '../scene/memo.js';
import type {Scene} from '../scene/scene.js';
import type {Frame} from './frame.js';
import {lineInk} from './links.js';
import type {Pen} from './pen.js';

/** A whole branch that is a sliver on screen, as that sliver. */
export function drawMergedBranch(pen: Pen, scene: Scene, index: number): void {
  const [left, top, right, bottom] = scene.extents.subarray(4 * index, 4 * index + 4);
  pen.surface.begin();
  pen.surface.rect(pen.x(left), pen.y(top), Math.max(1, (right - left) * pen.zoom), Math.max(1, (bottom - top) * pen.zoom), 0);
  pen.surface.fill(fade(scene.appearance.accent[index], 0.5));
}

/** The one colour that stands for each node from afar. */
export function distantColors({scene, marks: {matches, selected}}: Frame): (index: number) => Color {
  const {accent, styles: {theme}} = scene.appearance;
  const tints = new Map<Color, Color>();
  return (i) => {
    const {id, color} = scene.structure.nodes[i];
    if (matches.size && matches.has(id)) return theme.match;
    if (selected.size && selected.has(id)) return theme.accent;
    const own = color === undefined ? scene.styleOf(i).background : accent[i];
    return own || (tints.get(accent[i]) ?? tints.set(accent[i], mix(theme.background, accent[i], 0.6)).get(accent[i])!);
  };
}

/** Nodes too small or too many for their detail, as plain rectangles. */
export function drawDistantNodes(pen: Pen, frame: Frame, nodes: readonly number[]): void {
  const {surface, zoom} = pen;
  const {scene} = frame;
  const colorOf = distantColors(frame);
  for (const i of nodes) {
    const width = Math.max(1.5, scene.graph.width[i] * zoom);
    const height = Math.max(1.5, scene.graph.height[i] * zoom);
    surface.begin();
    surface.rect(pen.x(scene.x[i]) - width / 2, pen.y(scene.y[i]) - height / 2, width, height, 0);
    surface.fill(colorOf(i));
  }
}

const BEACON = {radius: 3, most: 3000};

/** Dots on the search's matches and the selection where the nodes are too small to see, one for each few pixels. */
export function drawBeacons(pen: Pen, {scene, marks}: Frame, bounds: Bounds): void {
  const {surface, zoom} = pen;
  const {theme} = scene.appearance.styles;
  const {radius} = BEACON;
  if (zoom > 0.15) return;
  for (const [ids, color] of [[marks.matches, theme.match], [marks.selected, theme.accent]] as const) {
    const taken = new Set<number>();
    for (const index of sampleOf(scene, ids)) {
      if (scene.graph.height[index] * zoom > radius || !scene.nodeTouches(index, bounds)) continue;
      const [x, y] = [pen.x(scene.x[index]), pen.y(scene.y[index])];
      if (taken.size === taken.add(Math.round(x / radius) * 4096 + Math.round(y / radius)).size) continue;
      surface.begin();
      surface.ellipse(x, y, radius, radius);
      surface.fill(color);
    }
  }
}

const samples = perScene(() => new WeakMap<ReadonlySet<string>, number[]>());

/** The indices of the ids; of very many, an even sample, as the dots would merge anyway. */
function sampleOf(scene: Scene, ids: ReadonlySet<string>): number[] {
  const known = samples(scene);
  const step = Math.ceil(ids.size / BEACON.most);
  if (!known.has(ids)) known.set(ids, [...ids].filter((_, k) => k % step === 0).map((id) => scene.indexOf(id)).filter((index) => index >= 0));
  return known.get(ids)!;
}

/** Edges too many for their detail, as hairlines from centre to centre. */
export function drawDistantEdges(pen: Pen, frame: Frame, edges: readonly number[]): void {
  const {surface} = pen;
  const {x, y, graph: {from, to}, structure} = frame.scene;
  const strength = Math.max(0.25, Math.min(0.8, Math.sqrt(4000 / edges.length)));
  let plain: number | undefined;
  for (const edge of edges) {
    const {color, part, id} = structure.edges[edge];
    const special = color !== undefined || part !== undefined || frame.marks.selectedEdges.has(id) || frame.marks.hoverEdge === id;
    surface.begin();
    surface.moveTo(pen.x(x[from[edge]]), pen.y(y[from[edge]]));
    surface.lineTo(pen.x(x[to[edge]]), pen.y(y[to[edge]]));
    surface.stroke(fade(special ? lineInk(frame, edge).color : (plain ??= lineInk(frame, edge).color), strength), 0.5);
  }
}
