// From the document to the graph.
import {updateBetween} from '../../graph/changes.js';
import type {Graph} from '../../graph/graph.js';
import type {Change, Target} from '../../graph/types.js';
import type {Entry} from './entry.js';
import type {Model} from './model.js';
import {search, siblingsIn} from './order.js';

/** Makes the graph agree with the model on these entries, by changes that are each valid in their turn. Call it in a batch. */
export function show(graph: Graph, model: Model, entries: Iterable<Entry>): void {
  const apply = (change: Change | undefined): unknown => change && graph.apply([change]);
  const staying: Record<Target, Entry[]> = {map: [], group: [], node: [], edge: []};
  const leaving: Record<Target, Entry[]> = {map: [], group: [], node: [], edge: []};
  for (const entry of entries) {
    if (entry.target === 'map') apply(updateBetween('map', '', graph.store.map, entry.record ?? {}));
    else if (entry.shown) staying[entry.target].push(entry);
    else if (graph.store.find(entry.target, entry.id)) leaving[entry.target].push(entry);
  }

  /** Each goes right behind the one before it, which is right whatever has yet to leave the list. */
  const place = (entry: Entry, rank: number): void => {
    const {target, id} = entry;
    const parent = target === 'node' ? entry.parent?.id : undefined;
    const list = siblingsIn(graph, target, parent);
    let index = rank && list.indexOf(model.siblingsOf(entry)[rank - 1].id, rank - 1) + 1;
    const record = graph.store.find(target, id);
    if (!record) return void apply({target, id, type: 'add', record: entry.shownRecord, index});
    if (list.idAt(index) !== id) {
      const from = list.indexOf(id, entry.lastIndex);
      if (from >= 0 && from < index) index--;
      apply({target, id, type: 'move', before: {index: from < 0 ? entry.lastIndex : from}, after: {parent, index}});
    }
    apply(updateBetween(target, id, record, entry.shownRecord));
  };
  const placeAll = (target: Target): void => {
    const depths = new Map<Entry, number>();
    const deep = target === 'node' && staying.node.length > 1;
    const ranked = staying[target].map((entry) => ({entry, depth: deep ? depthOf(entry, depths) : 0, rank: search(model.siblingsOf(entry), entry)}));
    for (const {entry, rank} of ranked.sort((a, b) => a.depth - b.depth || a.rank - b.rank)) place(entry, rank);
  };
  const remove = ({target, id, lastIndex}: Entry): unknown => apply({target, id, type: 'remove', record: {}, index: lastIndex});

  placeAll('group');
  placeAll('node');
  leaving.edge.forEach(remove);
  placeAll('edge');
  for (const {id} of leaving.node) if (graph.node(id)) for (const below of graph.branch(id).reverse()) remove(model.entry('node', below));
  leaving.group.forEach(remove);
}

function depthOf(entry: Entry, known: Map<Entry, number>): number {
  const path: Entry[] = [];
  let at: Entry | undefined = entry;
  for (; at && !known.has(at); at = at.parent) path.push(at);
  let depth = at ? known.get(at)! : 0;
  for (const step of path.reverse()) known.set(step, ++depth);
  return depth;
}
