import {html, nothing, render, type TemplateResult} from 'lit';
import {keyed} from 'lit/directives/keyed.js';
import {Check, ChevronLeft, ChevronRight, type IconNode} from 'lucide';
import {isComposing} from '../../input/keys.js';
import type {MapView} from '../../view/view.js';
import {fill, words} from '../../view/words.js';
import {isRtl} from '../dom.js';
import {icon} from '../icons.js';
import {formTemplate, saveForm, type Form} from './form.js';
import {Popup, type Anchor} from './popup.js';

export interface Item {
  label: string;
  icon?: IconNode | TemplateResult;
  /** The keys that do the same. */
  keys?: string;
  hint?: string;
  /** With `checked`, it is one of a set of choices, unless `toggles`. */
  checked?: boolean;
  toggles?: boolean;
  disabled?: boolean;
  danger?: boolean;
  /** The menu stays open after it. */
  stays?: boolean;
  run?(): void;
  /** A page that takes the menu's place, as a phone has no room for one beside it. */
  page?(): Page;
}

/** Items that are false are left out. With `columns`, only icons are shown. */
export type Section = (Item | false)[] | {label: string; columns: 4 | 6; items: Item[]};

export type Page = {title: string; sections(): (Section | false)[]} | Form;

export const glyph = (picture: Item['icon']): TemplateResult | undefined => (Array.isArray(picture) ? icon(picture) : picture);

/** The one menu of a map: pages of items, or a small form. */
export class Menu {
  readonly #popup = new Popup();
  readonly #view: MapView;
  readonly #changed: () => void;
  /** The pages on the way to the one shown, each with the place of the item that led on from it. */
  #trail: {page: Page; at: number}[] = [];
  #opener?: HTMLElement;
  /** A click counts once a press has begun in the menu: the end of the long press that opened it doesn't. */
  #armed = false;

  /** `changed` is called when it opens or closes. */
  constructor(view: MapView, parent: Element, changed: () => void) {
    this.#view = view;
    this.#changed = changed;
    const {element} = this.#popup;
    parent.append(element);
    element.addEventListener('keydown', (event) => this.#key(event));
    element.addEventListener('pointerdown', () => (this.#armed = true));
    element.addEventListener('contextmenu', (event) => this.#form || event.preventDefault());
  }

  get anchor(): Anchor | undefined {
    return this.#popup.anchor;
  }

  get #form(): Form | undefined {
    const page = this.#trail.at(-1)?.page;
    return page && 'save' in page ? page : undefined;
  }

  get #items(): HTMLElement[] {
    return [...this.#popup.element.querySelectorAll<HTMLElement>('.item')];
  }

  /** `opener` gets the focus back afterwards; default: the map. */
  open(page: Page, anchor: Anchor, opener?: HTMLElement): void {
    this.#trail = [{page, at: 0}];
    this.#opener = opener;
    this.#armed = false;
    this.#popup.show(anchor, (passive) => this.leave(passive));
    this.#show();
    this.#changed();
  }

  close(): void {
    if (!this.anchor) return;
    const {element} = this.#popup;
    if (element.contains(this.#view.root.activeElement)) (this.#opener?.isConnected ? this.#opener : this.#view).focus({preventScroll: true});
    this.#popup.hide();
    this.#trail = [];
    render(nothing, element);
    this.#changed();
  }

  /** A click elsewhere keeps what was typed, and a look at another window leaves the form open. */
  leave(passive = false): void {
    const form = this.#form;
    if (!form || (!passive && saveForm(form, this.#popup.element))) this.close();
  }

  /** Without `focus`, the chosen item of the page has it, else the first. */
  #show(focus?: number): void {
    const {element} = this.#popup;
    const {page} = this.#trail.at(-1)!;
    element.role = 'save' in page ? 'dialog' : 'menu';
    element.ariaLabel = page.title;
    render(keyed(page, 'save' in page ? formTemplate(page, words(element), element, () => this.close()) : this.#list(page)), element);
    this.#popup.place();
    const items = this.#items;
    const first = items.slice(this.#trail.length > 1 ? 1 : 0).find((item) => item.ariaDisabled !== 'true');
    const chosen = element.querySelector<HTMLElement>('input, textarea, [role=menuitemradio][aria-checked=true]');
    this.#focus(items[focus ?? -1] ?? chosen ?? first ?? element);
  }

  /** The item with the focus is the menu's one tab stop, which a menu that scrolls must have. */
  #focus(target: HTMLElement, preventScroll = false): void {
    for (const item of this.#items) item.tabIndex = item === target ? 0 : -1;
    target.focus({preventScroll});
  }

  #back(): void {
    this.#trail.pop();
    if (this.#trail.length) this.#show(this.#trail.at(-1)!.at);
    else this.close();
  }

  #list({title, sections}: Exclude<Page, Form>): TemplateResult[] {
    const back = this.#trail.length > 1 && html`<button type="button" class="item back mirrored" role="menuitem" tabindex="-1"
      aria-label=${fill(words(this.#view.host).menuBack, {title})} @click=${() => this.#back()} @pointermove=${this.#hover}>
      <span class="glyph">${icon(ChevronLeft)}</span><span class="label">${title}</span></button>`;
    const blocks = sections().map((section) => section && (Array.isArray(section)
      ? section.some(Boolean) && html`${section.map((item) => (item ? this.#item(item, false) : nothing))}`
      : html`<div role="group" class="cells of-${section.columns}" aria-label=${section.label} data-columns=${section.columns}>
          ${section.items.map((item) => this.#item(item, true))}</div>`));
    return [back, ...blocks].filter((block) => block !== false)
      .map((block, index) => html`${index ? html`<div role="separator"></div>` : nothing}${block}`);
  }

  #item(item: Item, cell: boolean): TemplateResult {
    const {label, checked, page, keys, hint} = item;
    const role = checked === undefined ? 'menuitem' : item.toggles ? 'menuitemcheckbox' : 'menuitemradio';
    const end = page ? icon(ChevronRight, 14) : checked ? icon(Check, 14) : (keys ?? hint);
    return html`<button type="button" class="item ${item.danger ? 'danger' : ''}" role=${role} tabindex="-1" aria-checked=${checked ?? nothing}
      aria-disabled=${item.disabled || nothing} aria-haspopup=${page ? ('save' in page() ? 'dialog' : 'menu') : nothing}
      aria-label=${cell ? label : nothing} title=${cell ? label : nothing}
      @click=${(event: MouseEvent) => this.#choose(item, event)} @pointermove=${this.#hover}>
      <span class="glyph">${glyph(item.icon)}</span>${cell ? nothing : html`<span class="label">${label}</span>`}
      ${cell || !end ? nothing : html`<span class="hint ${keys ? 'keys' : page ? 'mirrored' : ''}" aria-hidden="true">${end}</span>`}</button>`;
  }

  readonly #hover = (event: PointerEvent): void => {
    if (event.pointerType !== 'touch' && event.currentTarget !== this.#view.root.activeElement) this.#focus(event.currentTarget as HTMLElement, true);
  };

  #choose(item: Item, event: MouseEvent): void {
    if (item.disabled || (event.detail > 0 && event.isTrusted && !this.#armed)) return;
    const at = (this.#trail.at(-1)!.at = this.#items.indexOf(event.currentTarget as HTMLElement));
    if (item.page) {
      this.#trail.push({page: item.page(), at: 0});
      return this.#show();
    }
    if (!item.stays) this.close();
    item.run?.();
    if (item.stays) this.#show(at);
  }

  #key(event: KeyboardEvent): void {
    event.stopPropagation();
    if (isComposing(event)) return;
    if (event.key === 'Escape') {
      // Or a modal dialog around the map would close too.
      event.preventDefault();
      return this.#form ? this.close() : this.#back();
    }
    if (this.#form || event.ctrlKey || event.metaKey || event.altKey || event.key === 'Enter' || event.key === ' ') return;
    event.preventDefault();
    if (event.key === 'Tab') return this.close();
    const items = this.#items;
    const at = items.indexOf(event.target as HTMLElement);
    const [inward, outward] = isRtl(this.#popup.element) ? ['ArrowLeft', 'ArrowRight'] : ['ArrowRight', 'ArrowLeft'];
    const cells = items[at]?.parentElement!.dataset.columns ? items[at].parentElement! : undefined;
    if (!cells && event.key === inward) return items[at]?.ariaHasPopup ? items[at].click() : undefined;
    if (!cells && event.key === outward) return this.#trail.length > 1 ? this.#back() : undefined;

    // In a grid, up and down go by rows, and no further than the first item outside it.
    const start = cells ? items.indexOf(cells.firstElementChild as HTMLElement) : at;
    const row = Number(cells?.dataset.columns ?? 1);
    const moves: Record<string, number> = {
      ArrowDown: Math.min(at + row, start + (cells?.childElementCount ?? 1)), ArrowUp: Math.max(at - row, start - 1, -1),
      [inward]: at + 1, [outward]: at - 1, Home: 0, End: -1,
    };
    const named = (item: HTMLElement): boolean => (item.title || item.textContent).trim().toLowerCase().startsWith(event.key.toLowerCase());
    const next = event.key.length === 1 ? [...items.slice(at + 1), ...items].find(named)
      : event.key in moves && items.at(moves[event.key] % items.length);
    if (next) this.#focus(next);
  }
}
