import {center, cluster, collide, type Force, link, manyBody, position, radial} from '../../simulation/index.js';
import type {OptionReader} from '../options.js';

const MAKERS = {'many-body': manyBody, link, center, collide, position, radial, cluster};

/** A built-in force as plain data, which can cross to a worker. */
export interface ForceDescriptor {
  type: keyof typeof MAKERS;
  [option: string]: unknown;
}

export type ForceChoice = Force | ForceDescriptor;

/** What descriptors leave unsaid comes from the graph. */
export interface ForceDefaults {
  length: ArrayLike<number>;
  width: ArrayLike<number>;
  height: ArrayLike<number>;
  groups: ArrayLike<number>;
  repulsion?: number;
}

const isForce = (choice: ForceChoice): choice is Force => typeof choice.apply === 'function';

/** Whether this is a `collide` that takes its sizes from the nodes. */
export const usesNodeBoxes = (choice: ForceChoice): boolean =>
  !isForce(choice) && choice.type === 'collide' && (choice.radius ?? choice.width ?? choice.height) == null;

export function toForce(choice: ForceChoice, {length, width, height, groups, repulsion}: ForceDefaults): Force {
  if (isForce(choice)) return choice;
  const {type, ...options} = choice;
  if (type === 'link') options.length ??= length;
  if (type === 'cluster') options.groups ??= groups;
  if (type === 'many-body' && repulsion !== undefined) options.strength ??= -repulsion;
  if (type === 'collide' && options.radius == null) {
    options.width ??= width;
    options.height ??= height;
  }
  return (MAKERS[type] as (options: object) => Force)(options);
}

export function checkForces(read: OptionReader): ForceChoice[] | undefined {
  const forces = read.get('forces');
  if (forces === undefined) return undefined;
  if (!Array.isArray(forces)) return read.fail('forces', 'an array');
  return Array.from(forces, (choice: ForceChoice, index) => {
    if (typeof choice !== 'object' || !choice) read.fail(`forces[${index}]`, 'a force, or an object with a type', choice);
    if (isForce(choice)) return choice;
    const types = Object.keys(MAKERS);
    if (!types.includes(choice.type)) read.fail(`forces[${index}].type`, `one of ${types.join(', ')}`, choice.type);
    // Making the force checks its options now, where the caller can be told.
    toForce(choice, {length: [], width: [], height: [], groups: []});
    return {...choice};
  });
}
