import {lastValueFrom, type Subscription} from 'rxjs';
import {fewEdges, localEdges, nodesCrowd} from '../paint/crowd/census.js';
import {rasterize, type Grid} from '../paint/crowd/raster.js';
import type {Crowd, Frame} from '../paint/frame.js';
import {Pen} from '../paint/pen.js';
import type {Recorder} from '../paint/recorder.js';
import {newBitmapId, type Bitmap, type Surface} from '../paint/surface.js';
import {visibleBounds} from '../scene/camera.js';
import type {Bounds} from '../scene/geometry.js';
import type {Scene} from '../scene/scene.js';
import type {Sheet} from '../workers/messages.js';
import {SheetPair} from '../workers/paint-sheets.js';
import {nextTurn, sliced} from '../workers/slices.js';
import type {MapView} from './view.js';

/** A raster reaches this share of the view past each side of it, so that a pan finds it ready. */
const MARGIN = 0.2;
const MAX_PIXELS = 6e6;
/** While the view moves, a raster serves until it is stretched or shrunk by this much. */
const MAX_STRETCH = 1.5;
/** The view has come to rest after this many milliseconds. */
const PAUSE = 120;

interface Raster {
  /** One of the two: it is in the paint worker, or else here. */
  sheet?: Sheet;
  bitmap?: Bitmap;
  grid: Grid;
  zoom: number;
  scene: Scene;
  /** All else that it depends on. */
  state: unknown[];
}

const stateOf = ({scene, marks}: Frame, withNodes: boolean): unknown[] =>
  [scene, scene.version, devicePixelRatio, withNodes, withNodes && marks.selected, withNodes && marks.matches];

/**
 * Keeps a picture of the edges and nodes that are too many to draw one by one. Frames move and scale that
 * picture, while a new one is made in slices.
 */
class CrowdCache implements Crowd {
  readonly #view: MapView;
  #raster?: Raster;
  #busy = false;
  /** Isn't tried again at every frame. */
  #failed?: Scene;
  #removed = false;
  #cover = new ArrayBuffer(0);
  #pixels = new ArrayBuffer(0);
  readonly #sheets = new SheetPair(() => this.#forget());
  readonly #watch: Subscription;
  #pause?: {timer: ReturnType<typeof setTimeout>; over(): void};

  constructor(view: MapView) {
    this.#view = view;
    this.#watch = view.presented.subscribe(() => this.#raster?.sheet && view.screen.renderer === 'main' && this.#forget());
  }

  draw(surface: Surface, frame: Frame, bounds: Bounds): ReturnType<Crowd['draw']> {
    const {scene, camera, marks} = frame;
    const withNodes = nodesCrowd(scene, bounds, camera.zoom);
    const few = withNodes ? undefined : fewEdges(scene, bounds, camera.zoom);
    if (few) return {edges: few, withNodes};
    this.#refresh(frame, withNodes);
    if (this.#raster) this.#show(surface, frame, this.#raster);
    const marked = [...marks.selectedEdges].slice(0, 200).concat(marks.hoverEdge ?? []).map((id) => scene.edgeIndexOf(id));
    const local = withNodes || camera.zoom < 0.4 ? [] : localEdges(scene, bounds);
    return {edges: [...new Set([...local, ...marked.filter((edge) => edge >= 0)])], withNodes};
  }

  remove(): void {
    this.#removed = true;
    this.#endPause();
    this.#watch.unsubscribe();
    this.#sheets.release();
    this.#raster?.bitmap?.source.close();
  }

  /** For a raster that the painter doesn't have. */
  #forget(): void {
    if (this.#raster?.sheet) this.#raster = undefined;
    this.#view.redraw();
  }

  #show(surface: Surface, {camera}: Frame, {sheet, bitmap, grid, zoom}: Raster): void {
    const pen = new Pen(surface, camera);
    const size = camera.zoom / grid.scale;
    // At its own zoom it is put on whole pixels, which is sharp and quick.
    const snap = (value: number): number => (zoom === camera.zoom ? Math.round(value * grid.ratio) / grid.ratio : value);
    const place = [snap(pen.x(grid.origin.x)), snap(pen.y(grid.origin.y)), grid.width * size, grid.height * size] as const;
    if (sheet) (surface as Recorder).heldImage(sheet.key, ...place, {crop: [0, 0, grid.width / sheet.width, grid.height / sheet.height]});
    else surface.image(bitmap!, ...place);
  }

  /** The part of the map around the view, with a margin as a share of its size. */
  #around({camera}: Frame, margin: number): Bounds {
    const view = visibleBounds({...camera, width: camera.width * (1 + 2 * margin), height: camera.height * (1 + 2 * margin)});
    const map = this.#view.pipeline.motion.moving || this.#view.dragging ? view : (this.#view.bounds ?? view);
    return {left: Math.max(view.left, map.left), top: Math.max(view.top, map.top), right: Math.min(view.right, map.right), bottom: Math.min(view.bottom, map.bottom)};
  }

  #refresh(frame: Frame, withNodes: boolean): void {
    if (this.#busy || frame.scene === this.#failed) return;
    const raster = this.#raster;
    const current = stateOf(frame, withNodes).every((value, index) => value === raster?.state[index]);
    if (!raster || !current) return this.#start(frame, withNodes, this.#view.pipeline.resting ? MARGIN : 0);
    const {origin, width, height, scale} = raster.grid;
    const needed = this.#around(frame, MARGIN / 4);
    const covers = needed.left >= origin.x && needed.top >= origin.y && needed.right <= origin.x + width / scale && needed.bottom <= origin.y + height / scale;
    const stretch = frame.camera.zoom / raster.zoom;
    if (!covers || Math.max(stretch, 1 / stretch) > MAX_STRETCH) return this.#start(frame, withNodes, MARGIN);
    if (stretch === 1) return this.#endPause();
    const ended = this.#pause;
    void this.#view.activity.track('rest', new Promise<void>((over) => {
      this.#pause = {over, timer: setTimeout(() => this.#start(frame, withNodes, MARGIN), PAUSE)};
    }));
    this.#endPause(ended);
  }

  #endPause(pause = this.#pause): void {
    if (!pause) return;
    clearTimeout(pause.timer);
    pause.over();
    if (pause === this.#pause) this.#pause = undefined;
  }

  #start(frame: Frame, withNodes: boolean, margin: number): void {
    const view = this.#view;
    this.#busy = true;
    // A scene isn't on screen until it has a raster of its own.
    void view.activity.track(this.#raster?.scene === frame.scene ? 'rest' : 'paint', this.#make(frame, withNodes, margin).then((raster) => {
      this.#raster?.bitmap?.source.close();
      this.#raster = raster;
      if (this.#removed) this.remove();
      this.#busy = false;
      view.redraw();
    }, (error) => {
      this.#busy = false;
      this.#failed = frame.scene;
      view.fail(error);
    }));
    this.#endPause();
  }

  async #make(frame: Frame, withNodes: boolean, margin: number): Promise<Raster | undefined> {
    const {scene, camera: {zoom}} = frame;
    const state = stateOf(frame, withNodes);
    const {left, top, right, bottom} = this.#around(frame, margin);
    const [across, down] = [Math.max(0, right - left) * zoom, Math.max(0, bottom - top) * zoom];
    const ratio = Math.min(devicePixelRatio, Math.sqrt(MAX_PIXELS / (across * down)));
    const scale = zoom * ratio;
    const grid = {origin: {x: left - 3 / scale, y: top - 3 / scale}, scale, ratio, width: Math.ceil(across * ratio) + 6, height: Math.ceil(down * ratio) + 6};
    const size = grid.width * grid.height;
    const fitted = (buffer: ArrayBuffer): ArrayBuffer => (buffer.byteLength < 4 * size ? new ArrayBuffer(4 * Math.ceil(size * 1.25)) : buffer);
    [this.#cover, this.#pixels] = [this.#cover, this.#pixels].map(fitted);
    // A simulation moves the nodes between two slices, and the frame that asked has work enough.
    const still = {...frame, scene: scene.posed(scene)};
    await new Promise<void>(nextTurn);
    await lastValueFrom(sliced(rasterize(still, grid, withNodes, new Uint32Array(this.#cover, 0, size), new Int32Array(this.#pixels, 0, size)), 4));
    const image = await this.#keep(new ImageData(new Uint8ClampedArray(this.#pixels, 0, 4 * size), grid.width, grid.height));
    return image && {...image, grid, zoom, scene, state};
  }

  /** Undefined when the worker was lost with them. */
  async #keep(pixels: ImageData): Promise<Pick<Raster, 'sheet' | 'bitmap'> | undefined> {
    const filled = this.#view.screen.renderer === 'worker' && await this.#sheets.fill(pixels).catch(() => 'lost' as const);
    if (filled === 'lost') return undefined;
    if (!filled) return {bitmap: {id: newBitmapId(), url: '', source: await createImageBitmap(pixels)}};
    this.#pixels = filled.buffer;
    return {sheet: filled.sheet};
  }
}

export function install(view: MapView): () => void {
  const cache = (view.crowd = new CrowdCache(view));
  view.redraw();
  return () => {
    cache.remove();
    view.crowd = undefined;
  };
}
