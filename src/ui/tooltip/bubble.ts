import {css, html, nothing, render} from 'lit';
import type {Size} from '../../graph/estimate.js';
import {clamp, type Box} from '../../scene/geometry.js';
import {openLink, type Tip} from './tips.js';

export const bubbleStyles = css`
  .tip {
    position: absolute; left: 0; top: 0; z-index: 1; display: grid; gap: 6px; box-sizing: border-box;
    width: max-content; max-width: min(320px, 100% - 16px); max-height: min(280px, 100% - 16px); padding: 6px 10px; overflow: hidden auto;
    font-size: 0.93em; line-height: 1.4; color: var(--_text); background: var(--_surface);
    border: 1px solid var(--_border); border-radius: 8px; box-shadow: 0 4px 16px rgb(0 0 0 / 0.14);
    pointer-events: none; overscroll-behavior: contain; outline: none;
  }
  .tip[hidden] { display: none; }
  .tip.pinned { padding: 10px 12px; pointer-events: auto; }
  .tip:focus-visible { border-color: var(--_accent); }
  .tip > * { margin: 0; white-space: pre-wrap; overflow-wrap: anywhere; }
  .tip > * + * { padding-top: 6px; border-top: 1px solid var(--_border); }
  .tip > a { color: var(--_accent); text-decoration: none; }
  .tip.pinned > a { text-decoration: underline; }
`;

/** In pixels: from what it is about, and from the map's rim. */
const GAP = 8;
/** A passing tooltip can't be scrolled, so it shows no more characters than this. */
const GLIMPSE = 400;

/** The one tooltip of a map. Pinned, it can be scrolled and its text selected. */
export class Bubble {
  readonly element = Object.assign(document.createElement('div'), {className: 'tip', id: 'tooltip', hidden: true});
  #shown = '';
  #size: Size = {width: 0, height: 0};

  constructor() {
    this.element.part = 'tooltip';
  }

  /** `name` pins it, as a dialog of that name. `target` is in view pixels; the bubble stands above it where there is room. */
  show(tip: Tip, target: Box, view: Size, name?: string): void {
    const {element} = this;
    const state = JSON.stringify([tip, name, view.width, view.height]);
    if (state !== this.#shown) {
      this.#shown = state;
      this.#render(tip, name);
      this.#size = {width: element.offsetWidth, height: element.offsetHeight};
    }
    const {width, height} = this.#size;
    const [above, below] = [target.y - target.height / 2 - GAP - height, target.y + target.height / 2 + GAP];
    const top = above >= GAP || (below + height > view.height - GAP && target.y > view.height / 2) ? above : below;
    const [x, y] = [clamp(target.x - width / 2, GAP, view.width - width - GAP), clamp(top, GAP, view.height - height - GAP)];
    element.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
  }

  hide(): void {
    if (!this.#shown) return;
    this.#shown = '';
    this.element.hidden = true;
    render(nothing, this.element);
  }

  #render({label, tooltip, note, href}: Tip, name?: string): void {
    const {element} = this;
    const pinned = name !== undefined;
    const short = (text: string): string => (pinned || text.length <= GLIMPSE ? text : `${[...text].slice(0, GLIMPSE).join('').trimEnd()}…`);
    const open = (event: Event): void => {
      event.preventDefault();
      openLink(href!);
    };
    const paragraphs = [label, tooltip, note && short(note)].map((text) => (text ? html`<p dir="auto">${text}</p>` : nothing));
    render([paragraphs, href ? html`<a dir="ltr" href=${href} rel="noopener noreferrer" @click=${open}>${short(href)}</a>` : nothing], element);
    Object.assign(element, {hidden: false, role: pinned ? 'dialog' : 'tooltip', ariaLabel: name ?? null});
    element.classList.toggle('pinned', pinned);
    if (pinned) element.tabIndex = -1;
    else element.removeAttribute('tabindex');
  }
}
