import type {PaintedProjection} from '../paint/frame.js';
import type {MapView} from '../view/view.js';

/** Shows the present placement again, after a projection has changed. */
export function reproject(view: MapView): void {
  const {scene} = view;
  if (scene?.placement) view.pipeline.motion.follow(scene, scene.placement);
  view.redraw();
}

/** Gives a view a projection, and returns what takes it away again. */
export function addProjection(view: MapView, projection: PaintedProjection): () => void {
  const {projections} = view.pipeline.motion;
  projections.add(projection);
  reproject(view);
  view.camera.follow(view.counts.frames > 0);
  return () => {
    projections.delete(projection);
    if (view.scene?.projection === projection) reproject(view);
  };
}
