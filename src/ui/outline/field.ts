import {fromEvent, type Subscription} from 'rxjs';
import {isComposing} from '../../input/keys.js';
import {labelOf} from '../../scene/content.js';
import type {MapView} from '../../view/view.js';
import {words} from '../../view/words.js';
import {addChild, editLabel} from '../commands.js';
import {asTyped, edit, editorOf, retract, show, warnLost, type LabelTarget} from '../editor/edit.js';
import {rebase} from '../editor/merge.js';
import type {Rows} from './rows.js';

/** The text field that lies over a row while its label is typed. */
export class RowField {
  readonly #element = Object.assign(document.createElement('textarea'), {rows: 1, dir: 'auto', hidden: true});
  readonly #view: MapView;
  readonly #rows: Rows;
  #target?: LabelTarget;
  #initial = '';
  /** The graph has changed since the field opened, so its last step may not be the one that added the node. */
  #overtaken = false;
  #whileOpen?: Subscription;

  constructor(view: MapView, rows: Rows) {
    this.#view = view;
    this.#rows = rows;
    rows.sheet.append(this.#element);
    this.#element.addEventListener('keydown', (event) => this.#key(event));
    this.#element.addEventListener('input', () => this.place());
    // Another window taking the focus leaves the field as it is.
    this.#element.addEventListener('blur', () => view.root.activeElement !== this.#element && this.close(true));
  }

  /** Runs a command, and has any label that it opens typed here instead of on the map. */
  run(command: (view: MapView) => void): void {
    const hooks = editorOf(this.#view);
    const {open} = hooks;
    hooks.open = (target): void => (target.type === 'node' ? this.#open(target) : open?.(target));
    try {
      command(this.#view);
    } finally {
      hooks.open = open;
    }
  }

  /** The label is selected, so that what is typed replaces it. */
  rename(): void {
    this.run(editLabel);
  }

  /** Follows its row, and grows with its text. */
  place(): void {
    if (!this.#target) return;
    const element = this.#element;
    const index = this.#view.scene?.indexOf(this.#target.id) ?? -1;
    if (index < 0 || !this.#view.settings.editable) return this.close(true);
    element.style.cssText = this.#rows.placeOf(index);
    element.style.height = `${element.scrollHeight}px`;
  }

  close(keep: boolean): void {
    const target = this.#target;
    if (!target) return;
    const view = this.#view;
    const {graph} = view;
    const label = this.#element.value;
    this.#target = undefined;
    this.#whileOpen?.unsubscribe();
    if (view.root.activeElement === this.#element) this.#rows.tree.focus({preventScroll: true});
    this.#element.hidden = true;
    const ids = (target.added?.ids ?? [target.id]).filter((id) => graph.node(id));
    const changed = keep && label !== this.#initial;
    if (changed && !ids.length) {
      warnLost(view, label);
    } else if (changed && view.settings.editable) {
      edit(view, () => ids.forEach((id) => graph.updateNode(id, {label})), {anchor: target.id, merge: target.added?.merge});
    } else if (!keep && target.added && !this.#overtaken) {
      retract(view);
      show(view, target.added.from);
    }
  }

  #open(target: LabelTarget): void {
    const view = this.#view;
    const element = this.#element;
    view.pipeline.flush();
    this.#target = target;
    this.#overtaken = false;
    this.#whileOpen = fromEvent(window, 'pagehide', {capture: true}).subscribe(() => this.close(true));
    this.#whileOpen.add(view.graph.subscribe(() => this.#follow(target.id)));
    element.value = labelOf(view.graph.node(target.id)!);
    this.#initial = element.value;
    element.ariaLabel = words(view.host).editLabelField;
    element.hidden = false;
    this.#rows.scrollTo(view.scene!.indexOf(target.id));
    this.#rows.render();
    this.place();
    element.focus({preventScroll: true});
    element.select();
  }

  /** Takes someone else's change to the label into the text being typed. */
  #follow(id: string): void {
    const node = this.#view.graph.node(id);
    this.#overtaken = true;
    if (!node) return;
    const theirs = asTyped(labelOf(node));
    const splice = rebase(this.#initial, this.#element.value, theirs);
    if (splice) this.#element.setRangeText(splice.text, splice.start, splice.end, 'preserve');
    this.#initial = theirs;
  }

  #key(event: KeyboardEvent): void {
    event.stopPropagation();
    if (isComposing(event) || event.shiftKey || !['Enter', 'Tab', 'Escape'].includes(event.key)) return;
    event.preventDefault();
    this.close(event.key !== 'Escape');
    if (event.key === 'Tab') this.run(addChild);
  }
}
