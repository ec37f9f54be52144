import {Subscription} from 'rxjs';
import type {Sheet} from './messages.js';
import {answerTo, connectPainter, nextId} from './paint-client.js';
import type {Connection} from './pool.js';

/** Sheets are this many pixels larger at a time, so that pictures of about one size share their memory. */
const STEP = 128;

/**
 * Hands pictures that change often to the paint worker, without a copy on this thread: their memory goes there and comes
 * back. It fills two sheets in turn, so that frames can go on showing the last.
 */
export class SheetPair {
  readonly #sheets: Sheet[] = [0, 1].map(() => ({key: -nextId(), width: 0, height: 0}));
  readonly #lost: () => void;
  #connection?: Connection<'paint'>;
  #watch = Subscription.EMPTY;

  /** `lost` is called when the worker has gone, and the sheets with it. */
  constructor(lost: () => void) {
    this.#lost = lost;
  }

  /** Puts the pixels at a sheet's top left. Undefined where no worker runs; rejects when it is lost meanwhile. */
  async fill(pixels: ImageData): Promise<{sheet: Sheet; buffer: ArrayBuffer} | undefined> {
    const connection = await connectPainter();
    if (!connection) return undefined;
    if (connection !== this.#connection) this.#watch = (this.#connection = connection).messages.subscribe({error: this.#lost});
    const [{key, ...size}] = this.#sheets.reverse();
    const fitted = (side: 'width' | 'height'): number =>
      (size[side] >= pixels[side] && size[side] < 2 * pixels[side] ? size[side] : STEP * Math.ceil(pixels[side] / STEP));
    const sheet = (this.#sheets[0] = {key, width: fitted('width'), height: fitted('height')});
    const id = nextId();
    connection.post({id, sheet, pixels: {data: pixels.data, width: pixels.width}}, [pixels.data.buffer]);
    return {sheet, buffer: (await answerTo(connection, id)).buffer!};
  }

  release(): void {
    this.#watch.unsubscribe();
    for (const sheet of this.#sheets) this.#connection?.post({id: nextId(), sheet});
    this.#connection = undefined;
  }
}
