import {describeValue} from '../graph/error.js';
import type {NormalData} from '../graph/types.js';
import {builtInType} from './names.js';
import {LayoutError} from './options.js';
import type {LayoutPoint} from './result.js';

/** What a layout of your own returns: a `LayoutResult`, of which only each node's id and centre are needed. */
export interface CustomResult {
  nodes: (LayoutPoint & {id: string; width?: number; height?: number})[];
  edges?: {id?: string; from?: string; to?: string; points?: LayoutPoint[]}[];
}

export type CustomSteps = Generator<{progress: number; nodes?: CustomResult['nodes']} | undefined, CustomResult, void>;

/** Every node of `data` has its `width` and `height`. */
export type CustomLayout = (data: NormalData, options: Record<string, unknown>) => CustomResult | CustomSteps;

interface Registry {
  layouts: Map<string, CustomLayout>;
  listeners: Set<(name: string) => void>;
}

const KEY = Symbol.for('mind-map-element.layouts.v1');

/** Separately bundled copies of this module share one registry. */
const registry = (): Registry => ((globalThis as {[KEY]?: Registry})[KEY] ??= {layouts: new Map(), listeners: new Set()});

/** Makes a layout of your own usable by name, in `layout()` and as `<mind-map layout>`. It replaces one of the same name. */
export function registerLayout(name: string, run: CustomLayout): void {
  if (typeof name !== 'string' || !name) throw new LayoutError(`A layout's name must be some text, not ${describeValue(name)}.`);
  if (builtInType(name)) throw new LayoutError(`"${name}" is a built-in layout. Register yours under another name.`);
  if (typeof run !== 'function') throw new LayoutError(`The layout "${name}" must be a function, not ${describeValue(run)}.`);
  registry().layouts.set(name, run);
  for (const listener of [...registry().listeners]) listener(name);
}

export const registeredLayout = (name: string): CustomLayout | undefined => registry().layouts.get(name);

export const registeredNames = (): string[] => [...registry().layouts.keys()];

/** Calls `listener` with the name of each layout that is registered from now on. Returns a function that stops it. */
export function onLayoutRegistered(listener: (name: string) => void): () => void {
  registry().listeners.add(listener);
  return () => void registry().listeners.delete(listener);
}
