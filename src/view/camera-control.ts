import {Subject} from 'rxjs';
import type {Size} from '../graph/estimate.js';
import {fitBounds, toView, zoomAround, type Camera, type Viewport} from '../scene/camera.js';
import {clamp, type Bounds, type Point} from '../scene/geometry.js';
import {Spring, type SpringOptions} from '../scene/spring.js';
import type {Settings} from './host.js';

export interface CameraSource {
  settings(): Settings;
  spring(): SpringOptions | undefined;
  /** Of the whole map at rest. */
  bounds(): Bounds | undefined;
  /** The fit of a projection that has its own. */
  fit(bounds: Bounds, room: Size, padding: number): Viewport | undefined;
  /** Where `fit="none"` looks. */
  origin(): Point | undefined;
  moved(): void;
}

/** A fling slows by a factor of e in this many seconds. */
const GLIDE = 0.28;
/** In pixels a second. */
const FLING = {min: 120, rest: 12, max: 6000};

/** Where the view is, where it is going, and whether it follows the map. */
export class CameraControl {
  size: Size = {width: 0, height: 0};
  /** Pixels at each side that toolbars cover, and a fit keeps clear. */
  insets = {top: 0, right: 0, bottom: 0, left: 0};
  /** What a panel in a lower corner covers. A fit that would reach it keeps clear on the side that costs less. */
  corner?: {bottom: number; left?: number; right?: number};
  /** The view still follows `fit`, as nobody has moved it. */
  following = true;
  /** The last change to the map was someone else's, which a view that follows the map sits out. */
  still = false;
  /** Fires when the view, or where it is going, has changed. */
  readonly changes = new Subject<void>();
  readonly #source: CameraSource;
  #target: Viewport = {x: 0, y: 0, zoom: 1};
  /** For x, y and 1 / zoom: moving these in step holds the point that a zoom is about. */
  readonly #springs = [new Spring(), new Spring(), new Spring()];
  #glide?: Point;
  #coast?: (seconds: number) => boolean;
  #everFitted = false;

  constructor(source: CameraSource) {
    this.#source = source;
  }

  get target(): Viewport {
    return this.#target;
  }

  get viewport(): Viewport {
    const [x, y, scale] = this.#springs.map((spring) => spring.offset);
    const {zoom} = this.#target;
    return {...this.#target, x: this.#target.x + x, y: this.#target.y + y, zoom: scale ? 1 / Math.max(1 / zoom + scale, 0.05 / zoom) : zoom};
  }

  get current(): Camera {
    return {...this.viewport, ...this.size};
  }

  get moving(): boolean {
    return (this.#glide ?? this.#coast) !== undefined || this.#springs.some((spring) => spring.moving);
  }

  /** Moves the view for a user or a caller, within the zoom limits. It then no longer follows the map. */
  moveTo(viewport: Viewport, animated = false): void {
    this.following = false;
    this.#go({...this.#target, ...viewport, zoom: this.#limit(viewport.zoom)}, animated);
  }

  /** Moves the map under the view, in pixels. */
  panBy(x: number, y: number): void {
    const from = this.viewport;
    this.following = false;
    this.#go({...from, x: from.x - x / from.zoom, y: from.y - y / from.zoom}, false);
  }

  /** Holds the map point under `point`; default: the centre. Animated steps add up. */
  zoomBy(scale: number, point: Point = {x: this.size.width / 2, y: this.size.height / 2}, animated = false): void {
    const from = animated ? {...this.#target, ...this.size} : this.current;
    this.moveTo(zoomAround(from, point, this.#limit(from.zoom * scale)), animated);
  }

  /** Lets the view glide on after a pan. */
  fling({x, y}: Point): void {
    const speed = Math.hypot(x, y);
    if (speed < FLING.min || !this.#source.spring()) return;
    const share = Math.min(1, FLING.max / speed);
    this.#glide = {x: x * share, y: y * share};
    this.#source.moved();
  }

  /** Has `step` move the view at each frame, until it returns false or something else moves the view. */
  coast(step: (seconds: number) => boolean): void {
    this.#coast = this.#source.spring() && step;
    this.#source.moved();
  }

  stopGliding(): void {
    this.#glide = this.#coast = undefined;
  }

  /** Gives the viewport the angles of a 3D map, or takes them away. The view goes on following the map. */
  orient(angles?: {yaw: number; pitch: number}): void {
    const {x, y, zoom} = this.#target;
    this.#target = {x, y, zoom, ...angles};
  }

  /** Shifts the view along with the map, so that nothing seems to move. */
  shift({x, y}: Point): void {
    this.#target = {...this.#target, x: this.#target.x + x, y: this.#target.y + y};
    this.#source.moved();
  }

  /** Shows these bounds; without any, the whole map, which the view then follows again. */
  fit(bounds?: Bounds): void {
    const whole = bounds ?? this.#source.bounds();
    this.still = false;
    this.following = !bounds && this.#source.settings().fit !== 'none';
    if (whole && this.size.width) this.#go(this.#fitting(whole), this.#everFitted);
  }

  /** Pans no more than is needed to bring the bounds into view, clear of the panels. */
  reveal(bounds: Bounds, margin = 32): void {
    const camera = {...this.#target, ...this.size};
    const [a, b] = [toView(camera, {x: bounds.left, y: bounds.top}), toView(camera, {x: bounds.right, y: bounds.bottom})];
    const lack = (low: number, high: number, start: number, end: number): number => {
      const room = clamp((end - start - (high - low)) / 2, 0, margin);
      return Math.min(low - start - room, Math.max(0, high - end + room));
    };
    const {top, right, bottom, left} = this.insets;
    const {corner} = this;
    const dx = lack(a.x, b.x, left, camera.width - right);
    const inCorner = corner && (a.x - dx < (corner.left ?? -Infinity) || b.x - dx > camera.width - (corner.right ?? -Infinity));
    const dy = lack(a.y, b.y, top, camera.height - (inCorner ? corner.bottom : bottom));
    if (dx || dy) this.moveTo({...this.#target, x: camera.x + dx / camera.zoom, y: camera.y + dy / camera.zoom}, true);
  }

  /** Obeys `fit` after the map, the view's size or the settings have changed. */
  follow(animated: boolean): void {
    const {fit} = this.#source.settings();
    if (this.still && this.#everFitted && fit !== 'always') return;
    const bounds = this.size.width && (this.following || fit === 'always') ? this.#source.bounds() : undefined;
    if (!bounds) return;
    this.#go(fit === 'none' ? {...this.#source.origin()!, zoom: this.#limit(1)} : this.#fitting(bounds), animated && this.#everFitted);
    this.#everFitted = true;
    if (fit === 'none') this.following = false;
  }

  /** For another document: follows `fit` again, and jumps there. */
  restart(): void {
    this.following = true;
    this.#everFitted = false;
  }

  /** After the zoom limits have changed. */
  obeyLimits(): void {
    const zoom = this.#limit(this.#target.zoom);
    if (zoom !== this.#target.zoom) this.#go({...this.#target, zoom}, false);
  }

  step(seconds: number): void {
    const spring = Number.isFinite(seconds) ? this.#source.spring() : undefined;
    const {zoom} = this.#target;
    const tolerances = [0.2 / zoom, 0.2 / zoom, 0.0005 / zoom];
    this.#springs.forEach((axis, index) => (spring ? axis.step(seconds, spring, tolerances[index]) : axis.stop()));
    const coast = this.#coast;
    this.#coast = spring && coast?.(seconds) ? coast : undefined;
    this.changes.next();
    if (!this.#glide) return;
    const kept = spring ? Math.exp(-seconds / GLIDE) : 0;
    const {x, y} = this.#glide;
    const travel = (GLIDE * (1 - kept)) / zoom;
    this.#target = {...this.#target, x: this.#target.x - x * travel, y: this.#target.y - y * travel};
    this.#glide = Math.hypot(x, y) * kept > FLING.rest ? {x: x * kept, y: y * kept} : undefined;
  }

  #go(target: Viewport, animated: boolean): void {
    const from = this.viewport;
    const offsets = [from.x - target.x, from.y - target.y, 1 / from.zoom - 1 / target.zoom];
    const glides = animated && this.#source.spring() !== undefined;
    this.#springs.forEach((spring, index) => (glides ? (spring.offset = offsets[index]) : spring.stop()));
    this.#target = target;
    this.stopGliding();
    this.changes.next();
    if (offsets.some(Boolean) || from.yaw !== target.yaw || from.pitch !== target.pitch) this.#source.moved();
  }

  /** A fit doesn't enlarge a small map past its natural size. */
  #fitWithin(bounds: Bounds, {top, right, bottom, left}: CameraControl['insets']): Viewport {
    const {fitPadding, minZoom, maxZoom} = this.#source.settings();
    const room = {width: Math.max(1, this.size.width - left - right), height: Math.max(1, this.size.height - top - bottom)};
    const {x, y, zoom} = this.#source.fit(bounds, room, fitPadding) ?? fitBounds(bounds, room, fitPadding, Math.min(maxZoom, Math.max(1, minZoom)));
    return {...this.#target, x: x + (right - left) / 2 / zoom, y: y + (bottom - top) / 2 / zoom, zoom};
  }

  #fitting(bounds: Bounds): Viewport {
    const {insets, corner, size} = this;
    const fit = this.#fitWithin(bounds, insets);
    if (!corner) return fit;
    const {bottom, ...side} = corner;
    const {x, y} = toView({...fit, ...size}, {x: side.left ? bounds.left : bounds.right, y: bounds.bottom});
    const margin = this.#source.settings().fitPadding / 2;
    if (y + margin <= size.height - bottom || (side.left ? x - margin >= side.left : x + margin <= size.width - (side.right ?? 0))) return fit;
    const [above, beside] = [{bottom}, side].map((more) => this.#fitWithin(bounds, {...insets, ...more}));
    return above.zoom >= beside.zoom ? above : beside;
  }

  /** `min-zoom` yields to a fit that needs less, and until the map is there, that may be any zoom. */
  #limit(zoom: number): number {
    const {minZoom, maxZoom} = this.#source.settings();
    if (zoom >= minZoom) return Math.min(zoom, maxZoom);
    const bounds = this.size.width ? this.#source.bounds() : undefined;
    return bounds ? Math.max(zoom, Math.min(minZoom, this.#fitting(bounds).zoom)) : zoom;
  }
}
