import {OptionReader} from '../options.js';
import type {LayoutDefinition} from '../types.js';
import {tidyForest, type TidyOptions} from './tidy.js';

const GROWTH = {both: 0, left: -1, right: 1};

/** A tidy tree that grows from its root to both sides. */
export const mindmap: LayoutDefinition<TidyOptions> = {
  resolve(options) {
    const read = new OptionReader('mindmap', options, ['sides', 'nodeSpacing', 'levelSpacing']);
    return {
      flow: 'sides',
      growth: GROWTH[read.choice('sides', ['both', 'left', 'right'], 'both')],
      nodeSpacing: read.number('nodeSpacing', 8),
      levelSpacing: read.number('levelSpacing', 40),
      rootSpacing: read.number('levelSpacing', 60),
      widening: read.get('levelSpacing') === undefined ? 0.18 : 0,
    };
  },
  run: tidyForest,
};
