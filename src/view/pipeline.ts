import {catchError, EMPTY, from, Subject, Subscription, switchMap} from 'rxjs';
import {equalJson} from '../graph/json.js';
import type {Transaction} from '../graph/types.js';
import {mindmap} from '../layout/tree/mindmap.js';
import type {LayoutSource, Placement, Previous, Steps} from '../layout/types.js';
import {dress, SizeCache} from '../scene/appearance.js';
import {MAX_ANIMATED, Motion} from '../scene/motion.js';
import {roomForDots} from '../scene/dots.js';
import {Scene} from '../scene/scene.js';
import {readStructure, type Structure} from '../scene/structure.js';
import {carryOver, forgetMoved, linksDiffer, matchNodes, sameGraph, seatNewcomers} from '../scene/succession.js';
import type {LayoutCommand, LayoutUpdate, Pace} from '../workers/messages.js';
import {nextTurn, pull} from '../workers/slices.js';
import {isLive, LayoutChooser, lookOf, type LayoutChoice} from './layout-choice.js';
import {mirrorGraph, mirrorPlacement, readsInOrder} from './mirror.js';
import type {MapView} from './view.js';

/** How much of the last layout the next may keep: all if its graph is the same, its picture as a start, or nothing. */
export type Renewal = 'if-changed' | 'continue' | 'afresh';
const RENEWALS: Renewal[] = ['if-changed', 'continue', 'afresh'];

/** In milliseconds. The first slice is long enough for an edit to a huge map to need no second. */
const SLICE = {first: 40, later: 16};

export function sourceOf(scene: Scene): LayoutSource {
  const {nodes, store} = scene.structure;
  return {
    nodeCount: scene.count,
    node: (index) => nodes[index],
    indexOf: (id) => (store.slotOf(id) < 0 ? undefined : scene.indexOf(id)),
    group: (id) => store.groups.get(id),
  };
}

/** From graph to scene: list, style and measure the nodes in slices, then lay them out. A newer change cancels older work. */
export class Pipeline {
  scene?: Scene;
  readonly motion = new Motion();
  readonly chooser = new LayoutChooser();
  /** Fires when there is a new scene, or a new placement of it. */
  readonly changes = new Subject<void>();
  /** For the layout that is running. */
  readonly commands = new Subject<LayoutCommand>();
  /** Each may change the sizes and positions that a layout is about to be given. */
  readonly adjusters = new Set<(scene: Scene) => void>();
  /** The picture that the first layout of any nodes follows on from: the one that was saved. */
  recall?: (scene: Scene, choice: LayoutChoice) => Previous | undefined;
  readonly #view: MapView;
  #sizes = {store: undefined as unknown, cache: new SizeCache()};
  #dirty = true;
  #scheduled = false;
  #building?: Steps<void>;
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
    // Reading a large new graph has taken enough of this task already.
    const {store} = this.#view.graph;
    if (store !== this.#sizes.store && store.nodeCount > MAX_ANIMATED) this.#schedule(nextTurn, SLICE.later);
    else this.#schedule(queueMicrotask, SLICE.first);
  }

  /** Builds the scene now, for a caller who needs it at once. A `mindmap` is then laid out too. */
  flush(): void {
    if (this.#dirty && this.#view.host.isConnected && !this.#view.held) this.#work(Infinity);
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
      if (!this.#dirty || this.#view.wakefulness === 'asleep' || this.#view.held) return;
      this.#work(milliseconds);
      this.#schedule(nextTurn, SLICE.later);
    });
  }

  #work(milliseconds: number): void {
    // Taken out while it runs, as a listener that it calls may ask for the scene.
    const building = this.#building ?? this.#build();
    this.#building = undefined;
    if (!pull(building, milliseconds).done) this.#building = building;
  }

  *#build(): Steps<void> {
    const view = this.#view;
    const {store} = view.graph;
    const structure = yield* readStructure(store, view.perspective);
    const choice = this.chooser.choose(view.settings, structure);
    if (readsInOrder(choice.type) && view.styles.rtl) choice.mirrored = true;
    if (this.#sizes.store !== store) this.#sizes = {store, cache: new SizeCache()};
    const scene = new Scene(structure, yield* dress(structure, view.styles, lookOf(choice.type), this.#sizes.cache), choice.type);
    this.#placeDragged(scene, structure);
    for (const adjust of this.adjusters) adjust(scene);
    scene.room = roomForDots(scene);

    const before = this.scene;
    const sameType = choice.type === this.#choice?.type;
    const sameChoice = sameType && choice.mirrored === this.#choice!.mirrored && equalJson(choice.options, this.#choice!.options);
    if (before && sameChoice && this.#renewal === 'if-changed' && sameGraph(before, scene)) {
      this.#adopt(scene, choice);
      if (before.placement) this.motion.follow(scene, before.placement);
      return this.changes.next();
    }
    const match = before && matchNodes(before, scene);
    const carried = match && (isLive(choice.type) ? sameType : sameChoice) && this.#renewal !== 'afresh' && this.#laidOut ? carryOver(before.placement!, match) : undefined;
    const previous = carried ?? this.recall?.(scene, choice);
    const reheat = carried && isLive(choice.type) && (!sameChoice || this.#hot || (linksDiffer(before!, scene, match!) && 'gentle'));
    if (carried && isLive(choice.type)) forgetMoved(before!, scene, match!, carried);
    const result = choice.type === 'mindmap' ? yield* this.#mindMap(scene, choice, previous) : undefined;

    this.#run.unsubscribe();
    this.#state = result ? 'resting' : 'waiting';
    this.#laidOut = previous !== undefined || result?.placement !== undefined;
    this.#hot = !result && (!previous || reheat === true);
    this.#adopt(scene, choice);
    if (scene.count) this.recall = undefined;
    if (before?.placement && before.count && !match && structure.store !== before.structure.store) view.camera.restart();
    const jumps = result?.placement && (!view.spring || scene.count > MAX_ANIMATED);
    const shown = !match || jumps ? undefined : seatNewcomers(scene.graph, carryOver({x: before!.x, y: before!.y, z: before!.placement!.z}, match), result?.placement);
    if (result?.placement) this.#place(result.placement, shown, match && before);
    else if (shown?.z) this.motion.start(scene, seatNewcomers(scene.graph, carryOver(before!.placement!, match!)), view.spring && shown);
    else if (shown) this.motion.start(scene, {...shown, flow: before!.placement!.flow});
    if (!result) this.#start(scene, reheat ? {...choice, options: {...choice.options, reheat}} : choice, previous);
    this.changes.next();
    if (result?.placement) this.#report({progress: 1, placement: result.placement});
    else if (result) view.fail(result.error);
  }

  /** It runs here, as it is quick, and an editor needs a new node's place at once. */
  *#mindMap(scene: Scene, {options, mirrored}: LayoutChoice, previous?: Previous): Steps<{placement?: Placement; error?: unknown}> {
    try {
      const graph = {...scene.graph, ...scene.room, previous};
      const placement = yield* mindmap.run(mirrored ? mirrorGraph(graph) : graph, mindmap.resolve(options, sourceOf(scene)));
      return {placement: mirrored ? mirrorPlacement(placement) : placement};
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
  #placeDragged(scene: Scene, {graph}: Structure): void {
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
    this.#run = from(import('./layout-jobs.js')).pipe(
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

  /** `shown` is where the nodes start from. Without it they jump, and `before` tells where the anchor was. */
  #place(placement: Placement, shown?: Previous, before?: Scene): void {
    const view = this.#view;
    const scene = this.scene!;
    const anchor = scene.indexOf(this.#anchor);
    const [from, was] = shown ? [shown, anchor] : [before, before?.indexOf(this.#anchor) ?? -1];
    this.#anchor = undefined;
    if (from && was >= 0 && anchor >= 0 && !view.camera.following && !isLive(scene.layout) && !scene.projection) {
      const shift = {x: placement.x[anchor] - from.x[was], y: placement.y[anchor] - from.y[was]};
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
