import {Checker, COUNT, FINITE} from '../check.js';
import type {Force, PerItem} from '../types.js';
import {builtIn, type KernelCall} from './built-in.js';

export interface PositionOptions {
  /** 0 is x, 1 is y, and so on. Default 0. */
  axis?: number;
  /** The coordinate that each node is drawn to. Default 0. */
  target?: PerItem;
  /** Default 0.1. */
  strength?: PerItem;
}

/** Draws each node to a coordinate along one axis, in proportion to how far off it is. */
export function position(options: PositionOptions = {}): Force {
  const check = new Checker('position');
  check.keys(options, ['axis', 'target', 'strength']);
  const axis = check.number('axis', options.axis ?? 0, COUNT);
  const targets = check.each('target', options.target ?? 0, FINITE);
  const strengths = check.each('strength', options.strength ?? 0.1, FINITE);
  const call: KernelCall = (kernel, simulation, at, alpha) => kernel.position(simulation, axis, at[0], at[1], alpha);

  return builtIn(({nodeCount, dimensions}) => {
    if (axis >= dimensions) check.fail('axis', `below ${dimensions}, the number of dimensions`, axis);
    const target = targets(nodeCount);
    const strength = strengths(nodeCount);
    return {
      twin: (kinetics) => () => {
        const {position: {[axis]: x}, velocity: {[axis]: v}, alpha} = kinetics;
        for (let node = 0; node < nodeCount; node++) v[node] += (target[node] - x[node]) * strength[node] * alpha;
      },
      kernel: () => ({blocks: [target, strength], call}),
    };
  });
}
