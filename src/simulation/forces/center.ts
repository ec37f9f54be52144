import {Checker, SIZE} from '../check.js';
import type {Force} from '../types.js';
import {builtIn, type KernelCall} from './built-in.js';

export interface CenterOptions {
  /** A number for each axis. Default: the origin. */
  at?: ArrayLike<number>;
  /** The share of the way that is made up at each tick. Default 1. */
  strength?: number;
}

/** Shifts all nodes alike, so that their mean is at a point. It changes no velocity. */
export function center(options: CenterOptions = {}): Force {
  const check = new Checker('center');
  check.keys(options, ['at', 'strength']);
  const pointIn = check.point('at', options.at);
  const strength = check.number('strength', options.strength ?? 1, SIZE);
  const call: KernelCall = (kernel, simulation, at) => kernel.center(simulation, at[0], strength);

  return builtIn(({nodeCount, dimensions}) => {
    const point = pointIn(dimensions);
    return {
      twin: ({position}) => () => position.forEach((values, axis) => {
        let sum = 0;
        for (let node = 0; node < nodeCount; node++) sum += values[node];
        const shift = (point[axis] - sum / nodeCount) * strength;
        for (let node = 0; node < nodeCount; node++) values[node] += shift;
      }),
      kernel: () => ({blocks: [point], call}),
    };
  });
}
