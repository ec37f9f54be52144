import {describeValue} from '../graph/error.js';
import {pickLayout} from './auto.js';
import {isomap} from './embed/isomap.js';
import {subspace, subspace3} from './embed/subspace.js';
import {force, force3} from './force/index.js';
import {geo} from './geo/geo.js';
import {grid} from './grid.js';
import {layered} from './layered/index.js';
import {builtInType, LAYOUT_TYPES, type LayoutType} from './names.js';
import {LayoutError} from './options.js';
import {random} from './random.js';
import {registeredNames} from './registry.js';
import {circle} from './rings/circle.js';
import {concentric} from './rings/concentric.js';
import {radial} from './rings/radial.js';
import {eades} from './springs/eades.js';
import {preset} from './springs/preset.js';
import {spring} from './springs/spring.js';
import {mindmap} from './tree/mindmap.js';
import {tree} from './tree/tree.js';
import type {LayoutDefinition} from './types.js';

/** All that `pickLayout` may return. */
const PICKS = ['preset', 'mindmap', 'layered', 'force', 'isomap'] as const;

/** It takes the options of any layout that it may pick, and hands each layout its own. */
const auto: LayoutDefinition<Record<string, unknown>> = {
  resolve(options, source) {
    const refusals = new Map<string, number>();
    const resolved = PICKS.map((type) => {
      for (const own = {...options}; ;) {
        try {
          return [type, TABLE[type].resolve(own, source)];
        } catch (error) {
          const name = error instanceof LayoutError ? error.unknownOption : undefined;
          if (name === undefined || !Object.hasOwn(own, name)) throw error;
          refusals.set(name, (refusals.get(name) ?? 0) + 1);
          if (refusals.get(name) === PICKS.length) {
            throw new LayoutError(`None of the layouts that auto picks has an option "${name}".`, name);
          }
          delete own[name];
        }
      }
    });
    return Object.fromEntries(resolved);
  },
  run(graph, options) {
    const type = pickLayout(graph);
    return builtInLayout(type).run(graph, options[type]);
  },
};

const TABLE: Record<LayoutType, LayoutDefinition> = {
  auto, mindmap, tree, radial, layered, force, force3, spring, eades, isomap, subspace, subspace3, circle, concentric, grid,
  random, preset, geo,
};

/** The layout of a name or an alias. */
export function builtInLayout(type: string): LayoutDefinition {
  const known = builtInType(type);
  if (known) return TABLE[known];
  throw new LayoutError(`There is no layout ${describeValue(type)}. There are: ${[...LAYOUT_TYPES, ...registeredNames()].join(', ')}.`);
}
