import type {Steps} from '../types.js';

/** Calls `work` on one range of indices after another, with a pause between them, as progress goes from `start` to `end`. */
export function* inSlices(count: number, size: number, start: number, end: number, work: (from: number, to: number) => void): Steps<void> {
  for (let from = 0; from < count; from += size) {
    if (from) yield {progress: start + ((end - start) * from) / count};
    work(from, Math.min(count, from + size));
  }
}

/** Runs part of a longer work, whose progress goes from `start` to `end` meanwhile. */
export function* within<T>(steps: Steps<T>, start: number, end: number): Steps<T> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    yield {...step.value, progress: start + (end - start) * step.value.progress};
  }
}
