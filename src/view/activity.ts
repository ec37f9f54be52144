import {filter, firstValueFrom, startWith, Subject} from 'rxjs';

/**
 * What waits for a task: `scene` holds back the next scene, so that content about to be replaced never flashes;
 * `paint` holds back `whenPainted`; `rest` holds back pictures too; `end` only `whenSettled`.
 * `load` is a `rest` that is about to replace the graph, and so holds back every export.
 */
export type Gate = 'scene' | 'paint' | 'load' | 'rest' | 'end';

/** How long an export waits for a simulation to cool, or for files, fonts and images to arrive, in milliseconds. */
export const PATIENCE = 15_000;

/** Counts the tasks under way, and lets callers wait for a condition. */
export class Activity {
  /** How many tasks for the `paint` gate have ended. Each may have left a picture that is on its way out of date. */
  paintTasksEnded = 0;
  readonly #open: Record<Gate, number> = {scene: 0, paint: 0, load: 0, rest: 0, end: 0};
  readonly #pulses = new Subject<void>();
  readonly #ended: () => void;

  constructor(ended: () => void) {
    this.#ended = ended;
  }

  /** Returns the task. Its failure is for the caller to report. */
  track<T>(gate: Gate, task: Promise<T>): Promise<T> {
    const end = (): void => {
      this.#open[gate]--;
      if (gate === 'paint') this.paintTasksEnded++;
      this.#ended();
    };
    this.#open[gate]++;
    task.then(end, end);
    return task;
  }

  /** Whether no task holds this gate, or one before it. */
  isOpen(gate: Exclude<Gate, 'load'>): boolean {
    const {scene, paint, load, rest, end} = this.#open;
    return !scene && (gate === 'scene' || (!paint && (gate === 'paint' || (!load && !rest && (gate === 'rest' || !end)))));
  }

  /** Whether the graph is the one to show: no saved copy or file is on its way. */
  get loaded(): boolean {
    return !this.#open.scene && !this.#open.load;
  }

  /** Has the waiting conditions looked at again. */
  pulse(): void {
    this.#pulses.next();
  }

  until(condition: () => boolean): Promise<void> {
    return firstValueFrom(this.#pulses.pipe(startWith(undefined), filter(condition)));
  }
}
