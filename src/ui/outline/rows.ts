import {html, nothing, render, type TemplateResult} from 'lit';
import {repeat} from 'lit/directives/repeat.js';
import {ChevronDown, Ellipsis} from 'lucide';
import {toCss} from '../../scene/color.js';
import {labelOf} from '../../scene/content.js';
import {clamp} from '../../scene/geometry.js';
import type {Scene} from '../../scene/scene.js';
import type {MapView} from '../../view/view.js';
import {words} from '../../view/words.js';
import {div, isTouchScreen} from '../dom.js';
import {icon} from '../icons.js';
import {Ranks} from './ranks.js';

/** Browsers cap an element's height, Firefox at 17 million pixels. Past this, a scrolled pixel stands for more than one. */
const MAX_HEIGHT = 8_000_000;
/** Rows kept beyond each end of the view. */
const OVERSCAN = 6;
const INDENT = {step: 13, levels: 7};
const PADDING = 5;

/** The scene's nodes as a tree of rows, of which only those in view exist. */
export class Rows {
  readonly scroller = Object.assign(div('scroller'), {tabIndex: -1});
  /** As tall as all rows, for what lies over them. */
  readonly sheet = div('sheet');
  readonly tree = Object.assign(div(''), {role: 'tree', tabIndex: 0, ariaMultiSelectable: 'true'});
  readonly height = isTouchScreen() ? 38 : 28;
  readonly #view: MapView;
  readonly #ranks = new Ranks();
  /** The depth that isn't indented: deep down, the levels that all rows in view share take no room. */
  #base = 0;

  constructor(view: MapView) {
    this.#view = view;
    this.sheet.style.setProperty('--_row', `${this.height}px`);
    this.sheet.append(this.tree);
    this.scroller.append(this.sheet);
  }

  /** The row that keys act from. */
  get active(): number {
    return this.#view.scene?.indexOf(this.#view.selection.primary) ?? -1;
  }

  get perPage(): number {
    return Math.max(1, Math.floor(this.#room / this.height));
  }

  get #room(): number {
    return this.scroller.clientHeight - 2 * PADDING;
  }

  /** Pixels of the list for each pixel scrolled. */
  get #stride(): number {
    const total = (this.#view.scene?.count ?? 0) * this.height;
    return total > MAX_HEIGHT ? (total - this.#room) / (MAX_HEIGHT - this.#room) : 1;
  }

  /** Where a row is on the sheet, as a style. */
  placeOf(index: number, row = index): string {
    const level = clamp(this.#ranks.of(this.#view.scene!).depth[index] - this.#base, 0, INDENT.levels);
    const top = row * this.height - this.scroller.scrollTop * (this.#stride - 1);
    return `top: ${clamp(top, -this.height, MAX_HEIGHT - this.height)}px; --_indent: ${level * INDENT.step}px;`;
  }

  /** The row at a client y, with the share of its height as the fraction. */
  at(clientY: number): number {
    const {top, height} = this.scroller.getBoundingClientRect();
    return (((clientY - top) * this.scroller.offsetHeight) / height - PADDING + this.scroller.scrollTop * this.#stride) / this.height;
  }

  scrollTo(index: number): void {
    if (index < 0) return;
    this.#resize();
    const stride = this.#stride;
    const [lowest, highest] = [Math.ceil(((index + 1) * this.height - this.#room) / stride), Math.floor((index * this.height) / stride)];
    const nearest = Math.min(highest, Math.max(lowest, this.scroller.scrollTop));
    // After a jump, the rows on both sides tell the user where they are.
    this.scroller.scrollTop = Math.abs(nearest - this.scroller.scrollTop) * stride > this.#room ? (lowest + highest) / 2 : nearest;
  }

  render(): void {
    const {scene, host} = this.#view;
    const {tree, active} = this;
    const text = words(host);
    this.#resize();
    const top = Math.floor((this.scroller.scrollTop * this.#stride) / this.height);
    const [first, last] = [Math.max(0, top - OVERSCAN), Math.min(scene?.count ?? 0, top + this.perPage + 2 + OVERSCAN)];
    const shown = Array.from({length: last - first}, (_, k) => first + k);
    const depths = shown.map((index) => this.#ranks.of(scene!).depth[index]);
    this.#base = clamp(Math.max(0, ...depths) - INDENT.levels, 0, Math.min(Infinity, ...depths));
    // `aria-activedescendant` must name a row that exists.
    if (active >= 0 && active < first) shown.unshift(active);
    else if (active >= last) shown.push(active);
    tree.hidden = !shown.length;
    tree.ariaLabel = text.outline;
    if (active < 0) tree.removeAttribute('aria-activedescendant');
    else tree.setAttribute('aria-activedescendant', `outline-row-${scene!.structure.slots[active]}`);
    render(repeat(shown, (index) => scene!.idOf(index), (index) => this.#row(scene!, index, index === active, text.untitledNode)), tree);
  }

  #resize(): void {
    this.tree.style.height = `${Math.min(MAX_HEIGHT, (this.#view.scene?.count ?? 0) * this.height)}px`;
  }

  #row(scene: Scene, index: number, active: boolean, untitled: string): TemplateResult {
    const {selection, marks} = this.#view;
    const {nodes, slots, end, folded} = scene.structure;
    const {depth, place, children} = this.#ranks.of(scene);
    const {id} = nodes[index];
    const label = labelOf(nodes[index]).slice(0, 500).trim();
    const expanded = folded.has(index) ? false : end[index] > index + 1 || undefined;
    return html`<div role="treeitem" id="outline-row-${slots[index]}" class="row ${active ? 'active' : ''}" data-index=${index}
      aria-level=${depth[index] + 1} aria-posinset=${place[index]} aria-setsize=${children[scene.graph.parent[index] + 1]}
      aria-selected=${selection.nodes.has(id)} aria-expanded=${expanded ?? nothing}
      .style=${`${this.placeOf(index)} --_color: ${toCss(scene.appearance.accent[index])}`}>
      <span class="fold">${expanded === undefined ? nothing : icon(ChevronDown, 13)}</span><span class="dot"></span>
      <span class="label ${label ? '' : 'blank'} ${marks.matches.has(id) ? 'match' : ''}" dir="auto" title=${label.length > 24 ? label : nothing}
        >${label || untitled}</span>
      <span class="count" aria-hidden="true">${folded.get(index) || nothing}</span>
      ${active ? html`<span class="more">${icon(Ellipsis, 14)}</span>` : nothing}</div>`;
  }
}
