import {perStructure} from '../memo.js';
import {ARROWS} from './arrows.js';
import {BUILT_IN_CURVES} from './registry.js';

/** The distinct curves and arrows of a scene's edges that aren't built in. */
export const authoredNames = perStructure(({structure: {edges}}) => {
  const names = new Set<string>();
  for (const {curve, arrow} of edges) {
    if (curve && !BUILT_IN_CURVES.includes(curve)) names.add(curve);
    if (arrow && !ARROWS.has(arrow)) names.add(arrow);
  }
  return names;
});
