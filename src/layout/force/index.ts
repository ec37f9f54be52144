import type {IndexedGraph, LayoutDefinition, LiveLayout, Placement, Steps} from '../types.js';
import {ForceLayout} from './live.js';
import {type ForceOptions, resolveOptions} from './options.js';
import {setUp, WORK} from './setup.js';

export type {ForceDescriptor} from './descriptors.js';

/** However small the graph, its steps show it at least this often. */
const MOST_TICKS_A_STEP = 20;

function* live(graph: IndexedGraph, options: ForceOptions): Steps<LiveLayout> {
  return new ForceLayout(graph, yield* setUp(graph, options));
}

function* run(graph: IndexedGraph, options: ForceOptions): Steps<Placement> {
  const layout = yield* live(graph, options);
  const current = (): Placement => layout.placement();
  const ticks = Math.min(MOST_TICKS_A_STEP, Math.ceil(WORK / graph.nodeCount));
  while (!layout.settled) {
    yield {progress: layout.progress, current};
    for (let done = 0; done < ticks; done++) layout.tick();
  }
  return current();
}

export const force: LayoutDefinition<ForceOptions> = {resolve: (options, source) => resolveOptions(2, options, source), run, live};
export const force3: LayoutDefinition<ForceOptions> = {resolve: (options, source) => resolveOptions(3, options, source), run, live};
