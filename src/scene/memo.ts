import type {Scene} from './scene.js';
import type {Structure} from './structure.js';

/** A value that doesn't depend on positions, so that all poses of a scene share it. */
export function perStructure<T>(compute: (scene: Scene) => T): (scene: Scene) => T {
  const cache = new WeakMap<Structure, T>();
  return (scene) => cache.get(scene.structure) ?? cache.set(scene.structure, compute(scene)).get(scene.structure)!;
}

/** A value worked out once for each scene, and again for each of its poses. */
export function perScene<T>(compute: (scene: Scene) => T): (scene: Scene) => T {
  const cache = new WeakMap<Scene, T>();
  return (scene) => {
    if (!cache.has(scene)) cache.set(scene, compute(scene));
    return cache.get(scene)!;
  };
}

/** A value that holds until something in the scene moves. */
export function perPose<T>(compute: (scene: Scene) => T): (scene: Scene) => T {
  const cache = new WeakMap<Scene, {version: number; value: T}>();
  return (scene) => {
    let known = cache.get(scene);
    if (known?.version !== scene.version) cache.set(scene, (known = {version: scene.version, value: compute(scene)}));
    return known.value;
  };
}
