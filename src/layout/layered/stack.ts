import {GROUP_LABEL_HEIGHT, GROUP_PADDING} from '../types.js';
import type {Layers} from './layers.js';
import type {Model} from './model.js';
import {maxOf} from './numbers.js';
import type {Spacing} from './spacing.js';

/** Parts stand in one row until it is this wide. */
const MIN_ROW = 1600;
const ASPECT = 2;
/** Layers move apart to this share of the widest sideways run between them, up to a multiple of `levelSpacing`. */
const SLOPE = 1 / 14;
const MAX_STRETCH = 2;

/** A part that has been ordered and placed across the flow. */
export interface Drawing {
  layers: Layers;
  spacing: Spacing;
  x: Float64Array;
  /** The band of its layer 0. */
  firstBand: number;
}

/** The stretch along the flow that each layer of each row of parts takes. */
export interface Bands {
  top: Float64Array;
  bottom: Float64Array;
}

/**
 * Sets the parts side by side. Many wrap into rows, unless the options give the layers a meaning across parts. Unlike the
 * shelves of shared/pack.ts, rows keep the order of the data, and the parts of a row share their layers.
 */
export function packParts({options}: Model, drawings: Drawing[]): void {
  const {nodeSpacing, levelSpacing, ranker, sources, sinks} = options;
  const extents = drawings.map(({spacing, x}) => spacing.extent(x));
  let [area, widest] = [0, MIN_ROW];
  drawings.forEach(({layers, spacing}, at) => {
    const width = extents[at][1] - extents[at][0];
    area += (width + nodeSpacing) * layers.layerCount * (maxOf(spacing.depth) + levelSpacing);
    widest = Math.max(widest, width);
  });
  const wraps = !sources.length && !sinks.length && (ranker === 'network-simplex' || ranker === 'tight-tree');
  const aspect = options.flow === 'down' || options.flow === 'up' ? ASPECT : 1 / ASPECT;
  const limit = wraps ? Math.max(1.5 * widest, Math.sqrt(area * aspect)) : Infinity;
  let [cursor, rowBand, nextBand] = [0, 0, 0];
  drawings.forEach((drawing, at) => {
    const {x, layers} = drawing;
    const [low, high] = extents[at];
    if (cursor + high - low > limit) [cursor, rowBand] = [0, nextBand];
    for (let vertex = 0; vertex < x.length; vertex++) x[vertex] += cursor - low;
    drawing.firstBand = rowBand + layers.firstRank;
    cursor += high - low + nodeSpacing;
    nextBand = Math.max(nextBand, drawing.firstBand + layers.layerCount);
  });
}

/** Stacks the layers, with room between them for the edges' bends and for the frames that begin or end there. */
export function stackBands({options, spans, labelLayer}: Model, drawings: Drawing[]): Bands {
  const {levelSpacing, flow} = options;
  const count = maxOf(drawings.map(({firstBand, layers}) => firstBand + layers.layerCount));
  const [depth, run, before, after, holdsNode] = Array.from({length: 5}, () => new Float64Array(count));
  const raise = (values: Float64Array, band: number, value: number): void => void (values[band] = Math.max(values[band], value));
  for (const {layers, spacing, x, firstBand} of drawings) {
    const {layer, lower, firstRank} = layers;
    layer.forEach((at, vertex) => {
      raise(depth, firstBand + at, spacing.depth[vertex]);
      raise(holdsNode, firstBand + at, 1 - labelLayer[firstRank + at]);
    });
    layers.upper.forEach((upper, segment) => raise(run, firstBand + layer[upper], Math.abs(x[upper] - x[lower[segment]])));
    for (const group of layers.part.groups) {
      const offset = firstBand - firstRank;
      raise(before, offset + spans.first[group], spans.opening[group] * (GROUP_PADDING + (flow === 'down' ? GROUP_LABEL_HEIGHT : 0)));
      raise(after, offset + spans.last[group], spans.closing[group] * (GROUP_PADDING + (flow === 'up' ? GROUP_LABEL_HEIGHT : 0)));
    }
  }
  const top = new Float64Array(count);
  const bottom = depth.slice();
  for (let band = 1; band < count; band++) {
    let gap = holdsNode[band - 1] && holdsNode[band] ? levelSpacing : levelSpacing / 2;
    if (options.stretch) gap = Math.max(gap, Math.min(MAX_STRETCH * levelSpacing, SLOPE * run[band - 1]));
    top[band] = bottom[band - 1] + Math.max(gap, after[band - 1] + before[band] + levelSpacing / 2);
    bottom[band] += top[band];
  }
  return {top, bottom};
}
