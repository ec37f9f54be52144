import type {Size} from '../graph/estimate.js';
import {newBitmapId, type Bitmap} from '../paint/surface.js';

export interface LoadedImage {
  url: string;
  element: HTMLImageElement;
  size: Size;
  /** False for one from another origin that allows no CORS: it can be shown, but not handed to a worker or exported. */
  readable: boolean;
}

/** A server that stays silent for this many milliseconds has a broken image. */
const PATIENCE = 20_000;
/** For an SVG that states no size. */
const DEFAULT_SIDE = 150;

function load(url: string, cors: boolean, signal: AbortSignal): Promise<HTMLImageElement | undefined> {
  if (signal.aborted) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    const element = new Image();
    const finish = (event?: Event): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', finish);
      element.onload = element.onerror = null;
      if (event?.type !== 'load') element.removeAttribute('src');
      resolve(event?.type === 'load' ? element : undefined);
    };
    const timer = setTimeout(finish, PATIENCE);
    signal.addEventListener('abort', finish);
    element.onload = finish;
    element.onerror = () => finish();
    if (cors) element.crossOrigin = 'anonymous';
    element.src = url;
  });
}

function isForeign(url: string): boolean {
  try {
    const {origin, protocol} = new URL(url, document.baseURI);
    return protocol === 'file:' || (protocol !== 'data:' && origin !== location.origin);
  } catch {
    return false;
  }
}

/** Loads an image as an `<img>` would, so that the page's `img-src` policy holds and an SVG runs no script. Undefined when it is broken. */
export async function fetchImage(url: string, signal: AbortSignal): Promise<LoadedImage | undefined> {
  const started = performance.now();
  const readable = await load(url, true, signal);
  const refused = !readable && isForeign(url) && performance.now() - started < PATIENCE;
  const element = refused ? await load(url, false, signal) : readable;
  if (!element) return undefined;
  return {url, element, readable: !refused, size: {width: element.naturalWidth || DEFAULT_SIDE, height: element.naturalHeight || DEFAULT_SIDE}};
}

/** A bitmap whose longer side is at most `side`. Only an SVG gains from being drawn larger than it is. */
export async function rasterize({url, element, size}: LoadedImage, side: number): Promise<Bitmap | undefined> {
  const vector = /^data:image\/svg|\.svg([?#]|$)/i.test(url);
  const scale = Math.min(vector ? Infinity : 1, side / Math.max(size.width, size.height));
  const [width, height] = [size.width, size.height].map((length) => Math.max(1, Math.round(length * scale)));
  try {
    await element.decode().catch(() => undefined);
    const context = Object.assign(document.createElement('canvas'), {width, height}).getContext('2d')!;
    context.imageSmoothingQuality = 'high';
    context.drawImage(element, 0, 0, width, height);
    return {id: newBitmapId(), url, source: await createImageBitmap(context.canvas)};
  } catch {
    return undefined;
  }
}
