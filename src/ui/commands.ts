// What a user can do to the selection, from a key, a button or a menu. Each command is one transaction and one undo
// step, can be vetoed, keeps any label that is being typed, and changes no data unless the map is editable.
import type {Change, EdgeData, NodeData, Patch} from '../graph/types.js';
import type {MapView} from '../view/view.js';
import {copy} from './editor/copy.js';
import {drawnParent, edit, editorOf, ready, show, topsOf} from './editor/edit.js';

export {addChild, addFree, addParent, addSibling} from './editor/add.js';
export {copy} from './editor/copy.js';
export {moveSelection, type TreeMove} from './editor/move.js';
export {paste} from './editor/paste.js';
export {selectAll, toggleSelection} from './selection.js';

/** Opens the label of the node that was selected last, else of the edge, for typing. */
export function editLabel(view: MapView): void {
  if (!ready(view)) return;
  const {primary, edges} = view.selection;
  const id = primary ?? [...edges].at(-1);
  if (id !== undefined) editorOf(view).open?.({type: primary === undefined ? 'edge' : 'node', id});
}

/** What is selected once these branches have gone: the next sibling, else the one before, else the parent. */
function successor({graph, selection, perspective}: MapView, tops: readonly string[]): string | undefined {
  const [edge] = selection.edges;
  if (!tops.length) return graph.node(graph.edge(edge)!.from)?.id;
  const last = tops.at(-1)!;
  const {parent} = graph.node(last)!;
  const siblings = last === perspective.focus ? [] : graph.children(parent);
  const stays = (id: string): boolean => !selection.nodes.has(id);
  const at = siblings.indexOf(last);
  return siblings.slice(at).find(stays) ?? siblings.slice(0, at).findLast(stays) ?? parent;
}

/** Removes the selected edges, and the selected branches with their edges. */
export function removeSelection(view: MapView): void {
  const {graph, selection} = view;
  if (!ready(view) || !(selection.nodes.size + selection.edges.size)) return;
  const tops = topsOf(view, selection.nodes);
  const doomed = new Set(tops.flatMap((id) => graph.branch(id)));
  // Among nodes that form no tree, the next in the list could be anywhere.
  const loose = tops.length > 0 && graph.node(tops.at(-1)!)!.parent === undefined;
  const next = loose ? drawnParent(view, tops.at(-1)!) : successor(view, tops);
  const edges = graph.store.edgeOrder.flatMap((id, index): Change[] => {
    const record = graph.edge(id)!;
    const goes = selection.edges.has(id) || doomed.has(record.from) || doomed.has(record.to);
    return goes ? [{target: 'edge', type: 'remove', id, index, record}] : [];
  });
  // From the end of each list, so that removing many costs no more for each than removing one.
  const removed = edit(view, () => {
    graph.apply(edges.reverse());
    for (const id of tops.toReversed()) graph.removeNode(id);
  }, {anchor: drawnParent(view, tops[0]) ?? next});
  if (removed && next !== undefined) show(view, [next]);
}

/** Changes fields of all selected nodes and edges. Calls in a row with the same `merge` key are one undo step. */
export function patchSelection(view: MapView, nodePatch?: Patch<NodeData>, edgePatch?: Patch<EdgeData>, merge?: string): void {
  if (!ready(view)) return;
  const {graph, selection} = view;
  edit(view, () => {
    if (nodePatch) for (const id of selection.nodes) graph.updateNode(id, nodePatch);
    if (edgePatch) for (const id of selection.edges) graph.updateEdge(id, edgePatch);
  }, {anchor: selection.primary, merge});
}

/** Joins the selected nodes by edges, in the order of their selection. With one node, the user picks the other end. */
export function connectSelection(view: MapView): void {
  if (!ready(view)) return;
  const ids = [...view.selection.nodes];
  if (ids.length === 1) editorOf(view).pickTarget?.(ids[0]);
  else connect(view, ids);
}

/** Adds an edge from each node to the next, and selects the edges. */
export function connect(view: MapView, ids: readonly string[]): void {
  const {graph} = view;
  let edges: string[] = [];
  const made = edit(view, () => (edges = ids.slice(1).map((to, k) => graph.addEdge({from: ids[k], to}))), {anchor: ids[0]});
  if (made && edges.length) view.selection.set([], edges.filter((id) => graph.edge(id)));
}

export function cut(view: MapView, event?: ClipboardEvent): void {
  if (ready(view) && copy(view, event)) removeSelection(view);
}

/** Takes a step of the history, and shows where it happened. */
function travel(view: MapView, way: 'undo' | 'redo'): void {
  if (!ready(view)) return;
  const {graph, selection, pipeline} = view;
  let changes: readonly Change[] = [];
  const stop = graph.subscribe((transaction) => {
    if (transaction.origin === 'history' && !transaction.replaced) changes = transaction.changes;
  });
  graph[way]();
  stop();
  const nodes = changes.filter((change) => change.target === 'node');
  if (!nodes.length) return;
  const shaping = nodes.filter((change) => change.type !== 'update');
  const touched = new Set((shaping.length ? shaping : nodes).map((change) => change.id).filter((id) => graph.node(id)));
  const parents = nodes.flatMap((change) => (change.type === 'remove' ? ((change.record as NodeData).parent ?? []) : []));
  const ids = !touched.size ? parents.filter((id) => graph.node(id)).slice(-1) : shaping.length ? topsOf(view, touched) : [...touched];
  if (!ids.length) return;
  pipeline.anchor(touched.size ? (graph.node(ids[0])!.parent ?? '') : ids[0]);
  show(view, ids.length === selection.nodes.size && ids.every((id) => selection.nodes.has(id)) ? [...selection.nodes] : ids);
}

export const undo = (view: MapView): void => travel(view, 'undo');

export const redo = (view: MapView): void => travel(view, 'redo');
