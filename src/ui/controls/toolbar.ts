import {html, nothing, render, type TemplateResult} from 'lit';
import {repeat} from 'lit/directives/repeat.js';
import type {MapView} from '../../view/view.js';
import {isRtl} from '../dom.js';
import {glyph, type Item, type Menu} from './menu.js';

/** An item as a button. With `checked`, it is one that stays pressed. */
export interface ToolbarItem extends Item {
  id: string;
  /** Shown in place of an icon. */
  text?: string;
  /** Its icon points along the direction of writing. */
  mirrored?: boolean;
}

/** A row of buttons that is one tab stop, with arrows to move along it. */
export class Toolbar {
  readonly #view: MapView;
  readonly #menu: Menu;
  readonly #parent: HTMLElement;

  constructor(view: MapView, menu: Menu, parent: HTMLElement) {
    this.#view = view;
    this.#menu = menu;
    this.#parent = parent;
  }

  get #buttons(): HTMLButtonElement[] {
    return [...this.#parent.querySelectorAll('button')];
  }

  /** Items that are false, and groups that are empty, are left out. */
  render(label: string, groups: (ToolbarItem | false)[][]): void {
    const entries = groups.map((group) => group.filter((tool) => tool !== false)).filter((group) => group.length)
      .flatMap((group, index) => group.map((tool, place) => ({tool, parted: index > 0 && !place})));
    render(entries.length ? html`<div part="toolbar" class="panel bar" role="toolbar" aria-label=${label} @keydown=${this.#key}
      @focusin=${(event: Event) => this.#stopAt(event.target)}>
      ${repeat(entries, ({tool}) => tool.id, ({tool, parted}) =>
        html`${parted ? html`<div role="separator" aria-orientation="vertical"></div>` : nothing}${this.#button(tool)}`)}</div>` : nothing, this.#parent);
    const buttons = this.#buttons;
    this.#stopAt(buttons.find((button) => !button.tabIndex) ?? buttons[0]);
  }

  #button(tool: ToolbarItem): TemplateResult {
    const {id, label, keys, text, page} = tool;
    const {anchor} = this.#menu;
    return html`<button type="button" part="button" class="tool ${text ? 'text' : ''} ${tool.mirrored ? 'mirrored' : ''}" tabindex="-1" data-tool=${id}
      aria-label=${label} title=${keys ? `${label} (${keys})` : label} aria-disabled=${tool.disabled || nothing} aria-pressed=${tool.checked ?? nothing}
      aria-haspopup=${page ? 'menu' : nothing} aria-expanded=${page ? anchor instanceof HTMLElement && anchor.dataset.tool === id : nothing}
      @click=${(event: MouseEvent) => this.#use(tool, event)}>${text ?? glyph(tool.icon)}</button>`;
  }

  /** After a click the keys go back to the map; for someone who came by keyboard, they stay in the toolbar. */
  #use(tool: ToolbarItem, event: MouseEvent): void {
    const button = event.currentTarget as HTMLElement;
    const open = this.#menu.anchor === button;
    this.#menu.leave();
    if (this.#menu.anchor) return;
    if (event.detail) this.#view.focus();
    if (tool.disabled || open) return;
    if (tool.page) this.#menu.open(tool.page(), button, event.detail ? undefined : button);
    else tool.run?.();
  }

  #stopAt(target: EventTarget | null): void {
    for (const button of this.#buttons) button.tabIndex = button === target ? 0 : -1;
  }

  readonly #key = (event: KeyboardEvent): void => {
    const buttons = this.#buttons;
    const at = buttons.indexOf(event.target as HTMLButtonElement);
    const step = isRtl(this.#parent) ? -1 : 1;
    const next = {ArrowRight: at + step, ArrowLeft: at - step, Home: 0, End: -1}[event.key];
    if (next !== undefined) buttons.at(next % buttons.length)!.focus();
    else if (event.key === 'ArrowDown' && buttons[at].ariaHasPopup) buttons[at].click();
    else return;
    event.preventDefault();
  };
}
