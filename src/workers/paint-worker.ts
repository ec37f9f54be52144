import {replay} from '../paint/canvas.js';
import type {FontSource, Sheet, WorkerScope} from './messages.js';

const scope = globalThis as unknown as WorkerScope<'paint'>;
const bitmaps = new Map<number, ImageBitmap | OffscreenCanvas>();
const newContext = (): OffscreenCanvasRenderingContext2D => new OffscreenCanvas(1, 1).getContext('2d')!;
let context = newContext();
/** Chromium's workers never look again at a font that they have resolved, so each change of faces gives every font a new name. */
let fontChanges = 0;
/** Only in Chromium, where it has been measured to pay. In WebKitGTK it crashes the process, once the page is left. */
const RENEWS = navigator.userAgent.includes('Chrome/');
let renewal: ReturnType<typeof setTimeout> | undefined;
const faces = new Map<string, FontFace>();
const fontSet = (): Set<FontFace> => (globalThis as unknown as {fonts: Set<FontFace>}).fonts;

async function addFont({key, family, src, descriptors}: FontSource): Promise<void> {
  const face = new FontFace(family, src, descriptors);
  faces.set(key, face);
  await face.load();
  if (faces.get(key) === face) fontSet().add(face);
  fontChanges++;
}

function withdrawFont(key: string): void {
  if (faces.has(key)) fontSet()?.delete(faces.get(key)!);
  faces.delete(key);
  fontChanges++;
}

function fillSheet(id: number, {key, width, height}: Sheet, pixels?: Pick<ImageData, 'data' | 'width'>): void {
  if (!pixels) return void bitmaps.delete(key);
  let canvas = bitmaps.get(key) as OffscreenCanvas | undefined;
  if (canvas?.width !== width || canvas.height !== height) bitmaps.set(key, (canvas = new OffscreenCanvas(width, height)));
  canvas.getContext('2d')!.putImageData(new ImageData(pixels.data, pixels.width), 0, 0);
  const {buffer} = pixels.data;
  scope.postMessage({id, buffer}, [buffer]);
}

scope.onmessage = ({data}) => {
  if ('sheet' in data) return fillSheet(data.id, data.sheet, data.pixels);
  if ('withdrawn' in data) return withdrawFont(data.withdrawn);
  if ('font' in data) {
    void addFont(data.font).then(() => true, () => false).then((fontLoaded) => scope.postMessage({id: data.id, fontLoaded}));
    return;
  }
  const {id, picture, add, drop} = data;
  for (const key of drop) {
    (bitmaps.get(key) as ImageBitmap | undefined)?.close();
    bitmaps.delete(key);
  }
  for (const [key, bitmap] of add) bitmaps.set(key, bitmap);
  if (context.isContextLost?.()) context = newContext();
  replay(picture, context, bitmaps, true, fontChanges ? `, mind-map-${fontChanges}` : '');
  const bitmap = context.canvas.transferToImageBitmap();
  scope.postMessage({id, bitmap}, [bitmap]);
  // The bitmap took the canvas's memory along. Getting more can take longer than painting, so it is done while nobody waits.
  clearTimeout(renewal);
  if (RENEWS) renewal = setTimeout(() => context.fillRect(0, 0, 1, 1), 1);
};
scope.postMessage('ready');
