import {Subscription} from 'rxjs';
import {Space} from '../../paint/space/draw.js';
import type {Scene} from '../../scene/scene.js';
import type {Tool} from '../../view/pointer/tools.js';
import type {MapView} from '../../view/view.js';
import {addProjection, reproject} from '../project.js';
import {orbit} from './orbit.js';

/** 3D: the viewport's angles turn the map, and a drag on the canvas changes them. */
export function install(view: MapView): () => void {
  const {camera, tools} = view;
  /** The scene in which a node was last dragged. Until the map is fitted again or replaced, the eye then stays put. */
  let dragged: Scene | undefined;
  const space = new Space((scene) => {
    if (view.pipeline.motion.held.size) dragged = scene;
    else if (camera.following || scene.layout !== dragged?.layout || scene.structure.store !== dragged.structure.store) dragged = undefined;
    return dragged !== undefined;
  });
  const readAngles = (): boolean => {
    const {yaw = 0, pitch = 0} = camera.target;
    const changed = yaw !== space.angles.yaw || pitch !== space.angles.pitch;
    camera.orient((space.angles = {yaw, pitch}));
    return changed;
  };
  const tool: Tool = {
    drag({hit, point, navigates, event}) {
      const orbits = view.scene?.projection === space && hit.type !== 'node' && !navigates && !event.shiftKey;
      return orbits ? orbit(camera, space, point) : undefined;
    },
  };
  readAngles();
  // Next to the viewer's own tool, so that every other has its turn first.
  tools.splice(1, 0, tool);

  const subscription = new Subscription(addProjection(view, space));
  subscription.add(camera.changes.subscribe(() => readAngles() && reproject(view)));
  return () => {
    subscription.unsubscribe();
    tools.splice(tools.indexOf(tool), 1);
    if (!view.scene?.placement?.z) camera.orient();
  };
}
