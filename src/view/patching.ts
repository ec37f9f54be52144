import {finish} from '../graph/finish.js';
import type {Store} from '../graph/store.js';
import {resized} from '../layout/shared/columns.js';
import {mindmap} from '../layout/tree/mindmap.js';
import {holdsNodes, relay} from '../layout/tree/relay.js';
import type {Sealed} from '../layout/tree/tidy.js';
import type {IndexedGraph, Placement} from '../layout/types.js';
import {dress} from '../scene/appearance.js';
import {MAX_ANIMATED} from '../scene/motion.js';
import {planPatch, type Edits, type Plan} from '../scene/patch/plan.js';
import {Splicer} from '../scene/patch/splice.js';
import {Scene} from '../scene/scene.js';
import {runMirrored} from './layout/mirror.js';
import {sourceOf} from './pipeline.js';
import type {MapView} from './view.js';

/** When an edit involves more than this share of the nodes, building the scene anew is quicker. */
const MAX_SHARE = 1 / 8;

/** All that a scene depends on, apart from the nodes, the edges and the folds. */
function groundsOf({graph: {store}, styles, perspective}: MapView): unknown[] {
  // The measurer is replaced whenever the page's CSS or fonts have changed.
  const {levels, focus, positions} = perspective;
  return [store, store.map, styles.text, levels, focus, positions.size, ...store.groupOrder.map((id) => store.groups.get(id))];
}

/** What has happened since a scene was made. */
class Journal {
  readonly #edits: Edits = {touched: new Set(), moved: new Set()};
  readonly #grounds: unknown[];
  readonly #folds: Map<string, boolean>;
  readonly #store: Store;

  constructor(readonly view: MapView, readonly scene: Scene) {
    this.#grounds = groundsOf(view);
    this.#folds = new Map(view.perspective.folds);
    this.#store = scene.structure.store;
    this.#store.watcher = (slot, moved) => {
      this.#edits.touched.add(slot);
      if (moved) this.#edits.moved.add(slot);
    };
  }

  close(): void {
    this.#store.watcher = undefined;
  }

  /** Undefined when more has changed than a patch can follow. */
  plan(): Plan | undefined {
    const {view, scene: {structure, adjusted, count}} = this;
    const grounds = groundsOf(view);
    if (grounds.length !== this.#grounds.length || grounds.some((ground, k) => ground !== this.#grounds[k])) return undefined;
    const {touched} = this.#edits;
    for (const [folds, other] of [[this.#folds, view.perspective.folds], [view.perspective.folds, this.#folds]]) {
      for (const [id, folded] of folds) if (other.get(id) !== folded) touched.add(this.#store.slotOf(id));
    }
    for (const index of adjusted) touched.add(structure.slots[index]);
    return planPatch(structure, view.perspective, this.#edits, MAX_SHARE * count);
  }
}

/** Whether the scene is a mind map's whose arrays nothing else is reading: an export, a crowd of edges or a drag. */
function isFree({pipeline, crowd, perspective}: MapView, {placement}: Scene): boolean {
  return Boolean(placement?.side && !placement.treeParent) && !pipeline.readers && !crowd && !pipeline.motion.held.size && !perspective.positions.size;
}

/** Every node is where it was in `carried`, which becomes the result where the changed paths are enough. */
function layOut({pipeline}: MapView, scene: Scene, carried: Placement, changed: number[] | undefined): Placement {
  const {options: given, mirrored} = pipeline.choice!;
  const options = mindmap.resolve(given, sourceOf(scene));
  const run = (graph: IndexedGraph, sealed?: Sealed): Placement => finish(runMirrored(mindmap, graph, {...options, sealed}, mirrored));
  const {graph, structure: {end}} = scene;
  if (changed && relay({graph, end, placement: carried}, changed, options.nodeSpacing, MAX_SHARE * scene.count, run)) return carried;
  return run({...graph, ...scene.room, previous: carried});
}

const isRigid = ({graph, room, appearance}: Scene): boolean => !room && appearance.tree === graph.parent && !holdsNodes(graph);

function patch(view: MapView, before: Scene, plan: Plan): Scene {
  const {pipeline} = view;
  const wasRigid = isRigid(before);
  const extents = resized(before.extents, 4 * plan.count);
  const splicer = new Splicer(plan);
  const listed = plan.listed.map(({index}) => index);
  before.spent = true;
  const structure = splicer.structure(before.structure);
  const appearance = finish(dress(structure, view.styles, 'tree', pipeline.sizes, {...splicer.appearance(before.appearance), only: listed}));
  const scene = new Scene(structure, appearance, before.layout, extents);
  const carried = splicer.placement(before.placement!);
  pipeline.adjust(scene);
  scene.placement = layOut(view, scene, carried, wasRigid && isRigid(scene) ? [...listed, ...scene.adjusted] : undefined);
  return scene;
}

/** Lets an edit to a large mind map cost little more than its changed paths: the next scene is made in the memory of the last. */
export function install(view: MapView): () => void {
  const {pipeline} = view;
  let journal: Journal | undefined;
  const follow = (scene: Scene): void => {
    journal?.close();
    journal = new Journal(view, scene);
  };
  if (pipeline.ready && view.scene) follow(view.scene);
  // It adjusts nothing, but an adjuster meets each scene before any listener can edit again.
  pipeline.adjusters.add(follow);
  pipeline.patch = (before) => {
    const plan = journal?.scene === before && before.layout === 'mindmap' && isFree(view, before) ? journal.plan() : undefined;
    // A smaller map moves on springs, from where the last scene has its nodes.
    return plan && plan.count > MAX_ANIMATED ? patch(view, before, plan) : undefined;
  };
  return () => {
    journal?.close();
    pipeline.adjusters.delete(follow);
    pipeline.patch = undefined;
  };
}
