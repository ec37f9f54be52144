import {Subject} from 'rxjs';
import {shownIndex} from '../../view/commands.js';
import type {MapView} from '../../view/view.js';
import {perView} from '../per-view.js';

/** Takes a key before the map does, and says whether it is done with: `native` leaves it to the browser. */
export type KeyHandler = (chord: string, event: KeyboardEvent) => boolean | 'native';

/** Where the keyboard is on a map. Its element stands first in the shadow root, so that Shift+Tab leaves the map. */
export class Focus {
  readonly element = Object.assign(document.createElement('div'), {className: 'entry'});
  readonly tree = Object.assign(document.createElement('div'), {className: 'tree', tabIndex: 0});
  /** The editor's text field, which takes the focus while there is something to type on, and its keys. */
  editor?: {field: HTMLElement; onKey: KeyHandler; typing(): boolean};
  /** Fires when the editor comes or goes, and when a label opens or closes. */
  readonly typingChanges = new Subject<void>();
  /** The user has shown that they work on the map, and aren't only tabbing past it. */
  engaged = false;
  /** The last input came from the keyboard, so the focus ring shows. */
  byKey = false;
  readonly #view: MapView;
  #last?: string;

  constructor(view: MapView) {
    this.#view = view;
    this.element.append(this.tree);
  }

  get active(): boolean {
    return this.element.contains(this.#view.root.activeElement);
  }

  /** The index of the node that keys act from: the one selected last, else the first. -1 when none is shown. */
  get cursor(): number {
    const view = this.#view;
    const {scene} = view;
    this.#last = view.selection.primary ?? this.#last;
    const index = this.#last === undefined ? -1 : shownIndex(view, this.#last);
    return index >= 0 || !scene?.count ? index : Math.max(0, scene.placement?.hidden?.indexOf(0) ?? 0);
  }

  /** Moves the focus between the tree and the field, and the ring to the cursor. */
  update(): void {
    const view = this.#view;
    const {selection, marks, graph} = view;
    const {tree, editor, active, cursor} = this;
    const typing = editor?.typing();
    const target = editor && (typing || selection.nodes.size + selection.edges.size || !graph.nodeCount) ? editor.field : tree;
    if (editor && target !== tree) editor.field.hidden = false;
    view.focusTarget = target;
    tree.tabIndex = target === tree ? 0 : -1;
    if (active && view.root.activeElement !== target) view.focus();
    if (editor && target === tree) editor.field.hidden = true;

    const shows = active && this.byKey && !typing;
    // One node that is being worked on has its outline and its handles already.
    const marked = selection.nodes.size ? editor && this.engaged && selection.nodes.size === 1 : selection.edges.size;
    const ring = shows && cursor >= 0 && !marked ? view.scene!.idOf(cursor) : undefined;
    tree.classList.toggle('ring', shows && !this.engaged);
    if (ring === marks.focusRing) return;
    marks.focusRing = ring;
    view.redraw();
  }
}

export const focusOf = perView((view) => new Focus(view));
