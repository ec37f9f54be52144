import {fromEvent, merge, Observable, type Subscription} from 'rxjs';
import {replay} from '../paint/canvas.js';
import {drawFrame} from '../paint/draw.js';
import {Recorder} from '../paint/recorder.js';
import {fitBounds} from '../scene/camera.js';
import {toCss} from '../scene/color.js';
import type {Scene} from '../scene/scene.js';
import {restingScene, stillFrame} from './still.js';
import type {MapView} from './view.js';

/** Device pixels: for each CSS pixel, which makes 384 an inch; and in all, which a phone's canvas can hold. */
const PRINT = {ratio: 4, pixels: 12e6};
/** For a map that only the page's print styles show. */
const UNSIZED = {width: 640, height: 480};

function paint(view: MapView, scene: Scene): HTMLCanvasElement {
  const {camera, settings, styles} = view;
  const size = {...(camera.size.width ? camera.size : UNSIZED)};
  const bounds = (camera.following || !camera.size.width) && !scene.projection?.fit && scene.restingBounds();
  const viewport = {...camera.target, ...(bounds && fitBounds(bounds, size, settings.fitPadding, 1))};
  // Paper is narrower than a screen, and the empty sides would make the map shrink for nothing.
  if (bounds) size.width = Math.min(size.width, (bounds.right - bounds.left) * viewport.zoom + 2 * settings.fitPadding);
  const ratio = Math.min(PRINT.ratio, Math.sqrt(PRINT.pixels / size.width / size.height));
  const recorder = new Recorder();
  recorder.begin();
  recorder.rect(0, 0, size.width + 1, size.height + 1, 0);
  recorder.fill(styles.theme.background);
  drawFrame(recorder, stillFrame(view, scene, {...viewport, ...size}, viewport.zoom > 0.3));
  const canvas = Object.assign(document.createElement('canvas'), {className: 'printout'});
  canvas.style.background = toCss(styles.theme.background);
  replay(recorder.finish(size.width, size.height, ratio), canvas.getContext('2d')!, recorder.bitmaps);
  return canvas;
}

/** Puts a sharp picture in the map's place while the page is printed. A browser waits for nothing then, so all is done at once. */
export function watchPrinting(view: MapView): Subscription {
  const {host, graph, pipeline, styles} = view;
  const page = host.ownerDocument.defaultView!;
  let printout: HTMLCanvasElement | undefined;
  let arrangeNow: ((view: MapView) => Scene | undefined) | undefined;
  const setScheme = (scheme: string): void => {
    if (styles.element.style.colorScheme === scheme) return;
    styles.element.style.colorScheme = scheme;
    styles.check();
  };
  const end = (): void => {
    printout?.remove();
    setScheme('');
  };
  const subscription = fromEvent(page, 'beforeprint').subscribe(() => {
    printout?.remove();
    // A map that follows the system's theme is light on paper, as the page is.
    if (getComputedStyle(host).colorScheme.includes('light')) setScheme('light');
    pipeline.flush();
    const scene = arrangeNow?.(view) ?? view.scene;
    if (scene?.rest) view.root.prepend((printout = paint(view, restingScene(scene))));
  });
  subscription.add(fromEvent(page, 'afterprint').subscribe(end));
  subscription.add(end);

  // A map out of sight puts off its layout. Unless it is a plain tree, printing it will need the code for that at hand.
  subscription.add(merge(new Observable<void>((changes) => graph.subscribe(() => changes.next())), view.settingsChanges, pipeline.changes).subscribe(() => {
    const {layout} = view.settings;
    const plain = layout === 'mindmap' || (layout === 'auto' && !graph.store.edges.size && !graph.store.map.layout);
    if (arrangeNow || plain || view.wakefulness !== 'asleep') return;
    import('./layout/at-once.js').then((module) => (arrangeNow = module.arrangeNow), () => undefined);
  }));
  return subscription;
}
