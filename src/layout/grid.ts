import {OptionReader} from './options.js';
import {respectPins, type Points} from './shared/pins.js';
import type {LayoutDefinition} from './types.js';

/** The middles of tracks of these sizes, `gap` apart and centred on 0. */
function middles(sizes: Float64Array, gap: number): Float64Array {
  let at = -(sizes.reduce((sum, size) => sum + size + gap, 0) + gap) / 2;
  return sizes.map((size) => (at += gap + size) - size / 2);
}

/** The centres of boxes in rows of `columns`. A column is as wide as its widest box, and a row as high as its highest. */
export function inRows(width: Float64Array, height: Float64Array, columns: number, gap: number): Points {
  columns = Math.max(1, Math.min(columns, width.length));
  const widths = new Float64Array(columns);
  const heights = new Float64Array(Math.ceil(width.length / columns));
  for (let i = 0; i < width.length; i++) {
    widths[i % columns] = Math.max(widths[i % columns], width[i]);
    heights[Math.floor(i / columns)] = Math.max(heights[Math.floor(i / columns)], height[i]);
  }
  const [x, y] = [middles(widths, gap), middles(heights, gap)];
  return {x: width.map((_, i) => x[i % columns]), y: width.map((_, i) => y[Math.floor(i / columns)])};
}

/** Nodes in their order, row by row. */
export const grid: LayoutDefinition<{nodeSpacing: number; columns?: number}> = {
  resolve(options) {
    const read = new OptionReader('grid', options, ['nodeSpacing', 'columns']);
    return {nodeSpacing: read.number('nodeSpacing', 48), columns: read.number('columns', undefined, {min: 1, integer: true})};
  },
  run: (graph, {nodeSpacing, columns = Math.ceil(Math.sqrt(graph.nodeCount))}) =>
    respectPins(graph, inRows(graph.width, graph.height, columns, nodeSpacing)),
};
