import {Checker, FINITE, isList} from '../check.js';
import type {Force, PerItem} from '../types.js';
import {builtIn, type KernelCall} from './built-in.js';

export interface ClusterOptions {
  /** Each node's group, by number or name. `null`, `undefined` and -1 mean none. */
  groups: PerItem<number | string | null | undefined>;
  /** Default 0.2. */
  strength?: PerItem;
}

const callFor = (groupCount: number): KernelCall => (kernel, simulation, at, alpha) =>
  kernel.cluster(simulation, at[0], at[1], at[2], groupCount, alpha);

/** Draws each node to the mean position of its group. */
export function cluster(options: ClusterOptions): Force {
  const check: Checker = new Checker('cluster');
  check.keys(options ?? {}, ['groups', 'strength']);
  const groups = options?.groups;
  if (typeof groups !== 'function' && !isList(groups) && !Number.isFinite(groups)) {
    check.fail('groups', 'an array or a function that gives the group of each node', groups);
  }
  const strengths = check.each('strength', options.strength ?? 0.2, FINITE);

  return builtIn(({nodeCount}) => {
    const list = isList(groups) ? check.list('groups', groups, nodeCount, 'node') : undefined;
    const numbers = new Map<unknown, number>();
    const group = new Int32Array(nodeCount).map((_, node) => {
      const name = list ? list[node] : typeof groups === 'function' ? groups(node) : groups;
      if (name == null || name === -1) return -1;
      if (Number.isNaN(name)) check.fail(`groups[${node}]`, 'a number or a name', name);
      if (!numbers.has(name)) numbers.set(name, numbers.size);
      return numbers.get(name)!;
    });
    const groupCount = numbers.size;
    const strength = strengths(nodeCount);
    return {
      twin(kinetics) {
        const members = new Int32Array(groupCount);
        const sums = new Float64Array(groupCount);
        for (const number of group) if (number >= 0) members[number]++;
        return () => kinetics.position.forEach((x, axis) => {
          const {velocity: {[axis]: v}, alpha} = kinetics;
          sums.fill(0);
          for (let node = 0; node < nodeCount; node++) if (group[node] >= 0) sums[group[node]] += x[node];
          for (let node = 0; node < nodeCount; node++) {
            if (group[node] >= 0) v[node] += (sums[group[node]] / members[group[node]] - x[node]) * strength[node] * alpha;
          }
        });
      },
      kernel: () => ({blocks: [group, strength, 16 * groupCount], call: callFor(groupCount)}),
    };
  });
}
