import {css} from 'lit';
import type {Subscription} from 'rxjs';
import type {Size} from '../../graph/estimate.js';
import {visibleBounds, type Camera} from '../../scene/camera.js';
import {clamp, type Point} from '../../scene/geometry.js';
import type {MapView} from '../../view/view.js';
import {words} from '../../view/words.js';
import {div} from '../dom.js';
import {drawThumbnail, project, type Projection} from './thumbnail.js';

const styles = css`
  [part='minimap'] { position: relative; width: 176px; height: 112px; overflow: clip; cursor: pointer; touch-action: none; }
  .narrow [part='minimap'] { width: 124px; height: 80px; }
  [part='minimap'] > * { position: absolute; left: 0; top: 0; }
  [part='minimap'] > canvas { width: 100%; height: 100%; }
  [part='minimap'] > .window {
    border: 1.5px solid var(--_accent); border-radius: 3px; background: color-mix(in srgb, var(--_accent) 9%, transparent); cursor: grab;
    contain: strict; will-change: transform;
  }
  [part='minimap'] > .window.whole { opacity: 0; cursor: inherit; }
  @media (forced-colors: active) { [part='minimap'] > .window { forced-color-adjust: none; background: none; } }
`;

/** While nodes move, the thumbnail is drawn again this often, in milliseconds. */
const INTERVAL = 150;
const MIN_WINDOW = 8;
const RIM = 3;
/** An arrow key pans by this share of the view. */
const KEY_STEP = 0.2;

/** The whole map, small, with a window on what is in view. A pan only moves that window. */
export class Minimap {
  readonly #element = Object.assign(div('panel'), {part: 'minimap', role: 'application', tabIndex: 0});
  readonly #canvas = Object.assign(document.createElement('canvas'), {ariaHidden: 'true'});
  readonly #window = div('window');
  readonly #view: MapView;
  readonly #subscription: Subscription;
  readonly #observer = new ResizeObserver(() => this.#resize());
  #size: Size = {width: 0, height: 0};
  #projection?: Projection;
  /** All that the thumbnail shows, as it was when it was drawn. */
  #drawn: unknown[] = [];
  #drawnAt = -Infinity;
  /** From the pointer to the view's centre, in map units, during a drag. */
  #grip?: Point;

  constructor(view: MapView, parent: Element) {
    this.#view = view;
    const element = this.#element;
    view.adopt(styles);
    element.append(this.#canvas, this.#window);
    parent.append(element);
    element.addEventListener('pointerdown', (event) => this.#press(event));
    element.addEventListener('pointermove', (event) => this.#drag(event, false));
    element.addEventListener('lostpointercapture', () => (this.#grip = undefined));
    element.addEventListener('keydown', (event) => this.#key(event));
    element.addEventListener('wheel', (event) => {
      if (!event.ctrlKey && !view.focused) return;
      event.preventDefault();
      view.camera.zoomBy(Math.exp(-clamp(event.deltaY, -40, 40) / 200));
    }, {passive: false});
    this.#subscription = view.presented.subscribe(({camera}) => this.#follow(camera));
    this.#subscription.add(view.settingsChanges.subscribe(() => this.#name()));
    this.#observer.observe(element);
    this.#name();
    this.#resize();
  }

  dispose(): void {
    this.#subscription.unsubscribe();
    this.#observer.disconnect();
    this.#element.remove();
  }

  #name(): void {
    const text = words(this.#view.host);
    this.#element.ariaLabel = text.minimap;
    this.#element.setAttribute('aria-description', text.minimapHelp);
  }

  #resize(): void {
    const {clientWidth: width, clientHeight: height} = this.#element;
    if (width === this.#size.width && height === this.#size.height) return;
    this.#size = {width, height};
    this.#drawnAt = -Infinity;
    this.#follow(this.#view.camera.current);
  }

  #follow(camera: Camera): void {
    const view = this.#view;
    const {scene, marks: {matches}} = view;
    const shows = [scene, scene?.version, matches, this.#size, devicePixelRatio];
    const due = (view.pipeline.resting && !view.dragging) || view.settings.paused || performance.now() - this.#drawnAt >= INTERVAL;
    if (scene && due && shows.some((value, index) => value !== this.#drawn[index])) {
      this.#projection = view.bounds && project(view.bounds, this.#size);
      if (this.#projection) drawThumbnail(this.#canvas, this.#size, scene, this.#projection, matches);
      this.#canvas.hidden = this.#window.hidden = !this.#projection;
      this.#drawn = shows;
      this.#drawnAt = performance.now();
    }
    if (this.#projection) this.#moveWindow(camera, this.#projection);
  }

  /** The window stays within the thumbnail, so that it shows the way back when the view has left the map. */
  #moveWindow(camera: Camera, {scale, shift}: Projection): void {
    const seen = visibleBounds(camera);
    const span = (from: number, to: number, room: number): [start: number, length: number] => {
      const [start, end] = [clamp(from, RIM, room - RIM), clamp(to, RIM, room - RIM)];
      const length = Math.max(MIN_WINDOW, end - start);
      return [clamp((start + end - length) / 2, RIM, room - RIM - length), length];
    };
    const [x, width] = span(seen.left * scale.x + shift.x, seen.right * scale.x + shift.x, this.#size.width);
    const [y, height] = span(seen.top * scale.y + shift.y, seen.bottom * scale.y + shift.y, this.#size.height);
    const bounds = this.#view.pipeline.resting ? this.#view.bounds : undefined;
    const whole = bounds ? seen.left <= bounds.left && seen.right >= bounds.right && seen.top <= bounds.top && seen.bottom >= bounds.bottom
      : this.#view.camera.following;
    this.#window.classList.toggle('whole', whole);
    Object.assign(this.#window.style, {transform: `translate(${x}px, ${y}px)`, width: `${width.toFixed(1)}px`, height: `${height.toFixed(1)}px`});
  }

  #pointOf({clientX, clientY}: PointerEvent, {scale, shift}: Projection): Point {
    const {left, top, width, height} = this.#canvas.getBoundingClientRect();
    const [x, y] = [clamp((clientX - left) / width, 0, 1) * this.#size.width, clamp((clientY - top) / height, 0, 1) * this.#size.height];
    return {x: (x - shift.x) / scale.x, y: (y - shift.y) / scale.y};
  }

  /** A press centres the view there. One on the window takes hold of it instead, and centres only if it turns out to be a click. */
  #press(event: PointerEvent): void {
    if (event.button || !this.#projection) return;
    const {x, y} = this.#view.camera.viewport;
    const at = this.#pointOf(event, this.#projection);
    const held = event.target === this.#window && !this.#window.matches('.whole');
    this.#grip = held ? {x: x - at.x, y: y - at.y} : {x: 0, y: 0};
    if (event.isTrusted) this.#element.setPointerCapture(event.pointerId);
    if (!held) this.#drag(event, true);
    this.#element.onpointerup = (up): void => {
      this.#grip = Math.hypot(up.clientX - event.clientX, up.clientY - event.clientY) < 2 ? {x: 0, y: 0} : undefined;
      this.#drag(up, true);
      this.#grip = undefined;
      this.#element.onpointerup = null;
      this.#view.focus();
    };
  }

  #drag(event: PointerEvent, animated: boolean): void {
    if (!this.#grip || !this.#projection) return;
    const {camera} = this.#view;
    const {x, y} = this.#pointOf(event, this.#projection);
    camera.moveTo({x: x + this.#grip.x, y: y + this.#grip.y, zoom: camera.target.zoom}, animated);
  }

  #key(event: KeyboardEvent): void {
    const step = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]}[event.key];
    if (!step) return;
    event.preventDefault();
    const {camera} = this.#view;
    const {x, y, zoom} = camera.target;
    camera.moveTo({x: x + (step[0] * camera.size.width * KEY_STEP) / zoom, y: y + (step[1] * camera.size.height * KEY_STEP) / zoom, zoom}, true);
  }
}
