import {filter, fromEvent, merge} from 'rxjs';
import {GROUP_LABEL_HEIGHT, GROUP_PADDING} from '../../layout/types.js';
import {toMap, visibleBounds} from '../../scene/camera.js';
import {boundsOf, type Point} from '../../scene/geometry.js';
import {framesOf, groupRecord, membersOf, titleBox} from '../../scene/groups.js';
import type {Scene} from '../../scene/scene.js';
import {carry, type Tool} from '../../view/pointer/tools.js';
import type {MapView} from '../../view/view.js';

/** How far outside a frame, in pixels, it can still be taken. */
const REACH = {mouse: 5, touch: 12};

/**
 * The innermost group that can be taken at a view point, or -1: by its rim or its label, and with a mouse by its
 * inside too while all of it is in view. A frame that fills the view leaves its inside for panning.
 */
function groupAt(view: MapView, point: Point, pointerType: string): number {
  const {scene} = view;
  if (!scene?.placement || scene.projection) return -1;
  const camera = view.camera.current;
  const {x, y} = toMap(camera, point);
  const reach = REACH[pointerType === 'touch' ? 'touch' : 'mouse'] / camera.zoom;
  const shown = visibleBounds(camera);
  let found = {group: -1, rank: Infinity};
  for (const [group, outline] of framesOf(scene)) {
    const {left, top, right, bottom} = boundsOf(outline);
    const depth = Math.min(x - left, right - x, y - top, bottom - y);
    if (depth < -reach) continue;
    const onRim = depth <= GROUP_PADDING - reach || depth <= reach ||
      (!!groupRecord(scene, group).label && y - top <= GROUP_PADDING + GROUP_LABEL_HEIGHT);
    const inView = pointerType !== 'touch' && left >= shown.left && right <= shown.right && top >= shown.top && bottom <= shown.bottom;
    const rank = outline.width * outline.height;
    if ((onRim || inView) && rank < found.rank) found = {group, rank};
  }
  return found.group;
}

/** The whole label of a group whose frame is too narrow for it, else nothing. */
function cutLabel(scene: Scene, group: number): string {
  const {label = ''} = groupRecord(scene, group);
  return titleBox(scene, group)?.line === label.replace(/\s+/g, ' ') ? '' : label;
}

/** Lets a group be dragged as one, and its label be read where that is cut. */
export function install(view: MapView): () => void {
  function hover(group: number): void {
    const id = group < 0 ? undefined : view.scene!.structure.groups[group];
    if (view.marks.hoverGroup === id) return;
    const title = group < 0 ? '' : cutLabel(view.scene!, group);
    if (title) view.stage.title = title;
    else view.stage.removeAttribute('title');
    view.marks.hoverGroup = id;
    view.redraw();
  }

  const tool: Tool = {
    drag({hit, point, navigates, event}) {
      const group = hit.type !== 'canvas' || navigates || event.shiftKey ? -1 : groupAt(view, point, event.pointerType);
      if (group < 0) return undefined;
      const scene = view.scene!;
      return carry(view, membersOf(scene, group).map((index) => scene.idOf(index)), point);
    },
  };
  view.tools.push(tool);
  const subscription = merge(...['pointermove', 'pointerleave'].map((type) => fromEvent<PointerEvent>(view.stage, type))).pipe(
    filter((event) => event.pointerType !== 'touch' && !view.dragging && !event.buttons),
  ).subscribe((event) => {
    const point = view.locator.fromClient({x: event.clientX, y: event.clientY});
    const group = event.type === 'pointerleave' ? -1 : groupAt(view, point, event.pointerType);
    hover(group >= 0 && view.locator.hitTest(point).type === 'canvas' ? group : -1);
  });
  return () => {
    subscription.unsubscribe();
    view.tools.splice(view.tools.indexOf(tool), 1);
    hover(-1);
  };
}
