import type {Frame} from '../../paint/frame.js';
import type {RouteStore} from '../../paint/geo/routes.js';
import {Recorder} from '../../paint/recorder.js';
import {newBitmapId, type Bitmap, type Surface} from '../../paint/surface.js';
import {toView, visibleBounds, type Camera} from '../../scene/camera.js';
import {encloses} from '../../scene/geo/clip.js';
import type {Scene} from '../../scene/scene.js';
import type {MapView} from '../../view/view.js';

/** A picture is this many times as wide and high as the view, within a budget of device pixels. */
const SIZE = {wanted: 1.8, least: 1.1, pixels: 10e6};
/** During a zoom, a picture serves until it is stretched or shrunk by this much. */
const MAX_STRETCH = 2;
/** A zoom has ended after this many milliseconds. */
const PAUSE = 100;

interface Picture {
  bitmap: Bitmap;
  camera: Camera;
  scene: Scene;
  x: Float64Array;
  ratio: number;
}

/**
 * Keeps thousands of routes as one picture, painted in the worker, so that a pan only moves it. Unlike the raster of
 * view/crowd.ts it only saves time: whenever the picture doesn't fit, the routes are drawn as usual.
 */
export class RouteCache implements RouteStore {
  readonly #view: MapView;
  #picture?: Picture;
  #busy = false;
  /** No worker can paint, or the map no longer needs this. */
  #off = false;

  constructor(view: MapView) {
    this.#view = view;
  }

  show(surface: Surface, frame: Frame, draw: (surface: Surface, camera: Camera) => void): boolean {
    const {scene, camera} = frame;
    const view = this.#view;
    if (this.#off || scene !== view.scene || scene.x !== scene.rest?.x) return false;
    const picture = this.#picture;
    const fits = picture?.scene === scene && picture.x === scene.x && encloses(visibleBounds(picture.camera), visibleBounds(camera));
    const stretch = fits ? camera.zoom / picture.camera.zoom : Infinity;
    if (!this.#busy && (stretch !== 1 || picture!.ratio !== devicePixelRatio)) {
      this.#busy = true;
      void view.activity.track('rest', this.#renew(frame, draw).catch(() => (this.#off = true)).finally(() => {
        this.#busy = false;
        view.redraw();
      }));
    }
    if (!fits || Math.max(stretch, 1 / stretch) > MAX_STRETCH) return false;
    const {left, top} = visibleBounds(picture.camera);
    const {x, y} = toView(camera, {x: left, y: top});
    // On whole pixels it is sharp, and quick to copy.
    const [snappedX, snappedY] = [x, y].map((value) => Math.round(value * picture.ratio) / picture.ratio);
    const {width, height} = picture.bitmap.source;
    surface.image(picture.bitmap, snappedX, snappedY, (width / picture.ratio) * stretch, (height / picture.ratio) * stretch);
    return true;
  }

  dispose(): void {
    this.#off = true;
    this.#picture?.bitmap.source.close();
  }

  async #renew({scene, camera}: Frame, draw: (surface: Surface, camera: Camera) => void): Promise<void> {
    const view = this.#view;
    const {x} = scene;
    if (camera.zoom !== this.#picture?.camera.zoom) await new Promise((resolve) => setTimeout(resolve, PAUSE));
    if (this.#off || scene !== view.scene || scene.x !== x || view.camera.viewport.zoom !== camera.zoom) return;
    const ratio = devicePixelRatio;
    const size = Math.max(SIZE.least, Math.min(SIZE.wanted, Math.sqrt(SIZE.pixels / (camera.width * camera.height)) / ratio));
    const widen = (length: number): number => length + 2 * Math.round(((size - 1) * length * ratio) / 2) / ratio;
    const wide = {...view.camera.current, width: widen(camera.width), height: widen(camera.height)};
    const recorder = new Recorder();
    draw(recorder, wide);
    const source = await view.screen.paintAside(recorder.finish(wide.width, wide.height, ratio));
    if (!source || this.#off) {
      source?.close();
      return this.dispose();
    }
    this.#picture?.bitmap.source.close();
    this.#picture = {bitmap: {id: newBitmapId(), url: '', source}, camera: wide, scene, x, ratio};
  }
}
