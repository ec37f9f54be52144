import {LayoutError, OptionReader} from '../options.js';
import type {LayoutSource} from '../types.js';

const FLOWS = {down: 'down', up: 'up', left: 'left', right: 'right', TB: 'down', BT: 'up', LR: 'right', RL: 'left'} as const;
const ALIGNMENTS = ['UL', 'UR', 'DL', 'DR'] as const;
const RANKERS = ['network-simplex', 'tight-tree', 'longest-path', 'asap', 'alap'] as const;
const KNOWN = ['direction', 'align', 'ranker', 'sources', 'sinks', 'nodeSpacing', 'edgeSpacing', 'levelSpacing'];

export type Alignment = (typeof ALIGNMENTS)[number];

export interface LayeredOptions {
  flow: 'down' | 'up' | 'left' | 'right';
  align?: Alignment;
  ranker: (typeof RANKERS)[number];
  sources: number[];
  sinks: number[];
  nodeSpacing: number;
  edgeSpacing: number;
  levelSpacing: number;
  /** Whether layers move further apart where edges run far sideways. A caller's own `levelSpacing` is kept as it is. */
  stretch: boolean;
  seed: number;
}

export function resolveLayered(options: Record<string, unknown>, source: LayoutSource): LayeredOptions {
  const read = new OptionReader('layered', options, KNOWN);
  const sources = read.nodes('sources', source);
  const sinks = read.nodes('sinks', source);
  const first = new Set(sources);
  const both = sinks.find((node) => first.has(node));
  if (both !== undefined) {
    throw new LayoutError(`The node "${source.node(both).id}" is in both "sources" and "sinks" of the layered layout.`);
  }
  return {
    flow: FLOWS[read.choice('direction', Object.keys(FLOWS) as (keyof typeof FLOWS)[], 'down')],
    align: read.choice('align', ALIGNMENTS, undefined),
    ranker: read.choice('ranker', RANKERS, 'network-simplex'),
    sources,
    sinks,
    nodeSpacing: read.number('nodeSpacing', 24),
    edgeSpacing: read.number('edgeSpacing', 12),
    levelSpacing: read.number('levelSpacing', 48),
    stretch: read.get('levelSpacing') === undefined,
    seed: read.seed(),
  };
}
