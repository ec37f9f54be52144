import type {Point} from '../../scene/geometry.js';
import type {Scene} from '../../scene/scene.js';
import {isLive, keepsPositions} from '../layout/choice.js';
import type {MapView} from '../view.js';

/** Drops the digits that no one can see at this zoom. */
function tidy(point: Point, zoom: number): Point {
  const steps = 10 ** Math.max(2, Math.ceil(Math.log10(zoom)) + 1);
  return Object.fromEntries(Object.entries(point).map(([axis, value]) => [axis, Math.round(value * steps) / steps])) as unknown as Point;
}

/** From where a node is shown to where the layout has it. */
const lift = (scene: Scene | undefined, index: number, point: Point): Point & {z?: number} =>
  (index >= 0 && scene?.projection?.lift?.(scene, index, point)) || point;

/** Nodes in the user's hand. In a tree their branches come along; in a simulation they pull their neighbours. */
export class Grab {
  readonly #view: MapView;
  readonly #tops: readonly string[];
  /** Where each node that moves stood at first. */
  readonly #starts = new Map<string, Point>();
  #offset: Point = {x: 0, y: 0};

  constructor(view: MapView, ids: readonly string[]) {
    const scene = view.scene!;
    const {tree, look} = scene.appearance;
    const chosen = new Set(ids.map((id) => scene.indexOf(id)).filter((index) => scene.isShown(index)));
    const carried = new Set<number>();
    // A forest completed with edges isn't in preorder, so it may take more than one pass.
    for (let size = -1; look === 'tree' && size < carried.size;) {
      size = tree === scene.graph.parent ? Infinity : carried.size;
      for (let i = 0; i < scene.count; i++) if (chosen.has(tree[i]) || carried.has(tree[i])) carried.add(i);
    }
    this.#view = view;
    this.#tops = [...chosen].filter((index) => !carried.has(index)).map((index) => scene.idOf(index));
    for (const index of [...chosen, ...carried]) this.#starts.set(scene.idOf(index), {x: scene.x[index], y: scene.y[index]});
    view.camera.following = false;
  }

  /** Whether a node moves with this grab. */
  has(id: string): boolean {
    return this.#starts.has(id);
  }

  /** Shows the nodes this far from where they started, in map units. */
  moveBy(offset: Point): void {
    this.#offset = offset;
    const {pipeline, scene} = this.#view;
    if (!scene) return;
    for (const [id, start] of this.#starts) {
      const index = scene.indexOf(id);
      if (index < 0) continue;
      const point = {x: start.x + offset.x, y: start.y + offset.y};
      pipeline.motion.held.set(index, point);
      if (isLive(scene.layout)) pipeline.commands.next({kind: 'hold', index, point: Object.values(lift(scene, index, point))});
    }
    pipeline.motion.show(scene);
    this.#view.redraw();
  }

  /** Leaves the nodes where they are: in the data if the map is editable, else in this view. A simulation takes unpinned ones back. */
  drop(): void {
    const {graph, perspective, settings, scene} = this.#view;
    const live = scene !== undefined && isLive(scene.layout);
    const placed = (id: string): boolean => graph.node(id)?.x !== undefined || perspective.positions.has(id);
    const ids = [...this.#starts.keys()].filter((id) => graph.node(id) && (live ? graph.node(id)!.pinned : this.#tops.includes(id) || placed(id)));
    const pointOf = (id: string): Point => {
      const {x, y} = this.#starts.get(id)!;
      return tidy(lift(scene, scene?.indexOf(id) ?? -1, {x: x + this.#offset.x, y: y + this.#offset.y}), this.#view.camera.target.zoom);
    };
    if (settings.editable) {
      const pin = scene && !keepsPositions(scene.layout) ? {pinned: true} : {};
      graph.batch(() => ids.forEach((id) => graph.updateNode(id, {...pointOf(id), ...pin})), {origin: 'user'});
    } else if (ids.length) {
      for (const id of ids) perspective.positions.set(id, pointOf(id));
      perspective.changed();
    }
    this.release();
  }

  /** Lets go, so that the nodes spring to wherever the layout has them. */
  release(): void {
    const {pipeline} = this.#view;
    pipeline.flush();
    const {scene, motion} = pipeline;
    if (!scene?.placement) return motion.held.clear();
    if (isLive(scene.layout)) {
      // The placement lags behind the pointer, so it is brought up to date until the next one comes.
      for (const [index, point] of motion.held) {
        const {x, y, z = 0} = lift(scene, index, point);
        [scene.placement.x[index], scene.placement.y[index]] = [x, y];
        if (scene.placement.z) scene.placement.z[index] = z;
        pipeline.commands.next({kind: 'release', index});
      }
    }
    motion.held.clear();
    motion.start(scene, scene.placement, this.#view.spring && {x: scene.x, y: scene.y});
    this.#view.redraw();
  }

  /** Puts the nodes back. */
  cancel(): void {
    const {scene} = this.#view;
    if (scene && isLive(scene.layout)) this.moveBy({x: 0, y: 0});
    this.release();
  }
}
