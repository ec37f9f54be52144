// What the graph's log holds, and the graph that it comes to.
import {GraphError} from '../../graph/error.js';
import {Graph} from '../../graph/graph.js';
import type {Fields} from '../../graph/json.js';
import type {Change, NormalData, Origin} from '../../graph/types.js';
import {StorageError} from './database.js';

/** `start` holds a graph only for a log that has none: when two tabs start at once, the second adds just its changes. */
export interface Step {
  type: 'start' | 'replace' | 'change' | 'reset';
  data?: NormalData;
  transactions: Change[][];
}

const TYPES = ['start', 'replace', 'change', 'reset'];
const LISTS = ['nodes', 'edges', 'groups'] as const;
const RECORDS_PER_PART = 2000;

/** Replaying needs nothing of what was there before. */
const forwardOnly = (change: Change): object =>
  change.type === 'remove' ? {...change, record: undefined} : change.type === 'update' ? {...change, before: undefined} : change;

/** The entry for a step. A graph is written as JSON texts of a few records each, with a pause after every full one. */
export function* encode({type, data, transactions}: Step): Generator<void, Fields> {
  const changes = JSON.stringify(transactions.map((list) => list.map(forwardOnly)));
  if (!data) return {type, changes};
  const parts = [JSON.stringify({directed: data.directed, layout: data.layout})];
  for (const name of LISTS) {
    const list = data[name] ?? [];
    for (let i = 0; i < list.length; i += RECORDS_PER_PART) {
      if (i) yield;
      parts.push(JSON.stringify({[name]: list.slice(i, i + RECORDS_PER_PART)}));
    }
  }
  return {type, changes, parts, counts: LISTS.map((name) => data[name]?.length ?? 0)};
}

export const sizeOf = ({changes, parts = []}: Fields): number =>
  [changes as string, ...(parts as string[])].reduce((sum, text) => sum + text.length, 0);

export function decode(entry: Fields): Step {
  try {
    const {type, changes, parts, counts} = entry as {type: Step['type']; changes: string; parts: string[]; counts: number[]};
    const transactions = JSON.parse(changes) as Change[][];
    if (!TYPES.includes(type) || !transactions.every(Array.isArray)) throw new Error('An entry of the log is not one of its kinds.');
    if (type === 'change' || type === 'reset') return {type, transactions};
    const [map, ...rest] = parts.map((part) => JSON.parse(part) as Fields);
    const lists = LISTS.map((name) => [name, rest.flatMap((part) => part[name] ?? [])] as const);
    if (lists.some(([, list], i) => list.length !== counts[i])) throw new Error('Part of the saved graph is missing.');
    return {type, transactions, data: {...map, ...Object.fromEntries(lists)} as unknown as NormalData};
  } catch (error) {
    throw new StorageError('damaged', error);
  }
}

/** Changes were made against what one tab saw, so every tab passes over the same ones that no longer fit. */
export function replay(graph: Graph, transactions: readonly Change[][], origin: Origin): void {
  for (const changes of transactions) {
    try {
      graph.apply(changes, {origin, lenient: true, undoable: false});
    } catch (error) {
      if (!(error instanceof GraphError)) throw error;
    }
  }
}

/** The graph after these steps; undefined when they hold none, or it was reset. */
export function outcome(steps: readonly Step[]): NormalData | undefined {
  if (steps[0]?.type === 'change') throw new StorageError('damaged', new Error('The log has changes, but no graph for them.'));
  let data: NormalData | undefined;
  let transactions: Change[][] = [];
  for (const step of steps) {
    if (step.type === 'change' || (step.type === 'start' && data)) {
      for (const changes of step.transactions) transactions.push(changes);
    } else {
      data = step.data;
      transactions = [];
    }
  }
  if (!data) return undefined;
  try {
    const graph = new Graph(data);
    replay(graph, transactions, 'load');
    return graph.records;
  } catch (error) {
    throw new StorageError('damaged', error);
  }
}
