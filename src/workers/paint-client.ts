import {filter, firstValueFrom, takeUntil, timer} from 'rxjs';
import source from 'virtual:paint-worker';
import type {Picture} from '../paint/picture.js';
import type {FontSource, Messages} from './messages.js';
import {WorkerPool, type Connection} from './pool.js';

const painters = new WorkerPool('paint', source);
/** The images that each worker has a copy of, by id, least recently used first. */
const held = new WeakMap<Connection<'paint'>, Map<number, ImageBitmap>>();
const MAX_HELD = 256;
let lastId = 0;
export const nextId = (): number => ++lastId;

/** Starts the worker, if it isn't running. Undefined where none can paint. */
export const connectPainter = (): Promise<Connection<'paint'> | undefined> =>
  (typeof OffscreenCanvas === 'function' ? painters.connect() : Promise.resolve(undefined));

/** Rejects when the worker is lost, or stays silent. */
const heardOf = (connection: Connection<'paint'>, id: number): Promise<Messages['paint']['from']> =>
  firstValueFrom(connection.messages.pipe(filter((message) => message.id === id), takeUntil(timer(painters.patience))));

/** The same for work that takes no network, so that a silent worker is given up. */
export const answerTo: typeof heardOf = (connection, id) => heardOf(connection, id).catch((error) => {
  connection.lose();
  throw error;
});

interface SentFont {
  loaded?: boolean;
  answer: Promise<unknown>;
}

/** For each worker, the web fonts that it was sent, by key. */
const sentFonts = new WeakMap<Connection<'paint'>, Map<string, SentFont>>();

function sendFont(connection: Connection<'paint'>, font: FontSource): SentFont {
  const sent = sentFonts.get(connection) ?? sentFonts.set(connection, new Map()).get(connection)!;
  if (!sent.has(font.key)) {
    const id = nextId();
    const state: SentFont = {answer: heardOf(connection, id).then(({fontLoaded}) => (state.loaded = fontLoaded), () => undefined)};
    sent.set(font.key, state);
    connection.post({id, font});
  }
  return sent.get(font.key)!;
}

/** Resolves once the worker has loaded these fonts, or failed to. It gives up those whose keys are `withdrawn`. */
export async function handFonts(fonts: readonly FontSource[], withdrawn: readonly string[]): Promise<void> {
  const connection = await connectPainter();
  if (!connection) return;
  for (const key of withdrawn) if (sentFonts.get(connection)?.delete(key)) connection.post({id: nextId(), withdrawn: key});
  await Promise.all(fonts.map((font) => sendFont(connection, font).answer));
}

/**
 * Has the worker paint a picture. Undefined where no worker can, or where it lacks the fonts or can't be given the images.
 * Rejects when the worker is lost: draw the picture again.
 */
export async function paintInWorker(
  picture: Picture, bitmaps: ReadonlyMap<number, ImageBitmap>, fonts: readonly FontSource[] = [],
): Promise<ImageBitmap | undefined> {
  const connection = await connectPainter();
  if (!connection || fonts.filter((font) => !sendFont(connection, font).loaded).length) return undefined;
  // Posting an image copies its pixels, twice. A second handle to it shares them, and can be transferred.
  const missing = [...bitmaps].filter(([key]) => !held.get(connection)?.has(key));
  const handles = new Map(missing.length ? await Promise.all(missing.map(async ([key, image]) => [key, await createImageBitmap(image)] as const)) : []);
  const known = new Map(held.get(connection));
  const add = [...bitmaps].filter(([key]) => !known.delete(key)).map(([key, image]): [number, ImageBitmap] => [key, handles.get(key) ?? image]);
  // An image that its owner has closed has no size, and is never drawn again.
  const drop = [...known].filter(([, {width}], age) => !width || age < known.size + bitmaps.size - MAX_HELD).map(([key]) => key);
  const id = nextId();
  try {
    connection.post({id, picture, add, drop}, [picture.ops.buffer, ...handles.values()]);
  } catch {
    // An image from another origin, without CORS, can't leave this thread.
    return undefined;
  }
  for (const key of drop) known.delete(key);
  held.set(connection, new Map([...known, ...bitmaps]));
  return (await answerTo(connection, id)).bitmap;
}
