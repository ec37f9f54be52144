import {PATIENCE} from '../activity.js';
import type {MapView} from '../view.js';
import {readOptions, type ExportOptions} from './options.js';
import {takeShot} from './shot.js';
import {inSlices} from './slices.js';

export type PictureFormat = 'svg' | 'png' | 'pdf';

/** Resolves when the map is laid out and has all that it was loading; after a while, as soon as it has any real layout. */
async function whenArranged(view: MapView): Promise<void> {
  const {activity, pipeline, host} = view;
  const {fonts} = host.ownerDocument;
  let late = false;
  const timer = setTimeout(() => {
    late = true;
    activity.pulse();
  }, PATIENCE);
  const arrived = (): boolean => activity.isOpen('rest') && ![...fonts].some((face) => face.status === 'loading');
  const ready = (): boolean => !host.isConnected ||
    (pipeline.ready && (late ? activity.isOpen('paint') : (pipeline.placed || view.settings.paused) && arrived()));
  const fontsChanged = (): void => activity.pulse();
  fonts.addEventListener('loadingdone', fontsChanged);
  // Awake throughout: each change of pace has a simulation send its placement again, and the features start over on it.
  let done = false;
  const hurrying = view.hurryUntil(() => done);
  // The features of a new placement may start their work only after the wait has ended.
  do await activity.until(ready);
  while (!ready());
  done = true;
  activity.pulse();
  await hurrying;
  fonts.removeEventListener('loadingdone', fontsChanged);
  clearTimeout(timer);
}

async function draw(view: MapView, format: PictureFormat, given: ExportOptions): Promise<Blob> {
  if (!view.host.isConnected) throw new Error('A map must be in a page to be exported as a picture, since the page styles it.');
  if (!view.scene || (view.scene.count && !view.scene.placement)) throw new Error("The map can't be exported as a picture, since its layout failed.");
  const options = readOptions(format, given, view.styles);
  view.pipeline.readers++;
  try {
    const shot = await inSlices(takeShot(view, options));
    await Promise.all(shot.frame.layers.map((layer) => layer.prepare?.(shot.frame.camera)));
    if (format === 'svg') return await (await import('./svg.js')).toSvg(shot);
    if (format === 'png') return await (await import('./png.js')).toPng(shot);
    return await (await import('./pdf.js')).toPdf(shot, options, view.styles.families);
  } finally {
    view.pipeline.readers--;
  }
}

/** A picture of the map at rest. It waits for no frame, and wakes a map that can't be seen. */
export async function exportPicture(view: MapView, format: PictureFormat, options: ExportOptions): Promise<Blob> {
  if (view.host.isConnected) {
    // A wrong option is refused before any waiting.
    readOptions(format, options, view.styles);
    await whenArranged(view);
  }
  let blob: Blob | undefined;
  if (view.host.isConnected && view.scene?.appearance.uses.images) {
    await (await import('../images.js')).loadAllImages(view, async () => {
      await whenArranged(view);
      blob = await draw(view, format, options);
    });
  }
  return blob ?? draw(view, format, options);
}
