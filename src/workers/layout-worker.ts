import {catchError, defer, filter, map, mergeMap, of, Subject, takeUntil} from 'rxjs';
import {messageOf} from '../graph/error.js';
import {runLayout} from './layout-run.js';
import type {Messages, WorkerScope} from './messages.js';

const scope = globalThis as unknown as WorkerScope<'layout'>;
const messages = new Subject<Messages['layout']['to']>();

messages.pipe(
  filter((message) => message.kind === 'start'),
  mergeMap(({id, job}) => {
    const own = messages.pipe(filter((message) => message.id === id));
    const commands = own.pipe(filter((message) => message.kind !== 'start' && message.kind !== 'stop'));
    return defer(() => runLayout(job, commands)).pipe(
      map((update) => ({id, update})),
      catchError((error) => of({id, error: messageOf(error)})),
      takeUntil(own.pipe(filter((message) => message.kind === 'stop'))),
    );
  }),
).subscribe((message) => scope.postMessage(message));

scope.onmessage = ({data}) => messages.next(data);
scope.postMessage('ready');
