import {Subject} from 'rxjs';
import {assetUrl, configuration} from './config.js';
import type {Messages, WorkerName} from './messages.js';
import {policy} from '../platform/policy.js';
import {outsideZone} from '../platform/zone.js';

/** A running worker. Its `messages` end in an error when it is lost. */
export interface Connection<Name extends WorkerName> {
  readonly messages: Subject<Messages[Name]['from']>;
  post(message: Messages[Name]['to'], transfer?: Transferable[]): void;
  /** Gives the worker up. The next `connect` starts another. */
  lose(): void;
}

export class WorkerLost extends Error {}

const START_TIMEOUT = 10_000;
/** Losses within a minute of each other, after which the main thread takes over. */
const MAX_LOSSES = 4;

/** A blocked worker fails late, so it counts as started only once it has spoken. */
function tryWorker(url: string): Promise<Worker | undefined> {
  return new Promise<Worker | undefined>((resolve) => {
    const worker = new Worker(policy?.createScriptURL(url) ?? url, {name: 'mind-map'});
    const finish = (started: boolean): void => {
      clearTimeout(timer);
      if (!started) worker.terminate();
      resolve(started ? worker : undefined);
    };
    const timer = setTimeout(finish, START_TIMEOUT, false);
    worker.onmessage = () => finish(true);
    worker.onerror = (event) => {
      event.preventDefault();
      finish(false);
    };
  }).catch(() => undefined);
}

async function startWorker(name: WorkerName, source: string): Promise<Worker | undefined> {
  // A map in the markup starts while this package is being imported, before its importer can call `configure`.
  await undefined;
  const inline = async (): Promise<Worker | undefined> => {
    const url = URL.createObjectURL(new Blob([source], {type: 'text/javascript'}));
    return tryWorker(url).finally(() => URL.revokeObjectURL(url));
  };
  const file = async (): Promise<Worker | undefined> => {
    const url = assetUrl(`${name}-worker.js`);
    return url ? tryWorker(url) : undefined;
  };
  const [first, second] = configuration().assetsUrl === undefined ? [inline, file] : [file, inline];
  return (await first()) ?? second();
}

/** One worker for all the maps of a page, started on first use and again when it is lost. */
export class WorkerPool<Name extends WorkerName> {
  readonly #name: Name;
  readonly #source: string;
  #connection?: Promise<Connection<Name> | undefined>;
  #losses = 0;
  #lastLoss = 0;

  constructor(name: Name, source: string) {
    this.#name = name;
    this.#source = source;
  }

  /** How long silence may last, in milliseconds. A worker given up as dead may have been busy, so each next one gets longer. */
  get patience(): number {
    return 3000 * 3 ** this.#losses;
  }

  /** Undefined where no worker can run. */
  connect(): Promise<Connection<Name> | undefined> {
    if (this.#losses >= MAX_LOSSES) return Promise.resolve(undefined);
    return (this.#connection ??= outsideZone(() => startWorker(this.#name, this.#source).then((worker) => worker && this.#wrap(worker))));
  }

  #wrap(worker: Worker): Connection<Name> {
    const messages = new Subject<Messages[Name]['from']>();
    let lost = false;
    const lose = (): void => {
      if (lost) return;
      lost = true;
      worker.terminate();
      this.#connection = undefined;
      this.#losses = performance.now() - this.#lastLoss < 60_000 ? this.#losses + 1 : 1;
      this.#lastLoss = performance.now();
      messages.error(new WorkerLost(`The ${this.#name} worker stopped.`));
    };
    worker.onmessage = ({data}: MessageEvent<Messages[Name]['from']>) => messages.next(data);
    worker.onmessageerror = worker.onerror = (event: Event) => {
      event.preventDefault();
      lose();
    };
    return {messages, lose, post: (message, transfer = []) => worker.postMessage(message, transfer)};
  }
}
