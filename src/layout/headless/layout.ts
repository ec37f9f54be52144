import {describeValue} from '../../graph/error.js';
import {finish} from '../../graph/finish.js';
import {isObject} from '../../graph/json.js';
import {readGraph} from '../../graph/normalize.js';
import type {GraphInput} from '../../graph/types.js';
import {runCustom} from '../custom.js';
import type {LayoutType} from '../names.js';
import {LayoutError} from '../options.js';
import {registeredLayout} from '../registry.js';
import type {LayoutProgress, LayoutResult} from '../result.js';
import {builtInLayout} from '../table.js';
import type {Steps} from '../types.js';
import {toInput, type Input} from './input.js';
import {nodesOf, toResult} from './output.js';

export interface LayoutOptions {
  /** A built-in or registered layout. Default: `auto`, which is the data's own `layout` where it has one. */
  type?: LayoutType | (string & {});
  seed?: number;
  /** The layout's own options. */
  [option: string]: unknown;
}

/** Up to this size a step's nodes are listed at once. Past it that would cost more than the step, and waits until they are read. */
const EAGER_NODES = 5000;

function* run(input: Input, given: LayoutOptions): Steps<LayoutResult> {
  const {data, graph, source} = input;
  const chosen = given.type ?? 'auto';
  const options = chosen === 'auto' && data.layout ? {...data.layout, ...given, type: data.layout.type} : {...given, type: chosen};
  const custom = registeredLayout(options.type);
  if (custom) {
    const placement = yield* runCustom(options.type, custom, data, graph, options);
    // Its links are numbered as in the data, with none left out.
    return yield* toResult({...input, edgeIndex: input.edgeIndex.map((e, k) => (e < 0 ? e : k))}, placement);
  }
  const definition = builtInLayout(options.type);
  return yield* toResult(input, yield* definition.run(graph, definition.resolve(options, source)));
}

function start(data: GraphInput, options: LayoutOptions | null | undefined): [Input, Steps<LayoutResult>] {
  if (options != null && !isObject(options)) {
    throw new LayoutError(`A layout's options must be an object such as {type: 'tree'}, not ${describeValue(options)}.`);
  }
  const input = toInput(readGraph(data));
  return [input, run(input, options ?? {})];
}

/** Lays a graph out. The same data, options and seed give the same result. */
export function layout(data: GraphInput, options?: LayoutOptions): LayoutResult {
  const [, steps] = start(data, options);
  return finish(steps);
}

/** `layout`, a slice at a time. Progress never falls, and its last step is 1. */
export function* layoutSteps(data: GraphInput, options?: LayoutOptions): Generator<LayoutProgress, LayoutResult, void> {
  const [input, steps] = start(data, options);
  let progress = 0;
  try {
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) {
        yield {progress: 1};
        return step.value;
      }
      const {current} = step.value;
      progress = Math.max(progress, Math.min(step.value.progress, 0.99));
      if (!current) yield {progress};
      else if (input.graph.nodeCount <= EAGER_NODES) yield {progress, nodes: nodesOf(input, current())};
      else yield {progress, get nodes() { return nodesOf(input, current()); }};
    }
  } finally {
    steps.return(undefined as never);
  }
}
