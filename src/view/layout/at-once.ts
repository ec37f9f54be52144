import {builtInLayout} from '../../layout/table.js';
import {Motion} from '../../scene/motion.js';
import type {Scene} from '../../scene/scene.js';
import {pull} from '../../workers/slices.js';
import {isLive} from './choice.js';
import {customSteps} from './jobs.js';
import {sourceOf} from '../pipeline.js';
import {restingScene} from '../still.js';
import type {MapView} from '../view.js';

/** How long printing may be held up, in milliseconds. */
const PATIENCE = 3000;

/** A copy of the scene, laid out on the spot. Undefined where the scene's own placement is as good. */
export function arrangeNow(view: MapView): Scene | undefined {
  const {scene, pipeline, settings, camera} = view;
  if (!scene || (pipeline.ready && (settings.paused || !isLive(scene.layout) || pipeline.cooled))) return undefined;
  const {type, options} = pipeline.choice!;
  try {
    const steps = customSteps(type, scene, () => scene.graph, {...camera.size, ...options}) ??
      builtInLayout(type).run(scene.graph, builtInLayout(type).resolve(options, sourceOf(scene)));
    const result = pull(steps, PATIENCE);
    const placement = result.done ? result.value : result.value.current?.();
    if (!placement) return undefined;
    const [copy, motion] = [restingScene(scene), new Motion()];
    for (const projection of pipeline.motion.projections) motion.projections.add(projection);
    motion.follow(copy, placement);
    return copy;
  } catch {
    // The map's own run of the layout reports the error.
    return undefined;
  }
}
