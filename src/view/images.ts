import type {Size} from '../graph/estimate.js';
import {imageSources} from '../paint/face.js';
import type {Layer} from '../paint/frame.js';
import type {Bitmap} from '../paint/surface.js';
import {refit} from '../scene/content.js';
import {clamp} from '../scene/geometry.js';
import {readIcon} from '../scene/icons.js';
import type {Scene} from '../scene/scene.js';
import {fetchImage, rasterize, type LoadedImage} from './image-files.js';
import type {MapView} from './view.js';

/** The longer side of a bitmap, in device pixels: the power of two that its size on screen needs, within these. */
const SIDE = {min: 64, exported: 512, max: 1024};
/** Smaller than this on screen, in pixels, an image isn't worth a request. */
const WORTH_LOADING = 12;
/** What a map keeps of images that are out of view. */
const BUDGET = {count: 400, pixels: 16_000_000};
/** Images that arrive within this many milliseconds of each other move the layout together. */
const GATHER = 400;

interface Entry {
  image: Promise<LoadedImage | undefined>;
  bitmap?: Bitmap | 'broken';
  readable?: boolean;
  /** Of the largest bitmap asked for, and what resolves when that is there. */
  side: number;
  ready?: Promise<void>;
  /** The last frame that drew it. */
  frame: number;
}

/** The pictures of one map's nodes: loaded when they come into view, and dropped when they have long been out of it. */
class Images {
  readonly #view: MapView;
  /** Least recently used first. */
  readonly #entries = new Map<string, Entry>();
  /** These outlive the bitmaps, so that an image that is loaded again moves nothing. */
  readonly #sizes = new Map<string, Size>();
  #aborter = new AbortController();
  #frame = 0;
  #loading = 0;
  #exports = 0;
  #resized = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(view: MapView) {
    this.#view = view;
    imageSources.set(view.styles, (url, pixels, exporting) => this.#bitmap(url, pixels, exporting));
    view.pipeline.adjusters.add((scene) => this.#adjust(scene));
  }

  /** Call before each frame on screen. */
  trim(): void {
    const {count, pixels} = BUDGET;
    const areaOf = ({bitmap}: Entry): number => (typeof bitmap === 'object' ? bitmap.source.width * bitmap.source.height : 0);
    let area = 0;
    for (const entry of this.#entries.values()) area += areaOf(entry);
    for (const [url, entry] of this.#entries) {
      if (this.#exports || entry.frame >= this.#frame || (this.#entries.size <= count && area <= pixels)) break;
      area -= areaOf(entry);
      this.#entries.delete(url);
    }
    this.#frame++;
  }

  clear(): void {
    this.#aborter.abort();
    this.#aborter = new AbortController();
    this.#entries.clear();
  }

  async loadAll(hold: () => Promise<void>): Promise<void> {
    const {pipeline} = this.#view;
    pipeline.flush();
    const urls = new Set(pipeline.scene?.structure.nodes.flatMap(({image, icon}) =>
      [...(image ? [image] : []), ...(icon && readIcon(icon).kind === 'picture' ? [icon] : [])]));
    const side = clamp(2 ** Math.floor(Math.log2(Math.sqrt((4 * BUDGET.pixels) / urls.size))), SIDE.min, SIDE.exported);
    this.#exports++;
    try {
      await Promise.all([...urls].map((url) => this.#request(url, side).ready));
      this.#announce();
      await hold();
    } finally {
      this.#exports--;
    }
  }

  #bitmap(url: string, pixels: number, exporting: boolean): Entry['bitmap'] {
    const known = this.#entries.get(url);
    // A picture that the page may show but not read would make the whole export unreadable.
    if (exporting) return known?.readable === false ? 'broken' : known?.bitmap;
    if (!known && pixels < WORTH_LOADING) return undefined;
    return this.#request(url, clamp(2 ** Math.ceil(Math.log2(pixels * devicePixelRatio)), SIDE.min, SIDE.max)).bitmap;
  }

  #request(url: string, side: number): Entry {
    const entry = this.#entries.get(url) ?? {image: fetchImage(url, this.#aborter.signal), side: 0, frame: 0};
    this.#entries.delete(url);
    this.#entries.set(url, entry);
    entry.frame = this.#frame;
    if (side > entry.side && entry.bitmap !== 'broken') {
      entry.side = side;
      entry.ready = this.#view.activity.track('rest', this.#decode(url, entry, side));
    }
    return entry;
  }

  async #decode(url: string, entry: Entry, side: number): Promise<void> {
    this.#loading++;
    const image = await entry.image;
    const bitmap = image && side === entry.side ? await rasterize(image, side) : undefined;
    if (side === entry.side) Object.assign(entry, {bitmap: bitmap ?? 'broken', readable: image?.readable});
    if (image && !this.#sizes.has(url)) {
      this.#sizes.set(url, image.size);
      this.#resized = true;
    }
    if (--this.#loading) this.#timer ??= setTimeout(() => this.#announce(), GATHER);
    else this.#announce();
  }

  #announce(): void {
    const {pipeline, scene, camera} = this.#view;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#resized) {
      // What the user is looking at stays put while the nodes around it grow.
      const {x, y} = camera.viewport;
      const away = (index: number): number => Math.hypot(scene!.x[index] - x, scene!.y[index] - y);
      const near = scene?.nodesIn({left: x - 600, right: x + 600, top: y - 600, bottom: y + 600}) ?? [];
      if (near.length) pipeline.anchor(scene!.idOf(near.reduce((best, index) => (away(index) < away(best) ? index : best))));
      pipeline.invalidate();
    }
    this.#resized = false;
    this.#view.redraw();
  }

  #adjust(scene: Scene): void {
    if (!this.#sizes.size) return;
    const sizes = (scene.imageSizes = new Map<string, Size>());
    scene.structure.nodes.forEach(({image}, index) => {
      const size = image && this.#sizes.get(image);
      if (!size) return;
      sizes.set(image, size);
      refit(scene, index);
    });
  }
}

const known = new WeakMap<MapView, Images>();
const imagesOf = (view: MapView): Images => known.get(view) ?? known.set(view, new Images(view)).get(view)!;

/** For an export: resolves when every image of the unfolded nodes has arrived or failed, and the map has made room for them. None is dropped while `hold` runs. */
export async function loadAllImages(view: MapView, hold = () => view.whenSettled()): Promise<void> {
  view.pipeline.flush();
  if (view.scene?.appearance.uses.images) await imagesOf(view).loadAll(hold);
}

export function install(view: MapView): () => void {
  const images = imagesOf(view);
  const layer: Layer = {level: 'below', draw: () => images.trim()};
  view.layers.push(layer);
  view.redraw();
  return () => {
    view.layers.splice(view.layers.indexOf(layer), 1);
    images.clear();
  };
}
