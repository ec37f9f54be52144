import {fade} from '../../scene/color.js';
import {boundsOf, type Box, type Point} from '../../scene/geometry.js';
import type {MapView} from '../../view/view.js';
import type {EditDrag} from './drag.js';

/** Adds the nodes that a rectangle touches to the selection. Until it is let go, they only look selected. */
export function marquee(view: MapView, start: Point): EditDrag {
  const {selection, marks} = view;
  let box: Box = {...start, width: 0, height: 0};
  const restore = (): void => void (marks.selected = selection.nodes);
  return {
    move({x, y}) {
      box = {x: (x + start.x) / 2, y: (y + start.y) / 2, width: Math.abs(x - start.x), height: Math.abs(y - start.y)};
      const chosen = new Set(selection.nodes);
      for (const index of view.scene?.nodesIn(boundsOf(box)) ?? []) chosen.add(view.scene!.idOf(index));
      marks.selected = chosen;
    },
    preview(pen, {scene}) {
      const {accent} = scene.appearance.styles.theme;
      pen.outline({...box, shape: 'rounded', radius: Math.min(3 / pen.zoom, box.width / 2, box.height / 2)});
      pen.fill(fade(accent, 0.08));
      pen.stroke(accent, 1 / pen.zoom);
    },
    end() {
      selection.set([...marks.selected].filter((id) => view.graph.node(id)), selection.edges);
      restore();
    },
    cancel: restore,
  };
}
