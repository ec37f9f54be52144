import {Checker, FINITE, SIZE} from '../check.js';
import type {Force, PerItem} from '../types.js';
import {builtIn, type KernelCall} from './built-in.js';

export interface RadialOptions {
  /** The radius of the circle or sphere that each node is drawn to. */
  radius: PerItem;
  /** Its centre: a number for each axis. Default: the origin. */
  at?: ArrayLike<number>;
  /** Default 0.1. */
  strength?: PerItem;
}

const call: KernelCall = (kernel, simulation, at, alpha) => kernel.radial(simulation, at[0], at[1], at[2], alpha);

/** Draws each node to the closest point of a circle or sphere. */
export function radial(options: RadialOptions): Force {
  const check = new Checker('radial');
  check.keys(options ?? {}, ['radius', 'at', 'strength']);
  const radii = check.each('radius', options?.radius, SIZE);
  const pointIn = check.point('at', options.at);
  const strengths = check.each('strength', options.strength ?? 0.1, FINITE);

  return builtIn(({nodeCount, dimensions}) => {
    const point = pointIn(dimensions);
    const radius = radii(nodeCount);
    const strength = strengths(nodeCount);
    const offset = new Float64Array(dimensions);
    return {
      twin: (kinetics) => () => {
        const {position, velocity, alpha} = kinetics;
        for (let node = 0; node < nodeCount; node++) {
          let squared = 0;
          for (let axis = 0; axis < dimensions; axis++) squared += (offset[axis] = position[axis][node] - point[axis] || 1e-6) ** 2;
          const scale = (radius[node] / Math.sqrt(squared) - 1) * strength[node] * alpha;
          for (let axis = 0; axis < dimensions; axis++) velocity[axis][node] += offset[axis] * scale;
        }
      },
      kernel: () => ({blocks: [point, radius, strength], call}),
    };
  });
}
