import {Subject} from 'rxjs';
import {describeValue, GraphError} from '../graph/error.js';
import type {Graph} from '../graph/graph.js';

function sameOrder(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  const others = b.values();
  return a.size === b.size && [...a].every((id) => id === others.next().value);
}

/** The selected nodes and edges, in the order of their selection. */
export class Selection {
  readonly changes = new Subject<void>();
  nodes: ReadonlySet<string> = new Set();
  edges: ReadonlySet<string> = new Set();
  /** The node that was selected last, which keys act from. */
  primary?: string;
  readonly #graph: Graph;

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  /** Throws, and changes nothing, when an id is unknown. */
  set(nodes: Iterable<string>, edges: Iterable<string> = []): void {
    const [nodeIds, edgeIds] = [this.#read('node', nodes), this.#read('edge', edges)];
    if (sameOrder(this.nodes, nodeIds) && sameOrder(this.edges, edgeIds)) return;
    this.nodes = nodeIds;
    this.edges = edgeIds;
    this.primary = [...nodeIds].at(-1);
    this.changes.next();
  }

  /** Adds a node or an edge to the selection, or takes it out. */
  toggle(target: 'node' | 'edge', id: string): void {
    const toggled = new Set(target === 'node' ? this.nodes : this.edges);
    if (!toggled.delete(id)) toggled.add(id);
    this.set(target === 'node' ? toggled : this.nodes, target === 'edge' ? toggled : this.edges);
  }

  /** Drops what the graph no longer has. */
  prune(): void {
    this.set([...this.nodes].filter((id) => this.#graph.node(id)), [...this.edges].filter((id) => this.#graph.edge(id)));
  }

  #read(target: 'node' | 'edge', ids: Iterable<string>): Set<string> {
    if (typeof ids !== 'object' || !(Symbol.iterator in ids)) throw new GraphError(`A selection must be an array of ids, not ${describeValue(ids)}.`);
    const list = [...ids].map(String);
    list.forEach((id) => this.#graph.store.require(target, id));
    return new Set(list);
  }
}
