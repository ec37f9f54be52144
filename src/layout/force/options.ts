import {OptionReader} from '../options.js';
import type {LayoutSource} from '../types.js';
import {checkForces, type ForceChoice} from './descriptors.js';

/** The options of `force` and `force3`, checked, with ids turned into indices. */
export interface ForceOptions {
  dimensions: 2 | 3;
  seed: number;
  iterations: number | undefined;
  edgeLength: number | undefined;
  repulsion: number | undefined;
  attraction: number;
  velocityDecay: number;
  nodeSpacing: number | undefined;
  weightEffect: 'none' | 'direct' | 'inverse';
  gravity: boolean;
  /** One array an axis; NaN for a node without a start. */
  start: Float64Array[] | undefined;
  /** By node: its cluster, or -1. */
  clusters: Int32Array | undefined;
  hideUnclustered: boolean;
  forces: ForceChoice[] | undefined;
  /** With a previous picture: `true` finds a new balance from it, and `gentle` only eases what is strained. */
  reheat: boolean | 'gentle';
}

const KNOWN = ['iterations', 'edgeLength', 'repulsion', 'attraction', 'velocityDecay', 'nodeSpacing', 'weightEffect', 'gravity',
  'start', 'clusterBy', 'hideUnclustered', 'forces', 'reheat'];

/** The simulation squares lengths in float32. */
const LENGTH = {max: 1e9};

function readStart(read: OptionReader, source: LayoutSource, dimensions: number): Float64Array[] | undefined {
  const start = read.get('start');
  if (start === undefined) return undefined;
  if (typeof start !== 'object' || Array.isArray(start)) read.fail('start', 'an object with a point {x, y} for each id');
  const axes = Array.from({length: dimensions}, () => new Float64Array(source.nodeCount).fill(NaN));
  for (const [id, point] of Object.entries(start as Record<string, Record<string, unknown> | null>)) {
    // An id that has left the graph is passed over, so that the same options go on working after an edit.
    const node = source.indexOf(id) ?? -1;
    if (point == null) continue;
    for (const [axis, values] of axes.entries()) {
      const value = point['xyz'[axis]];
      if (axis === 2 && value == null) continue;
      if (!Number.isFinite(value)) read.fail(`start.${id}.${'xyz'[axis]}`, 'a finite number', value);
      if (node >= 0) values[node] = value as number;
    }
  }
  return axes;
}

function readClusters(key: string | undefined, source: LayoutSource): Int32Array | undefined {
  if (key === undefined) return undefined;
  const numbers = new Map<string, number>();
  return new Int32Array(source.nodeCount).map((_, index) => {
    const {group, data} = source.node(index);
    const value = (key === 'group' ? group : undefined) ?? (data && Object.hasOwn(data, key) ? data[key] : undefined);
    if (value == null || value === '') return -1;
    const name = typeof value === 'object' ? JSON.stringify(value) : String(value);
    if (!numbers.has(name)) numbers.set(name, numbers.size);
    return numbers.get(name)!;
  });
}

export function resolveOptions(dimensions: 2 | 3, options: Record<string, unknown>, source: LayoutSource): ForceOptions {
  const read = new OptionReader(dimensions === 2 ? 'force' : 'force3', options, KNOWN);
  return {
    dimensions,
    seed: read.seed(),
    iterations: read.number('iterations', undefined, {integer: true}),
    edgeLength: read.number('edgeLength', undefined, LENGTH),
    repulsion: read.number('repulsion', undefined, LENGTH),
    attraction: read.number('attraction', 1),
    velocityDecay: read.number('velocityDecay', 0.4, {max: 1}),
    nodeSpacing: read.number('nodeSpacing', undefined, LENGTH),
    weightEffect: read.choice('weightEffect', ['none', 'direct', 'inverse'], 'none'),
    gravity: read.boolean('gravity', false),
    start: readStart(read, source, dimensions),
    clusters: readClusters(read.string('clusterBy'), source),
    hideUnclustered: read.boolean('hideUnclustered', false),
    forces: checkForces(read),
    reheat: read.get('reheat') === 'gentle' ? 'gentle' : read.boolean('reheat', false),
  };
}
