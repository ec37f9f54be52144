import {fromEvent, Subscription} from 'rxjs';
import {toView} from '../../scene/camera.js';
import {clamp, type Point} from '../../scene/geometry.js';
import type {Hit, Tool} from '../../view/pointer/tools.js';
import type {MapView} from '../../view/view.js';
import {uiRequests} from '../requests.js';
import type {Menu, Page} from './menu.js';

/** These keep the browser's own menu. */
const NATIVE = 'input, textarea, select, a[href], video, audio, [contenteditable]';

/** Whether the Menu key, and no pointer, asked for a context menu. */
export const byKeyboard = (event: MouseEvent): boolean =>
  event.isTrusted && event.button !== 2 && !event.ctrlKey && !['touch', 'pen'].includes((event as PointerEvent).pointerType);

/** Opens the menu on a right-click, a long press or the Menu key. */
export function contextMenu(view: MapView, menu: Menu, pageAt: (point: Point) => Page): Subscription {
  const {selection, stage, camera} = view;

  function open(point: Point): void {
    const {left, top, width, height} = stage.getBoundingClientRect();
    const [x, y] = [clamp(point.x / camera.size.width, 0, 1), clamp(point.y / camera.size.height, 0, 1)];
    menu.open(pageAt(point), new DOMRect(left + x * width, top + y * height));
  }

  /** A phone may report one press twice: as a long press, and as `contextmenu`. */
  function openOn({type, id}: Hit, point: Point): true {
    if (menu.anchor) return true;
    if (type === 'canvas') selection.set([]);
    else if (type === 'edge') selection.set([], selection.edges.has(id) ? selection.edges : [id]);
    else if (selection.nodes.has(id)) selection.set([...selection.nodes].filter((other) => other !== id).concat(id), selection.edges);
    else selection.set([id]);
    open(point);
    return true;
  }

  function selectionPoint(): Point {
    const index = view.scene?.indexOf(selection.primary) ?? -1;
    if (!view.scene?.isShown(index)) return toView(camera.current, camera.current);
    const {x, y, height} = view.scene.boxOf(index);
    return toView(camera.current, {x, y: y + height / 2});
  }

  const tool: Tool = {longPress: ({hit, point}) => openOn(hit, point)};
  view.tools.push(tool);
  const subscription = new Subscription(() => view.tools.splice(view.tools.indexOf(tool), 1));
  subscription.add(uiRequests(view).subscribe((request) => request.type === 'menu' && open(request.point)));
  // A long press can go on to become a drag.
  subscription.add(view.presented.subscribe(() => view.dragging && menu.close()));
  subscription.add(fromEvent<PointerEvent>(stage, 'contextmenu').subscribe((event) => {
    const path = event.composedPath();
    if (event.defaultPrevented || path.slice(0, path.indexOf(stage)).some((target) => target instanceof Element && target.matches(NATIVE))) return;
    event.preventDefault();
    const point = view.locator.fromClient({x: event.clientX, y: event.clientY});
    if (!byKeyboard(event)) openOn(view.locator.hitTest(point, event.pointerType), point);
    else if (!menu.anchor) open(selectionPoint());
  }));
  return subscription;
}
