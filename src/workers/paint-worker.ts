import {replay} from '../paint/canvas.js';
import type {FontSource, WorkerScope} from './messages.js';

const scope = globalThis as unknown as WorkerScope<'paint'>;
const bitmaps = new Map<number, ImageBitmap>();
const newContext = (): OffscreenCanvasRenderingContext2D => new OffscreenCanvas(1, 1).getContext('2d')!;
let context = newContext();
/** Chromium's workers never look again at a font that they have resolved, so each new face gives every font a new name. */
let fontsAdded = 0;

async function addFont({family, src, descriptors}: FontSource): Promise<void> {
  (globalThis as unknown as {fonts: Set<FontFace>}).fonts.add(await new FontFace(family, src, descriptors).load());
  fontsAdded++;
}

scope.onmessage = ({data}) => {
  if ('font' in data) {
    void addFont(data.font).then(() => true, () => false).then((fontLoaded) => scope.postMessage({id: data.id, fontLoaded}));
    return;
  }
  const {id, picture, add, drop} = data;
  for (const key of drop) {
    bitmaps.get(key)?.close();
    bitmaps.delete(key);
  }
  for (const [key, bitmap] of add) bitmaps.set(key, bitmap);
  if (context.isContextLost?.()) context = newContext();
  replay(picture, context, bitmaps, true, fontsAdded ? `, mind-map-${fontsAdded}` : '');
  const bitmap = context.canvas.transferToImageBitmap();
  scope.postMessage({id, bitmap}, [bitmap]);
};
scope.postMessage('ready');
