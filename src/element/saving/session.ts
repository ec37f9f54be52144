import {fromEvent, merge, Subscription} from 'rxjs';
import type {Collaboration} from '../../sync/link.js';
import {Database, storageError, type StorageError, type Trouble} from '../../sync/persist/database.js';
import {Log} from '../../sync/persist/log.js';
import {SavedGraph} from '../../sync/persist/saved-graph.js';
import {SavedReplica} from '../../sync/persist/saved-replica.js';
import type {Saver, SaverHost} from '../../sync/persist/saver.js';
import type {MapView} from '../../view/view.js';
import {words} from '../../view/words.js';
import {nextTurn} from '../../workers/slices.js';
import type {FeatureContext} from '../features.js';
import {SavedView} from './saved-view.js';

const NOTICES = {full: 'storageFull', blocked: 'storageBlocked', damaged: 'storageDamaged', newer: 'storageNewer'} as const;

/** How a map comes to a key: for the first time, back from outside the page, or back with changes that aren't saved. */
export type Arrival = 'new' | 'again' | 'changed';

/** One map on one key: reads what is saved, in the order of who wins, and then keeps it up to date. */
export class Session {
  readonly #view: MapView;
  readonly #context: FeatureContext;
  readonly #database: Database;
  readonly #subscription = new Subscription();
  readonly #savedView: SavedView;
  #savedGraph?: SavedGraph;
  #replica?: {of: Collaboration; saved: SavedReplica};
  #arrival: Arrival;
  /** What has gone wrong for each saver, and hasn't gone right since. */
  readonly #troubles = new Map<string, Trouble>();
  /** Opening and following the settings take turns. */
  #queue: Promise<unknown>;
  #closed = false;
  #forgetting?: Promise<unknown>;

  /** `after` is the end of the map's last session. */
  constructor(view: MapView, context: FeatureContext, readonly key: string, arrival: Arrival, after: Promise<unknown>) {
    this.#view = view;
    this.#context = context;
    this.#arrival = arrival;
    this.#database = new Database(key);
    this.#savedView = new SavedView(view, this.#database, this.#host('view'));
    this.#queue = after;
    this.#inTurn(() => this.#open());
    const flush = (): void => this.#savers.forEach((saver) => saver.flush());
    this.#subscription.add(fromEvent(window, 'pagehide').subscribe(flush));
    // A page that was frozen has missed what the other tabs announced.
    this.#subscription.add(merge(fromEvent(window, 'pageshow'), fromEvent(document, 'visibilitychange')).subscribe(() => {
      for (const saver of [this.#savedGraph, this.#replica?.saved]) void saver?.request();
    }));
    this.#subscription.add(context.sharing.changes.subscribe(() => this.update()));
  }

  /** Whether the graph holds something that could not be saved. */
  get unsaved(): boolean {
    return this.#troubles.has('graph');
  }

  /** Takes up `editable` or a shared document that has come since. */
  update(): void {
    const wanted = this.#view.settings.editable && !this.#savedGraph;
    const {current, bound} = this.#context.sharing;
    if (wanted || (current && !bound) || (this.#savedGraph && current !== this.#replica?.of)) this.#inTurn(() => this.#openContent());
  }

  /** Forgets all that is saved. What `restore` does to the map is not saved. */
  reset(restore: () => void): void {
    const database = this.#database;
    // A database that can't be opened as it is goes as a whole.
    if ([...this.#troubles.values()].some((trouble) => trouble === 'damaged' || trouble === 'newer')) database.destroyFirst();
    this.#troubles.clear();
    this.#view.status.clear('storage');
    const saver = this.#savedGraph ?? this.#newSavedGraph();
    saver.forget(restore);
    this.#savedView.forget();
    this.#replica?.saved.forget();
    // A store that can't be cleared has been reported by the graph's saver.
    const cleared = this.#replica ? undefined : database.use((db) => db.clear('yjs')).catch(() => undefined);
    this.#forgetting = this.#view.activity.track('rest', Promise.all([this.#savedGraph ? undefined : saver.close(), cleared]));
  }

  /** With `elsewhere`, content that the page set together with another key belongs to that key. */
  async close(elsewhere: boolean): Promise<void> {
    this.#closed = true;
    this.#context.content.undoable = false;
    this.#subscription.unsubscribe();
    if (elsewhere) this.#savedGraph?.dropReplacement();
    await Promise.all([...this.#savers.map((saver) => saver.close()), this.#queue]);
    this.#database.close();
  }

  get #savers(): Saver[] {
    return [this.#savedGraph, this.#replica?.saved, this.#savedView].filter((saver) => saver !== undefined);
  }

  #inTurn(task: () => Promise<unknown>): void {
    const run = this.#queue.then(() => this.#closed || task()).catch((error) => this.#fail('graph', storageError(error)));
    this.#queue = this.#view.activity.track('scene', run);
  }

  async #open(): Promise<void> {
    const reading = this.#savedView.read().catch((error) => {
      this.#savedView.halt();
      this.#fail('view', error);
    });
    await this.#openContent();
    const restore = await reading;
    if (this.#closed) return;
    if (this.#arrival === 'new' && !this.#forgetting) restore?.();
    this.#arrival = 'new';
    this.#savedView.watch();
  }

  /** The shared document comes first, as it beats the saved graph, which in turn seeds it if it is empty. */
  async #openContent(): Promise<void> {
    await this.#forgetting;
    const {sharing, content} = this.#context;
    const editable = this.#view.settings.editable || this.#savedGraph !== undefined;
    const collaboration = sharing.current;
    if (this.#replica && this.#replica.of !== collaboration) {
      await this.#replica.saved.close();
      this.#replica = undefined;
    }
    if (editable && collaboration && !this.#replica && !this.#closed) {
      const saved = new SavedReplica(collaboration.replica, new Log(this.#database, 'yjs'), this.#host('replica'));
      this.#replica = {of: collaboration, saved};
      await saved.request();
    }
    if (collaboration?.hasContent && sharing.current === collaboration) sharing.bind();
    if (editable && !this.#savedGraph && !this.#closed) await (this.#savedGraph = this.#newSavedGraph()).open();
    if (this.#closed) return;
    content.undoable = editable;
    if (sharing.current === collaboration) sharing.bind();
  }

  #newSavedGraph(): SavedGraph {
    const {sharing, content} = this.#context;
    return new SavedGraph(this.#view.graph, new Log(this.#database, 'graph'), {
      ...this.#host('graph'),
      overruled: () => sharing.bound || this.#arrival === 'changed',
      restoring: () => content.overrule(),
      forgotten: () => content.restore(),
    });
  }

  #host(saver: string): SaverHost {
    const view = this.#view;
    return {
      busy: (task) => void view.activity.track('rest', task),
      failed: (error) => this.#fail(saver, error),
      saved: () => {
        if (!this.#troubles.delete(saver)) return;
        if (!this.#troubles.size) view.status.clear('storage');
        for (const other of this.#savers) void other.request();
      },
      pause: () => new Promise(nextTurn),
    };
  }

  /** Each trouble is told once, however many writes it stops. */
  #fail(saver: string, error: StorageError): void {
    const told = [...this.#troubles.values()].includes(error.trouble);
    this.#troubles.set(saver, error.trouble);
    if (error.trouble === 'damaged' || error.trouble === 'newer') this.#savedView.halt();
    if (!told) this.#view.fail(Object.assign(error, {message: words(this.#view.host)[NOTICES[error.trouble]]}), 'storage');
  }
}
