import {keepsPositions} from '../../view/layout/choice.js';
import type {MapView} from '../../view/view.js';
import {STEPS, type Direction} from '../keyboard/navigate.js';
import {drawnParent, edit, familiesOf, graft, ready, show, sideOf, topsOf} from './edit.js';

/** Among siblings, or to another level. */
export type TreeMove = 'earlier' | 'later' | 'in' | 'out';

/** In map units. */
const NUDGE = 16;
const OUTLINE: Record<Direction, TreeMove> = {up: 'earlier', down: 'later', left: 'out', right: 'in'};

/** What a direction on screen means for a node. */
function meaningOf(view: MapView, id: string, direction: Direction): TreeMove {
  const flow = view.scene?.placement?.flow;
  const growth = flow === 'sides' ? (sideOf(view, id) ?? 'right') : flow;
  if (!growth || growth === 'outward') return OUTLINE[direction];
  const [[x, y], [gx, gy]] = [STEPS[direction], STEPS[growth]];
  const along = x * gx + y * gy;
  return along ? (along > 0 ? 'in' : 'out') : x + y > 0 ? 'later' : 'earlier';
}

/** Moves some children of one parent, which lie on the same side of it. */
function moveFamily(view: MapView, parent: string | undefined, chosen: ReadonlySet<string>, move: TreeMove, seen: boolean): void {
  const {graph} = view;
  const ids = [...chosen];
  const side = sideOf(view, ids[0]);
  const underRoot = parent !== undefined && drawnParent(view, parent) === undefined;
  const all = graph.children(parent);
  const row = seen && underRoot ? all.filter((id) => sideOf(view, id) === side) : all;
  if (move === 'in') {
    const at = row.indexOf(ids[0]);
    const host = row[at - 1] ?? row.find((id) => !chosen.has(id));
    if (host !== undefined) graft(view, ids, host);
  } else if (move === 'out' && seen && underRoot && side) {
    for (const id of ids) graft(view, [id], parent, all[all.indexOf(id) + 1], side === 'left' ? 'right' : 'left');
  } else if (move === 'out') {
    if (parent === undefined || parent === view.perspective.focus) return;
    const above = graph.node(parent)!;
    graft(view, ids, above.parent, graph.children(above.parent)[graph.indexOf(parent) + 1], above.side);
  } else {
    // Each neighbour that stays hops over the run of chosen ones beside it.
    const order = move === 'earlier' ? row : row.toReversed();
    for (let i = 0; i < order.length; i++) {
      let end = i;
      while (!chosen.has(order[i]) && chosen.has(order[end + 1])) end++;
      if (end === i + 1) graph.moveNode(order[end], parent, graph.indexOf(order[i]));
      else if (end > i) graph.moveNode(order[i], parent, graph.indexOf(order[end]));
      i = end;
    }
  }
}

function nudge(view: MapView, id: string, direction: Direction): void {
  const scene = view.scene!;
  const index = scene.indexOf(id);
  if (!scene.isShown(index)) return;
  const node = view.graph.node(id)!;
  const kept = keepsPositions(scene.layout);
  const {x = scene.placement!.x[index], y = scene.placement!.y[index]} = kept || node.pinned ? node : {};
  const [dx, dy] = STEPS[direction];
  view.graph.updateNode(id, {x: Math.round(x + dx * NUDGE), y: Math.round(y + dy * NUDGE), ...(!kept && {pinned: true})});
}

/**
 * Reorders the selected branches or changes their level. A direction counts as the map is seen: past its root a
 * branch changes sides, and a free node moves by a step.
 */
export function moveSelection(view: MapView, direction: Direction | TreeMove): void {
  if (!ready(view) || !view.scene) return;
  const {graph, selection, scene, perspective} = view;
  const seen = direction in STEPS ? (direction as Direction) : undefined;
  const isFree = (id: string): boolean =>
    graph.node(id)!.parent === undefined && (scene.appearance.look !== 'tree' || graph.node(id)!.x !== undefined);
  const tops = topsOf(view, selection.nodes).filter((id) => id !== perspective.focus);
  if (!tops.length) return;
  const moved = edit(view, () => {
    if (seen) for (const id of tops.filter(isFree)) nudge(view, id, seen);
    const rest = seen ? tops.filter((id) => !isFree(id)) : tops;
    const sides = seen ? [true, false].map((left) => rest.filter((id) => (sideOf(view, id) === 'left') === left)) : [rest];
    for (const [parent, chosen] of sides.flatMap((ids) => [...familiesOf(view, ids)])) {
      const [first] = chosen;
      moveFamily(view, parent, chosen, seen ? meaningOf(view, first, seen) : (direction as TreeMove), seen !== undefined);
    }
  }, {anchor: drawnParent(view, tops[0])});
  if (moved) show(view, [...selection.nodes]);
}
