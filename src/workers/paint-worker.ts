import {replay} from '../paint/canvas.js';
import type {WorkerScope} from './messages.js';

const scope = globalThis as unknown as WorkerScope<'paint'>;
const bitmaps = new Map<number, ImageBitmap>();
const newContext = (): OffscreenCanvasRenderingContext2D => new OffscreenCanvas(1, 1).getContext('2d')!;
let context = newContext();

scope.onmessage = ({data: {id, picture, add, drop}}) => {
  for (const key of drop) {
    bitmaps.get(key)?.close();
    bitmaps.delete(key);
  }
  for (const [key, bitmap] of add) bitmaps.set(key, bitmap);
  if (context.isContextLost?.()) context = newContext();
  replay(picture, context, bitmaps);
  const bitmap = context.canvas.transferToImageBitmap();
  scope.postMessage({id, bitmap}, [bitmap]);
};
scope.postMessage('ready');
