import type {Size} from '../../graph/estimate.js';
import {channels, fade, toCss} from '../../scene/color.js';
import type {Bounds, Point} from '../../scene/geometry.js';
import type {Scene} from '../../scene/scene.js';

/** A map point is at `point * scale + shift` in the thumbnail. */
export interface Projection {
  scale: Point;
  shift: Point;
}

const PADDING = 9;
/** A small map is not blown up to fill the thumbnail. */
const MAX_SCALE = 0.16;
/** A map that would be a hairline is stretched to this share of the room, so that there is something to aim at. */
const MIN_SHARE = 0.3;
/** With more nodes and edges than this, pixels are set directly: a canvas call for each would take longer than a frame. */
const MAX_SHAPES = 3000;

export function project({left, top, right, bottom}: Bounds, {width, height}: Size): Projection {
  const fills = {x: (width - 2 * PADDING) / (right - left || 1), y: (height - 2 * PADDING) / (bottom - top || 1)};
  const even = Math.min(fills.x, fills.y, MAX_SCALE);
  const stretched = (fill: number): number => Math.max(even, Math.min(fill * MIN_SHARE, MAX_SCALE / 4));
  const scale = {x: stretched(fills.x), y: stretched(fills.y)};
  return {scale, shift: {x: (width - (left + right) * scale.x) / 2, y: (height - (top + bottom) * scale.y) / 2}};
}

/** Of a large map, only the first levels of the tree. */
function drawLines(context: CanvasRenderingContext2D, scene: Scene, {scale, shift}: Projection, large: boolean): void {
  const {graph, appearance: {accent, tree, depth, styles}} = scene;
  let left = MAX_SHAPES;
  const line = (from: number, to: number, color: number): void => {
    if (!scene.isShown(from) || !scene.isShown(to)) return;
    left--;
    context.strokeStyle = toCss(color);
    context.beginPath();
    context.moveTo(scene.x[from] * scale.x + shift.x, scene.y[from] * scale.y + shift.y);
    context.lineTo(scene.x[to] * scale.x + shift.x, scene.y[to] * scale.y + shift.y);
    context.stroke();
  };
  context.lineWidth = 0.6;
  for (let e = 0; !large && e < graph.edgeCount; e++) line(graph.from[e], graph.to[e], fade(styles.theme.edge, 0.25));
  for (let i = 0; left && i < scene.count; i++) if (!large || depth[i] <= 2) line(tree[i], i, fade(accent[i], 0.35));
}

function drawBoxes(context: CanvasRenderingContext2D, scene: Scene, {scale, shift}: Projection): void {
  const {graph, appearance: {accent, depth}} = scene;
  for (let i = 0; i < scene.count; i++) {
    if (!scene.isShown(i)) continue;
    const [width, height] = scene.layout === 'geo' ? [2, 2] : [Math.max(1.5, graph.width[i] * scale.x), Math.max(1.2, graph.height[i] * scale.y)];
    context.fillStyle = toCss(fade(accent[i], depth[i] > 1 ? 0.6 : 0.9));
    context.beginPath();
    context.roundRect(scene.x[i] * scale.x + shift.x - width / 2, scene.y[i] * scale.y + shift.y - height / 2, width, height, 1.5);
    context.fill();
  }
}

function drawPixels(context: CanvasRenderingContext2D, scene: Scene, {scale, shift}: Projection, ratio: number, matches: ReadonlySet<string>): void {
  const {width, height} = context.canvas;
  const image = context.createImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const {accent, styles} = scene.appearance;
  const pixelOf = (color: number): number => new Uint32Array(Uint8Array.from(channels(color)).buffer)[0];
  const [scaleX, scaleY] = [scale.x * ratio, scale.y * ratio];
  // On a geographic map a node has no size in map units.
  const sized = scene.layout !== 'geo';
  const plot = (i: number, pixel: number, least: number): void => {
    const across = sized ? Math.max(least, Math.round(scene.graph.width[i] * scaleX)) : least;
    const down = sized ? Math.max(least, Math.round(scene.graph.height[i] * scaleY)) : least;
    const left = Math.round(scene.x[i] * scaleX + shift.x * ratio - across / 2);
    const top = Math.round(scene.y[i] * scaleY + shift.y * ratio - down / 2);
    for (let row = Math.max(0, top); row < top + down && row < height; row++) {
      for (let column = Math.max(0, left); column < left + across && column < width; column++) pixels[row * width + column] = pixel;
    }
  };
  for (let i = 0, color = -1, pixel = 0, known = new Map<number, number>(); i < scene.count; i++) {
    if (accent[i] !== color) pixel = known.get((color = accent[i])) ?? known.set(color, pixelOf(fade(color, 0.7))).get(color)!;
    if (scene.isShown(i)) plot(i, pixel, 2);
  }
  const match = pixelOf(styles.theme.match);
  for (const id of matches) {
    const i = scene.indexOf(id);
    if (scene.isShown(i)) plot(i, match, Math.round(3 * ratio));
  }
  context.putImageData(image, 0, 0);
}

/** Draws all nodes small, and marks the results of a search. */
export function drawThumbnail(canvas: HTMLCanvasElement, size: Size, scene: Scene, projection: Projection, matches: ReadonlySet<string>): void {
  const ratio = Math.min(2, devicePixelRatio);
  canvas.width = Math.round(size.width * ratio);
  canvas.height = Math.round(size.height * ratio);
  const context = canvas.getContext('2d');
  if (!context || !canvas.width || !canvas.height) return;
  const large = scene.count + scene.graph.edgeCount > MAX_SHAPES;
  if (large) drawPixels(context, scene, projection, ratio, matches);
  context.scale(ratio, ratio);
  drawLines(context, scene, projection, large);
  if (large) return;
  drawBoxes(context, scene, projection);
  context.fillStyle = toCss(scene.appearance.styles.theme.match);
  for (let i = 0; matches.size && i < scene.count; i++) {
    if (!matches.has(scene.idOf(i)) || !scene.isShown(i)) continue;
    context.beginPath();
    context.arc(scene.x[i] * projection.scale.x + projection.shift.x, scene.y[i] * projection.scale.y + projection.shift.y, 2.5, 0, 2 * Math.PI);
    context.fill();
  }
}
