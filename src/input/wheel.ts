import {filter, fromEvent, map, merge, type Observable, pairwise, tap} from 'rxjs';
import {clamp, type Point} from '../scene/geometry.js';
import type {GestureContext} from './gestures.js';

export type WheelIntent = {type: 'zoom'; point: Point; scale: number} | {type: 'pan'; by: Point};

/** Pixels for each unit of a wheel's delta, by `deltaMode`. */
const UNITS = [1, 20, 400];

/** Whether the document, or any box around an element, can scroll. */
export function pageCanScroll(element: Element): boolean {
  const {scrollingElement, body, fullscreenElement} = element.ownerDocument;
  if (fullscreenElement && element.matches(':fullscreen')) return false;
  const parentOf = (node: Element): Element | undefined => node.assignedSlot ?? node.parentElement ?? (node.getRootNode() as ShadowRoot).host;
  for (let node = parentOf(element); node; node = parentOf(node)) {
    if (node.scrollHeight <= node.clientHeight + 1 && node.scrollWidth <= node.clientWidth + 1) continue;
    const {overflow} = getComputedStyle(node);
    if (node === scrollingElement ? overflow !== 'hidden' && getComputedStyle(body).overflow !== 'hidden' : /auto|scroll/.test(overflow)) return true;
  }
  return false;
}

/** `mode` says what a plain wheel does now; undefined leaves it to the page. Ctrl+wheel, which a trackpad's pinch sends, always zooms. */
export function wheelIntents({stage, toView}: GestureContext, mode: (event: WheelEvent) => 'zoom' | 'pan' | undefined): Observable<WheelIntent> {
  const wheels = fromEvent<WheelEvent>(stage, 'wheel', {passive: false}).pipe(
    map((event): WheelIntent | undefined => {
      const action = event.ctrlKey || event.metaKey ? 'zoom' : mode(event);
      if (!action) return undefined;
      event.preventDefault();
      const [x, y] = [event.deltaX * UNITS[event.deltaMode], event.deltaY * UNITS[event.deltaMode]];
      if (action === 'zoom') return {type: 'zoom', point: toView(event), scale: Math.exp(-clamp(y, -22, 22) / 100)};
      return {type: 'pan', by: event.shiftKey && !x ? {x: y, y: 0} : {x, y}};
    }),
    filter((intent) => intent !== undefined),
  );
  // Safari on a Mac reports a trackpad's pinch with events of its own.
  const safariPinches = merge(...['gesturestart', 'gesturechange'].map((type) => fromEvent<MouseEvent & {scale: number}>(stage, type))).pipe(
    tap((event) => event.preventDefault()),
    pairwise(),
    filter(([, event]) => event.type === 'gesturechange' && !navigator.maxTouchPoints),
    map(([before, event]): WheelIntent => ({type: 'zoom', point: toView(event), scale: event.scale / before.scale})),
  );
  return merge(wheels, safariPinches);
}
