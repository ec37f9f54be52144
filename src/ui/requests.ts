import {Subject} from 'rxjs';
import type {Point} from '../scene/geometry.js';
import type {MapView} from '../view/view.js';

/** What one feature asks of another. */
export type UiRequest =
  /** Unless the map has the `search` control, or a listener sets `handled`, the key is left to the browser. */
  | {type: 'search'; handled?: boolean}
  /** For the selection, at a point in view pixels. */
  | {type: 'menu'; point: Point}
  /** Shows the list of keys. */
  | {type: 'keys'}
  /** Tells a screen reader. Changes to the graph are announced without it. */
  | {type: 'announce'; text: string};

/** A value made once for each view. */
export function perView<T>(make: (view: MapView) => T): (view: MapView) => T {
  const made = new WeakMap<MapView, T>();
  return (view) => made.get(view) ?? made.set(view, make(view)).get(view)!;
}

export const uiRequests = perView(() => new Subject<UiRequest>());

export function selectAll(view: MapView): void {
  view.pipeline.flush();
  const {scene, selection} = view;
  if (!scene) return;
  const {nodes, edges} = scene.structure;
  const ids = nodes.map((node) => node.id);
  // The last one is where keys act from, and that shouldn't move.
  const from = Math.max(0, scene.indexOf(selection.primary));
  selection.set(ids.concat(ids.splice(from, 1)), edges.map((edge) => edge.id));
}

/** Folds the selected branches, or unfolds them when all are folded. */
export function toggleSelection(view: MapView): void {
  const {graph, perspective, selection} = view;
  const ids = [...selection.nodes].filter((id) => graph.node(id)!.lazy || graph.store.childrenOf(graph.store.slotOf(id)).length);
  if (!ids.length) return;
  view.camera.following &&= !view.settings.editable;
  perspective.toggleAll(ids, ids.some((id) => !perspective.isCollapsed(id)), 'user');
  view.pipeline.anchor(selection.primary!);
}
