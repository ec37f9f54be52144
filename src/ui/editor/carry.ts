import {distance, type Point} from '../../scene/geometry.js';
import type {Scene} from '../../scene/scene.js';
import {contains, type Outline} from '../../scene/shapes.js';
import {Grab} from '../../view/pointer/grab.js';
import {isLive} from '../../view/layout/choice.js';
import type {MapView} from '../../view/view.js';
import {drawLanding, drawToken, drawTraces} from './carry-preview.js';
import type {EditDrag} from './drag.js';
import {drawnParent, edit, graft, show, sideOf, topsOf} from './edit.js';
import {LandingFinder, type Landing} from './landing.js';

/** Of a carried branch, this many nodes leave a trace where they stood. */
const MAX_TRACES = 300;
/** A branch of more nodes than this couldn't keep up with the pointer, so it moves once it is let go. */
const MAX_FOLLOWING = 5000;
/** A branch that is let go within this many pixels of its place in the layout goes back there. */
const HOME = 16;

/** Carries a node, with the rest of the selection if it is part of it: to another parent, among siblings, or to a place of its own. */
export function carry(view: MapView, id: string, start: Point): EditDrag {
  const {graph, selection, pipeline} = view;
  if (!selection.nodes.has(id)) selection.set([id]);
  const chosen = [...selection.nodes];
  const grab = new Grab(view, chosen);
  const first = view.scene!;
  const inTree = first.appearance.look === 'tree';
  const tops = topsOf(view, selection.nodes);
  const traces: (Outline & {own: boolean})[] = [];
  let weight = 0;
  for (const top of inTree ? tops.map((each) => first.indexOf(each)).filter((index) => index >= 0) : []) {
    weight += first.structure.end[top] - top;
    for (let i = top; i < first.structure.end[top] && traces.length < MAX_TRACES; i++) traces.push({...first.outlineOf(i), own: i === top});
  }
  /** A node that hangs in the drawn tree by an edge, and not by a parent link. */
  const byEdge = (each: string): boolean => graph.node(each)!.parent === undefined && drawnParent(view, each) !== undefined;
  let found: {scene: Scene; landing: Landing} | undefined;
  let refused: Outline | undefined;
  let home = false;
  let pointer = {at: start, touch: false};
  /** The branch waits in its place while a token is carried for it, as it would hide where it is about to land. */
  let waits = false;
  const offset = (): Point => ({x: pointer.at.x - start.x, y: pointer.at.y - start.y});

  function mayHold(scene: Scene, index: number): boolean {
    const {store} = graph;
    const slot = scene.structure.slots[index];
    if (tops.some((top) => !graph.node(top) || store.contains(store.slotOf(top), slot))) return false;
    if (inTree) return !tops.some(byEdge) || store.parents[slot] < 0;
    // Among nodes that form no tree, or that jostle in a simulation, one is let go on another without meaning anything by it.
    const hangs = tops.every((top) => graph.node(top)!.parent !== undefined);
    return hangs || (!isLive(scene.layout) && (store.parents[slot] >= 0 || store.childrenOf(slot).length > 0));
  }

  function rehang(node: string, parent: string): void {
    const above = drawnParent(view, node)!;
    const edge = graph.edgesAt(node).map((each) => graph.edge(each)!).find(({from, to}) => from === above || to === above);
    if (edge) graph.updateEdge(edge.id, edge.from === above ? {from: parent} : {to: parent});
  }

  function land(scene: Scene, {parent: index, beside, after, side}: Landing): void {
    const parent = scene.idOf(index);
    const moving = new Set(tops);
    const all = graph.children(parent);
    const staying = all.filter((each) => !moving.has(each));
    const before = beside === undefined ? undefined : staying[staying.indexOf(scene.idOf(beside)) + Number(after)];
    const linked = tops.filter((top) => !byEdge(top));
    const at = before === undefined ? staying.length : staying.indexOf(before);
    const unmoved = tops.every((top, k) => all[at + k] === top && graph.node(top)!.x === undefined && (!side || side === sideOf(view, top)));
    const moved = !unmoved && edit(view, () => {
      for (const top of tops.filter(byEdge)) rehang(top, parent);
      if (linked.length) graft(view, linked, parent, before, side);
    }, {anchor: parent});
    // Let go first, or the layout would have to keep the nodes where the pointer has them.
    if (!isLive(scene.layout)) pipeline.motion.held.clear();
    grab.release();
    if (moved) show(view, chosen);
  }

  return {
    move(at, {event}) {
      pointer = {at, touch: event.pointerType === 'touch'};
      const scene = view.scene!;
      const moving = scene.indexOf(id);
      const finder = new LandingFinder(scene, (index) => grab.has(scene.idOf(index)), pipeline.choice?.options.sides);
      refused = traces.find((trace) => !trace.own && contains(trace, at));
      const laidOut = inTree && graph.node(id)?.x === undefined && drawnParent(view, id) !== undefined;
      home = laidOut && distance(at, start) * view.camera.current.zoom < HOME && traces.some((trace) => contains(trace, at));
      const landing = refused || home || moving < 0 ? undefined : finder.find(at, view.camera.current.zoom, moving);
      found = landing && mayHold(scene, landing.parent) ? {scene, landing} : undefined;
      const waited = waits;
      waits = inTree && (found !== undefined || weight > MAX_FOLLOWING);
      if (!waits) grab.moveBy(offset());
      else if (!waited && pipeline.motion.held.size) grab.moveBy({x: 0, y: 0});
      view.stage.style.cursor = refused ? 'not-allowed' : 'grabbing';
    },
    preview(pen, frame) {
      const index = frame.scene.indexOf(id);
      drawTraces(pen, frame, traces, waits);
      if (found) drawLanding(pen, {...frame, scene: found.scene}, found.landing);
      if (waits && index >= 0) drawToken(pen, frame, index, pointer.at, pointer.touch);
    },
    end() {
      view.stage.style.cursor = '';
      if (refused || home) return grab.cancel();
      if (found) return land(found.scene, found.landing);
      if (waits) grab.moveBy(offset());
      grab.drop();
    },
    cancel: () => grab.cancel(),
  };
}
