import {defer, filter, Observable, retry, switchMap, throwError, timer} from 'rxjs';
import source from 'virtual:layout-worker';
import {runLayout} from './layout-run.js';
import type {LayoutCommand, LayoutJob, LayoutUpdate} from './messages.js';
import {WorkerLost, WorkerPool, type Connection} from './pool.js';

const pool = new WorkerPool('layout', source);
let lastId = 0;

/** One step of a layout may take longer on a larger graph. */
const patienceFor = ({graph}: LayoutJob): number => pool.patience * (1 + (graph.nodeCount + graph.edgeCount) / 50_000);

function inWorker(connection: Connection<'layout'>, job: LayoutJob, commands: Observable<LayoutCommand>): Observable<LayoutUpdate> {
  return new Observable((subscriber) => {
    const id = ++lastId;
    try {
      connection.post({id, kind: 'start', job});
    } catch {
      // The options hold functions, which can't leave this thread.
      return runLayout(job, commands).subscribe(subscriber);
    }
    // A worker that dies says nothing, so silence counts as death while an answer is due.
    let watchdog: ReturnType<typeof setTimeout> | undefined;
    const expect = (due: boolean): void => {
      clearTimeout(watchdog);
      watchdog = due ? setTimeout(connection.lose, patienceFor(job)) : undefined;
    };
    let live = false;
    expect(true);
    subscriber.add(connection.messages.pipe(filter((message) => message.id === id)).subscribe({
      next: ({update, error}) => {
        if (!update) return subscriber.error(new Error(error));
        live = update.heard !== undefined;
        expect(!update.resting);
        subscriber.next(update);
      },
      error: (error) => subscriber.error(error),
    }));
    subscriber.add(commands.subscribe((command) => {
      connection.post({id, ...command});
      if (live && watchdog === undefined) expect(true);
    }));
    return () => {
      expect(false);
      connection.post({id, kind: 'stop'});
    };
  });
}

/** Runs a layout in the shared worker, or on this thread where it can't. When the worker is lost, it asks for the job anew. */
export function layOut(job: () => LayoutJob, commands: Observable<LayoutCommand>): Observable<LayoutUpdate> {
  return defer(() => pool.connect()).pipe(
    switchMap((connection) => (connection ? inWorker(connection, job(), commands) : runLayout(job(), commands))),
    retry({delay: (error) => (error instanceof WorkerLost ? timer(0) : throwError(() => error))}),
  );
}
