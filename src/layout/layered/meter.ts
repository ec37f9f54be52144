import type {Step} from '../types.js';

/** About as many steps as take a few milliseconds. */
const SLICE = 400_000;

/** Counts the steps of one run, to say when it should pause and when a search has had its share. */
export class Meter {
  steps = 0;
  #pausedAt = 0;
  #from = 0;
  #to = 0;
  #startedAt = 0;
  #expected = 1;

  /** Starts a phase, which takes the progress on to `progress` in about `expected` steps. */
  begin(progress: number, expected: number): void {
    this.#from = this.#to;
    this.#to = Math.max(this.#from, progress);
    this.#startedAt = this.steps;
    this.#expected = expected + 1;
  }

  /** Returns true when a pause is due. */
  spend(steps: number): boolean {
    this.steps += steps;
    return this.steps - this.#pausedAt >= SLICE;
  }

  pause(): Step {
    this.#pausedAt = this.steps;
    const done = Math.min(1, (this.steps - this.#startedAt) / this.#expected);
    return {progress: Math.min(this.#to, this.#from + (this.#to - this.#from) * done)};
  }
}
