import {fromEvent, Subscription} from 'rxjs';
import {clamp} from '../../scene/geometry.js';
import {isRtl} from '../dom.js';

/** A button to hang from, or a spot in client pixels. */
export type Anchor = HTMLElement | DOMRect;

const MARGIN = 8;

/** A box in the top layer, so that no small map clips it, and it shows in fullscreen and in a modal dialog. */
export class Popup {
  readonly element = Object.assign(document.createElement('div'), {part: 'menu', className: 'panel', popover: 'manual', tabIndex: -1});
  anchor?: Anchor;
  #listeners = Subscription.EMPTY;

  /** `leave` is called when the user turns to something else; with `true`, when only the window has changed. */
  show(anchor: Anchor, leave: (passive: boolean) => void): void {
    const {element} = this;
    const window = element.ownerDocument.defaultView!;
    const inside = (event: Event): boolean => event.composedPath().some((target) => target === element || target === anchor);
    this.hide();
    this.anchor = anchor;
    element.showPopover();
    // A popover's own dismissal would take the release of the press that opened it for a click outside.
    this.#listeners = new Subscription();
    for (const type of ['pointerdown', 'wheel']) {
      this.#listeners.add(fromEvent(window, type, {capture: true, passive: true}).subscribe((event) => inside(event) || leave(type === 'wheel')));
    }
    this.#listeners.add(fromEvent(window, 'blur').subscribe(() => leave(true)));
    this.#listeners.add(fromEvent(window.visualViewport ?? window, 'resize').subscribe(() => this.place()));
    this.#listeners.add(fromEvent(window, 'scroll').subscribe(() => this.place()));
  }

  hide(): void {
    this.#listeners.unsubscribe();
    if (this.element.matches(':popover-open')) this.element.hidePopover();
    this.anchor = undefined;
  }

  /** Below the anchor, else above it, and always within the part of the window that a phone's keyboard leaves. */
  place(): void {
    const {element, anchor} = this;
    if (!anchor) return;
    const {style, ownerDocument} = element;
    const {offsetLeft = 0, offsetTop = 0, width = innerWidth, height = innerHeight} = ownerDocument.defaultView!.visualViewport ?? {};
    const button = anchor instanceof HTMLElement;
    const box = button ? anchor.getBoundingClientRect() : anchor;
    const gap = button ? MARGIN : 2;
    const [top, bottom] = [offsetTop + MARGIN, offsetTop + height - MARGIN];
    const [below, above] = [bottom - box.bottom - gap, box.top - gap - top];
    // A button stays uncovered, so that a second click on it closes its menu.
    style.maxHeight = `${button ? Math.max(below, above, 120) : bottom - top}px`;
    const {offsetWidth, offsetHeight} = element;
    const x = isRtl(element) ? box.right - offsetWidth : box.left;
    const y = offsetHeight > below && offsetHeight <= above + 1 ? box.top - gap - offsetHeight : box.bottom + gap;
    style.left = `${clamp(x, offsetLeft + MARGIN, offsetLeft + width - MARGIN - offsetWidth)}px`;
    style.top = `${clamp(y, top, bottom - offsetHeight)}px`;
  }
}
