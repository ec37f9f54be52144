import type {Steps} from '../../layout/types.js';
import {replay} from '../../paint/canvas.js';
import type {Frame} from '../../paint/frame.js';
import {Recorder} from '../../paint/recorder.js';
import type {Color} from '../../scene/color.js';
import {newContext} from './pixels.js';
import {drawShot, overview, textSize, type Shot} from './shot.js';
import {inSlices, pause} from './slices.js';

/** What desktop browsers and image viewers hold, in pixels. A browser that holds less is found out by trying. */
const LIMIT = {side: 32_000, area: 2 ** 26};
const MIN_AREA = 2 ** 20;
/** Text smaller than this, in pixels, can't be read. */
const LEGIBLE = 4;
/** Up to this many nodes and edges, a thumbnail that was asked for has all its detail. */
const MAX_THUMBNAIL = 5000;
/** How many numbers of the display list are painted at a time. */
const PIECE = 4000;

/** A canvas past the browser's limit doesn't always throw: it may just stay blank. */
function workingContext(width: number, height: number): CanvasRenderingContext2D | undefined {
  try {
    const context = newContext(width, height)!;
    context.fillRect(width - 1, height - 1, 1, 1);
    if (context.getImageData(width - 1, height - 1, 1, 1).data[3]) {
      context.clearRect(width - 1, height - 1, 1, 1);
      return context;
    }
    context.canvas.width = 0;
  } catch {
    // Too large.
  }
  return undefined;
}

function* paint(context: CanvasRenderingContext2D, frame: Frame, background: Color, ratio: number): Steps<void> {
  const {width, height} = context.canvas;
  const recorder = new Recorder();
  let painted = 0;
  const catchUp = (least: number): void => {
    const picture = recorder.finish(width, height, ratio);
    if (picture.ops.length - painted < least) return;
    replay({...picture, width, height, ops: picture.ops.subarray(painted)}, context, recorder.bitmaps, false);
    painted = picture.ops.length;
    // A canvas puts off its work until it is read.
    context.getImageData(0, 0, 1, 1);
  };
  for (const step of drawShot(recorder, frame, background)) {
    catchUp(PIECE);
    yield step;
  }
  catchUp(0);
}

export async function toPng({frame, scale, background}: Shot): Promise<Blob> {
  const {scene, camera} = frame;
  const small = scene.count + scene.graph.edgeCount <= MAX_THUMBNAIL;
  for (let {side, area} = LIMIT; area >= MIN_AREA; side /= 2, area /= 4) {
    const fitting = Math.min(scale, side / Math.max(camera.width, camera.height), Math.sqrt(area / camera.width / camera.height));
    const detailed = textSize(frame) * fitting >= LEGIBLE || (fitting === scale && small);
    const ratio = detailed ? fitting : fitting < scale ? 2 : 1;
    const shown = detailed ? frame : overview(frame, fitting / ratio, fitting < scale);
    const [width, height] = [shown.camera.width, shown.camera.height].map((length) => Math.max(1, Math.round(length * ratio)));
    const context = workingContext(width, height);
    if (!context) continue;
    await pause();
    await inSlices(paint(context, shown, background, ratio));
    const blob = await new Promise<Blob | null>((resolve) => context.canvas.toBlob(resolve));
    context.canvas.width = 0;
    if (blob) return blob;
  }
  throw new Error("The browser has no memory for the picture, or doesn't let the page read a canvas. Try SVG or PDF.");
}
