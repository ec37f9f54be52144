import type {Bitmap} from '../../paint/surface.js';
import type {Camera} from '../../scene/camera.js';
import {ancestorsOf, tilesInView, urlOf, type TileSource} from '../../scene/geo/tiles.js';
import {fetchImage, rasterize} from '../../view/image-files.js';

/** What a map keeps of tiles that are out of view: 32 MB of ordinary ones. */
const BUDGET = {count: 256, pixels: 128 * 256 * 256};
const MAX_SIDE = 1024;
/** In milliseconds: when a tile counts as late, and how long one that failed isn't asked for again. */
const LATE = 500;
const RETRY = 30_000;
/** A stand-in for late tiles is this many levels coarser, so that one serves for many. */
const STAND_IN_LEVELS = 2;

interface Entry {
  /** While it is on its way. */
  request?: {aborter: AbortController; done: Promise<void>; late: boolean};
  bitmap?: Bitmap;
  readable?: boolean;
  failedAt?: number;
}

export interface TileListener {
  /** A request has begun. */
  waiting(done: Promise<void>): void;
  /** A tile has come, failed or become late. */
  changed(): void;
}

/** The tiles of one map, by URL. Only those that a view needs are asked for. */
export class TileCache {
  /** Least recently used first. */
  readonly #entries = new Map<string, Entry>();
  readonly #listener: TileListener;

  constructor(listener: TileListener) {
    this.#listener = listener;
  }

  /** A picture that the page may show but not read would make a whole export unreadable. */
  bitmapAt(url: string, exporting = false): Bitmap | undefined {
    const entry = this.#entries.get(url);
    return exporting && !entry?.readable ? undefined : entry?.bitmap;
  }

  /** Asks for what these views need, gives up all other requests, and returns those that are under way. */
  want(sources: readonly TileSource[], cameras: readonly Camera[]): Promise<void>[] {
    const wanted = new Set<string>();
    for (const source of sources) {
      for (const tile of cameras.flatMap((camera) => tilesInView(source, camera))) {
        const chain = [tile, ...ancestorsOf(source, tile)].map((each) => urlOf(source, each));
        const standIn = chain.find((url) => this.bitmapAt(url));
        if (standIn) wanted.add(standIn);
        // The finest tile that hasn't failed is asked for. Those before it are wanted too, so that their failure is remembered.
        const first = chain.findIndex((url) => !this.#hasFailed(url));
        for (const url of first < 0 ? chain : chain.slice(0, first + 1)) wanted.add(url);
        const late = first >= 0 && this.#entries.get(chain[first])?.request?.late;
        if (late && !standIn) wanted.add(chain[Math.min(first + STAND_IN_LEVELS, chain.length - 1)]);
      }
    }
    const requests = [...wanted].flatMap((url) => this.#use(url).request?.done ?? []);
    this.#trim(wanted);
    return requests;
  }

  /** Whether every tile of a view has failed, and all that could stand in for them. */
  hasFailed(source: TileSource, camera: Camera): boolean {
    const tiles = tilesInView(source, camera);
    return tiles.length > 0 && tiles.every((tile) => [tile, ...ancestorsOf(source, tile)].every((each) => this.#hasFailed(urlOf(source, each))));
  }

  clear(): void {
    for (const {request} of this.#entries.values()) request?.aborter.abort();
    this.#entries.clear();
  }

  #hasFailed(url: string): boolean {
    return performance.now() - (this.#entries.get(url)?.failedAt ?? -Infinity) < RETRY;
  }

  #use(url: string): Entry {
    const known = this.#entries.get(url);
    const entry = known && (known.failedAt === undefined || this.#hasFailed(url)) ? known : this.#load(url);
    this.#entries.delete(url);
    this.#entries.set(url, entry);
    return entry;
  }

  #load(url: string): Entry {
    const entry: Entry = {};
    const aborter = new AbortController();
    const timer = setTimeout(() => {
      entry.request!.late = true;
      this.#listener.changed();
    }, LATE);
    const done = fetchImage(url, aborter.signal).then(async (image) => {
      clearTimeout(timer);
      const bitmap = image && (await rasterize(image, MAX_SIDE));
      Object.assign(entry, {request: undefined, bitmap, readable: image?.readable, failedAt: bitmap ? undefined : performance.now()});
      if (!aborter.signal.aborted) this.#listener.changed();
    });
    entry.request = {aborter, done, late: false};
    this.#listener.waiting(done);
    return entry;
  }

  #trim(wanted: ReadonlySet<string>): void {
    let [count, pixels] = [0, 0];
    for (const [url, {request, bitmap}] of [...this.#entries].reverse()) {
      if (wanted.has(url)) continue;
      request?.aborter.abort();
      pixels += bitmap ? bitmap.source.width * bitmap.source.height : 0;
      if (request || ++count > BUDGET.count || pixels > BUDGET.pixels) this.#entries.delete(url);
    }
  }
}
