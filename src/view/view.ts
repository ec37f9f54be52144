import type {CSSResult} from '@lit/reactive-element';
import {Subject, Subscription} from 'rxjs';
import {messageOf} from '../graph/error.js';
import type {Graph} from '../graph/graph.js';
import {equalJson} from '../graph/json.js';
import {onLayoutRegistered} from '../layout/registry.js';
import {drawFrame} from '../paint/draw.js';
import {noMarks, type Crowd, type Frame, type Landmark, type Layer, type Marks} from '../paint/frame.js';
import {Recorder} from '../paint/recorder.js';
import type {Viewport} from '../scene/camera.js';
import type {Bounds} from '../scene/geometry.js';
import {awaitsProjection} from '../scene/projection.js';
import type {Scene} from '../scene/scene.js';
import type {SpringOptions} from '../scene/spring.js';
import type {Pace} from '../workers/messages.js';
import {connectPainter} from '../workers/paint-client.js';
import {Activity} from './activity.js';
import {likelyBackend} from './backend.js';
import {CameraControl} from './camera-control.js';
import {FrameLoop} from './frames.js';
import type {EventDetails, MapHost, Settings, Stats} from './host.js';
import {interact} from './pointer/interaction.js';
import {zoomLimitsFor} from './layout/choice.js';
import {Locator} from './pointer/locator.js';
import {Perspective} from './perspective.js';
import {Pipeline} from './pipeline.js';
import {watchPrinting} from './printing.js';
import {plainWords} from './plain-words.js';
import {Probes} from './probes.js';
import {Screen} from './screen.js';
import {Selection} from './selection.js';
import {Status, statusStyles} from './status.js';
import {themeStyles} from './theme.js';
import {viewerTool, type Hit, type Pointing, type Tool} from './pointer/tools.js';
import {Visibility} from './visibility.js';

const div = (className: string): HTMLDivElement => Object.assign(document.createElement('div'), {className});

/** One graph on screen. It ties the pipeline, the camera and the painter together, and is what features plug into. */
export class MapView {
  readonly host: MapHost;
  readonly root: ShadowRoot;
  readonly graph: Graph;
  /** Takes the gestures, and holds the canvas. */
  readonly stage = div('stage');
  /** Lies over the stage, for toolbars, editors and menus. */
  readonly overlay = div('overlay');
  settings: Settings;
  readonly styles = new Probes();
  readonly status = new Status();
  readonly selection: Selection;
  readonly perspective = new Perspective(this);
  readonly locator = new Locator(this);
  readonly pipeline = new Pipeline(this);
  readonly activity = new Activity(() => this.#wake());
  readonly screen = new Screen(this.stage, () => this.redraw());
  readonly camera: CameraControl;
  /** Call `redraw` after changing the marks or the layers. */
  readonly marks: Marks = noMarks();
  readonly layers: Layer[] = [];
  crowd?: Crowd;
  readonly tools: Tool[];
  /** Each frame as it reaches the screen. DOM that lies over the map moves here, by the frame's own camera. */
  readonly presented = new Subject<Frame>();
  /** A node was activated, and the page didn't cancel it. */
  readonly activations = new Subject<string>();
  /** Each long press, whichever tool claims it. */
  readonly longPresses = new Subject<Pointing>();
  readonly settingsChanges = new Subject<Settings>();
  readonly counts: Pick<Stats, 'frames' | 'ticks'> & Partial<Pick<Stats, 'backend'>> = {frames: 0, ticks: 0};
  /** What takes the keyboard's focus for the map. */
  focusTarget: HTMLElement = this.stage;
  dragging = false;
  readonly #visibility = new Visibility(this.stage);
  readonly #frames: FrameLoop;
  readonly #reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  #attachment?: Subscription;
  #waiters = 0;
  #hurries = 0;
  #bounds?: {of: unknown[]; bounds?: Bounds};
  #toldViewport?: Viewport;
  #settledIsDue = false;

  constructor(host: MapHost, root: ShadowRoot, graph: Graph, settings: Settings) {
    this.host = host;
    this.root = root;
    this.graph = graph;
    this.settings = settings;
    this.selection = new Selection(graph);
    this.tools = [viewerTool(this)];
    this.camera = new CameraControl({
      settings: () => zoomLimitsFor(this.settings, graph.store.map.layout?.type),
      spring: () => this.spring,
      bounds: () => this.bounds,
      fit: (...wanted) => this.scene?.projection?.fit?.(this.scene, ...wanted),
      origin: () => this.scene?.rest && {x: this.scene.rest.x[0] ?? 0, y: this.scene.rest.y[0] ?? 0},
      moved: () => this.redraw(),
    });
    this.#frames = new FrameLoop({
      wakefulness: () => this.wakefulness,
      animate: (seconds) => this.#animate(seconds),
      paint: () => this.#paint(),
      painted: () => this.#pulse(),
    });
    this.stage.tabIndex = 0;
    this.overlay.append(this.status.element);
    root.append(div('strut'), this.stage, this.overlay, this.styles.element);
    this.adopt(themeStyles, statusStyles);

    graph.subscribe((transaction) => {
      this.camera.still = transaction.origin === 'remote';
      this.perspective.follow(transaction);
      this.pipeline.follow(transaction);
      if (transaction.replaced || transaction.changes.some((change) => change.type === 'remove')) this.selection.prune();
    });
    this.perspective.changes.subscribe(() => (this.camera.still = false));
    this.styles.changes.subscribe(() => this.pipeline.invalidate());
    this.pipeline.changes.subscribe(() => {
      this.#settledIsDue = true;
      if (!this.camera.size.width) this.#measure();
      if (!this.dragging) this.camera.follow(true);
      this.#frames.request(true);
      this.activity.pulse();
    });
    this.selection.changes.subscribe(() => {
      const {nodes, edges} = this.selection;
      Object.assign(this.marks, {selected: nodes, selectedEdges: edges});
      this.redraw();
      this.emit('mm-select', {ids: [...nodes], edgeIds: [...edges]});
    });
  }

  /** As last built. Call `pipeline.flush()` first to have the latest changes in it. */
  get scene(): Scene | undefined {
    return this.pipeline.scene;
  }

  /** Of the whole map at rest. */
  get bounds(): Bounds | undefined {
    const rest = this.scene?.rest;
    const of = [rest, this.scene?.structure, this.scene?.wiring, this.scene?.customShapes];
    if (rest && of.some((part, k) => part !== this.#bounds?.of[k])) this.#bounds = {of, bounds: this.scene!.restingBounds()};
    return rest && this.#bounds!.bounds;
  }

  /** Undefined while things are to jump. */
  get spring(): SpringOptions | undefined {
    return this.#reducedMotion.matches || !this.#visibility.visible ? undefined : this.settings.spring;
  }

  /** A map that can't be seen does no work, unless somebody waits for it. */
  get wakefulness(): 'visible' | 'unseen' | 'asleep' {
    return this.#visibility.visible ? 'visible' : this.#waiters && this.#attachment ? 'unseen' : 'asleep';
  }

  get pace(): Pace {
    return this.settings.paused || this.wakefulness === 'asleep' ? 'paused' : this.spring && !this.#hurries ? 'watched' : 'hurried';
  }

  /** No scene is built meanwhile, as what the graph holds may be about to be replaced. */
  get awaitsContent(): boolean {
    return !this.activity.isOpen('scene');
  }

  get focused(): boolean {
    return this.root.activeElement !== null || this.host.matches(':focus-within');
  }

  get stats(): Stats {
    return {renderer: this.screen.renderer, ...this.counts, backend: this.counts.backend ?? likelyBackend()};
  }

  /** Starts to watch the page. */
  attach(): void {
    if (this.#attachment) return this.styles.check();
    // The worker starts ahead of the first picture.
    void connectPainter();
    const attachment = (this.#attachment = new Subscription());
    attachment.add(this.styles.watch());
    attachment.add(interact(this));
    attachment.add(watchPrinting(this));
    attachment.add(onLayoutRegistered((name) => {
      if (name !== this.scene?.layout) return;
      this.status.clear();
      this.pipeline.invalidate('afresh');
    }));
    attachment.add(this.#visibility.watch(() => {
      this.styles.check();
      this.#measure();
      this.redraw();
      this.#wake();
    }));
    this.redraw();
    this.#wake();
  }

  /** Lets go of all that would keep the map alive. Its state stays, for another `attach`. */
  detach(): void {
    this.#attachment?.unsubscribe();
    this.#attachment = undefined;
    this.pipeline.stop();
    this.screen.release();
    this.#wake();
  }

  configure(settings: Settings): void {
    const before = this.settings;
    const changed = (...keys: (keyof Settings)[]): boolean => keys.some((key) => !equalJson(before[key], settings[key]));
    this.settings = settings;
    if (changed('layout')) this.perspective.positions.clear();
    if (changed('layout', 'forces')) this.pipeline.chooser.pick = undefined;
    if (changed('expandDepth')) this.perspective.folds.clear();
    if (changed('layout', 'layoutOptions', 'forces')) this.status.clear();
    if (changed('layout', 'layoutOptions', 'forces', 'expandDepth')) this.pipeline.invalidate();
    if (changed('layout', 'layoutOptions', 'expandDepth', 'fit', 'fitPadding')) this.camera.still = false;
    if (changed('fit')) this.camera.following = true;
    if (changed('fit', 'fitPadding', 'minZoom', 'maxZoom')) this.camera.follow(true);
    if (changed('minZoom', 'maxZoom')) this.camera.obeyLimits();
    this.settingsChanges.next(settings);
    this.#wake();
  }

  /** Drops what this viewer has done: folds, dragged positions, the focus on a branch and the viewport. */
  forgetView(): void {
    const {perspective} = this;
    perspective.folds.clear();
    perspective.positions.clear();
    perspective.focus = undefined;
    this.camera.restart();
    perspective.changed();
  }

  adopt(...styles: CSSResult[]): void {
    const sheets = styles.map((style) => style.styleSheet!).filter((sheet) => !this.root.adoptedStyleSheets.includes(sheet));
    this.root.adoptedStyleSheets = [...this.root.adoptedStyleSheets, ...sheets];
  }

  /** Returns false when a listener cancelled it. */
  emit<Name extends keyof EventDetails>(name: Name, detail: EventDetails[Name], cancelable = false): boolean {
    return this.host.dispatchEvent(new CustomEvent(name, {detail, cancelable, bubbles: true, composed: true}));
  }

  /** Tells the page and the user of an error. `status.clear(topic)` takes the notice down. */
  fail(cause: unknown, topic?: string): void {
    const message = messageOf(cause);
    this.status.done('layout');
    this.status.error(message, topic);
    this.emit('mm-error', {message, cause});
  }

  /** `long` while the user has no real layout to look at yet. */
  layoutProgress(type: string, progress: number, long: boolean): void {
    if (long) this.status.progress('layout', plainWords(this.host).arranging, progress);
    else this.status.done('layout');
    this.emit('mm-layout', {type, progress});
  }

  redraw(): void {
    this.#frames.request();
  }

  focus(): void {
    this.focusTarget.focus({preventScroll: true});
  }

  activate(id: string): void {
    if (this.emit('mm-activate', {id}, true)) this.activations.next(id);
  }

  hover({type, id}: Hit): void {
    const [hover, hoverEdge] = type === 'edge' ? [undefined, id] : [id, undefined];
    const before = this.marks.hover;
    if (hover === before && hoverEdge === this.marks.hoverEdge) return;
    Object.assign(this.marks, {hover, hoverEdge});
    this.redraw();
    if (hover !== before) this.emit('mm-hover', {id: hover});
  }

  /** Unfolds the way to a node, and pans no more than is needed to show it. */
  reveal(id: string): void {
    this.perspective.unfoldTo(id);
    this.pipeline.flush();
    const index = this.scene?.indexOf(id) ?? -1;
    const bounds = index < 0 ? undefined : this.scene!.restingBounds([index]);
    if (bounds) this.camera.reveal(bounds);
  }

  whenPainted(): Promise<void> {
    return this.#awake(() => this.#painted());
  }

  whenSettled(): Promise<void> {
    return this.#awake(async () => {
      do {
        await this.#painted();
        await this.activity.until(() => !this.#attachment ? this.activity.isOpen('end') : this.#atRest);
      } while (this.#attachment && !this.#atRest);
    });
  }

  /** Has the map work at full speed, seen or not, until a condition holds. It waits for no frame. */
  hurryUntil(condition: () => boolean): Promise<void> {
    this.styles.check();
    this.#measure();
    this.#hurries++;
    return this.#awake(() => this.activity.until(() => !this.#attachment || condition()).finally(() => this.#hurries--));
  }

  get #atRest(): boolean {
    return this.activity.isOpen('end') && this.pipeline.resting && !this.camera.moving && this.#frames.clean;
  }

  async #awake(wait: () => Promise<void>): Promise<void> {
    this.#waiters++;
    this.#wake();
    await wait().finally(() => {
      this.#waiters--;
      this.#wake();
    });
  }

  async #painted(): Promise<void> {
    const {activity, pipeline} = this;
    const ready = (): boolean => !this.#attachment || (activity.isOpen('paint') && pipeline.ready);
    this.styles.check();
    this.#measure();
    let ended: number;
    do {
      await activity.until(ready);
      ended = activity.paintTasksEnded;
      const request = this.#frames.requested;
      await activity.until(() => !this.#attachment || this.#frames.shown >= request);
    } while (this.#attachment && (!activity.isOpen('paint') || ended !== activity.paintTasksEnded));
  }

  #wake(): void {
    this.pipeline.wake();
    this.#frames.wake();
    this.#pulse();
  }

  #pulse(): void {
    if (this.#settledIsDue && this.#atRest) {
      this.#settledIsDue = false;
      this.emit('mm-settled', null);
    }
    this.activity.pulse();
  }

  #measure(): void {
    const {offsetWidth: width, offsetHeight: height} = this.stage;
    const size = width && height ? {width, height} : {width: 0, height: 0};
    if (this.screen.isBlurred) this.redraw();
    if (equalJson(size, this.camera.size)) return;
    this.camera.still = false;
    this.camera.size = size;
    this.camera.follow(false);
    this.redraw();
  }

  #animate(seconds: number): boolean {
    const {camera, scene, pipeline: {motion}} = this;
    if (!camera.moving && !motion.moving) return false;
    camera.step(seconds);
    if (scene) motion.step(scene, seconds, Number.isFinite(seconds) ? this.spring : undefined, camera.viewport.zoom);
    this.#frames.requested++;
    return camera.moving || motion.moving;
  }

  async #paint(): Promise<void> {
    const {scene} = this;
    const camera = this.camera.current;
    const {viewport} = this.camera;
    if (!scene || !camera.width || (awaitsProjection(scene) && !this.activity.isOpen('paint'))) return;
    const frame = {scene, camera, marks: this.marks, layers: this.layers, crowd: this.crowd};
    const recorder = new Recorder();
    let landmarks: Landmark[] = [];
    try {
      landmarks = drawFrame(recorder, frame);
    } catch (error) {
      this.fail(error);
    }
    await this.screen.show(recorder, camera);
    if (!this.#attachment) return this.screen.release();
    if (scene.spent) frame.scene = this.scene!;
    this.locator.landmarks = landmarks;
    this.counts.frames++;
    this.presented.next(frame);
    if (!equalJson(viewport, this.#toldViewport)) this.emit('mm-viewport', {...(this.#toldViewport = viewport)});
  }
}
