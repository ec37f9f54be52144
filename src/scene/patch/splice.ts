import {finish} from '../../graph/finish.js';
import type {NodeData} from '../../graph/types.js';
import {resized, type Column} from '../../layout/shared/columns.js';
import type {Placement} from '../../layout/types.js';
import type {Appearance} from '../appearance.js';
import {readColumns, withEdges, type NodeColumns, type Structure} from '../structure.js';
import type {Plan, Run} from './plan.js';

/** Moves the columns of one scene to the indices of the next, each within its own memory. */
export class Splicer {
  readonly #plan: Plan;
  /** The runs that move, in an order in which none overwrites one that is still to move. */
  readonly #moves: Run[];

  constructor(plan: Plan) {
    this.#plan = plan;
    this.#moves = [...plan.runs.filter(({from, to}) => to < from), ...plan.runs.filter(({from, to}) => to > from).reverse()];
  }

  *#renumbered(folded: Map<number, number>): Iterable<[index: number, hidden: number]> {
    const {runs, listed} = this.#plan;
    for (const {index, hidden} of listed) if (hidden !== undefined) yield [index, hidden];
    for (const [was, hidden] of folded) {
      let [low, high] = [0, runs.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (runs[middle].from + runs[middle].length <= was) low = middle + 1;
        else high = middle;
      }
      if (runs[low]?.from <= was) yield [was + runs[low].to - runs[low].from, hidden];
    }
  }

  /** Without `values` for the listed nodes, theirs are anything. */
  #column<T extends Column>(column: T, values?: ArrayLike<number>): T {
    const {count, listed} = this.#plan;
    const all = resized(column, Math.max(count, column.length));
    for (const {from, to, length} of this.#moves) all.copyWithin(to, from, from + length);
    if (values) listed.forEach(({index}, k) => (all[index] = values[k]));
    return resized(all, count);
  }

  #records(nodes: NodeData[], records: NodeData[]): NodeData[] {
    const {count, listed} = this.#plan;
    while (nodes.length < count) nodes.push(nodes[0]);
    // An array's own `copyWithin` is many times slower than these loops.
    for (const {from, to, length} of this.#moves) {
      if (to < from) for (let k = 0; k < length; k++) nodes[to + k] = nodes[from + k];
      else for (let k = length; k--;) nodes[to + k] = nodes[from + k];
    }
    listed.forEach(({index}, k) => (nodes[index] = records[k]));
    nodes.length = count;
    return nodes;
  }

  #columns(old: NodeColumns, read: NodeColumns): NodeColumns {
    const rest = {pinned: this.#column(old.pinned, read.pinned), side: this.#column(old.side, read.side), group: this.#column(old.group, read.group)};
    if ([old, read].every(({x, y, z}) => x === y && x === z)) {
      const none = this.#column(old.x, read.x);
      return {x: none, y: none, z: none, ...rest};
    }
    const [x, y, z] = [old.x, old.y, old.z].map((axis, k, axes) => (axes.indexOf(axis) < k ? axis.slice() : axis));
    return {x: this.#column(x, read.x), y: this.#column(y, read.y), z: this.#column(z, read.z), ...rest};
  }

  /** The columns that hold indices. */
  #links(old: Structure): Pick<Structure, 'slots' | 'indexBySlot' | 'end'> & {parent: Int32Array} {
    const {runs, listed} = this.#plan;
    const indexBySlot = resized(old.indexBySlot, old.store.nodes.length).fill(-1, old.indexBySlot.length);
    let was = 0;
    for (const {from, length} of [...runs, {from: old.slots.length, length: 0}]) {
      while (was < from) indexBySlot[old.slots[was++]] = -1;
      was += length;
    }
    const slots = this.#column(old.slots, listed.map(({slot}) => slot));
    const parent = this.#column(old.graph.parent, listed.map((node) => node.parent));
    const end = this.#column(old.end, listed.map((node) => node.end));
    for (const {slot, index} of listed) indexBySlot[slot] = index;
    for (const run of runs) {
      const [stop, shift] = [run.to + run.length, run.to - run.from];
      for (let i = run.to; shift && i < stop; i++) {
        indexBySlot[slots[i]] = i;
        parent[i] += shift;
        end[i] += shift;
      }
      for (let i = run.to; i < stop; i = end[i]) parent[i] = run.parent;
    }
    return {slots, indexBySlot, parent, end};
  }

  /** The listed nodes are yet to be measured. */
  structure(old: Structure): Structure {
    const {store, graph} = old;
    const records = this.#plan.listed.map(({slot}) => store.nodes[slot]!);
    const groups = new Map(old.groups.map((id, index) => [id, index]));
    const columns = this.#columns(graph, finish(readColumns(records, groups)));
    const {parent, ...links} = this.#links(old);
    const listing = {store, ...links, nodes: this.#records(old.nodes, records), folded: new Map(this.#renumbered(old.folded))};
    return finish(withEdges(listing, {...columns, parent, width: this.#column(graph.width), height: this.#column(graph.height)}, groups));
  }

  /** The listed nodes are yet to be styled, and all to be coloured. */
  appearance(old: Appearance): Appearance {
    const {count} = this.#plan;
    return {...old, style: this.#column(old.style), depth: resized(old.depth, count), accent: resized(old.accent, count)};
  }

  /** Every node where it was: NaN, and side 0, for one that is new. */
  placement({x, y, side, flow}: Placement): Placement {
    const carried = <T extends Column>(column: T, none: number): T => this.#column(column, this.#plan.listed.map(({was}) => column[was] ?? none));
    return {x: carried(x, NaN), y: carried(y, NaN), side: carried(side!, 0), flow};
  }
}
