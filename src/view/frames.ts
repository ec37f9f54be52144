import {nextTurn} from '../workers/slices.js';
import {outsideZone} from '../platform/zone.js';

export interface FrameSource {
  /** `visible` follows the display; `unseen` works without it, for a caller who waits; `asleep` does nothing. */
  wakefulness(): 'visible' | 'unseen' | 'asleep';
  /** Moves all animations on, by Infinity to end them. Tells whether any goes on. */
  animate(seconds: number): boolean;
  /** Paints the present state. A rejection means that it must be tried again. */
  paint(): Promise<void>;
  painted(): void;
}

/** After this many milliseconds without a picture, the next needn't wait for the display. */
const IDLE = 24;

/** Paints when asked, one picture at a time. At rest nothing is scheduled. */
export class FrameLoop {
  /** Counts the requests; `shown` is the last one that is on screen. */
  requested = 0;
  shown = 0;
  readonly #source: FrameSource;
  #painting = false;
  /** A frame came while the painter was busy. */
  #overdue = false;
  #frame?: number;
  #turn = false;
  #lastTime?: number;
  #lastPaint = 0;

  constructor(source: FrameSource) {
    this.#source = source;
  }

  get clean(): boolean {
    return this.shown === this.requested;
  }

  /** Asks for a picture. A `prompt` one, after a quiet spell, starts at once instead of at the next frame. */
  request(prompt = false): void {
    this.requested++;
    if (prompt && !this.#turn && performance.now() - this.#lastPaint > IDLE) queueMicrotask(() => this.#paint());
    this.wake();
  }

  /** Schedules what is owed, in the way that suits the map's visibility now. */
  wake(): void {
    const state = this.#source.wakefulness();
    if (state !== 'visible' && this.#frame !== undefined) {
      cancelAnimationFrame(this.#frame);
      this.#frame = this.#lastTime = undefined;
    }
    if (this.clean) return;
    if (state === 'visible') {
      this.#frame ??= outsideZone(() => requestAnimationFrame((time) => this.#onFrame(time)));
    } else if (state === 'unseen' && !this.#turn) {
      this.#turn = true;
      nextTurn(() => {
        this.#turn = false;
        this.#source.animate(Infinity);
        this.#paint();
      });
    }
  }

  #onFrame(time: number): void {
    this.#frame = undefined;
    const moving = this.#source.animate((time - (this.#lastTime ?? time - 16)) / 1000);
    this.#lastTime = moving ? time : undefined;
    this.#paint();
    if (moving) this.request();
  }

  #paint(): void {
    if (this.#source.wakefulness() === 'asleep') return;
    this.#overdue = this.#painting;
    if (this.#painting || this.clean) return;
    const request = this.requested;
    this.#painting = true;
    this.#lastPaint = performance.now();
    void this.#source.paint().then(() => true, () => false).then((done) => {
      this.#painting = false;
      if (done) {
        this.shown = request;
        this.#source.painted();
      }
      // A painter that fails at once would freeze the page, if it were tried again at once.
      if (!done) this.wake();
      else if (this.#overdue) this.#paint();
    });
  }
}
