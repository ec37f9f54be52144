import {animationFrames, Subscription} from 'rxjs';
import type {Sample} from '../../input/gestures.js';
import type {Frame, Layer} from '../../paint/frame.js';
import {Pen} from '../../paint/pen.js';
import {toMap} from '../../scene/camera.js';
import {fade} from '../../scene/color.js';
import {clamp, type Point} from '../../scene/geometry.js';
import type {Outline} from '../../scene/shapes.js';
import type {Drag} from '../../view/pointer/tools.js';
import type {MapView} from '../../view/view.js';

/** A drag of the editor's. `at` is the pointer on the map. */
export interface EditDrag {
  move(at: Point, sample: Sample): void;
  /** Draws what letting go would do. */
  preview?(pen: Pen, frame: Frame): void;
  end(): void;
  cancel?(): void;
}

/** The view scrolls while the pointer is this many pixels from an edge: after a pause in milliseconds, at up to this many pixels a second. */
const EDGE = {zone: 32, pause: 150, speed: 900};

/** Draws above the map, until the returned function is called. */
export function addPreview(view: MapView, draw: (pen: Pen, frame: Frame) => void): () => void {
  const layer: Layer = {level: 'above', draw: (surface, frame) => draw(new Pen(surface, frame.camera), frame)};
  view.layers.push(layer);
  view.redraw();
  return () => {
    if (view.layers.includes(layer)) view.layers.splice(view.layers.indexOf(layer), 1);
    view.redraw();
  };
}

/** Marks the node that a drag would end on. */
export function drawTarget(pen: Pen, {scene}: Frame, outline: Outline, color = scene.appearance.styles.theme.accent): void {
  pen.outline(outline, 3 + 1 / pen.zoom);
  pen.fill(fade(color, 0.14));
  pen.stroke(color, 2.5 / pen.zoom);
}

/** Gives a drag its preview, and scrolls the view at its edges. */
export function editDrag(view: MapView, drag: EditDrag): Drag {
  const {camera} = view;
  const removePreview = addPreview(view, (pen, frame) => drag.preview?.(pen, frame));
  let last: Sample;
  let scrolling = Subscription.EMPTY;
  const push = (at: number, size: number): number =>
    clamp((EDGE.zone - at) / EDGE.zone, 0, 1.5) - clamp((at - size + EDGE.zone) / EDGE.zone, 0, 1.5);
  const force = (): Point => ({x: push(last.point.x, camera.size.width), y: push(last.point.y, camera.size.height)});
  const follow = (): void => {
    view.pipeline.flush();
    drag.move(toMap(camera.current, last.point), last);
    view.redraw();
  };
  const finish = (): void => {
    scrolling.unsubscribe();
    removePreview();
    view.pipeline.readers--;
    view.stage.classList.remove('editing-drag');
  };
  // A preview may show what the last move found, in the scene of that time.
  view.pipeline.readers++;
  view.stage.classList.add('editing-drag');

  return {
    move(sample) {
      last = sample;
      follow();
      const {x, y} = force();
      if (!x && !y) return scrolling.unsubscribe();
      if (!scrolling.closed) return;
      let before = 0;
      scrolling = animationFrames().subscribe(({elapsed}) => {
        const pixels = (Math.min(elapsed - before, 50) / 1000) * EDGE.speed * clamp((elapsed - EDGE.pause) / 400, 0, 1);
        before = elapsed;
        if (!pixels) return;
        camera.panBy(force().x * pixels, force().y * pixels);
        follow();
      });
    },
    end(sample) {
      last = sample;
      finish();
      if (!view.settings.editable) return drag.cancel?.();
      follow();
      drag.end();
    },
    cancel() {
      finish();
      drag.cancel?.();
    },
  };
}
