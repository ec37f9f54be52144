import {nothing, render} from 'lit';
import {Ellipsis, Map as MapIcon, PanelLeft} from 'lucide';
import {fromEvent, merge, Subscription} from 'rxjs';
import {chordOf} from '../../input/keys.js';
import {CONTROLS} from '../../view/host.js';
import type {MapView} from '../../view/view.js';
import {fill, words} from '../../view/words.js';
import {div} from '../dom.js';
import {Minimap} from '../minimap/minimap.js';
import {Outline} from '../outline/outline.js';
import {uiRequests} from '../requests.js';
import {Search} from '../search/search.js';
import {actionsOf, zoomBy, type Actions} from './actions.js';
import {breadcrumb} from './breadcrumb.js';
import {contextMenu} from './context-menu.js';
import {Dock} from './dock.js';
import {Files} from './files.js';
import {Menu, type Page} from './menu.js';
import {selectionPage} from './selection-page.js';
import {dockStyles, menuStyles} from './styles.js';
import {Toolbar, type ToolbarItem} from './toolbar.js';

interface Panels {
  minimap?: Minimap;
  outline?: Outline;
}
type Panel = keyof Panels;

const percent = (zoom: number): string => (zoom >= 10 ? `${Math.round(zoom)}×`
  : `${zoom < 0.001 ? '<0.1' : zoom < 0.01 ? (zoom * 100).toFixed(1) : Math.round(zoom * 100)}%`);

/** The toolbars, menus and panels of one map. */
class Controls {
  readonly #view: MapView;
  readonly #dock: Dock;
  readonly #menu: Menu;
  readonly #files: Files;
  readonly #search: Search;
  readonly #main: Toolbar;
  readonly #zoom: Toolbar;
  readonly #crumbs = div('slot');
  readonly #panels: Panels = {};
  /** The panels that the user has opened or closed. */
  readonly #chosen: Partial<Record<Panel, boolean>> = {};
  readonly #subscription = new Subscription();
  #percent = '';
  #focus?: string;
  #scheduled = false;

  constructor(view: MapView) {
    this.#view = view;
    const update = (): void => this.#schedule();
    view.adopt(dockStyles, menuStyles);
    const dock = (this.#dock = new Dock(view, update));
    const slot = div('slot');
    dock.head.append(slot, this.#crumbs);
    this.#menu = new Menu(view, dock.element, update);
    this.#files = new Files(view, dock.element);
    this.#search = new Search(view, dock, update);
    this.#main = new Toolbar(view, this.#menu, slot);
    this.#zoom = new Toolbar(view, this.#menu, dock.bar);

    const subscription = this.#subscription;
    subscription.add(view.graph.subscribe(update));
    subscription.add(merge(view.selection.changes, view.settingsChanges, fromEvent(view.host, 'fullscreenchange')).subscribe(update));
    subscription.add(view.pipeline.changes.subscribe(() => view.perspective.focus !== this.#focus && update()));
    subscription.add(view.presented.subscribe(({camera}) => view.settings.controls.has('zoom') && percent(camera.zoom) !== this.#percent && update()));
    // A change of direction or of `fit-padding` resizes nothing.
    subscription.add(merge(view.styles.changes, view.settingsChanges).subscribe(() => dock.measure()));
    subscription.add(contextMenu(view, this.#menu, (point) => selectionPage(view, this.#actions, point)));
    subscription.add(uiRequests(view).subscribe((request) => {
      if (request.type === 'search' && this.#openSearch()) request.handled = true;
    }));
    subscription.add(fromEvent<KeyboardEvent>(dock.element, 'keydown').subscribe((event) => {
      if (chordOf(event) === 'Mod+f' && this.#openSearch()) event.preventDefault();
    }));
    // What is typed into a control is no change to the map's value.
    subscription.add(fromEvent(dock.element, 'input').subscribe((event) => event.stopPropagation()));
    this.#render();
    dock.measure();
  }

  get #actions(): Actions {
    return actionsOf(this.#view, this.#files, this.#search);
  }

  get #searchable(): boolean {
    return this.#view.settings.editable || this.#view.settings.controls.has('search');
  }

  dispose(): void {
    this.#subscription.unsubscribe();
    this.#menu.close();
    this.#search.close();
    for (const part of [this.#panels.minimap, this.#panels.outline, this.#files, this.#dock]) part?.dispose();
  }

  #openSearch(): boolean {
    if (this.#searchable) this.#search.open();
    return this.#searchable;
  }

  /** A panel that the page names is open at first. Where it asks for all controls, only the minimap is, and only with room to spare. */
  #shows(panel: Panel): boolean {
    const {controls} = this.#view.settings;
    const named = controls.size < CONTROLS.length;
    return controls.has(panel) && (this.#chosen[panel] ?? (named || (panel === 'minimap' && !this.#dock.narrow)));
  }

  #schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    queueMicrotask(() => {
      this.#scheduled = false;
      if (!this.#subscription.closed) this.#render();
    });
  }

  #render(): void {
    const view = this.#view;
    if (!this.#searchable) this.#search.close();
    this.#search.render();
    this.#renderToolbars();
    this.#focus = view.perspective.focus;
    render(this.#focus === undefined ? nothing : breadcrumb(view, this.#dock.narrow ? 1 : 3), this.#crumbs);
    const {corner, side} = this.#dock;
    const menu = (anchor: DOMRect, opener: HTMLElement): void => this.#menu.open(selectionPage(view, this.#actions), anchor, opener);
    this.#mount('minimap', corner, () => new Minimap(view, corner));
    this.#mount('outline', side, () => new Outline(view, side, menu));
  }

  #mount<P extends Panel>(panel: P, parent: HTMLElement, make: () => Panels[P]): void {
    const shown = this.#shows(panel);
    if (shown === Boolean(this.#panels[panel])) return;
    this.#panels[panel]?.dispose();
    parent.hidden = !shown;
    this.#panels[panel] = shown ? make() : undefined;
    this.#dock.measure();
  }

  #renderToolbars(): void {
    const view = this.#view;
    const {settings: {controls, editable}, camera, host} = view;
    const text = words(host);
    const actions = this.#actions;
    const search = this.#search;
    const wide = !this.#dock.narrow;
    const [file, zoom, edit] = [controls.has('file'), controls.has('zoom'), controls.has('edit') && editable];
    const toggle = (panel: Panel, icon: ToolbarItem['icon']): ToolbarItem | false => controls.has(panel) && {
      id: panel, label: text[panel], icon, mirrored: panel === 'outline', checked: this.#shows(panel),
      run: () => {
        this.#chosen[panel] = !this.#shows(panel);
        this.#schedule();
      },
    };
    const more = {id: 'more', label: text.menu, icon: Ellipsis, page: (): Page => selectionPage(view, this.#actions)};
    this.#main.render(text.toolbar, [
      [toggle('outline', PanelLeft), file && editable && actions.open, file && actions.export],
      edit ? [actions.undo, actions.redo] : [],
      edit ? [actions.addChild, wide && actions.addSibling, wide && actions.color, actions.remove, more] : [],
      [
        controls.has('layout') && actions.layout,
        controls.has('search') && {...actions.search, checked: search.isOpen, run: () => (search.isOpen ? search.close() : search.open())},
      ],
    ]);
    this.#percent = percent(camera.viewport.zoom);
    const level = {
      id: 'level', text: this.#percent, label: fill(text.zoomLevel, {percent: this.#percent}),
      run: () => zoomBy(view, 1 / camera.target.zoom),
    };
    this.#zoom.render(text.viewToolbar, [
      zoom ? [actions.zoomOut, level, actions.zoomIn] : [],
      [zoom && actions.fit, toggle('minimap', MapIcon), controls.has('fullscreen') && host.ownerDocument.fullscreenEnabled && actions.fullscreen],
    ]);
  }
}

export function install(view: MapView): () => void {
  const controls = new Controls(view);
  return () => controls.dispose();
}
