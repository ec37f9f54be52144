import {OptionReader} from '../options.js';
import {pivotEmbedding} from '../shared/pivots.js';
import type {LayoutDefinition} from '../types.js';
import {embedGraph} from './embed.js';

/** More pivots than this change nothing that can be seen, and cost their number cubed. */
export const MAX_PIVOTS = 300;

/** Classical scaling of shortest-path distances, from those to a few landmarks. */
export const isomap: LayoutDefinition<{landmarks: number}> = {
  resolve(options) {
    const read = new OptionReader('isomap', options, ['landmarks']);
    return {landmarks: Math.min(MAX_PIVOTS, read.number('landmarks', 50, {min: 1, integer: true}))};
  },
  // Three points are the fewest that span a plane.
  run: (graph, {landmarks}) => embedGraph(graph, 2, (links) => pivotEmbedding(links, 2, Math.max(3, landmarks))),
};
