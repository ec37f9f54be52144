import {
  concat, defer, EMPTY, exhaustMap, filter, fromEvent, map, merge, mergeMap, type Observable, of, race, take, takeUntil, takeWhile,
  tap, timer,
} from 'rxjs';
import {distance, type Point} from '../scene/geometry.js';

/** A pointer at one moment. `point` is in view pixels. */
export interface Sample {
  point: Point;
  event: PointerEvent;
}

export type Gesture =
  | ({type: 'tap'; count: number} & Sample)
  | ({type: 'long-press'} & Sample)
  /** At the point where the pointer went down. With `navigates`, it may move only the view. */
  | ({type: 'drag-start'; navigates: boolean} & Sample)
  | ({type: 'drag-move'} & Sample)
  /** `velocity` is in pixels a second. */
  | ({type: 'drag-end'; velocity: Point} & Sample)
  | {type: 'drag-cancel'}
  /** The fingers' midpoint went from one point to another, and their spread grew by `scale`. */
  | {type: 'pinch'; from: Point; to: Point; scale: number};

export interface GestureContext {
  stage: HTMLElement;
  toView(event: MouseEvent): Point;
  /** Whether a press there is ours, and not a form field's or a link's. */
  owns(event: Event): boolean;
  /** Whether one finger moves the map, and not the page. */
  capturesTouch(): boolean;
}

const SLOP: Record<string, number> = {mouse: 4, pen: 6, touch: 9};
const LONG_PRESS = 500;
const DOUBLE_TAP = 400;
/** For this long after the pen was last seen, fingers only pan and zoom. */
const PEN_MEMORY = 20_000;
/** A touch this broad, in pixels, is a palm. */
const PALM = 45;
const VELOCITY_WINDOW = 90;

const pointerEvents = (target: EventTarget, ...types: string[]): Observable<PointerEvent> =>
  merge(...types.map((type) => fromEvent<PointerEvent>(target, type, {capture: true})));

const windowOf = ({stage}: GestureContext): Window => stage.ownerDocument.defaultView!;

function velocityOf(trail: readonly Sample[], end: Sample): Point {
  const oldest = trail.find(({event}) => end.event.timeStamp - event.timeStamp <= VELOCITY_WINDOW);
  const seconds = oldest ? (end.event.timeStamp - oldest.event.timeStamp) / 1000 : 0;
  return seconds > 0.008 ? {x: (end.point.x - oldest!.point.x) / seconds, y: (end.point.y - oldest!.point.y) / seconds} : {x: 0, y: 0};
}

/** One press becomes a drag once it has travelled; before that it may still be a tap or a long press. */
function press(context: GestureContext, down: PointerEvent, navigates: boolean, interrupted: Observable<unknown>): Observable<Gesture> {
  const sample = (event: PointerEvent): Sample => ({point: context.toView(event), event});
  const start = sample(down);
  const mayDrag = down.pointerType !== 'touch' || context.capturesTouch();
  const trail: Sample[] = [];
  let state: 'down' | 'held' | 'strayed' | 'dragging' | 'over' = 'down';

  const advance = (event: PointerEvent): Gesture[] => {
    const now = sample(event);
    const was = state;
    if (event.type === 'pointerup') {
      state = 'over';
      if (was === 'dragging') return [{type: 'drag-end', velocity: velocityOf(trail, now), ...now}];
      return was === 'down' && !navigates ? [{type: 'tap', count: 1, point: start.point, event}] : [];
    }
    if (trail.push(now) > 24) trail.shift();
    if (was === 'dragging') return [{type: 'drag-move', ...now}];
    if (distance(start.point, now.point) <= (SLOP[down.pointerType] ?? SLOP.mouse)) return [];
    state = mayDrag ? 'dragging' : 'strayed';
    // Captured only now, so that a click on rich content still reaches it.
    if (mayDrag && event.isTrusted) context.stage.setPointerCapture(event.pointerId);
    return mayDrag ? [{type: 'drag-start', navigates, ...start}, {type: 'drag-move', ...now}] : [];
  };

  const own = pointerEvents(windowOf(context), 'pointermove', 'pointerup', 'pointercancel').pipe(filter((event) => event.pointerId === down.pointerId));
  const escapes = fromEvent<KeyboardEvent>(windowOf(context), 'keydown', {capture: true}).pipe(
    filter((event) => event.key === 'Escape' && state === 'dragging'),
    tap((event) => {
      event.preventDefault();
      event.stopPropagation();
    }),
  );
  const longPress = down.pointerType === 'mouse' || navigates ? EMPTY : timer(LONG_PRESS).pipe(
    filter(() => state === 'down'),
    map((): Gesture[] => ((state = 'held'), [{type: 'long-press', ...start}])),
  );
  return concat(
    merge(own.pipe(filter((event) => event.type !== 'pointercancel'), map(advance)), longPress).pipe(
      takeUntil(merge(interrupted, escapes, own.pipe(filter((event) => event.type === 'pointercancel')))),
      takeWhile(() => state !== 'over', true),
      mergeMap((gestures) => gestures),
    ),
    defer(() => (state === 'dragging' ? of<Gesture>({type: 'drag-cancel'}) : EMPTY)),
  );
}

/** Two fingers, until both have lifted: the one that stays goes on panning. */
function pinch(context: GestureContext, fingers: readonly PointerEvent[]): Observable<Gesture> {
  const points = new Map(fingers.map((event) => [event.pointerId, context.toView(event)]));
  const measure = (): {middle: Point; spread: number} => {
    const [a, b = a] = points.values();
    return {middle: {x: (a.x + b.x) / 2, y: (a.y + b.y) / 2}, spread: distance(a, b)};
  };
  return pointerEvents(windowOf(context), 'pointerdown', 'pointermove', 'pointerup', 'pointercancel').pipe(
    tap((event) => {
      if (event.type === 'pointerup' || event.type === 'pointercancel') points.delete(event.pointerId);
      else if (event.type === 'pointerdown' && event.pointerType === 'touch' && points.size < 2) points.set(event.pointerId, context.toView(event));
    }),
    takeWhile(() => points.size > 0),
    filter((event) => event.type === 'pointermove' && points.has(event.pointerId)),
    map((event): Gesture => {
      const before = measure();
      points.set(event.pointerId, context.toView(event));
      const after = measure();
      return {type: 'pinch', from: before.middle, to: after.middle, scale: before.spread && after.spread ? after.spread / before.spread : 1};
    }),
  );
}

/** A finger's press, which a second finger turns into a pinch, and a pen ends. */
function touchSession(
  context: GestureContext, down: PointerEvent, navigates: boolean, touches: Observable<PointerEvent>, pens: Observable<unknown>,
): Observable<Gesture> {
  let latest = down;
  let second: PointerEvent | undefined;
  // Emits nothing: it only notes where the first finger is, for the pinch to start from.
  const track = pointerEvents(windowOf(context), 'pointermove').pipe(filter((event) => {
    if (event.pointerId === down.pointerId) latest = event;
    return false;
  }));
  const interrupted = merge(track, race(touches.pipe(tap((event) => (second = event))), pens)).pipe(take(1));
  return concat(
    press(context, down, navigates, interrupted),
    defer(() => (second ? pinch(context, [latest, second]).pipe(takeUntil(pens)) : EMPTY)),
  );
}

/** Numbers taps that follow each other quickly at one spot: 1, 2, 1, 2… */
function countTaps(): (gesture: Gesture) => Gesture {
  let last: Sample | undefined;
  return (gesture) => {
    if (gesture.type !== 'tap') return gesture;
    const reach = gesture.event.pointerType === 'mouse' ? 6 : 24;
    const double = last !== undefined && gesture.event.timeStamp - last.event.timeStamp < DOUBLE_TAP && distance(last.point, gesture.point) < reach;
    last = double ? undefined : gesture;
    return double ? {...gesture, count: 2} : gesture;
  };
}

/** Pointer events in, gestures out. */
export function gestures(context: GestureContext): Observable<Gesture> {
  return defer(() => {
    let penSeen = -Infinity;
    let penDown = false;
    const penInUse = (event: Event): boolean => event.timeStamp - penSeen < PEN_MEMORY;
    const downs = fromEvent<PointerEvent>(context.stage, 'pointerdown').pipe(filter((event) => context.owns(event)));
    const pens = downs.pipe(filter((event) => event.pointerType === 'pen'));
    const touches = downs.pipe(filter((event) =>
      event.pointerType === 'touch' && !penDown && !(penInUse(event) && Math.max(event.width, event.height) >= PALM)));
    const watchPen = pointerEvents(context.stage, 'pointerdown', 'pointermove', 'pointerup', 'pointercancel', 'pointerleave').pipe(mergeMap((event) => {
      if (event.pointerType === 'pen') [penSeen, penDown] = [event.timeStamp, event.type !== 'pointerleave' && event.buttons > 0];
      return EMPTY;
    }));
    return merge(
      watchPen,
      touches.pipe(exhaustMap((down) => touchSession(context, down, penInUse(down), touches, pens))),
      downs.pipe(
        filter((event) => event.pointerType !== 'touch' && event.button <= 1),
        // A context menu swallows the release of the mouse button.
        exhaustMap((down) => press(context, down, down.button === 1,
          fromEvent(context.stage, 'contextmenu').pipe(filter(() => down.pointerType === 'mouse')))),
      ),
    ).pipe(map(countTaps()));
  });
}
