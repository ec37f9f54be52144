import {concatMap, defer, filter, map, Observable, of, ReplaySubject, startWith, switchMap, takeWhile} from 'rxjs';
import {builtInLayout} from '../layout/table.js';
import type {LiveLayout, Placement, Step, Steps} from '../layout/types.js';
import {defaultBackend} from '../simulation/backend.js';
import type {LayoutCommand, LayoutJob, LayoutUpdate, Pace} from './messages.js';
import {nextTurn, sliced} from './slices.js';

const FRAME = 16;
/** At the watched pace. A whole cooling then takes under two seconds. */
const TICKS_A_FRAME = 3;
/** Work that ends sooner than this shows no unfinished pictures. */
const GLIMPSE_INTERVAL = 150;

function progressOf(): (step: Step) => LayoutUpdate {
  let shown = performance.now();
  return ({progress, current}) => {
    if (!current || performance.now() - shown < GLIMPSE_INTERVAL) return {progress};
    shown = performance.now();
    return {progress, placement: current()};
  };
}

/** The updates of a layout that runs once, to its end. */
export function runOnce(steps: Steps<Placement>): Observable<LayoutUpdate> {
  const report = progressOf();
  return sliced(steps).pipe(map(({done, value}) => (done ? {progress: 1, placement: value, real: true, resting: true} : report(value))));
}

/** Ticks at a pace, and gives the number of ticks at most once a frame, and at once on coming to rest. */
function ticking(live: LiveLayout, pace: () => Pace): Observable<number> {
  return new Observable((subscriber) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let ticks = 0;
    let told = performance.now();
    const work = (): void => {
      if (subscriber.closed) return;
      try {
        const start = performance.now();
        const most = pace() === 'watched' ? TICKS_A_FRAME : Infinity;
        for (let done = 0; done < most && !live.settled && performance.now() - start < FRAME / 2; done++, ticks++) live.tick();
        const now = performance.now();
        if (live.settled || ticks >= most || now - told >= FRAME) {
          const count = ticks;
          const wait = ticks >= most ? FRAME - (now - told) : 0;
          [ticks, told] = [0, now + Math.max(0, wait)];
          subscriber.next(count);
          if (wait > 0) return void (timer = setTimeout(work, wait));
        }
        nextTurn(work);
      } catch (error) {
        subscriber.error(error);
      }
    };
    nextTurn(work);
    return () => clearTimeout(timer);
  });
}

function runLive(live: LiveLayout, pace: Pace, commands: Observable<LayoutCommand>): Observable<LayoutUpdate> {
  let heard = 0;
  let running = false;
  const held = new Set<number>();
  const awake = (): boolean => pace !== 'paused' && !live.settled;
  const update = (ticks: number): LayoutUpdate => {
    running = awake();
    return {progress: live.settled ? 1 : live.progress, placement: live.placement(), real: true, resting: !running, heard, ticks, backend: defaultBackend()};
  };
  return commands.pipe(
    map((command) => {
      heard++;
      if (command.kind === 'pace') {
        pace = command.pace;
      } else if (command.kind === 'hold') {
        held.add(command.index);
        live.hold(command.index, command.point);
      } else {
        held.delete(command.index);
        live.release(command.index);
      }
    }),
    filter(() => !running || !awake()),
    startWith(undefined),
    switchMap(() => (awake()
      ? ticking(live, () => (held.size ? 'watched' : pace)).pipe(startWith(0), map(update), takeWhile(({resting}) => !resting, true))
      : of(update(0)))),
  );
}

/** Runs a built-in layout, in the layout worker or on the main thread. A live one goes on until it is unsubscribed. */
export function runLayout({type, graph, options, pace}: LayoutJob, commands: Observable<LayoutCommand>): Observable<LayoutUpdate> {
  const {run, live} = builtInLayout(type);
  if (!live) return defer(() => runOnce(run(graph, options)));
  return new Observable((subscriber) => {
    // Commands that come during the set-up wait for it; the window only bounds the memory of a long drag.
    const queued = new ReplaySubject<LayoutCommand>(Infinity, 600_000);
    subscriber.add(commands.subscribe(queued));
    return sliced(live(graph, options))
      .pipe(concatMap(({done, value}) => (done ? runLive(value, pace, queued) : of({progress: 0}))))
      .subscribe(subscriber);
  });
}
