import {OptionReader} from '../options.js';
import type {LayoutDefinition} from '../types.js';
import {tidyForest, type TidyOptions} from './tidy.js';

/** A tidy tree that grows one way. */
export const tree: LayoutDefinition<TidyOptions> = {
  resolve(options) {
    const read = new OptionReader('tree', options, ['direction', 'nodeSpacing', 'levelSpacing']);
    const flow = read.choice('direction', ['down', 'up', 'left', 'right'], 'down');
    const vertical = flow === 'down' || flow === 'up';
    return {
      flow,
      growth: flow === 'down' || flow === 'right' ? 1 : -1,
      nodeSpacing: read.number('nodeSpacing', vertical ? 16 : 8),
      levelSpacing: read.number('levelSpacing', vertical ? 48 : 40),
      widening: read.get('levelSpacing') !== undefined ? 0 : vertical ? 0.09 : 0.18,
    };
  },
  run: tidyForest,
};
