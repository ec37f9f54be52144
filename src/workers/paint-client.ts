import {first, firstValueFrom, timeout} from 'rxjs';
import source from 'virtual:paint-worker';
import type {Picture} from '../paint/picture.js';
import {WorkerPool, type Connection} from './pool.js';

const pool = new WorkerPool('paint', source);
/** The ids of the images that each worker holds, least recently used first. */
const held = new WeakMap<Connection<'paint'>, Set<number>>();
const MAX_HELD = 256;
let lastId = 0;

/** Starts the worker ahead of the first picture. */
export const warmUpPainter = (): void => void (typeof OffscreenCanvas === 'function' && pool.connect());

/**
 * Has the worker paint a picture. Undefined where no worker can, or where it can't be given the images.
 * Rejects when the worker is lost: draw the picture again.
 */
export async function paintInWorker(picture: Picture, bitmaps: ReadonlyMap<number, ImageBitmap>): Promise<ImageBitmap | undefined> {
  const connection = typeof OffscreenCanvas === 'function' ? await pool.connect() : undefined;
  if (!connection) return undefined;
  const known = new Set(held.get(connection));
  const add = [...bitmaps].filter(([key]) => !known.delete(key));
  const drop = [...known].slice(0, Math.max(0, known.size + bitmaps.size - MAX_HELD));
  const id = ++lastId;
  try {
    connection.post({id, picture, add, drop}, [picture.ops.buffer]);
  } catch {
    // An image from another origin, without CORS, can't leave this thread.
    return undefined;
  }
  held.set(connection, new Set([...[...known].slice(drop.length), ...bitmaps.keys()]));
  try {
    return (await firstValueFrom(connection.messages.pipe(first((message) => message.id === id), timeout(pool.patience)))).bitmap;
  } catch (error) {
    connection.lose();
    throw error;
  }
}
