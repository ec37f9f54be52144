import {css, html, nothing, render} from 'lit';
import {ChevronDown, ChevronUp, Search as SearchIcon, X, type IconNode} from 'lucide';
import {chordOf, isComposing} from '../../input/keys.js';
import {find, shownIndex, whenPlaced} from '../../view/commands.js';
import type {MapView} from '../../view/view.js';
import {fill, words} from '../../view/words.js';
import type {Dock} from '../controls/dock.js';
import {div} from '../dom.js';
import {icon} from '../icons.js';

const styles = css`
  .dock [part='search'] { width: 320px; margin-inline-start: auto; padding-inline-start: 11px; gap: 0; }
  .dock.narrow [part='search'] { width: 100%; }
  [part='search']:has(input:focus) { border-color: var(--_accent); }
  [part='search'] > .icon { color: var(--_muted); }
  .dock [part='search'] input {
    flex: 1; min-width: 0; height: var(--_size); padding: 0 8px; border: 0; outline: none; background: none; color: inherit; font: inherit;
    appearance: none; user-select: text; -webkit-user-select: text;
  }
  [part='search'] input::-webkit-search-cancel-button { display: none; }
  [part='search'] output { padding-inline-end: 6px; font-size: 12px; color: var(--_muted); white-space: nowrap; font-variant-numeric: tabular-nums; }
  .dock [part='search'] .tool { flex: none; width: calc(var(--_size) - 4px); }
`;

/** On a map with more nodes than this, a search waits for a pause in the typing, of so many milliseconds. */
const LARGE = {nodes: 5000, pause: 150};
/** Below this zoom a match can't be read, so the view moves in to 1. */
const LEGIBLE = 0.6;

/** Marks matches and shows the first as the user types; Enter selects them one by one. */
export class Search {
  readonly #slot = div('slot');
  readonly #view: MapView;
  readonly #dock: Dock;
  readonly #changed: () => void;
  #open = false;
  #text = '';
  #matches: string[] = [];
  /** The place of the selected match, or -1 before the first step. */
  #at = -1;
  /** The folds as they were before a match was shown for what has been typed so far, as the next letter may rule it out. */
  readonly #borrowed = new Map<string, boolean | undefined>();
  #pending?: {timer: ReturnType<typeof setTimeout>; preview: boolean; done(): void};
  #unsubscribe?: () => void;

  /** `changed` is called when it opens or closes. */
  constructor(view: MapView, dock: Dock, changed: () => void) {
    this.#view = view;
    this.#dock = dock;
    this.#changed = changed;
    view.adopt(styles);
    dock.head.append(this.#slot);
  }

  get isOpen(): boolean {
    return this.#open;
  }

  open(): void {
    if (!this.#open) {
      this.#open = true;
      this.#at = -1;
      this.#unsubscribe = this.#view.graph.subscribe(() => this.#text && this.#schedule(false));
      if (this.#text) this.#search(false);
      this.render();
      this.#changed();
    }
    const input = this.#slot.querySelector('input')!;
    input.focus({preventScroll: true});
    input.select();
  }

  close(): void {
    if (!this.#open) return;
    if (this.#slot.contains(this.#view.root.activeElement)) this.#view.focus();
    this.#open = false;
    this.#unsubscribe?.();
    this.#cancel();
    this.#borrowed.clear();
    this.#matches = find(this.#view, '');
    this.render();
    this.#changed();
  }

  render(): void {
    if (!this.#open) return void render(nothing, this.#slot);
    const text = words(this.#view.host);
    const count = this.#matches.length;
    const numbers = {index: (this.#at + 1).toLocaleString(), count: count.toLocaleString()};
    const result = !this.#text.trim() ? '' : fill(!count ? text.searchNone : this.#at < 0 ? text.searchCount : text.searchPlace, numbers);
    const button = (label: string, shape: IconNode, run: () => void, disabled = false): unknown => html`<button type="button" part="button"
      class="tool" aria-label=${label} title=${label} aria-disabled=${disabled || nothing} @click=${run}>${icon(shape)}</button>`;
    render(html`<div part="search" class="panel bar" role="search" aria-label=${text.searchMap} @keydown=${this.#key}>
      ${icon(SearchIcon)}<input type="search" autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint="search"
        aria-label=${text.searchMap} placeholder=${text.searchMap} .value=${this.#text} @input=${this.#input}><output>${result}</output>
      ${button(text.searchPrevious, ChevronUp, () => this.#step(-1), !count)}${button(text.searchNext, ChevronDown, () => this.#step(1), !count)}
      ${button(text.searchClose, X, () => this.close())}</div>`, this.#slot);
  }

  readonly #input = (event: Event): void => {
    this.#text = (event.target as HTMLInputElement).value;
    this.#at = -1;
    if (this.#view.graph.nodeCount > LARGE.nodes) this.#schedule(true);
    else this.#search(true);
  };

  readonly #key = (event: KeyboardEvent): void => {
    if (isComposing(event)) return;
    const {key, shiftKey} = event;
    const again = key === 'F3' || /^Mod\+(Shift\+)?g$/.test(chordOf(event));
    if (key === 'Escape') this.close();
    else if (again || (key === 'Enter' && event.target instanceof HTMLInputElement)) this.#step(shiftKey ? -1 : 1);
    else if (key === 'ArrowDown' || key === 'ArrowUp') this.#step(key === 'ArrowUp' ? -1 : 1);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  #schedule(preview: boolean): void {
    if (this.#pending && !preview) return;
    this.#cancel();
    void this.#view.activity.track('rest', new Promise<void>((done) => {
      this.#pending = {timer: setTimeout(() => this.#search(preview), LARGE.pause), preview, done};
    }));
  }

  #cancel(): void {
    clearTimeout(this.#pending?.timer);
    this.#pending?.done();
    this.#pending = undefined;
  }

  #search(preview: boolean): void {
    const current = this.#matches[this.#at];
    this.#matches = find(this.#view, this.#text);
    this.#at = this.#matches.indexOf(current);
    if (preview) this.#preview(this.#matches[0]);
    this.#cancel();
    this.render();
  }

  #step(by: 1 | -1): void {
    if (this.#pending) this.#search(this.#pending.preview);
    const count = this.#matches.length;
    if (!count) return;
    this.#at = (this.#at < 0 && by < 0 ? count - 1 : this.#at + by + count) % count;
    const id = this.#matches[this.#at];
    this.#borrowed.clear();
    this.#view.perspective.unfoldTo(id);
    this.#view.selection.set([id]);
    this.#show(id, true);
    this.render();
  }

  #preview(id: string | undefined): void {
    const view = this.#view;
    const {perspective, graph: {store}} = view;
    const above = new Set<string>();
    for (let slot = store.parents[store.slotOf(id)]; slot >= 0; slot = store.parents[slot]) above.add(store.nodes[slot]!.id);
    for (const [other, fold] of this.#borrowed) {
      if (above.has(other)) continue;
      this.#borrowed.delete(other);
      if (perspective.folds.get(other) !== false) continue;
      if (fold) perspective.folds.set(other, fold);
      else perspective.folds.delete(other);
      perspective.changed();
      view.emit('mm-toggle', {id: other, collapsed: true});
    }
    const {focus} = perspective;
    if (id === undefined || (focus !== undefined && focus !== id && !above.has(focus))) return;
    for (const other of above) if (perspective.isCollapsed(other)) this.#borrowed.set(other, perspective.folds.get(other));
    perspective.unfoldTo(id);
    this.#show(id, false);
  }

  /** A match that can be read already is only kept in view, unless it is to be centred. */
  #show(id: string, centred: boolean): void {
    const view = this.#view;
    const {camera} = view;
    whenPlaced(view, () => {
      const bounds = view.scene?.restingBounds([shownIndex(view, id)].filter((index) => index >= 0));
      if (!bounds) return;
      const legible = camera.target.zoom >= LEGIBLE;
      if (legible && !centred) return camera.reveal(bounds);
      if (!centred && camera.following) return;
      const zoom = legible ? camera.target.zoom : Math.min(1, view.settings.maxZoom);
      const {x, y} = this.#dock.offCentre;
      camera.moveTo({x: (bounds.left + bounds.right) / 2 - x / zoom, y: (bounds.top + bounds.bottom) / 2 - y / zoom, zoom}, true);
    });
  }
}
