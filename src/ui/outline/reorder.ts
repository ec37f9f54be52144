import {animationFrames, filter, fromEvent, merge, Subscription, tap} from 'rxjs';
import {clamp} from '../../scene/geometry.js';
import type {MapView} from '../../view/view.js';
import {div} from '../dom.js';
import {edit, graft, ready, show, topsOf} from '../editor/edit.js';
import type {Rows} from './rows.js';

interface Landing {
  parent?: string;
  before?: string;
  /** The row that it is shown on, or above, and the one whose indent it takes. */
  row: number;
  like: number;
  onto?: boolean;
}

const SLOP = 5;
/** The share of a row, at its top and its bottom, that means "between rows". */
const BETWEEN = 0.28;

/** Where branches dropped at a fractional row would go. Never into themselves, nor out of the branch in focus. */
function landingAt(view: MapView, at: number, moving: ReadonlySet<string>): Landing | undefined {
  const scene = view.scene!;
  const {graph, perspective} = view;
  const index = clamp(Math.floor(at), 0, scene.count - 1);
  const {id, parent} = scene.structure.nodes[index];
  for (let up = index; up >= 0; up = scene.graph.parent[up]) if (moving.has(scene.idOf(up))) return undefined;
  const share = at - index;
  const isOpen = scene.structure.end[index] > index + 1;
  if (share > 1 - BETWEEN && isOpen) return {parent: id, before: scene.idOf(index + 1), row: index + 1, like: index + 1};
  if ((share >= BETWEEN && share <= 1 - BETWEEN) || id === perspective.focus) return {parent: id, row: index, like: index, onto: true};
  return share < BETWEEN ? {parent, before: id, row: index, like: index}
    : {parent, before: graph.children(parent)[graph.indexOf(id) + 1], row: index + 1, like: index};
}

/** Follows a press on a row, which may become a drag of its branch, with the rest of the selection. Escape cancels it. */
export function dragRow(view: MapView, rows: Rows, id: string, down: PointerEvent): Subscription {
  const {graph, selection} = view;
  const {scroller} = rows;
  const window = scroller.ownerDocument.defaultView!;
  const mark = div('landing');
  const session = new Subscription(() => mark.remove());
  let moving: ReadonlySet<string> | undefined;
  let landing: Landing | undefined;
  let pointer = down;

  function follow(): void {
    const {top, bottom, left, right} = scroller.getBoundingClientRect();
    const {clientX: x, clientY: y} = pointer;
    const inside = x >= left && x <= right && Boolean(view.scene?.count);
    if (inside) scroller.scrollTop += (y - clamp(y, top + rows.height, bottom - rows.height)) / 3;
    landing = inside ? landingAt(view, rows.at(clamp(y, top, bottom)), moving!) : undefined;
    mark.hidden = !landing;
    mark.classList.toggle('onto', Boolean(landing?.onto));
    if (landing) mark.style.cssText = rows.placeOf(landing.like, landing.row);
  }

  function drop(): void {
    if (moving && ready(view)) follow();
    const ids = landing ? topsOf(view, moving!).filter((top) => graph.node(top)) : [];
    const {parent, before} = landing ?? {};
    // What is dropped just above itself has to land before the next sibling that stays.
    const siblings = ids.length && before !== undefined ? graph.children(parent) : [];
    const next = siblings.slice(siblings.indexOf(before!)).find((sibling) => !moving!.has(sibling));
    if (ids.length && edit(view, () => graft(view, ids, parent, next), {anchor: parent})) show(view, ids);
    session.unsubscribe();
  }

  session.add(fromEvent<PointerEvent>(window, 'pointermove').subscribe((event) => {
    pointer = event;
    if (moving || Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < SLOP) return;
    moving = selection.nodes.has(id) ? selection.nodes : new Set([id]);
    // The click that ends a drag then goes to the list, and to no row.
    if (event.isTrusted) scroller.setPointerCapture(event.pointerId);
    rows.sheet.append(mark);
    follow();
    session.add(animationFrames().subscribe(follow));
  }));
  session.add(fromEvent(window, 'pointerup').subscribe(drop));
  session.add(merge(
    fromEvent(window, 'pointercancel'),
    fromEvent<KeyboardEvent>(window, 'keydown', {capture: true}).pipe(filter(({key}) => key === 'Escape'), tap((event) => event.stopPropagation())),
  ).subscribe(() => session.unsubscribe()));
  return session;
}
