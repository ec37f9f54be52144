import {describeValue, GraphError} from '../graph/error.js';
import type {NodeData} from '../graph/types.js';
import {labelOf} from '../scene/content.js';
import {awaitsProjection} from '../scene/projection.js';
import type {MapView} from './view.js';

/** Without case or accents. */
const plain = (text: string): string => (/^[ -~]*$/.test(text) ? text : text.normalize('NFD').replace(/[\u0300-\u036f]/g, '')).toLowerCase();

/** The nodes whose label, note or tags hold the text, in tree order. They take the state `match` until the next search. */
export function find(view: MapView, text: string): string[] {
  const {store} = view.graph;
  const wanted = plain(text.trim());
  const has = (field: string | undefined): boolean => field !== undefined && plain(field).includes(wanted);
  const matches = (node: NodeData): boolean => has(labelOf(node)) || has(node.note) || Boolean(node.tags?.some(has));
  const ids = wanted ? store.preorder().map((slot) => store.nodes[slot]!).filter(matches).map((node) => node.id) : [];
  view.marks.matches = new Set(ids);
  view.redraw();
  return ids;
}

/** Lays out afresh. Unpinned nodes lose their positions, in one undo step, unless those are all that the layout has. */
export function relayout(view: MapView, origin: 'user' | 'api' = 'api'): void {
  const {graph, pipeline, perspective} = view;
  pipeline.flush();
  if (view.scene?.layout !== 'preset' && (origin === 'api' || view.settings.editable)) {
    const placed = graph.records.nodes.filter(({x, y, z, pinned}) => !pinned && (x ?? y ?? z) !== undefined);
    graph.batch(() => placed.forEach(({id}) => graph.updateNode(id, {x: null, y: null, z: null})), {origin});
  }
  perspective.positions.clear();
  perspective.changed();
  pipeline.invalidate('afresh');
}

/** Does something with the map's places: now, or once there is a real layout and a view to show it in. */
export function whenPlaced(view: MapView, action: () => void): void {
  const possible = (): boolean => view.pipeline.ready && view.camera.size.width > 0 && !(view.scene?.placement && awaitsProjection(view.scene));
  view.pipeline.flush();
  if (possible()) action();
  else void view.activity.until(possible).then(action);
}

/** A node's index in the scene, or that of its nearest ancestor that is shown. */
export function shownIndex({graph: {store}, scene}: MapView, id: string): number {
  for (let slot = store.slotOf(id); scene && slot >= 0; slot = store.parents[slot]) {
    const index = scene.indexOf(store.nodes[slot]!.id);
    if (scene.isShown(index)) return index;
  }
  return -1;
}

export function fitView(view: MapView, ids?: readonly string[]): void {
  if (ids != null && !Array.isArray(ids)) throw new GraphError(`fitView takes an array of ids, not ${describeValue(ids)}.`);
  ids = ids?.map(String);
  for (const id of ids ?? []) view.graph.store.require('node', id);
  whenPlaced(view, () => view.camera.fit(ids?.length ? view.scene?.restingBounds(ids.map((id) => shownIndex(view, id)).filter((index) => index >= 0)) : undefined));
}

export function centerOn(view: MapView, id: string): void {
  view.graph.store.require('node', id);
  view.perspective.unfoldTo(id);
  whenPlaced(view, () => {
    const bounds = view.scene?.restingBounds([shownIndex(view, id)].filter((index) => index >= 0));
    if (bounds) view.camera.moveTo({x: (bounds.left + bounds.right) / 2, y: (bounds.top + bounds.bottom) / 2, zoom: view.camera.target.zoom}, true);
  });
}
