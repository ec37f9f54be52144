import {Observable} from 'rxjs';
import type {Step, Steps} from '../layout/types.js';

const waiting: (() => void)[] = [];
let channel: MessageChannel | undefined;

/** Runs `task` after the event loop has had a turn. Unlike a timer, it is neither delayed nor throttled. */
export function nextTurn(task: () => void): void {
  if (!channel) {
    channel = new MessageChannel();
    channel.port1.onmessage = () => waiting.shift()!();
  }
  waiting.push(task);
  channel.port2.postMessage(0);
}

/** Pulls steps until they end or the time is up. */
export function pull<T>(steps: Steps<T>, milliseconds: number): IteratorResult<Step, T> {
  const deadline = performance.now() + milliseconds;
  for (;;) {
    const result = steps.next();
    if (result.done || performance.now() >= deadline) return result;
  }
}

const SLICE = 10;

/** The last step of each slice of work, and then its result. Unsubscribing stops the work. */
export function sliced<T>(steps: Steps<T>, milliseconds = SLICE): Observable<IteratorResult<Step, T>> {
  return new Observable((subscriber) => {
    const work = (): void => {
      if (subscriber.closed) return;
      try {
        const result = pull(steps, milliseconds);
        subscriber.next(result);
        if (result.done) subscriber.complete();
        else nextTurn(work);
      } catch (error) {
        subscriber.error(error);
      }
    };
    work();
  });
}
