import {newId} from '../../graph/graph.js';
import type {NodeData} from '../../graph/types.js';
import {toMap} from '../../scene/camera.js';
import {boundsOf, type Point} from '../../scene/geometry.js';
import {keepsPositions} from '../../view/layout/choice.js';
import type {MapView} from '../../view/view.js';
import {drawnParent, edit, editorOf, familiesOf, ready, show, sideOf, topsOf, unfold, UNPLACED} from './edit.js';

/** Room for a short label, in map units. */
const ROOM = {width: 110, height: 44};

/** Adds blank nodes, and opens the last for typing. `make` returns each with the selected node that it stems from. */
function add(view: MapView, make: () => [from: string | undefined, id: string][]): void {
  const {primary, nodes} = view.selection;
  const merge = newId();
  let made: ReturnType<typeof make> = [];
  if (!edit(view, () => (made = make()), {anchor: primary, merge}) || !made.length) return;
  const ids = made.sort(([a], [b]) => Number(a === primary) - Number(b === primary)).map(([, id]) => id);
  show(view, ids);
  editorOf(view).open?.({type: 'node', id: ids.at(-1)!, added: {ids, merge, from: [...nodes]}});
}

/** The first clear spot at or below a map point, or above it. */
function clearSpot({scene}: MapView, {x, y}: Point, way = 1): Point {
  for (let tries = 0; tries < 200 && scene?.nodesIn(boundsOf({x, y, ...ROOM})).length; tries++) y += (way * ROOM.height) / 2;
  return {x: Math.round(x), y: Math.round(y)};
}

/** Where nothing but the data places nodes, a new one needs a place: so many steps across and down from another. */
function spotBeside(view: MapView, id: string, across: number, down: number): Partial<NodeData> {
  const {scene} = view;
  const index = scene?.indexOf(id) ?? -1;
  if (!scene?.isShown(index) || view.graph.node(id)!.x === undefined) return {};
  if (!keepsPositions(scene.layout) || (scene.appearance.look === 'tree' && across)) return {};
  const {x, y, width, height} = scene.boxOf(index);
  return clearSpot(view, {x: x + across * (width / 2 + ROOM.width), y: y + (down * (height + ROOM.height)) / 2}, down || 1);
}

function newChild(view: MapView, parent: string): string {
  unfold(view, parent);
  return view.graph.addNode({label: '', parent, ...spotBeside(view, parent, 1, 0)});
}

/** Without a selection, under the only root; else a free node. */
export function addChild(view: MapView): void {
  if (!ready(view)) return;
  const {selection, scene} = view;
  const only = scene?.count && scene.structure.end[0] === scene.count ? [scene.idOf(0)] : [];
  const parents = selection.nodes.size ? [...selection.nodes] : only;
  if (!parents.length) return addFree(view);
  // A lazy node is asked for its children first, or they would never come.
  view.perspective.toggleAll(parents.filter((id) => view.graph.node(id)!.lazy), false, 'user');
  add(view, () => parents.map((parent) => [parent, newChild(view, parent)]));
}

/** The root of a tree gets a child instead, as in every mind-mapping program. */
export function addSibling(view: MapView, before = false): void {
  if (!ready(view)) return;
  const {graph, selection, scene, perspective} = view;
  if (!selection.nodes.size) return addChild(view);
  const beside = (id: string, index: number, last: boolean): string => {
    const node = graph.node(id)!;
    const parent = node.parent ?? drawnParent(view, id);
    if (id === perspective.focus || (parent === undefined && scene?.appearance.look === 'tree')) return newChild(view, id);
    // After the last branch of a root, the layout chooses the side that keeps the map in balance.
    const chosen = parent !== undefined && drawnParent(view, parent) === undefined && (before || !last || node.side);
    const record = {label: '', parent, side: chosen ? sideOf(view, id) : undefined, ...spotBeside(view, id, 0, before ? -1 : 1)};
    return graph.addNode(record, parent === node.parent ? index + Number(!before) : undefined);
  };
  add(view, () => [...familiesOf(view, selection.nodes)].flatMap(([parent, chosen]) => graph.children(parent)
    .flatMap((id, index, all) => (chosen.has(id) ? [{id, index, last: index === all.length - 1}] : []))
    .reverse()
    .map(({id, index, last}): [string, string] => [id, beside(id, index, last)])));
}

/** Selected siblings get one parent together. */
export function addParent(view: MapView): void {
  if (!ready(view)) return;
  const {graph, selection, scene, perspective} = view;
  const tops = topsOf(view, selection.nodes).filter((id) => id !== perspective.focus);
  add(view, () => [...familiesOf(view, tops)].map(([parent, children]) => {
    const [first] = children;
    const {x, y, pinned} = graph.node(first)!;
    const inTree = scene?.appearance.look === 'tree';
    const side = parent !== undefined && drawnParent(view, parent) === undefined ? sideOf(view, first) : undefined;
    const id = graph.addNode({label: '', parent, side, ...(inTree ? {x, y, pinned} : spotBeside(view, first, -1, 0))}, graph.indexOf(first));
    for (const child of children) {
      graph.moveNode(child, id);
      if (inTree) graph.updateNode(child, {side: null, ...UNPLACED});
    }
    return [children.has(selection.primary!) ? selection.primary : first, id];
  }));
}

/** Adds a node without a parent at a point in view pixels; default: a clear spot near the middle. */
export function addFree(view: MapView, point?: Point): void {
  if (!ready(view)) return;
  const {graph, scene, camera, perspective} = view;
  const at = point ? toMap(camera.current, point) : clearSpot(view, camera.current);
  const pinned = scene && !keepsPositions(scene.layout) ? true : undefined;
  const place = graph.nodeCount || point ? {x: Math.round(at.x), y: Math.round(at.y), pinned} : {};
  // While one branch is shown alone, a root would be out of sight.
  add(view, () => [[undefined, graph.addNode({label: '', parent: perspective.focus, ...place})]]);
}
