import type {NodeData, Patch} from '../../graph/types.js';
import type {MapView} from '../../view/view.js';
import {fill, words} from '../../view/words.js';
import {perView} from '../per-view.js';

/** Whose label is typed. */
export interface LabelTarget {
  type: 'node' | 'edge';
  /** The field lies over this one. */
  id: string;
  /** For nodes that were just added: all take the label, in the undo step that added them. */
  added?: {ids: string[]; merge: string; from: string[]};
}

/** What commands need of the editor. Empty while it isn't installed. */
export interface EditorHooks {
  open?(target: LabelTarget): void;
  /** Keeps the text that is being typed, and closes the field. */
  commit?(): void;
  /** Lets the user pick the other end of an edge. */
  pickTarget?(from: string): void;
}

export const editorOf = perView((): EditorHooks => ({}));

/** Begins a command: keeps what is being typed, and brings the scene up to date. False when users may not edit. */
export function ready(view: MapView): boolean {
  editorOf(view).commit?.();
  view.pipeline.flush();
  return view.settings.editable;
}

/** Makes one transaction of the user's, through which `anchor` stays where it is on screen. False when it was vetoed or failed. */
export function edit(view: MapView, change: () => void, {anchor, merge}: {anchor?: string; merge?: string} = {}): boolean {
  try {
    if (!view.graph.batch(change, {origin: 'user', merge})) return false;
  } catch (error) {
    view.fail(error, 'edit');
    return false;
  }
  view.status.clear('edit');
  view.camera.following = false;
  if (anchor !== undefined) view.pipeline.anchor(anchor);
  return true;
}

/** Selects nodes, and keeps the last in view, also when its place arrives later. */
export function show(view: MapView, wanted: readonly string[]): void {
  // A listener may have removed some already.
  const ids = wanted.filter((id) => view.graph.node(id));
  view.selection.set(ids);
  const last = ids.at(-1);
  const reveal = (): void => void (last !== undefined && view.selection.primary === last && view.reveal(last));
  reveal();
  if (!view.pipeline.ready) void view.activity.until(() => view.pipeline.ready).then(reveal);
}

/** A text field has only one kind of line break. */
export const asTyped = (text: string): string => text.replace(/\r\n?/g, '\n');

/** Shows what was typed on a node or an edge that someone else has removed, so that it isn't lost. */
export function warnLost({status, host}: MapView, typed: string): void {
  if (typed.trim()) status.warn([fill(words(host).editLost, {text: typed.trim()})], 'typing');
}

/** Takes back the last step, such as the one that added a node for typing on, and leaves nothing to redo. */
export function retract({graph}: MapView): void {
  graph.undo();
  graph.history.forgetRedo?.();
}

/** Those of the nodes that lie below none of the others, in tree order. */
export function topsOf({graph: {store}}: MapView, ids: ReadonlySet<string>): string[] {
  if (ids.size < 2) return [...ids];
  const tops: string[] = [];
  for (const stack = store.childrenOf(-1).toReversed(); stack.length;) {
    const slot = stack.pop()!;
    const {id} = store.nodes[slot]!;
    const children = store.childrenOf(slot);
    if (ids.has(id)) tops.push(id);
    else for (let i = children.length; i--;) stack.push(children[i]);
  }
  return tops;
}

/** The nodes by their parents. */
export function familiesOf({graph}: MapView, ids: Iterable<string>): Map<string | undefined, Set<string>> {
  const families = new Map<string | undefined, Set<string>>();
  for (const id of ids) {
    const {parent} = graph.node(id)!;
    families.set(parent, (families.get(parent) ?? new Set<string>()).add(id));
  }
  return families;
}

/** The node that this one is drawn as a branch of, by a parent link or by an edge. */
export function drawnParent({scene}: MapView, id: string): string | undefined {
  const above = scene?.appearance.tree[scene.indexOf(id)] ?? -1;
  return above < 0 ? undefined : scene!.idOf(above);
}

/** The side of its root that a node is on, where a map has two. */
export function sideOf({scene}: MapView, id: string): NodeData['side'] {
  const side = scene?.placement?.side?.[scene.indexOf(id)];
  return side ? (side < 0 ? 'left' : 'right') : undefined;
}

export const UNPLACED: Patch<NodeData> = {x: null, y: null, z: null, pinned: null};

/** Opens a folded node in the data, for what is about to be put under it. Call it inside a transaction. */
export function unfold({graph}: MapView, id: string | undefined): void {
  if (id !== undefined && graph.node(id)!.collapsed) graph.updateNode(id, {collapsed: null});
}

/**
 * Puts branches under a parent, before one of its other children or else last. In a tree they give up the places
 * that they had been dragged to. Call it inside a transaction.
 */
export function graft(view: MapView, ids: readonly string[], parent: string | undefined, before?: string, side?: NodeData['side']): void {
  const {graph, scene} = view;
  const moving = new Set(ids);
  for (const id of ids) graph.moveNode(id, parent);
  if (before !== undefined && !moving.has(before)) {
    const at = graph.indexOf(before);
    ids.forEach((id, k) => graph.moveNode(id, parent, at + k));
  }
  unfold(view, parent);
  for (const top of ids) {
    graph.updateNode(top, {side: side ?? null});
    if (scene?.appearance.look !== 'tree') continue;
    for (const id of graph.branch(top)) {
      const {x, pinned} = graph.node(id)!;
      if (x !== undefined && (id === top || !pinned)) graph.updateNode(id, UNPLACED);
    }
  }
}
