import {toMap} from '../../scene/camera.js';
import type {Drag, Tool} from '../../view/pointer/tools.js';
import type {MapView} from '../../view/view.js';
import {addChild, addFree, addSibling, connectSelection, editLabel, patchSelection} from '../commands.js';
import {carry} from './carry.js';
import {connectDrag, reattachDrag, type TargetPicker} from './connect.js';
import {editDrag, type EditDrag} from './drag.js';
import {CORNERS, type Action, type Handles} from './handles.js';
import type {LabelEditor} from './label.js';
import {marquee} from './marquee.js';
import {resize} from './resize.js';

export const ACTIONS: Record<Action, (view: MapView) => void> = {child: addChild, sibling: addSibling, connect: connectSelection};

/** Keeps any label that is being typed, and starts a drag on the map as it then is. */
function begin(view: MapView, editor: LabelEditor, make: () => EditDrag): Drag {
  editor.commit();
  view.pipeline.flush();
  return editDrag(view, make());
}

/** The taps and drags on the selection's handles, and the tap that picks an edge's other end. */
export function handleTool(view: MapView, editor: LabelEditor, handles: Handles, picker: TargetPicker): Tool {
  const {selection} = view;
  return {
    onTop: true,
    tap({hit, count, event}) {
      const handle = handles.at(event);
      if (handle && handle in ACTIONS) {
        // The second half of a double tap would add a second node.
        if (count === 1 || !editor.isOpen) ACTIONS[handle as Action](view);
        return true;
      }
      // A node that was added by mistake goes again with a tap elsewhere.
      if (editor.isBlank && hit.id !== selection.primary) editor.cancel();
      else editor.commit();
      if (picker.onTap(hit) || (hit.type === 'node' && !view.graph.node(hit.id))) return true;
      if (!handle || hit.type !== 'canvas') return false;
      if (count === 2 && handle in CORNERS) patchSelection(view, {width: null, height: null});
      return true;
    },
    longPress({event}) {
      editor.commit();
      return (handles.at(event) ?? '') in ACTIONS;
    },
    drag({event, point, navigates}) {
      const handle = navigates ? undefined : handles.at(event);
      const at = toMap(view.camera.current, point);
      const {primary} = selection;
      const [edge] = selection.edges;
      if (!handle) return undefined;
      if (handle === 'from' || handle === 'to') {
        return edge === undefined ? undefined : begin(view, editor, () => reattachDrag(view, edge, handle));
      }
      if (primary === undefined) return undefined;
      if (handle in CORNERS) return begin(view, editor, () => resize(view, primary, CORNERS[handle as keyof typeof CORNERS], at));
      return handle === 'connect' ? begin(view, editor, () => connectDrag(view, primary)) : undefined;
    },
  };
}

/** The taps and drags on an editable map. What it doesn't claim is left to those of every map. */
export function editorTool(view: MapView, editor: LabelEditor): Tool {
  /** What the tap before was on: when a node moves away between two, the second mustn't add another. */
  let tapped: string | undefined;
  return {
    tap({hit, count, point, event}) {
      const before = tapped;
      tapped = hit.type;
      if (count !== 2 || before !== hit.type || event.shiftKey || event.ctrlKey || event.metaKey) return false;
      if (hit.type === 'canvas') addFree(view, point);
      else if (hit.type === 'edge') editLabel(view);
      return hit.type === 'canvas' || hit.type === 'edge';
    },
    drag({hit, point, event, navigates}) {
      const at = toMap(view.camera.current, point);
      if (navigates) return undefined;
      if (hit.type === 'node') return begin(view, editor, () => carry(view, hit.id, at));
      return event.shiftKey ? begin(view, editor, () => marquee(view, at)) : undefined;
    },
  };
}
