import {merge, Subscription} from 'rxjs';
import {isObject, type Fields} from '../../graph/json.js';
import type {Placement} from '../../layout/types.js';
import type {Viewport} from '../../scene/camera.js';
import type {Point} from '../../scene/geometry.js';
import {ofThisVersion, STORAGE_VERSION, StorageError, together, type Database} from '../../sync/persist/database.js';
import {Saver, type SaverHost} from '../../sync/persist/saver.js';
import {isLive, type LayoutChoice} from '../../view/layout/choice.js';
import type {MapView} from '../../view/view.js';
import {pagesOf, previousFor, readPages} from './places.js';

/** While the view keeps moving, it is saved once in this many milliseconds. */
const PACE = 120;

const isPoint = (value: unknown): value is Point & Fields => isObject(value) && Number.isFinite(value.x) && Number.isFinite(value.y);

/** Saved places hold only for the layout and the options that they came from. */
function signatureOf({type, options}: LayoutChoice): string {
  try {
    return JSON.stringify([type, options]);
  } catch {
    return type;
  }
}

/** Keeps what is this viewer's own: the viewport, folds, dragged positions and the layout's places. The last tab to write wins. */
export class SavedView extends Saver {
  readonly #view: MapView;
  readonly #database: Database;
  readonly #subscription = new Subscription();
  /** Tells this map's pages of places from another tab's. */
  #writer = Math.random();
  #written = {camera: '', perspective: '', pages: [] as string[], layout: ''};
  #perspectiveChanged = false;
  #placement?: Placement;
  #forgotten = false;
  /** What was last written is not known to be stored. */
  #failed = false;
  #lastWrite = -Infinity;

  constructor(view: MapView, database: Database, host: SaverHost) {
    super(host);
    this.#view = view;
    this.#database = database;
  }

  /** Reads the saved view, and returns what puts it in place once the graph is there. */
  async read(): Promise<() => void> {
    const values = await this.#database.use((db) => db.getAll('view'));
    const stored = new Map(values.map(ofThisVersion).map((value) => [value.key, value]));
    try {
      const [camera, perspective, layout] = ['camera', 'perspective', 'layout'].map((key) => JSON.parse((stored.get(key)?.json ?? '{}') as string) as Fields);
      const pages = Array.from({length: Math.min(values.length, Number(layout.pages ?? 0))}, (_, i) => stored.get(`places ${i}`));
      const rows = readPages(pages);
      const [folds, positions] = [perspective.folds, perspective.positions].map((pairs) => new Map(pairs as [string, unknown][] | undefined));
      return () => {
        this.#restore(camera.viewport, folds, positions);
        const {pipeline, graph} = this.#view;
        if (typeof layout.pick === 'string' && graph.nodeCount) Object.assign(pipeline.chooser, {pick: layout.pick, locked: true});
        pipeline.recall = (scene, choice) => (signatureOf(choice) === layout.signature ? previousFor(scene, rows) : undefined);
        if (pipeline.scene?.count && rows.length) pipeline.invalidate('afresh');
        this.#writer = Number(stored.get('layout')?.writer ?? this.#writer);
        this.#written.pages = pages.map((page) => page!.rows as string);
      };
    } catch (error) {
      throw new StorageError('damaged', error);
    }
  }

  /** Saves from now on. */
  watch(): void {
    const {camera, perspective, pipeline, presented, graph} = this.#view;
    this.#written.camera = this.#camera;
    const changed = (): void => {
      this.#perspectiveChanged = true;
      void this.request();
    };
    this.#subscription.add(perspective.changes.subscribe(changed));
    // A change to the graph can take a fold or a position away.
    this.#subscription.add(graph.subscribe(() => this.#written.perspective.length + perspective.folds.size + perspective.positions.size && changed()));
    this.#subscription.add(merge(camera.changes, pipeline.changes, presented).subscribe(() => {
      if (this.#camera !== this.#written.camera || this.#newPlacement) void this.request();
    }));
  }

  forget(): void {
    this.#forgotten = true;
    this.halted = false;
    this.#view.pipeline.recall = undefined;
    void this.request();
  }

  override async close(): Promise<void> {
    this.#subscription.unsubscribe();
    this.#view.pipeline.recall = undefined;
    this.flush();
    this.halted = true;
    await super.close();
  }

  flush(): void {
    if (!this.halted) this.#writeSmall().catch((error) => this.host.failed(error));
  }

  protected async round(): Promise<void> {
    const early = this.#lastWrite + PACE - performance.now();
    if (early > 0 && !document.hidden) await new Promise((resolve) => setTimeout(resolve, early));
    try {
      if (!this.halted) await this.#writeSmall();
      if (!this.halted && (this.#newPlacement || this.#failed)) await this.#writePlaces();
    } catch (error) {
      this.#failed = true;
      throw error;
    }
    if (this.#failed) this.host.saved();
    this.#failed = false;
  }

  /** A view that still follows the map is fitted again, to whatever size it then has. */
  get #camera(): string {
    const {camera} = this.#view;
    return JSON.stringify(camera.following ? {} : {viewport: camera.target});
  }

  get #newPlacement(): boolean {
    const {pipeline, scene} = this.#view;
    if (!scene?.placement || !scene.count || scene.placement === this.#placement) return false;
    return isLive(scene.layout) ? pipeline.resting : pipeline.ready;
  }

  #restore(viewport: unknown, folds: Map<string, unknown>, positions: Map<string, unknown>): void {
    const {camera, perspective} = this.#view;
    if (isPoint(viewport) && Object.values(viewport).every(Number.isFinite) && (viewport.zoom as number) > 0) camera.moveTo(viewport as unknown as Viewport);
    for (const [id, folded] of folds) perspective.folds.set(String(id), Boolean(folded));
    for (const [id, point] of positions) if (isPoint(point)) perspective.positions.set(String(id), {x: point.x, y: point.y, ...(Number.isFinite(point.z) && {z: point.z as number})});
    if (folds.size || positions.size) perspective.changed();
    this.#written.perspective = this.#perspective;
  }

  get #perspective(): string {
    const {folds, positions} = this.#view.perspective;
    return folds.size || positions.size ? JSON.stringify({folds: [...folds], positions: [...positions]}) : '';
  }

  async #writeSmall(): Promise<void> {
    const forgotten = this.#forgotten;
    const before = forgotten ? {camera: '{}', perspective: '', pages: [], layout: ''} : this.#written;
    const now = {camera: this.#camera, perspective: this.#perspectiveChanged ? this.#perspective : before.perspective};
    const keys = (['camera', 'perspective'] as const).filter((key) => this.#failed || now[key] !== before[key]);
    this.#forgotten = this.#perspectiveChanged = false;
    this.#written = {...before, ...now};
    if (!keys.length && !forgotten) return;
    this.#lastWrite = performance.now();
    await this.#database.use((db) => {
      const transaction = db.transaction('view', 'readwrite');
      return together(transaction, (requests) => {
        if (forgotten) requests.push(transaction.store.clear());
        for (const key of keys) requests.push(transaction.store.put({version: STORAGE_VERSION, key, json: now[key] || '{}'}, key));
      });
    });
  }

  async #writePlaces(): Promise<void> {
    const {pipeline: {chooser, choice}, scene} = this.#view;
    if (!scene?.placement) return;
    this.#placement = scene.placement;
    const header = {signature: signatureOf(choice!), pick: chooser.locked ? chooser.pick : undefined};
    const pages = await this.finish(pagesOf(scene));
    const layout = JSON.stringify({...header, pages: pages.length});
    const written = this.#written;
    if (layout === written.layout && pages.every((rows, i) => rows === written.pages[i])) return;
    const writer = Math.random();
    await this.#database.use(async (db) => {
      const transaction = db.transaction('view', 'readwrite');
      transaction.done.catch(() => undefined);
      const {store} = transaction;
      const mine = ((await store.get('layout')) as Fields | undefined)?.writer === this.#writer && pages.length === written.pages.length;
      await together(transaction, (requests) => {
        const put = (key: string, value: Fields): unknown => requests.push(store.put({version: STORAGE_VERSION, key, ...value}, key));
        if (!mine) requests.push(store.delete(IDBKeyRange.bound('places ', 'places~')));
        pages.forEach((rows, i) => (mine && rows === written.pages[i]) || put(`places ${i}`, {rows}));
        put('layout', {writer, json: layout});
      });
    });
    this.#writer = writer;
    Object.assign(this.#written, {pages, layout});
  }
}
