import {messageOf} from '../../graph/error.js';
import {equalJson} from '../../graph/json.js';
import type {Frame, Layer} from '../../paint/frame.js';
import {drawOutlines} from '../../paint/geo/outlines.js';
import {drawTiles} from '../../paint/geo/tiles.js';
import type {Surface} from '../../paint/surface.js';
import type {Camera} from '../../scene/camera.js';
import {readOutlines, type Figure} from '../../scene/geo/outlines.js';
import type {TileSource} from '../../scene/geo/tiles.js';
import type {MapView} from '../../view/view.js';
import {fill, words} from '../../view/words.js';
import type {Scenery} from './options.js';
import {TileCache} from './tile-cache.js';

async function fetchJson(url: string, signal: AbortSignal): Promise<unknown> {
  try {
    const response = await fetch(url, {signal});
    if (!response.ok) throw new Error(`the server answered ${response.status}.`);
    return await response.json();
  } catch (cause) {
    throw new Error(`Can't load the geojson "${url}": ${messageOf(cause)}`, {cause});
  }
}

/** The tiles and outlines below a geographic map. */
export class Backdrop implements Layer {
  readonly level = 'below';
  readonly exported = true;
  figures: Figure[] = [];
  readonly #view: MapView;
  readonly #changed: () => void;
  readonly #cache: TileCache;
  #tiles: TileSource[] = [];
  #geojson: unknown;
  #aborter?: AbortController;
  /** The views of exports that are waiting for their tiles. */
  readonly #exports = new Set<Camera>();

  /** `changed` is called when there are other figures. */
  constructor(view: MapView, changed: () => void) {
    this.#view = view;
    this.#changed = changed;
    this.#cache = new TileCache({
      waiting: (done) => void view.activity.track('rest', done),
      changed: () => view.redraw(),
    });
  }

  configure({tiles, geojson}: Scenery): void {
    this.#tiles = tiles;
    if (equalJson(geojson, this.#geojson)) return;
    this.#geojson = geojson;
    this.#aborter?.abort();
    const {signal} = (this.#aborter = new AbortController());
    const view = this.#view;
    const show = (figures: Figure[]): void => {
      this.figures = figures;
      this.#changed();
    };
    view.status.clear('geojson');
    if (geojson === undefined) return show([]);
    const loading = typeof geojson === 'string' ? fetchJson(geojson, signal) : Promise.resolve(geojson);
    void view.activity.track(typeof geojson === 'string' ? 'rest' : 'paint', loading.then(readOutlines).then(
      (figures) => signal.aborted || show(figures),
      (error) => signal.aborted || (show([]), view.fail(error, 'geojson')),
    ));
  }

  /** Asks for the tiles of where the view is going, and not of all that it passes on the way. */
  request(): Promise<void>[] {
    const {camera, status, host} = this.#view;
    const target = {...camera.target, ...camera.size};
    const requests = this.#cache.want(this.#tiles, [target, ...this.#exports]);
    const lost = this.#tiles.filter((source) => this.#cache.hasFailed(source, target));
    // A template's query often holds a key.
    if (lost.length) status.warn(lost.map(({url}) => fill(words(host).geoTilesFailed, {url: url.split('?')[0]})), 'tiles');
    else status.clear('tiles');
    return requests;
  }

  /** Loads the tiles of an exported picture, and keeps them until it has been drawn. */
  async prepare(camera: Camera): Promise<void> {
    this.#exports.add(camera);
    try {
      for (let requests; (requests = this.request()).length;) await Promise.all(requests);
    } finally {
      this.#exports.delete(camera);
    }
  }

  draw(surface: Surface, frame: Frame): void {
    for (const source of this.#tiles) drawTiles(surface, frame.camera, source, (url) => this.#cache.bitmapAt(url, frame.fullDetail));
    if (this.figures.length) drawOutlines(surface, frame, this.figures, this.#tiles.length > 0);
  }

  dispose(): void {
    this.#tiles = [];
    this.#aborter?.abort();
    this.#cache.clear();
    for (const topic of ['tiles', 'geojson']) this.#view.status.clear(topic);
  }
}
