import {toView} from '../../scene/camera.js';
import {clamp} from '../../scene/geometry.js';
import type {MapView} from '../../view/view.js';
import {uiRequests, type UiRequest} from '../requests.js';
import {selectAll, toggleSelection} from '../selection.js';
import {focusOf} from './focus.js';
import {growthAlong, neighbour, type Direction} from './navigate.js';

const TRAIL = 24;

/** The keys of every map. The function that it returns says whether it has used a key. */
export function viewerKeys(view: MapView): (chord: string) => boolean {
  const {selection, graph, host, pipeline} = view;
  const focus = focusOf(view);
  const requests = uiRequests(view);
  let trail: string[] = [];

  function go(index: number, extend = false): void {
    const scene = view.scene!;
    if (!scene.isShown(index)) return;
    const id = scene.idOf(index);
    const kept = extend ? [...selection.nodes] : [];
    // A step back shrinks the selection again.
    selection.set(kept.at(-2) === id ? kept.slice(0, -1) : kept.filter((other) => other !== id).concat(id));
    trail = [...trail.slice(-TRAIL), id];
    view.reveal(id);
  }

  function arrow(from: number, direction: Direction, extend: boolean): void {
    const scene = view.scene!;
    if (!selection.nodes.size) {
      const edge = scene.edgeIndexOf([...selection.edges].at(-1));
      // From a link, an arrow leads to its far end.
      return go(edge < 0 ? from : scene.graph.to[edge] === from ? scene.graph.from[edge] : scene.graph.to[edge]);
    }
    const opens = scene.structure.folded.has(from) && (growthAlong(scene, from, direction) ?? 0) > 0;
    if (opens) return view.perspective.toggle(scene.idOf(from), false, 'user');
    const next = neighbour(scene, from, direction, trail.map((id) => scene.indexOf(id)));
    go(next < 0 ? from : next, extend);
  }

  function nextEdge(from: number): void {
    const scene = view.scene!;
    const edges = graph.edgesAt(scene.idOf(from)).filter((id) => scene.edgeIndexOf(id) >= 0);
    const next = edges[edges.indexOf([...selection.edges][0]) + 1];
    if (next === undefined) go(from);
    else selection.set([], [next]);
  }

  function step(from: number, by: number): void {
    const scene = view.scene!;
    for (from += by; from >= 0 && from < scene.count && !scene.isShown(from);) from += by;
    if (from < scene.count) go(from);
  }

  function onNode(chord: string, at: number): boolean {
    const scene = view.scene!;
    const [, extend, direction] = /^(Shift\+)?Arrow(\w+)$/.exec(chord) ?? [];
    if (direction) arrow(at, direction.toLowerCase() as Direction, Boolean(extend));
    else if (chord === 'Home') step(-1, 1);
    else if (chord === 'End') step(scene.count, -1);
    else if (chord === 'PageDown' || chord === 'PageUp') step(at, chord === 'PageUp' ? -1 : 1);
    else if (chord === 'Mod+e') nextEdge(at);
    else if (chord === 'Mod+a') selectAll(view);
    else if (chord === 'Space' || chord === 'Enter') {
      const id = scene.idOf(at);
      if (!selection.nodes.size) go(at);
      if (chord === 'Space') toggleSelection(view);
      else view.activate(id);
    } else return false;
    focus.engaged = true;
    return true;
  }

  return (chord) => {
    if (chord === '+' || chord === '=') host.zoomIn();
    else if (chord === '-') host.zoomOut();
    else if (chord === '0') host.fitView();
    else if (chord === '?') requests.next({type: 'keys'});
    else if (chord === 'Mod+f') {
      const request: UiRequest = {type: 'search'};
      requests.next(request);
      return request.handled ?? (view.settings.controls.has('search') || !focus.active);
    } else if (chord === 'Escape') {
      // Not used up, so that it also closes a dialog around the map.
      selection.set([]);
      return false;
    } else {
      pipeline.flush();
      const at = focus.cursor;
      const shown = view.scene?.isShown(at);
      if (chord !== 'ContextMenu' && chord !== 'Shift+F10') return Boolean(shown) && onNode(chord, at);
      const camera = view.camera.current;
      const {x, y} = toView(camera, shown && selection.nodes.size ? view.scene!.boxOf(at) : camera);
      requests.next({type: 'menu', point: {x: clamp(x, 0, camera.width), y: clamp(y, 0, camera.height)}});
      return view.settings.editable || !focus.active;
    }
    return true;
  };
}
