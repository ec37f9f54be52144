import {Subscription} from 'rxjs';
import type {Scene} from '../../scene/scene.js';
import type {MapView} from '../../view/view.js';

function eachBranch(scene: Scene, visit: (index: number) => void): void {
  const {end} = scene.structure;
  for (let root = 0; root < scene.count; root = end[root]) for (let i = root + 1; i < end[root]; i = end[i]) visit(i);
}

/** The side that a layout has chosen for a branch isn't in the data, so the history alone wouldn't bring it back. */
export function rememberSides(view: MapView): Subscription {
  const {pipeline} = view;
  const sides = new Map<string, number>();
  let travelled = false;
  const note = (): void => {
    const {scene} = view;
    const side = scene?.placement?.side;
    travelled = false;
    if (side) eachBranch(scene, (i) => !scene.structure.nodes[i].side && Number.isNaN(scene.graph.x[i]) && sides.set(scene.idOf(i), side[i]));
  };
  const restore = (scene: Scene): void => {
    if (!travelled || scene.layout !== 'mindmap') return;
    eachBranch(scene, (i) => {
      scene.graph.side[i] ||= sides.get(scene.idOf(i)) ?? 0;
      scene.adjusted.add(i);
    });
  };
  note();
  pipeline.adjusters.add(restore);
  const subscription = new Subscription(() => pipeline.adjusters.delete(restore));
  subscription.add(pipeline.changes.subscribe(note));
  subscription.add(view.graph.subscribe(({origin, replaced}) => {
    if (replaced) sides.clear();
    travelled ||= origin === 'history';
  }));
  return subscription;
}
