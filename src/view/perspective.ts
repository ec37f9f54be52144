import {Subject} from 'rxjs';
import type {Transaction} from '../graph/types.js';
import type {Point} from '../scene/geometry.js';
import {isFolded, type Lens} from '../scene/structure.js';
import type {MapView} from './view.js';

/** What this viewer has done to the map that is not in its data: folds, dragged positions, and focus on a branch. */
export class Perspective implements Lens {
  readonly folds = new Map<string, boolean>();
  readonly positions = new Map<string, Point & {z?: number}>();
  focus?: string;
  readonly changes = new Subject<void>();
  readonly #view: MapView;

  constructor(view: MapView) {
    this.#view = view;
  }

  get levels(): number {
    return this.#view.settings.expandDepth;
  }

  /** Call it after writing to `folds`, `positions` or `focus`. */
  changed(): void {
    this.#view.pipeline.invalidate();
    this.changes.next();
  }

  isCollapsed(id: string): boolean {
    const {store} = this.#view.graph;
    store.require('node', id);
    const slot = store.slotOf(id);
    const node = store.nodes[slot]!;
    if (!store.childrenOf(slot).length) return Boolean(node.lazy || (this.folds.get(id) ?? node.collapsed));
    return isFolded(node, this.#depthOf(slot), this);
  }

  /** Folds or unfolds. On an editable map that is a change to the data; on any other, only to this view of it. */
  toggle(id: string, collapsed = !this.isCollapsed(id), origin: 'user' | 'api' = 'api'): void {
    this.toggleAll([id], collapsed, origin);
  }

  /** The same for many nodes, in one transaction. */
  toggleAll(wanted: readonly string[], collapsed: boolean, origin: 'user' | 'api'): void {
    const view = this.#view;
    const {graph} = view;
    const ids = wanted.filter((id) => collapsed !== this.isCollapsed(id));
    if (!ids.length) return;
    if (origin === 'user') view.pipeline.anchor(ids[0]);
    const unloaded = ids.filter((id) => graph.node(id)!.lazy && !graph.store.childrenOf(graph.store.slotOf(id)).length);
    if (view.settings.editable) {
      const foldedByDepth = (id: string): boolean => this.#depthOf(graph.store.slotOf(id)) + 1 >= this.levels;
      const fold = (id: string): void => graph.updateNode(id, {collapsed: collapsed || (foldedByDepth(id) ? false : null)});
      if (!graph.batch(() => ids.forEach(fold), {origin})) return;
      for (const id of ids) this.folds.delete(id);
    } else {
      for (const id of ids) this.folds.set(id, collapsed);
    }
    this.changed();
    for (const id of ids) view.emit('mm-toggle', {id, collapsed});
    for (const id of unloaded) view.emit('mm-expand', {id});
  }

  /** Opens the branches above a node, in this view only, and leaves a focus that hides it. */
  unfoldTo(id: string): void {
    const {store} = this.#view.graph;
    const above: number[] = [];
    for (let slot = store.parents[store.slotOf(id)]; slot >= 0; slot = store.parents[slot]) above.push(slot);
    const closed = above.reverse().map((slot) => store.nodes[slot]!).filter((node, depth) => isFolded(node, depth, this));
    const outside = this.focus !== undefined && !store.contains(store.slotOf(this.focus), store.slotOf(id));
    if (outside) this.focus = undefined;
    for (const node of closed) this.folds.set(node.id, false);
    if (closed.length || outside) this.changed();
    for (const node of closed) this.#view.emit('mm-toggle', {id: node.id, collapsed: false});
  }

  /** A change to the data overrules what the viewer did to the same field. */
  follow(transaction: Transaction): void {
    const {graph} = this.#view;
    if (this.focus !== undefined && !graph.node(this.focus)) this.focus = undefined;
    if (!this.folds.size && !this.positions.size) return;
    if (transaction.replaced) {
      for (const map of [this.folds, this.positions]) for (const id of map.keys()) if (!graph.node(id)) map.delete(id);
      return;
    }
    for (const change of transaction.changes) {
      if (change.target !== 'node') continue;
      const touches = (key: string): boolean => change.type === 'remove' || (change.type === 'update' && key in change.after);
      if (touches('collapsed')) this.folds.delete(change.id);
      if (touches('x') || touches('y')) this.positions.delete(change.id);
    }
  }

  /** Counted no further than it can matter. */
  #depthOf(slot: number): number {
    const {parents} = this.#view.graph.store;
    let depth = 0;
    for (; Number.isFinite(this.levels) && depth < this.levels && parents[slot] >= 0; slot = parents[slot]) depth++;
    return depth;
  }
}
