import type {NodeData} from '../../graph/types.js';
import type {Point} from '../../scene/geometry.js';
import type {MapView} from '../../view/view.js';
import {Draft} from './draft.js';
import type {EditDrag} from './drag.js';
import {edit} from './edit.js';

/** In map units. */
const MIN = {width: 32, height: 20};
/** A drag that stays this close to level, in pixels, leaves the height to the text. */
const LEVEL = 6;

/** Drags the corner of a node that lies towards `corner`, with the opposite one held. All selected nodes take the size. */
export function resize(view: MapView, id: string, corner: Point, start: Point): EditDrag {
  const {graph, pipeline, selection} = view;
  const box = view.scene!.boxOf(view.scene!.indexOf(id));
  const round = view.scene!.styleOf(view.scene!.indexOf(id)).shape === 'circle';
  const draft = new Draft(view, id);
  let size: Partial<NodeData> = {};
  let centre: Point = box;
  const release = (): void => {
    pipeline.motion.held.clear();
    draft.clear();
  };
  view.camera.following = false;

  return {
    move(at) {
      const index = view.scene!.indexOf(id);
      if (index < 0) return;
      const [dx, dy] = [(at.x - start.x) * corner.x, (at.y - start.y) * corner.y];
      const width = Math.max(MIN.width, Math.round(box.width + dx));
      const level = Math.abs(dy) * view.camera.current.zoom < LEVEL && graph.node(id)!.height === undefined;
      size = round ? {width, height: width} : level ? {width} : {width, height: Math.max(MIN.height, Math.round(box.height + dy))};
      draft.show(size);
      const shown = view.scene!.boxOf(index);
      centre = {x: box.x + (corner.x * (shown.width - box.width)) / 2, y: box.y + (corner.y * (shown.height - box.height)) / 2};
      pipeline.motion.held.set(index, centre);
      pipeline.motion.show(view.scene!);
    },
    end() {
      release();
      edit(view, () => {
        for (const each of selection.nodes) graph.updateNode(each, size);
        if (graph.node(id)?.x !== undefined) graph.updateNode(id, {x: Math.round(centre.x * 100) / 100, y: Math.round(centre.y * 100) / 100});
      }, {anchor: id});
    },
    cancel: release,
  };
}
