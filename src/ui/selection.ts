// The commands on the selection that every map has. They stand apart from commands.ts, which a plain map doesn't load.
import type {MapView} from '../view/view.js';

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
