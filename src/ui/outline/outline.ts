import {Subscription} from 'rxjs';
import {chordOf} from '../../input/keys.js';
import {labelOf} from '../../scene/content.js';
import {clamp} from '../../scene/geometry.js';
import type {Scene} from '../../scene/scene.js';
import type {MapView} from '../../view/view.js';
import {
  addChild, addParent, addSibling, copy, cut, moveSelection, paste, redo, removeSelection, selectAll, toggleSelection, undo, type TreeMove,
} from '../commands.js';
import {byKeyboard} from '../controls/context-menu.js';
import {div, isRtl} from '../dom.js';
import {show} from '../editor/edit.js';
import {RowField} from './field.js';
import {dragRow} from './reorder.js';
import {Rows} from './rows.js';
import {outlineStyles} from './styles.js';

type OpenMenu = (anchor: DOMRect, opener: HTMLElement) => void;

/** Arrows by what they mean in the direction of writing. */
const MIRRORED: Record<string, string> = {ArrowLeft: 'ArrowRight', ArrowRight: 'ArrowLeft'};
const MOVES: Record<string, TreeMove> = {ArrowUp: 'earlier', ArrowDown: 'later', ArrowRight: 'in', ArrowLeft: 'out'};
/** The keys that edit, as on the map. Tab leaves a list, so Insert adds a child. */
const COMMANDS: Record<string, (view: MapView) => void> = {
  Enter: addSibling, 'Shift+Enter': (view) => addSibling(view, true), 'Mod+Enter': addParent, Insert: addChild, Delete: removeSelection,
  Backspace: removeSelection, 'Mod+z': undo, 'Mod+y': redo, 'Mod+Shift+z': redo, 'Mod+x': cut, 'Mod+v': paste,
};

/** The map as an indented list. It shows the map's own scene and selection, so the two can't fall out of step. */
export class Outline {
  readonly #element = Object.assign(div('panel'), {part: 'outline'});
  readonly #view: MapView;
  readonly #rows: Rows;
  readonly #field: RowField;
  readonly #openMenu: OpenMenu;
  readonly #subscription = new Subscription();
  readonly #observer = new ResizeObserver(() => this.#render());
  #drag = Subscription.EMPTY;
  #scene?: Scene;
  #matches?: ReadonlySet<string>;
  /** The selected node, until its row has been scrolled to. */
  #wanted?: string;
  /** Where a range that is selected with Shift begins. */
  #from?: string;

  constructor(view: MapView, parent: Element, openMenu: OpenMenu) {
    this.#view = view;
    this.#openMenu = openMenu;
    const {scroller, tree} = (this.#rows = new Rows(view));
    this.#field = new RowField(view, this.#rows);
    view.adopt(outlineStyles);
    this.#element.append(scroller);
    parent.append(this.#element);
    scroller.addEventListener('scroll', () => this.#render(), {passive: true});
    scroller.addEventListener('focus', () => tree.focus({preventScroll: true}));
    tree.addEventListener('keydown', (event) => this.#key(event));
    for (const type of ['pointerdown', 'click', 'dblclick', 'contextmenu'] as const) tree.addEventListener(type, (event) => this.#point(event));
    tree.addEventListener('focus', () => this.#rows.active < 0 && tree.matches(':focus-visible') && this.#select(0));

    this.#subscription.add(view.pipeline.changes.subscribe(() => view.scene !== this.#scene && this.#render()));
    this.#subscription.add(view.presented.subscribe(() => view.marks.matches !== this.#matches && this.#render()));
    this.#subscription.add(view.settingsChanges.subscribe(() => this.#render()));
    this.#subscription.add(view.selection.changes.subscribe(() => this.#followSelection()));
    this.#observer.observe(scroller);
    this.#followSelection();
  }

  dispose(): void {
    this.#subscription.unsubscribe();
    this.#drag.unsubscribe();
    this.#observer.disconnect();
    this.#field.close(true);
    if (this.#element.contains(this.#view.root.activeElement)) this.#view.focus();
    this.#element.remove();
  }

  #followSelection(): void {
    this.#wanted = this.#view.selection.primary;
    this.#from = undefined;
    this.#render();
  }

  #render(): void {
    const {scene, marks} = this.#view;
    [this.#scene, this.#matches] = [scene, marks.matches];
    const wanted = scene?.indexOf(this.#wanted) ?? -1;
    this.#rows.scrollTo(wanted);
    if (wanted >= 0) this.#wanted = undefined;
    this.#rows.render();
    this.#field.place();
  }

  #select(index: number, range = false): void {
    const view = this.#view;
    const scene = view.scene!;
    const from = range ? (this.#from ?? view.selection.primary) : undefined;
    const start = scene.indexOf(from) < 0 ? index : scene.indexOf(from);
    show(view, Array.from({length: Math.abs(index - start) + 1}, (_, k) => scene.idOf(start + k * Math.sign(index - start))));
    this.#from = from;
    this.#rows.scrollTo(index);
  }

  #menu(anchor?: DOMRect): void {
    const {tree} = this.#rows;
    this.#rows.scrollTo(this.#rows.active);
    this.#rows.render();
    this.#openMenu(anchor ?? (tree.querySelector('.more') ?? this.#element).getBoundingClientRect(), tree);
  }

  #point(event: MouseEvent): void {
    const view = this.#view;
    const {selection, scene, settings: {editable}} = view;
    const target = event.target as Element;
    const row = target.closest<HTMLElement>('.row');
    if (event.type === 'contextmenu') event.preventDefault();
    if (event.type === 'contextmenu' && byKeyboard(event)) return this.#menu();
    if (!row || !scene) return;
    const index = Number(row.dataset.index);
    const id = scene.idOf(index);
    if (!view.graph.node(id)) return;
    const button = target.closest('[aria-expanded] > .fold, .more');
    if (event.type === 'pointerdown') {
      this.#drag.unsubscribe();
      // A finger scrolls the list; it moves branches through the menu.
      const down = event as PointerEvent;
      if (editable && !down.button && down.pointerType !== 'touch') this.#drag = dragRow(view, this.#rows, id, down);
    } else if (event.type === 'contextmenu') {
      if (!selection.nodes.has(id)) this.#select(index);
      this.#menu(new DOMRect(event.clientX, event.clientY));
    } else if (event.type === 'dblclick') {
      if (!button && view.emit('mm-activate', {id}, true)) this.#activate(id);
    } else if (button) {
      if (button.matches('.more')) this.#menu();
      else view.perspective.toggle(id, undefined, 'user');
    } else if (event.ctrlKey || event.metaKey) {
      selection.toggle('node', id);
    } else {
      this.#select(index, event.shiftKey);
    }
  }

  #activate(id: string): void {
    if (this.#view.settings.editable) this.#field.rename();
    else this.#view.activations.next(id);
  }

  #key(event: KeyboardEvent): void {
    const view = this.#view;
    const {editable} = view.settings;
    const key = (isRtl(this.#element) && MIRRORED[event.key]) || event.key;
    const name = chordOf(event);
    const typed = name.length === 1;
    view.pipeline.flush();
    if (!view.scene?.count) return;
    if (editable && typed) {
      // The letter goes on to the field.
      event.stopPropagation();
      return this.#field.rename();
    }
    if (event.altKey && key in MOVES) moveSelection(view, MOVES[key]);
    else if (editable && name in COMMANDS) this.#field.run(COMMANDS[name]);
    else if (name === 'F2') this.#field.rename();
    else if (name === 'Enter' && view.selection.primary !== undefined) view.activate(view.selection.primary);
    else if (name === 'Space') toggleSelection(view);
    else if (name === 'Mod+a') selectAll(view);
    else if (name === 'Mod+c') copy(view);
    else if (name === 'ContextMenu' || name === 'Shift+F10') this.#menu();
    else if (name === 'Escape') view.focus();
    else if (name.startsWith('Mod+') || !this.#navigate(key, event.shiftKey && !typed)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** The keys of ARIA's tree pattern. False for any other. */
  #navigate(key: string, range: boolean): boolean {
    const scene = this.#view.scene!;
    const {active, perPage} = this.#rows;
    const {nodes, end, folded} = scene.structure;
    const open = end[active] > active + 1;
    if ((key === 'ArrowRight' && folded.has(active)) || (key === 'ArrowLeft' && open)) {
      this.#view.perspective.toggle(scene.idOf(active), open, 'user');
      return true;
    }
    let to = {
      ArrowDown: active + 1, ArrowUp: active - 1, PageDown: active + perPage, PageUp: active - perPage, Home: 0, End: scene.count,
      ArrowRight: active + Number(open), ArrowLeft: scene.graph.parent[active] >= 0 ? scene.graph.parent[active] : active,
    }[key];
    for (let k = 1; to === undefined && key.length === 1 && k <= scene.count; k++) {
      const index = (active + k) % scene.count;
      if (labelOf(nodes[index])[0]?.toLowerCase() === key.toLowerCase()) to = index;
    }
    if (to !== undefined) this.#select(clamp(to, 0, scene.count - 1), range);
    return to !== undefined;
  }
}
