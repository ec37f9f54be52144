import {audit, filter, fromEvent, merge, Subscription} from 'rxjs';
import {gestures, type Gesture, type GestureContext} from '../../input/gestures.js';
import {pageCanScroll, wheelIntents} from '../../input/wheel.js';
import type {Drag, Hit, Tool} from './tools.js';
import type {MapView} from '../view.js';

const INTERACTIVE = 'input, textarea, select, button, a[href], summary, label, video, audio, [contenteditable], [tabindex], [data-interactive]';

/** Connects pointer and wheel streams to the view's tools, its camera and its hover state. */
export function interact(view: MapView): Subscription {
  const {stage, camera, host} = view;
  const captures = (): boolean => view.settings.wheel !== 'auto' || view.focused || !pageCanScroll(host);
  const context: GestureContext = {
    stage,
    toView: ({clientX, clientY}) => view.locator.fromClient({x: clientX, y: clientY}),
    capturesTouch: captures,
    owns(event) {
      const path = event.composedPath();
      return !path.slice(0, path.indexOf(stage)).some((target) => target instanceof Element && target.matches(INTERACTIVE) && !target.matches('[data-mm-handle]'));
    },
  };
  const ask = <T>(question: (tool: Tool) => T | undefined): T | undefined => {
    for (const tool of view.tools.toSorted((a, b) => Number(a.onTop ?? 0) - Number(b.onTop ?? 0)).reverse()) {
      const answer = question(tool);
      if (answer) return answer;
    }
    return undefined;
  };
  let drag: Drag | undefined;

  const hover = (hit: Hit): void => {
    stage.style.cursor = hit.type === 'canvas' ? '' : 'pointer';
    view.hover(hit);
  };
  const endDrag = (finish: (drag: Drag) => void): void => {
    const ended = drag;
    drag = undefined;
    view.dragging = false;
    stage.style.cursor = '';
    if (ended) finish(ended);
  };

  function perform(gesture: Gesture): void {
    if (gesture.type === 'drag-move') return drag?.move(gesture);
    if (gesture.type === 'drag-end') return endDrag((ended) => ended.end(gesture));
    if (gesture.type === 'drag-cancel') return endDrag((ended) => ended.cancel());
    if (gesture.type === 'pinch') {
      camera.zoomBy(gesture.scale, gesture.from);
      return camera.panBy(gesture.to.x - gesture.from.x, gesture.to.y - gesture.from.y);
    }
    if (!view.focused) view.focus();
    const hit = view.locator.hitTest(gesture.point, gesture.event.pointerType);
    if (gesture.type === 'tap') {
      ask((tool) => tool.tap?.({...gesture, hit}));
    } else if (gesture.type === 'long-press') {
      view.longPresses.next({...gesture, hit});
      ask((tool) => tool.longPress?.({...gesture, hit}));
    } else {
      hover({type: 'canvas'});
      stage.style.cursor = 'grabbing';
      view.dragging = true;
      drag = ask((tool) => tool.drag?.({...gesture, hit}));
    }
  }

  const subscription = new Subscription(() => endDrag((ended) => ended.cancel()));
  subscription.add(fromEvent(stage, 'pointerdown').subscribe(() => camera.stopGliding()));
  subscription.add(gestures(context).subscribe(perform));
  subscription.add(wheelIntents(context, () => (view.settings.wheel === 'zoom' ? 'zoom' : captures() ? 'pan' : undefined)).subscribe((intent) => {
    if (intent.type === 'zoom') camera.zoomBy(intent.scale, intent.point);
    else camera.panBy(-intent.by.x * view.settings.panSpeed, -intent.by.y * view.settings.panSpeed);
  }));
  subscription.add(merge(fromEvent<PointerEvent>(stage, 'pointermove'), fromEvent<PointerEvent>(stage, 'pointerleave')).pipe(
    filter((event) => event.pointerType !== 'touch' && !drag),
    audit(() => new Promise(requestAnimationFrame)),
    filter(() => !drag),
  ).subscribe((event) => hover(event.type === 'pointerleave' ? {type: 'canvas'} : view.locator.hitTest(context.toView(event), event.pointerType))));

  // `touch-action` is read before a touch begins, and can't tell one finger from two, so the touch itself has the last word.
  subscription.add(merge(fromEvent(view.root, 'focusin'), fromEvent(view.root, 'focusout'), fromEvent(stage, 'pointerover')).subscribe((event) => {
    stage.classList.toggle('captures', event.type === 'focusin' || (event as PointerEvent).pointerType === 'pen' || (event.type !== 'focusout' && view.focused));
  }));
  subscription.add(fromEvent<TouchEvent>(stage, 'touchmove', {passive: false}).subscribe((event) => {
    if (event.cancelable && context.owns(event) && (event.touches.length > 1 || captures())) event.preventDefault();
  }));
  return subscription;
}
