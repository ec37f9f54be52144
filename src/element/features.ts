import {authoredNames} from '../scene/edges/authored.js';
import {MAX_ANIMATED} from '../scene/motion.js';
import {mayNeedRouting} from '../scene/routing/limits.js';
import {install as installKeyboard} from '../ui/keyboard/index.js';
import {projectionFor} from '../scene/projection.js';
import type {MapView} from '../view/view.js';
import type {Content} from './content.js';
import type {Sharing} from './sharing.js';

/** What a feature that lives beside the element is given, after the view. */
export interface FeatureContext {
  content: Content;
  sharing: Sharing;
}

export interface FeatureEntry {
  /** Asked again whenever the settings, the markup or the scene change, so it must be cheap. */
  needed(view: MapView, context: FeatureContext): boolean;
  /** Holds back the first picture until it has loaded. */
  early?: boolean;
  load(): Promise<{install(view: MapView, context: FeatureContext): () => void}>;
}

/** All that a plain map can do without, each loaded when a map first needs it. */
const FEATURES: FeatureEntry[] = [
  {needed: () => true, load: async () => ({install: installKeyboard})},
  {needed: (view) => view.settings.editable, load: () => import('../ui/editor/index.js')},
  {
    needed: ({graph, scene}) => graph.store.edges.size > 1500 || (graph.nodeCount > 1500 && !/^(mindmap|tree)$/.test(scene?.layout ?? 'tree')),
    load: () => import('../view/crowd.js'),
  },
  {needed: ({graph, scene}) => graph.nodeCount > MAX_ANIMATED && scene?.layout === 'mindmap', load: () => import('../view/patching.js')},
  {needed: ({settings}) => settings.editable || settings.controls.size > 0, load: () => import('../ui/controls/index.js')},
  {needed: ({scene}) => scene !== undefined && mayNeedRouting(scene), load: () => import('../view/routing.js')},
  {needed: ({scene}) => scene !== undefined && authoredNames(scene).size > 0, load: () => import('../ui/edges/shapes.js')},
  {needed: ({scene}) => scene !== undefined && scene.appearance.look !== 'tree', load: () => import('../ui/edges/neighbours.js')},
  {needed: ({scene}) => Boolean(scene?.graph.groupParent.length), load: () => import('../ui/groups/index.js')},
  {needed: ({scene}) => projectionFor(scene) === 'space', load: () => import('../ui/space/index.js')},
  {needed: ({scene}) => projectionFor(scene) === 'geo', load: () => import('../ui/geo/index.js')},
  {
    needed: (_, {content: {markup: {scan}}}) => Boolean(scan?.rich.node.size || scan?.rich.edge.size),
    early: true,
    load: () => import('../ui/rich/index.js').then(({install}) => ({install: (view, {content}) => install(view, content.markup)})),
  },
  {needed: (view) => Boolean(view.scene?.appearance.uses.tips), load: () => import('../ui/tooltip/index.js')},
  {needed: (view) => view.host.ownerDocument.fonts.size > 0, load: () => import('../view/fonts.js')},
  {needed: (view) => view.settings.debug, load: () => import('../ui/debug/index.js')},
  {needed: (view) => Boolean(view.scene?.appearance.uses.images), load: () => import('../view/images.js')},
  {needed: (view) => view.settings.persist !== undefined, early: true, load: () => import('./saving/index.js')},
  {
    needed: (_, {sharing}) => sharing.current?.presence !== undefined,
    load: () => import('../ui/presence/index.js').then(({install}) => ({install: (view, {sharing}) => install(view, sharing.current!.presence!)})),
  },
];

/** Installs the features that a map needs now, and removes those that it no longer does. */
export class Features {
  readonly #view: MapView;
  readonly #context: FeatureContext;
  /** For each feature that is installed or on its way: what removes it. */
  readonly #active = new Map<FeatureEntry, {remove?: () => void}>();
  #enabled = false;

  constructor(view: MapView, context: FeatureContext) {
    this.#view = view;
    this.#context = context;
    view.settingsChanges.subscribe(() => this.update());
    view.pipeline.changes.subscribe(() => this.update());
    context.sharing.changes.subscribe(() => this.update());
    context.content.markup.scans.subscribe(() => this.update());
  }

  /** Features are there only while the map is in a page. */
  enable(enabled: boolean): void {
    this.#enabled = enabled;
    this.update();
  }

  update(): void {
    for (const entry of FEATURES) {
      const needed = this.#enabled && entry.needed(this.#view, this.#context);
      const active = this.#active.get(entry);
      if (needed && !active) {
        this.#install(entry);
      } else if (!needed && active) {
        this.#active.delete(entry);
        active.remove?.();
      }
    }
  }

  #install(entry: FeatureEntry): void {
    const view = this.#view;
    const active: {remove?: () => void} = {};
    this.#active.set(entry, active);
    void view.activity.track(entry.early ? 'scene' : 'paint', entry.load().then(({install}) => {
      if (this.#active.get(entry) === active) active.remove = install(view, this.#context);
    }).catch((error) => view.fail(error)));
  }
}
