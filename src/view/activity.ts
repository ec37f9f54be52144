import {filter, firstValueFrom, startWith, Subject} from 'rxjs';

/**
 * What waits for a task: `scene` holds back the next scene, so that content about to be replaced never flashes;
 * `paint` holds back `whenPainted`; `rest` holds back exports too; `end` only `whenSettled`.
 */
export type Gate = 'scene' | 'paint' | 'rest' | 'end';

/** Counts the tasks under way, and lets callers wait for a condition. */
export class Activity {
  readonly #open: Record<Gate, number> = {scene: 0, paint: 0, rest: 0, end: 0};
  readonly #pulses = new Subject<void>();
  readonly #ended: () => void;

  constructor(ended: () => void) {
    this.#ended = ended;
  }

  /** Returns the task. Its failure is for the caller to report. */
  track<T>(gate: Gate, task: Promise<T>): Promise<T> {
    const end = (): void => {
      this.#open[gate]--;
      this.#ended();
    };
    this.#open[gate]++;
    task.then(end, end);
    return task;
  }

  /** Whether no task holds this gate, or one before it. */
  isOpen(gate: Gate): boolean {
    const {scene, paint, rest, end} = this.#open;
    return !scene && (gate === 'scene' || (!paint && (gate === 'paint' || (!rest && (gate === 'rest' || !end)))));
  }

  /** Has the waiting conditions looked at again. */
  pulse(): void {
    this.#pulses.next();
  }

  until(condition: () => boolean): Promise<void> {
    return firstValueFrom(this.#pulses.pipe(startWith(undefined), filter(condition)));
  }
}
