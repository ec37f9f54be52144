import {equalJson} from '../../graph/json.js';
import type {Point} from '../../scene/geometry.js';
import type {MapView} from '../../view/view.js';
import {div, isRtl} from '../dom.js';

/** Below this width, in pixels, panels stack instead of standing side by side. */
const NARROW = 560;

/** The frame over the map that holds all controls, and tells the camera what they cover. */
export class Dock {
  readonly element = div('dock');
  /** The row along the top. */
  readonly head = div('head');
  /** The column in the lower corner: `corner` above `bar`. */
  readonly corner = div('corner');
  readonly bar = div('slot');
  /** Beside the map, or below it where there is no room. */
  readonly side = div('side');
  narrow = false;
  readonly #foot = div('foot');
  readonly #view: MapView;
  readonly #observer: ResizeObserver;

  /** `resized` is called when the map has become narrow or wide. */
  constructor(view: MapView, resized: () => void) {
    this.#view = view;
    this.corner.hidden = this.side.hidden = true;
    this.#foot.append(this.corner, this.bar);
    this.element.append(this.head, this.side, this.#foot);
    view.overlay.append(this.element);
    this.#adapt();
    this.#observer = new ResizeObserver(() => {
      // What an observer's own callback resizes is reported as a loop, so that waits for a task of its own.
      if (this.#isNarrow === this.narrow) return this.measure();
      void view.activity.track('paint', new Promise((resolve) => setTimeout(resolve)).then(() => {
        this.#adapt();
        resized();
      }));
    });
    for (const box of [this.element, this.head, this.side, this.#foot]) this.#observer.observe(box);
  }

  /** The middle of what the controls leave free, as an offset in pixels from the middle of the view. */
  get offCentre(): Point {
    const {top, right, bottom, left} = this.#view.camera.insets;
    return {x: (left - right) / 2, y: (top - bottom) / 2};
  }

  get #isNarrow(): boolean {
    const width = this.element.offsetWidth;
    return width ? width < NARROW : this.narrow;
  }

  measure(): void {
    const {element, head, side, corner} = this;
    const {camera, settings, counts} = this.#view;
    const {offsetWidth: width, offsetHeight: height} = element;
    if (!width) return;
    // A fit adds its padding, of which half is distance enough from a panel.
    const inset = (covered: number): number => Math.max(0, covered - settings.fitPadding / 2);
    const insets = {top: head.offsetHeight && inset(head.offsetTop + head.offsetHeight), right: 0, bottom: 0, left: 0};
    const bar = this.bar.firstElementChild as HTMLElement | null;
    if (bar) insets.bottom = inset(height - bar.offsetTop);
    if (!side.hidden) {
      if (this.narrow) insets.bottom ||= inset(height - side.offsetTop);
      else if (isRtl(element)) insets.right = inset(width - side.offsetLeft);
      else insets.left = inset(side.offsetLeft + side.offsetWidth);
    }
    const obstacle = corner.hidden ? undefined : isRtl(element)
      ? {left: inset(corner.offsetLeft + corner.offsetWidth), bottom: inset(height - corner.offsetTop)}
      : {right: inset(width - corner.offsetLeft), bottom: inset(height - corner.offsetTop)};
    if (equalJson(insets, camera.insets) && equalJson(obstacle, camera.corner)) return;
    camera.insets = insets;
    camera.corner = obstacle;
    camera.follow(counts.frames > 1);
  }

  dispose(): void {
    const {camera} = this.#view;
    this.#observer.disconnect();
    this.element.remove();
    camera.insets = {top: 0, right: 0, bottom: 0, left: 0};
    camera.corner = undefined;
    camera.follow(true);
  }

  #adapt(): void {
    this.narrow = this.#isNarrow;
    this.element.classList.toggle('narrow', this.narrow);
  }
}
