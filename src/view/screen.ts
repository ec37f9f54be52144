import {replay} from '../paint/canvas.js';
import type {Picture} from '../paint/picture.js';
import type {Recorder} from '../paint/recorder.js';
import type {Camera} from '../scene/camera.js';
import type {FontSource} from '../workers/messages.js';
import {paintInWorker} from '../workers/paint-client.js';

/** The map's canvas. A worker paints each picture and hands it over whole, so that DOM above it can move in the same frame. */
export class Screen {
  renderer: 'worker' | 'main' = typeof OffscreenCanvas === 'function' && typeof Worker === 'function' ? 'worker' : 'main';
  /** Paints on the main thread, for what a worker lacks. */
  preferMain = false;
  /** The page's web fonts that are in use. The page paints until the worker has them. */
  fonts: readonly FontSource[] = [];
  readonly #stage: HTMLElement;
  readonly #restored: () => void;
  #shownRatio?: number;
  #context?: ImageBitmapRenderingContext | CanvasRenderingContext2D;

  /** `restored` is called when the canvas has lost its picture. */
  constructor(stage: HTMLElement, restored: () => void) {
    this.#stage = stage;
    this.#restored = restored;
  }

  get #ratio(): number {
    return this.#stage.ownerDocument.defaultView?.devicePixelRatio || 1;
  }

  /** The pixel ratio has changed since the last picture. */
  get isBlurred(): boolean {
    return (this.#shownRatio ?? this.#ratio) !== this.#ratio;
  }

  /** Resolves once the picture is in the canvas; rejects when the worker was lost on the way. */
  async show(recorder: Recorder, {width, height}: Camera): Promise<void> {
    const ratio = (this.#shownRatio = this.#ratio);
    const picture = recorder.finish(width, height, ratio);
    const bitmap = this.preferMain ? undefined : await paintInWorker(picture, recorder.bitmaps, this.fonts);
    const context = this.#contextFor(bitmap ? 'worker' : 'main');
    const canvas = context.canvas as HTMLCanvasElement;
    if (canvas.width !== picture.width || canvas.height !== picture.height) Object.assign(canvas, {width: picture.width, height: picture.height});
    if (bitmap) (context as ImageBitmapRenderingContext).transferFromImageBitmap(bitmap);
    else replay(picture, context as CanvasRenderingContext2D, recorder.bitmaps);
    canvas.style.width = `${picture.width / ratio}px`;
    canvas.style.height = `${picture.height / ratio}px`;
  }

  /** Has the worker paint a picture without text or images, for later frames to show. Undefined where no worker can. */
  paintAside(picture: Picture): Promise<ImageBitmap | undefined> {
    return paintInWorker(picture, new Map());
  }

  /** Frees the canvas's memory. */
  release(): void {
    const canvas = this.#context?.canvas as HTMLCanvasElement | undefined;
    if (this.#context instanceof ImageBitmapRenderingContext) this.#context.transferFromImageBitmap(null);
    if (canvas) canvas.width = 0;
    canvas?.remove();
    this.#context = undefined;
  }

  /** A canvas has one kind of context for life, so a change of renderer takes a new canvas. */
  #contextFor(renderer: 'worker' | 'main'): ImageBitmapRenderingContext | CanvasRenderingContext2D {
    if (this.#context && renderer === this.renderer) return this.#context;
    this.release();
    this.renderer = renderer;
    const canvas = Object.assign(document.createElement('canvas'), {ariaHidden: 'true'});
    for (const type of ['contextlost', 'contextrestored']) {
      canvas.addEventListener(type, () => {
        this.release();
        this.#restored();
      });
    }
    this.#stage.prepend(canvas);
    return (this.#context = (renderer === 'worker' ? canvas.getContext('bitmaprenderer') : canvas.getContext('2d'))!);
  }
}
