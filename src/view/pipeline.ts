import {catchError, EMPTY, from, Subject, Subscription, switchMap} from 'rxjs';
import {equalJson} from '../graph/json.js';
import type {Store} from '../graph/store.js';
import type {Transaction} from '../graph/types.js';
import {mindmap} from '../layout/tree/mindmap.js';
import type {LayoutSource, Placement, Previous, Steps} from '../layout/types.js';
import {dress, SizeCache} from '../scene/appearance.js';
import {MAX_ANIMATED, Motion} from '../scene/motion.js';
import {roomForDots} from '../scene/dots.js';
import type {Point} from '../scene/geometry.js';
import {Scene} from '../scene/scene.js';
import {readStructure, type Structure} from '../scene/structure.js';
import {carryOver, forgetMoved, linksDiffer, matchNodes, sameGraph, seatNewcomers} from '../scene/succession.js';
import type {LayoutCommand, LayoutUpdate, Pace} from '../workers/messages.js';
import {nextTurn, pull} from '../workers/slices.js';
import {isLive, LayoutChooser, lookOf, type LayoutChoice} from './layout/choice.js';
import {readsInOrder, runMirrored} from './layout/mirror.js';
import type {MapView} from './view.js';

/** How much of the last layout the next may keep: all if its graph is the same, its picture as a start, or nothing. */
export type Renewal = 'if-changed' | 'continue' | 'afresh';
const RENEWALS: Renewal[] = ['if-changed', 'continue', 'afresh'];

/** In milliseconds. The first slice is long enough for an edit to a huge map to need no second. */
const SLICE = {first: 40, later: 16};

/** A new graph with more nodes and edges than this has taken enough of its task by being read. */
const MAX_PROMPT = 3000;

export function sourceOf(scene: Scene): LayoutSource {
  const {nodes, store} = scene.structure;
  return {
    nodeCount: scene.count,
    node: (index) => nodes[index],
    indexOf: (id) => (store.slotOf(id) < 0 ? undefined : scene.indexOf(id)),
    group: (id) => store.groups.get(id),
  };
}

/**
 * From graph to scene: list, style and measure the nodes in slices, then lay them out. A newer change cancels older work.
 * Where `patch` can follow a change, it does all of that in one go.
 */
export class Pipeline {
  scene?: Scene;
  readonly motion = new Motion();
  readonly chooser = new LayoutChooser();
  /** Fires when there is a new scene, or a new placement of it. */
  readonly changes = new Subject<void>();
  /** For the layout that is running. */
  readonly commands = new Subject<LayoutCommand>();
  /** Each may change the sizes and positions that a layout is about to be given. See `Scene.adjusted`. */
  readonly adjusters = new Set<(scene: Scene) => void>();
  /** The picture that the first layout of any nodes follows on from: the one that was saved. */
  recall?: (scene: Scene, choice: LayoutChoice) => Previous | undefined;
  /** Makes the next scene, laid out, in the memory of the present one; or leaves that untouched, and returns nothing. */
  patch?: (scene: Scene) => Scene | undefined;
  /** Counts those who read a scene across turns of the event loop, so that it must not be patched. */
  readers = 0;
  sizes = new SizeCache();
  readonly #view: MapView;
  /** The store whose nodes `sizes` knows. */
  #sized?: Store;
  #dirty = true;
  #scheduled = false;
  /** Unfinished work, and the version of the store that it is reading. */
  #building?: {steps: Steps<void>; version: number};
  #renewal: Renewal = 'afresh';
  #choice?: LayoutChoice;
  #run = Subscription.EMPTY;
  /** `waiting` until the first real placement; `moving` while more are to come. */
  #state: 'waiting' | 'moving' | 'resting' = 'resting';
  /** The scene's placement comes from its own layout, and isn't one that only stands in. */
  #laidOut = false;
  /** A simulation is finding its whole shape, so one that takes over from it must go on doing so. */
  #hot = false;
  #sent = 0;
  #pace?: Pace;
  #anchor?: string;

  constructor(view: MapView) {
    this.#view = view;
    this.commands.subscribe(() => {
      this.#sent++;
      if (this.#state === 'resting' && this.#live) this.#state = 'moving';
    });
  }

  /** Every change so far is in the scene, with a first real layout. */
  get ready(): boolean {
    return !this.#dirty && this.#state !== 'waiting';
  }

  /** The layout has had its last word, though nodes may still be on their way. */
  get placed(): boolean {
    return !this.#dirty && this.#state === 'resting';
  }

  /** A simulation has found its whole shape. */
  get cooled(): boolean {
    return !this.#hot;
  }

  get resting(): boolean {
    return this.placed && !this.motion.moving;
  }

  /** The layout of the present scene. */
  get choice(): LayoutChoice | undefined {
    return this.#choice;
  }

  get #live(): boolean {
    return !this.#run.closed && this.scene !== undefined && isLive(this.scene.layout);
  }

  invalidate(renewal: Renewal = 'if-changed'): void {
    this.#renewal = RENEWALS[Math.max(RENEWALS.indexOf(renewal), RENEWALS.indexOf(this.#renewal))];
    this.#dirty = true;
    this.#building = undefined;
    this.wake();
  }

  /** Keeps a node where it is on screen through the next layout, unless the view follows the map. */
  anchor(id: string): void {
    this.#anchor = id;
  }

  follow(transaction: Transaction): void {
    const {origin, replaced} = transaction;
    const {chooser} = this;
    chooser.locked = !replaced && (chooser.locked || origin === 'user' || origin === 'remote');
    const reshapes = replaced || transaction.changes.some((change) => change.type !== 'update');
    if (reshapes && !chooser.locked && (replaced || origin !== 'history')) chooser.pick = undefined;
    // A layout's options can name keys of `data`.
    this.invalidate(replaced || transaction.changes.some((change) => change.type === 'update' && 'data' in change.after) ? 'continue' : 'if-changed');
  }

  /** Takes up the work that is owed, at the pace that the map's state calls for. */
  wake(): void {
    if (this.#live && this.#pace !== this.#view.pace) this.commands.next({kind: 'pace', pace: (this.#pace = this.#view.pace)});
    const {store} = this.#view.graph;
    if (store !== this.#sized && store.nodeCount + store.edges.size > MAX_PROMPT) this.#schedule(nextTurn, SLICE.later);
    else this.#schedule(queueMicrotask, SLICE.first);
  }

  /** Builds the scene now, for a caller who needs it at once. A `mindmap` is then laid out too. */
  flush(): void {
    if (this.#dirty && this.#view.host.isConnected && !this.#view.awaitsContent) this.#work(Infinity);
  }

  /** Ends the layout's run. One that wasn't done, or that answers to drags, starts again when the map wakes. */
  stop(): void {
    const unfinished = this.#state !== 'resting' || this.#live;
    this.#run.unsubscribe();
    this.#state = 'resting';
    if (unfinished) this.invalidate('continue');
  }

  #schedule(when: (task: () => void) => void, milliseconds: number): void {
    if (!this.#dirty || this.#scheduled) return;
    this.#scheduled = true;
    when(() => {
      this.#scheduled = false;
      if (!this.#dirty || this.#view.wakefulness === 'asleep' || this.#view.awaitsContent) return;
      this.#work(milliseconds);
      this.#schedule(nextTurn, SLICE.later);
    });
  }

  #work(milliseconds: number): void {
    // A batch changes the store before anyone hears of it, and may ask for the scene meanwhile.
    const {version} = this.#view.graph.store;
    const steps = this.#building?.version === version ? this.#building.steps : this.#build();
    // Taken out while it runs, as a listener that it calls may ask for the scene.
    this.#building = undefined;
    if (!pull(steps, milliseconds).done) this.#building = {steps, version};
  }

  /** Gives a new scene the sizes and positions that its layout is to start from. */
  adjust(scene: Scene): void {
    this.#placeDragged(scene);
    for (const adjust of this.adjusters) adjust(scene);
    scene.room = roomForDots(scene);
  }

  #choose(structure: Structure): LayoutChoice {
    const choice = this.chooser.choose(this.#view.settings, structure);
    return {...choice, mirrored: readsInOrder(choice.type) && this.#view.styles.rtl};
  }

  *#build(): Steps<void> {
    if (this.#patched()) return;
    const view = this.#view;
    const {store} = view.graph;
    const structure = yield* readStructure(store, view.perspective);
    const choice = this.#choose(structure);
    if (this.#sized !== store) [this.#sized, this.sizes] = [store, new SizeCache()];
    const scene = new Scene(structure, yield* dress(structure, view.styles, lookOf(choice.type), this.sizes), choice.type);
    this.adjust(scene);
    const before = this.scene;
    if (!before || this.#renewal !== 'if-changed' || !equalJson(choice, this.#choice) || !sameGraph(before, scene)) return yield* this.#layOut(scene, choice);
    this.#adopt(scene, choice);
    if (before.placement) this.motion.follow(scene, before.placement);
    this.changes.next();
  }

  /** Whether a patch was all it took. An edit may also have given the graph a shape that calls for another layout. */
  #patched(): boolean {
    const anchor = this.#anchorIn(this.scene);
    const scene = this.#renewal !== 'afresh' && this.scene && this.patch?.(this.scene);
    if (!scene) return false;
    this.#adopt(scene, this.#choice!);
    this.#place(scene.placement!, undefined, anchor);
    this.#dirty = !equalJson(this.#choose(scene.structure), this.#choice);
    if (this.#dirty) return false;
    this.changes.next();
    this.#report({progress: 1});
    return true;
  }

  /** What a scene's layout follows on from, and how much a simulation must warm up again. */
  #inherit(scene: Scene, choice: LayoutChoice, match?: Int32Array): {previous?: Previous; reheat?: boolean | 'gentle'} {
    const before = this.scene!;
    const live = isLive(choice.type);
    const sameChoice = equalJson(choice, this.#choice);
    const continues = (live ? choice.type === this.#choice?.type : sameChoice) && this.#renewal !== 'afresh' && this.#laidOut;
    if (!match || !continues) return {previous: this.recall?.(scene, choice)};
    const previous = carryOver(before.placement!, match);
    if (live) forgetMoved(before, scene, match, previous);
    return {previous, reheat: live && (!sameChoice || this.#hot || (linksDiffer(before, scene, match) && 'gentle'))};
  }

  *#layOut(scene: Scene, choice: LayoutChoice): Steps<void> {
    const view = this.#view;
    const before = this.scene;
    const match = before && matchNodes(before, scene);
    const {previous, reheat} = this.#inherit(scene, choice, match);
    const result = choice.type === 'mindmap' ? yield* this.#mindMap(scene, choice, previous) : undefined;
    const placement = result?.placement;

    this.#run.unsubscribe();
    this.#state = result ? 'resting' : 'waiting';
    this.#laidOut = previous !== undefined || placement !== undefined;
    this.#hot = !result && (!previous || reheat === true);
    this.#adopt(scene, choice);
    if (scene.count) this.recall = undefined;
    if (before?.placement && before.count && !match && scene.structure.store !== before.structure.store) view.camera.restart();
    this.#show(placement, match && {before, match});
    if (!result) this.#start(scene, reheat ? {...choice, options: {...choice.options, reheat}} : choice, previous);
    this.changes.next();
    if (placement) this.#report({progress: 1, placement});
    else if (result) view.fail(result.error);
  }

  /** Sets a new scene's nodes off from where the last one showed them. Until there is a placement, they stay there. */
  #show(placement?: Placement, past?: {before: Scene; match: Int32Array}): void {
    const {spring} = this.#view;
    const scene = this.scene!;
    if (!past || (placement && (!spring || scene.count > MAX_ANIMATED))) return placement && this.#place(placement, undefined, this.#anchorIn(past?.before));
    const {before: {x, y, placement: last}, match} = past;
    const shown = seatNewcomers(scene.graph, carryOver({x, y, z: last!.z}, match), placement);
    if (placement) this.#place(placement, shown);
    else if (shown.z) this.motion.start(scene, seatNewcomers(scene.graph, carryOver(last!, match)), spring && shown);
    else this.motion.start(scene, {...shown, flow: last!.flow});
  }

  /** It runs here, as it is quick, and an editor needs a new node's place at once. */
  *#mindMap(scene: Scene, {options, mirrored}: LayoutChoice, previous?: Previous): Steps<{placement?: Placement; error?: unknown}> {
    try {
      return {placement: yield* runMirrored(mindmap, {...scene.graph, ...scene.room, previous}, mindmap.resolve(options, sourceOf(scene)), mirrored)};
    } catch (error) {
      return {error};
    }
  }

  #adopt(scene: Scene, choice: LayoutChoice): void {
    const before = this.scene;
    const held = before ? [...this.motion.held].map(([index, point]) => [scene.indexOf(before.idOf(index)), point] as const) : [];
    this.motion.held.clear();
    for (const [index, point] of held) if (index >= 0) this.motion.held.set(index, point);
    this.scene = scene;
    this.#choice = choice;
    this.#dirty = false;
    this.#renewal = 'if-changed';
  }

  /** A node that the viewer has dragged stands as if it were pinned there. */
  #placeDragged(scene: Scene): void {
    const {graph} = scene;
    const {positions} = this.#view.perspective;
    if (!positions.size) return;
    [graph.x, graph.y, graph.z] = [graph.x.slice(), graph.y.slice(), graph.z.slice()];
    for (const [id, {x, y, z = NaN}] of positions) {
      const index = scene.indexOf(id);
      if (index >= 0) [graph.x[index], graph.y[index], graph.z[index], graph.pinned[index]] = [x, y, z, 1];
    }
  }

  #start(scene: Scene, choice: LayoutChoice, previous?: Previous): void {
    const view = this.#view;
    let latest: Placement | undefined;
    const request = {
      ...choice, scene, source: sourceOf(scene), size: view.camera.size, commands: this.commands,
      graph: () => ((this.#sent = 0), {...scene.graph, ...scene.room, previous: latest ?? previous}),
      pace: () => (this.#pace = view.pace),
    };
    this.#run = from(import('./layout/jobs.js')).pipe(
      switchMap(({runRequest}) => runRequest(request)),
      catchError((error) => {
        this.#state = 'resting';
        view.fail(error);
        this.changes.next();
        return EMPTY;
      }),
    ).subscribe((update) => {
      const {placement, real, resting, heard = this.#sent} = update;
      const shown = this.scene!;
      if (placement && (latest || !real && shown.placement && !previous)) this.motion.follow(shown, placement);
      else if (placement && (real || !previous)) this.#place(placement, shown.placement && {x: shown.x, y: shown.y});
      if (real) {
        latest = placement;
        this.#laidOut = true;
        this.#hot &&= update.progress < 1;
        this.#state = resting && heard >= this.#sent ? 'resting' : 'moving';
      }
      this.changes.next();
      this.#report(update);
    });
    view.emit('mm-layout', {type: choice.type, progress: 0});
  }

  /** Where the anchor is among a scene's points. */
  #anchorIn(scene?: Scene, points: Previous | undefined = scene): Point | undefined {
    const index = scene?.indexOf(this.#anchor) ?? -1;
    return points && index >= 0 ? {x: points.x[index], y: points.y[index]} : undefined;
  }

  /** `shown` is where the nodes start from; without it they jump. `was` is where the anchor has been. */
  #place(placement: Placement, shown?: Previous, was = shown && this.#anchorIn(this.scene, shown)): void {
    const view = this.#view;
    const scene = this.scene!;
    const now = this.#anchorIn(scene, placement);
    this.#anchor = undefined;
    if (was && now && !view.camera.following && !isLive(scene.layout) && !scene.projection) {
      const shift = {x: now.x - was.x, y: now.y - was.y};
      shown &&= {x: shown.x.map((x) => x + shift.x), y: shown.y.map((y) => y + shift.y)};
      if (shift.x || shift.y) view.camera.shift(shift);
    }
    this.motion.start(scene, placement, view.spring && shown);
  }

  #report({progress, placement, ticks = 0, backend}: LayoutUpdate): void {
    const view = this.#view;
    view.counts.ticks += ticks;
    if (backend) view.counts.backend = backend;
    view.layoutProgress(this.scene!.layout, progress, this.#state === 'waiting');
    if (this.#state === 'resting' && placement?.warnings?.length) view.status.warn(placement.warnings);
  }
}
