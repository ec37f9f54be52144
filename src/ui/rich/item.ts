import type {Size} from '../../graph/estimate.js';
import {toCss, type Color} from '../../scene/color.js';
import type {Point} from '../../scene/geometry.js';
import type {BoxStyle} from '../../scene/style.js';
import {shellOf} from './slots.js';

/** What content inherits, and how much room it has. */
export interface Setting {
  style: BoxStyle;
  /** Where its text wraps; with `fixed`, its very width. */
  width: number;
  fixed: boolean;
  /** Infinity where the content decides. */
  height: number;
}

/** Where content stands in the layer, by its centre. */
export interface Spot extends Point {
  /** The index of its node, or else of its edge. */
  node?: number;
  edge?: number;
  scale: number;
  /** Its rank from back to front, where that isn't the order of the markup. */
  order?: number;
  angle: number;
  color: Color;
  opacity: number;
}

/** Sizes that differ by less than this are the same, as layout rounds them. */
const TOLERANCE = 0.1;

/** Every `data-anchor` under some elements, also inside the open shadow trees of components. */
function anchorsWithin(stack: Element[]): Element[] {
  const found: Element[] = [];
  for (let element = stack.pop(); element; element = stack.pop()) {
    if (element.hasAttribute('data-anchor')) found.push(element);
    if (element.localName === 'mind-map') continue;
    for (const child of element.children) stack.push(child);
    for (const child of element.shadowRoot?.children ?? []) stack.push(child);
  }
  return found;
}

/** The rich content of one node or edge. Writes and reads are apart, so that a thousand cost one layout of the page. */
export class Item {
  readonly element: Element;
  readonly box: HTMLElement;
  /** Undefined until it has been measured, and while it renders nothing. */
  size?: Size;
  /** From the content's centre. */
  anchors = new Map<string, Point>();
  /** It may have changed since it was measured. */
  stale = true;
  #setting?: Setting;
  #written: Record<string, string> = {};

  constructor(element: Element) {
    this.element = element;
    this.box = shellOf(element).box;
    this.box.removeAttribute('style');
    this.hide();
  }

  /** It has been in a scene, and so has its font and its room. */
  get configured(): boolean {
    return this.#setting !== undefined;
  }

  configure(setting: Setting): void {
    const before = this.#setting;
    const {style, width, fixed, height} = setting;
    if (before?.style === style && before.width === width && before.fixed === fixed && before.height === height) return;
    this.#setting = setting;
    this.stale = true;
    this.box.classList.toggle('clipped', fixed || height < Infinity);
    this.#write({
      'font': style.font.css.replace(`${style.font.size}px`, `$&/${style.lineHeight / style.font.size}`),
      'text-align': style.align,
      'width': fixed ? `${width}px` : '',
      'min-width': fixed ? '0' : '',
      'max-width': `${width}px`,
      'height': height < Infinity ? `${height}px` : '',
    });
  }

  /** Has the page lay it out, unseen, for `measure`. */
  prepare(): void {
    if (!this.box.hidden) return;
    this.box.classList.add('unplaced');
    this.box.hidden = false;
  }

  /** Tells whether the size or an anchor has changed. In a map that isn't rendered, the last measure stands. */
  measure(): boolean {
    const {box} = this;
    if (!box.getClientRects().length) return false;
    this.stale = false;
    const computed = getComputedStyle(box);
    const size = {width: parseFloat(computed.width), height: parseFloat(computed.height)};
    const frame = box.getBoundingClientRect();
    const anchors = new Map<string, Point>();
    for (const anchor of frame.width && frame.height ? anchorsWithin(shellOf(this.element).content.assignedElements()) : []) {
      if (!anchor.getClientRects().length) continue;
      const {x, y, width, height} = anchor.getBoundingClientRect();
      anchors.set(anchor.getAttribute('data-anchor')!, {
        x: ((x + width / 2 - frame.x) / frame.width - 0.5) * size.width,
        y: ((y + height / 2 - frame.y) / frame.height - 0.5) * size.height,
      });
    }
    const moved = anchors.size !== this.anchors.size || [...anchors].some(([name, {x, y}]) => {
      const before = this.anchors.get(name);
      return !before || Math.hypot(before.x - x, before.y - y) > 5 * TOLERANCE;
    });
    if (moved) this.anchors = anchors;
    const {width, height} = this.size ?? {width: 0, height: 0};
    const empty = !size.width && !size.height;
    const resized = Math.abs(width - size.width) > TOLERANCE || Math.abs(height - size.height) > TOLERANCE;
    if (resized) this.size = empty ? undefined : size;
    return moved || resized;
  }

  place({x, y, scale, angle, color, opacity, order}: Spot): void {
    const turn = angle || scale !== 1 ? ` rotate(${angle}rad) scale(${scale})` : '';
    this.#write({
      'transform': `translate(${x}px, ${y}px)${turn} translate(-50%, -50%)`,
      'color': toCss(color),
      'opacity': opacity < 1 ? String(opacity) : '',
      'z-index': order ? String(order) : '',
    });
    this.box.classList.toggle('unplaced', false);
    if (this.box.hidden) this.box.hidden = false;
  }

  hide(): void {
    if (!this.box.hidden) this.box.hidden = true;
  }

  #write(properties: Record<string, string>): void {
    for (const name in properties) {
      if (this.#written[name] !== properties[name]) this.box.style.setProperty(name, (this.#written[name] = properties[name]));
    }
  }
}
