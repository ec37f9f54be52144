import type {Boxes} from '../shared/occupancy.js';
import type {IndexedGraph} from '../types.js';
import type {Model} from './model.js';

/** Where the model's nodes stand. */
export interface Picture {
  /** One array an axis. */
  axes: Float64Array[];
  /** 1 for a node that came with a place. The others stand at 0,0 until they are given one. */
  given: Uint8Array;
  /** 1 for a pinned node that has a place. */
  pinned: Uint8Array;
}

export const boxesOf = ({width, height}: Model, [x, y]: Float64Array[]): Boxes => ({x, y, width, height});

/** A pinned node takes its place from the data first; any other, from the previous picture first. */
export function givenPicture(graph: IndexedGraph, {count, shown, options, unit}: Model, random: () => number): Picture {
  const {previous} = graph;
  const data = [graph.x, graph.y, graph.z];
  const before = previous && [previous.x, previous.y, previous.z];
  const forFree = [before, options.start, data].filter((source) => source !== undefined);
  const forPinned = [data, ...forFree];
  const axes = Array.from({length: options.dimensions}, () => new Float64Array(count));
  const given = new Uint8Array(count);
  const pinned = new Uint8Array(count);
  for (let node = 0; node < count; node++) {
    const index = shown[node];
    const source = (graph.pinned[index] ? forPinned : forFree).find(([x, y]) => !Number.isNaN(x![index] + y![index]));
    if (!source) continue;
    given[node] = 1;
    pinned[node] = graph.pinned[index];
    axes[0][node] = source[0]![index];
    axes[1][node] = source[1]![index];
    if (!axes[2]) continue;
    // A flat start would stay flat.
    const z = source[2]?.[index] ?? NaN;
    axes[2][node] = !Number.isNaN(z) ? z : pinned[node] || options.iterations === 0 ? 0 : (random() - 0.5) * unit;
  }
  return {axes, given, pinned};
}
