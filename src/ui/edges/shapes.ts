import {authoredNames} from '../../scene/edges/authored.js';
import {AuthoredShapes} from '../../scene/edges/custom.js';
import {curveRegistry} from '../../scene/edges/registry.js';
import type {Scene} from '../../scene/scene.js';
import type {MapView} from '../../view/view.js';

const TOPIC = 'edge-shapes';

/** Draws the curves given to `registerEdgeCurve`, and arrowheads given as path data. */
export function install(view: MapView): () => void {
  const {pipeline} = view;
  let shapes: AuthoredShapes;
  let names = new Set<string>();

  /** Starts over, so that the notice is only of faults that are still there. */
  function renew(): void {
    view.status.clear(TOPIC);
    // A fault turns up while drawing, which is no time to run the page's listeners.
    const own = (shapes = new AuthoredShapes((error) => queueMicrotask(() => own === shapes && view.fail(error, TOPIC))));
  }

  function equip(scene: Scene): void {
    const now = authoredNames(scene);
    if ([...names].some((name) => !now.has(name))) renew();
    names = now;
    scene.customShapes = shapes;
  }

  function onRegistered(name: string): void {
    if (!names.has(name)) return;
    renew();
    pipeline.invalidate();
  }

  renew();
  pipeline.adjusters.add(equip);
  curveRegistry().listeners.add(onRegistered);
  pipeline.invalidate();
  return () => {
    pipeline.adjusters.delete(equip);
    curveRegistry().listeners.delete(onRegistered);
    renew();
  };
}
