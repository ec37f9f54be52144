/** Long work that yields often: how far it has got, from 0 to 1, or nothing where it can't tell. */
export type Work<T = void> = Generator<number | undefined, T, void>;

const SLICE_MS = 20;

/** A message, unlike a timer, isn't slowed in a background tab. The closed port doesn't keep Node alive. */
const nextTask = (): Promise<void> =>
  new Promise((resolve) => {
    if (typeof MessageChannel === 'undefined') return void setTimeout(resolve);
    const {port1, port2} = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });

/** Runs the stages of one job in slices, with a turn for the event loop between them. */
export class Runner {
  readonly #signal?: AbortSignal;
  readonly #onProgress?: (fraction: number) => void;
  #sliceStart = performance.now();
  #progress = 0;

  constructor(signal?: AbortSignal, onProgress?: (fraction: number) => void) {
    this.#signal = signal;
    this.#onProgress = onProgress;
  }

  /** Runs a stage that takes the job's progress up to `until`. */
  async run<T>(work: Work<T>, until: number): Promise<T> {
    const from = this.#progress;
    this.#signal?.throwIfAborted();
    for (;;) {
      const step = work.next();
      if (step.done) {
        this.#progress = until;
        return step.value;
      }
      if (step.value !== undefined) this.#progress = Math.max(this.#progress, from + (until - from) * Math.min(step.value, 1));
      if (performance.now() - this.#sliceStart < SLICE_MS) continue;
      this.#onProgress?.(this.#progress);
      await nextTask();
      this.#signal?.throwIfAborted();
      this.#sliceStart = performance.now();
    }
  }
}

/** Visits a forest in document order, without recursion. `visit` returns the children of the item it is given. */
export function* walk<T>(roots: readonly T[], visit: (item: T) => readonly T[]): Work {
  const stack = [...roots].reverse();
  for (let count = 1; stack.length; count++) {
    const children = visit(stack.pop()!);
    for (let i = children.length; i--;) stack.push(children[i]);
    if (count % 32 === 0) yield;
  }
}

/** Visits a list, as the part of a stage that lies between two fractions. */
export function* each<T>(items: readonly T[], visit: (item: T, index: number) => void, from = 0, to = from): Work {
  for (let i = 0; i < items.length; i++) {
    visit(items[i], i);
    if (i % 64 === 63) yield from + ((to - from) * i) / items.length;
  }
}

/** Visits each line of a text, with its number. */
export function* eachLine(text: string, visit: (line: string, number: number) => void): Work {
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = text.indexOf('\n', start) + 1 || text.length + 1;
    visit(text.slice(start, end - 1), number);
    start = end;
    if (number % 32 === 0) yield start / text.length;
  }
}
