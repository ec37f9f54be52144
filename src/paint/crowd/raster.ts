import type {Steps} from '../../layout/types.js';
import type {Color} from '../../scene/color.js';
import type {Point} from '../../scene/geometry.js';
import {distantColors} from '../distant.js';
import type {Frame} from '../frame.js';
import {lineInk} from '../links.js';
import {clip, clipped} from './census.js';

/** A rectangle of device pixels over the map. */
export interface Grid {
  /** The map point at its top left corner. */
  origin: Point;
  /** Pixels for each map unit, and for each CSS pixel. */
  scale: number;
  ratio: number;
  width: number;
  height: number;
}

/** The coverage that one line gives a pixel. */
const FULL = 16;
const LEVELS = 4096;
/** How strongly the typical inked pixel shows, however many lines pass through it. */
const TYPICAL_DEPTH = 0.26;
const PIXELS_A_STEP = 200_000;
const NODES_A_STEP = 2000;

/** As `ImageData` stores it on a little-endian machine, without its alpha. */
const toPixel = (color: Color): number => (color >>> 24) | ((color >>> 8) & 0xff00) | ((color << 8) & 0xff0000);

/** Adds an antialiased hairline, after Wu, to a buffer with a spare row and column. Returns its length in steps. */
function addLine(cover: Uint32Array, stride: number, x0: number, y0: number, x1: number, y1: number, tint?: Int32Array, pixel = 0): number {
  const steep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
  const forward = steep ? y1 >= y0 : x1 >= x0;
  const start = steep ? (forward ? y0 : y1) : forward ? x0 : x1;
  const steps = Math.floor(Math.abs(steep ? y1 - y0 : x1 - x0));
  const slope = steep ? (x1 - x0) / (y1 - y0) : (y1 - y0) / (x1 - x0 || 1);
  const along = steep ? stride : 1;
  const across = steep ? 1 : stride;
  // A slanted line has fewer steps for its length, so each counts for more.
  const weight = Math.round(FULL * Math.sqrt(1 + slope * slope));
  const rise = (slope * 65536) | 0;
  let offset = ((steep ? (forward ? x0 : x1) : forward ? y0 : y1) * 65536) | 0;
  for (let step = 0, base = Math.round(start) * along; step <= steps; step++, base += along, offset += rise) {
    const at = base + (offset >> 16) * across;
    const share = ((offset & 0xffff) * weight) >> 16;
    cover[at] += weight - share;
    cover[at + across] += share;
    if (tint) tint[at] = tint[at + across] = pixel | 0x1000000;
  }
  return steps + 8;
}

function* coverLinks(frame: Frame, grid: Grid, withTree: boolean, cover: Uint32Array, pixels: Int32Array): Steps<Color> {
  const {scene} = frame;
  const {x, y, graph: {from, to, parent, edgeCount}, structure: {edges}, appearance: {accent}} = scene;
  const {routes} = scene.placement!;
  const {origin, scale, width, height} = grid;
  const bounds = {left: origin.x + 1 / scale, top: origin.y + 1 / scale, right: origin.x + (width - 2) / scale, bottom: origin.y + (height - 2) / scale};
  const plainEdge = edges.findIndex(({color, part}) => color === undefined && part === undefined);
  const unmarked = {...frame, marks: {...frame.marks, hover: undefined, hoverEdge: undefined, selectedEdges: new Set<string>()}};
  let work = 0;
  let tint: number | undefined;
  const segment = (x0: number, y0: number, x1: number, y1: number): void => {
    if (!clip(x0, y0, x1, y1, bounds)) return;
    const left = (x0 - origin.x) * scale - 0.5;
    const top = (y0 - origin.y) * scale - 0.5;
    const dx = (x1 - x0) * scale;
    const dy = (y1 - y0) * scale;
    const {start, end} = clipped;
    work += addLine(cover, width, left + dx * start, top + dy * start, left + dx * end, top + dy * end, tint === undefined ? undefined : pixels, tint);
  };
  for (let link = 0; link < edgeCount + (withTree ? scene.count : 0); link++) {
    const edge = edges[link];
    const a = edge ? from[link] : parent[link - edgeCount];
    const b = edge ? to[link] : link - edgeCount;
    if (!scene.isShown(a) || !scene.isShown(b)) continue;
    tint = !edge ? toPixel(accent[b]) : edge.color === undefined && edge.part === undefined ? undefined : toPixel(lineInk(unmarked, link).color);
    if (routes && routes.offset[link + 1] > routes.offset[link]) {
      const {points} = routes;
      for (let k = routes.offset[link] + 2; k < routes.offset[link + 1]; k += 2) segment(points[k - 2], points[k - 1], points[k], points[k + 1]);
    } else {
      segment(x[a], y[a], x[b], y[b]);
    }
    if ((work += 20) < PIXELS_A_STEP) continue;
    work = 0;
    yield {progress: 0};
  }
  return plainEdge < 0 ? 0xc0 : lineInk(unmarked, plainEdge).color;
}

/** Lines add up as layers of ink do, each so faint that a hairball keeps its structure. */
function opacities(cover: Uint32Array, ink: Color, ratio: number): {table: Int32Array; shift: number} {
  let sum = 0;
  let inked = 0;
  for (let at = 0; at < cover.length; at += 37) {
    sum += cover[at];
    if (cover[at]) inked++;
  }
  const mean = sum / (inked || 1) / FULL;
  const depth = Math.min(-Math.log(1 - Math.min(0.85, (ink & 255) / 255)) * ratio, (TYPICAL_DEPTH * ratio) / mean);
  const shift = Math.max(0, Math.ceil(Math.log2((4 * FULL) / depth / LEVELS)));
  return {shift, table: Int32Array.from({length: LEVELS}, (_, level) => Math.round(255 * (1 - Math.exp((-depth * (level << shift)) / FULL))) << 24)};
}

function fillNodes(frame: Frame, {origin, scale, ratio, width, height}: Grid, pixels: Int32Array, colorOf: (index: number) => Color, first: number, last: number): void {
  const {scene} = frame;
  const {x, y, graph} = scene;
  const least = Math.ceil(ratio * (scene.count > 30_000 ? 1 : 2));
  for (let i = first; i < last; i++) {
    const across = Math.max(least, Math.round(graph.width[i] * scale));
    const down = Math.max(least, Math.round(graph.height[i] * scale));
    const left = Math.round((x[i] - origin.x) * scale - across / 2);
    const top = Math.round((y[i] - origin.y) * scale - down / 2);
    if (left >= width || top >= height || left + across <= 0 || top + down <= 0 || !scene.isShown(i)) continue;
    const pixel = toPixel(colorOf(i)) | 0xff000000;
    for (let row = Math.max(0, top); row < Math.min(height, top + down); row++) {
      const inset = down > 3 && across > 3 && (row === top || row === top + down - 1) ? 1 : 0;
      for (let at = row * width + Math.max(0, left + inset), end = row * width + Math.min(width, left + across - inset); at < end; at++) pixels[at] = pixel;
    }
  }
}

function shade(cover: Uint32Array, pixels: Int32Array, plain: number, {table, shift}: ReturnType<typeof opacities>, first: number, last: number): void {
  for (let at = first; at < last; at++) {
    if (!cover[at]) continue;
    pixels[at] = table[Math.min(LEVELS - 1, cover[at] >> shift)] | (pixels[at] ? pixels[at] & 0xffffff : plain);
  }
}

/**
 * Paints a crowd of edges, and of nodes if asked, straight into RGBA pixels: about ten times as fast as a canvas
 * without a GPU strokes them. Both buffers must hold the grid.
 */
export function* rasterize(frame: Frame, grid: Grid, withNodes: boolean, cover: Uint32Array, pixels: Int32Array): Steps<void> {
  for (let at = 0; at < pixels.length; at += PIXELS_A_STEP) {
    for (const buffer of [cover, pixels]) buffer.fill(0, at, at + PIXELS_A_STEP);
    yield {progress: 0};
  }
  const ink = yield* coverLinks(frame, grid, withNodes, cover, pixels);
  const tones = opacities(cover, ink, grid.ratio);
  for (let at = 0; at < pixels.length; at += PIXELS_A_STEP) {
    shade(cover, pixels, toPixel(ink), tones, at, Math.min(pixels.length, at + PIXELS_A_STEP));
    yield {progress: 0};
  }
  const colorOf = distantColors(frame);
  for (let i = 0; withNodes && i < frame.scene.count; i += NODES_A_STEP) {
    fillNodes(frame, grid, pixels, colorOf, i, Math.min(frame.scene.count, i + NODES_A_STEP));
    yield {progress: 0};
  }
}
