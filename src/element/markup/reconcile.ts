import {updateBetween} from '../../graph/changes.js';
import type {Graph} from '../../graph/graph.js';
import type {GroupData, NodeData} from '../../graph/types.js';
import type {Described} from './scan.js';

export const nothingDescribed = (): Described => ({node: new Map(), edge: new Map(), group: new Map()});

type Member = NodeData | GroupData;

/** The records by parent; a record whose parent isn't among them stands under that parent's id too. */
function byParent(records: Iterable<Member>): Map<string | undefined, Member[]> {
  const lists = new Map<string | undefined, Member[]>();
  for (const record of records) {
    const list = lists.get(record.parent);
    if (list) list.push(record);
    else lists.set(record.parent, [record]);
  }
  return lists;
}

/** The records whose line of parents ends at a root or at something that `exists` outside the markup, parents first. */
function rooted<T extends Member>(records: Map<string, T>, exists: (id: string) => boolean, problems: string[]): Map<string, T> {
  const lists = byParent(records.values());
  const reached = new Map<string, T>();
  const queue = [...lists.keys()].filter((parent) => parent === undefined || (!records.has(parent) && exists(parent)));
  for (const parent of queue) {
    for (const record of lists.get(parent) ?? []) queue.push(reached.set(record.id, record as T) && record.id);
  }
  const seen = new Set<string>();
  for (const start of reached.size < records.size ? records.values() : []) {
    const path = new Set<string>();
    let record: T | undefined = start;
    for (; record && !reached.has(record.id) && !seen.has(record.id); record = records.get(record.parent!)) path.add(seen.add(record.id) && record.id);
    if (record && path.has(record.id)) problems.push(`Parent cycle: "${record.id}" is inside itself, by way of "${record.parent}".`);
  }
  return reached;
}

/** The part of the markup that can be in the graph now. The rest waits for its parent or its ends. */
export function ready(markup: Described, applied: Described, graph: Graph, problems: string[]): Described {
  const outside = (kind: 'node' | 'group', id: string): boolean => !applied[kind].has(id) && graph[kind](id) !== undefined;
  const node = rooted(markup.node, (id) => outside('node', id), problems);
  const group = rooted(markup.group, (id) => outside('group', id), problems);
  const exists = (id: string): boolean => node.has(id) || group.has(id) || outside('node', id) || outside('group', id);
  return {node, group, edge: new Map([...markup.edge].filter(([, {from, to}]) => exists(from) && exists(to)))};
}

/** The fields that the markup changed; for a record that it meets for the first time, all that it states. */
function patchOf(target: keyof Described, before: object | undefined, after: {id: string}): object | undefined {
  const change = updateBetween(target, after.id, before ?? {}, after);
  return change?.type === 'update' ? change.after : undefined;
}

/** Brings the markup's children of one parent into the graph, each after the sibling that the markup has before it. */
function reconcileChildren(graph: Graph, children: readonly NodeData[], before: readonly Member[], applied: Described): void {
  const {parent} = children[0];
  const parentIsThere = parent === undefined || graph.node(parent) !== undefined;
  const staying = new Set(children.map(({id}) => id));
  const oldOrder = before.filter(({id}) => staying.has(id));
  const reordered = children.filter(({id}) => applied.node.get(id)?.parent === parent && applied.node.has(id)).some(({id}, k) => oldOrder[k].id !== id);
  let previous: string | undefined;
  for (const record of children) {
    const {id} = record;
    const old = applied.node.get(id);
    const live = graph.node(id);
    const next = (): number => (previous === undefined ? 0 : graph.indexOf(previous) + 1);
    if (live) {
      const patch = patchOf('node', old, record);
      if (patch) graph.updateNode(id, patch);
      const reparented = live.parent !== parent && (!old || old.parent !== parent);
      const canMove = parentIsThere && (parent === undefined || !reparented || !graph.store.contains(graph.store.slotOf(id), graph.store.slotOf(parent)));
      if (reparented && canMove) graph.moveNode(id, parent, next());
      else if (reordered && live.parent === parent && graph.indexOf(id) < next()) graph.moveNode(id, parent, next() - 1);
    } else if (!old) {
      // Where the user has deleted its parent, it stands as a root rather than be lost.
      graph.addNode(parentIsThere ? record : {...record, parent: undefined}, parentIsThere && (previous !== undefined || before.length) ? next() : undefined);
    }
    if (graph.node(id) && graph.node(id)!.parent === parent) previous = id;
  }
}

/**
 * Makes in the graph the difference between the markup as it was `applied` and as it is now, and nothing more,
 * so that edits from elsewhere survive. A record that the graph already has is adopted.
 */
export function reconcile(graph: Graph, applied: Described, markup: Described): void {
  for (const [id, group] of markup.group) {
    const patch = patchOf('group', applied.group.get(id), group);
    if (!graph.group(id)) {
      if (!applied.group.has(id)) graph.addGroup(group);
    } else if (patch) {
      graph.updateGroup(id, patch);
    }
  }
  const oldLists = byParent(applied.node.values());
  for (const [parent, children] of byParent(markup.node.values())) {
    const before = oldLists.get(parent) ?? [];
    if (children.length !== before.length || children.some((child, k) => child !== before[k])) reconcileChildren(graph, children, before, applied);
  }
  for (const id of applied.edge.keys()) if (!markup.edge.has(id) && graph.edge(id)) graph.removeEdge(id);
  for (const [id, edge] of markup.edge) {
    const patch = patchOf('edge', applied.edge.get(id), edge);
    if (!patch || ![edge.from, edge.to].every((end) => graph.node(end) ?? graph.group(end))) continue;
    if (graph.edge(id)) graph.updateEdge(id, patch);
    else if (!applied.edge.has(id)) graph.addEdge(edge);
  }
  for (const id of applied.node.keys()) if (!markup.node.has(id) && graph.node(id)) graph.removeNode(id);
  for (const id of applied.group.keys()) if (!markup.group.has(id) && graph.group(id)) graph.removeGroup(id);
}
