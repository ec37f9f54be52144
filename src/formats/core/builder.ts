import {describeValue} from '../../graph/error.js';
import {freeId, indexForest} from '../../graph/normalize.js';
import {readEdge, readGroup, readMap, readNode} from '../../graph/records.js';
import type {EdgeData, EdgeRecord, GroupData, LayoutChoice, NodeData, NormalData} from '../../graph/types.js';
import {checkEdgeCount, checkNodeCount} from './limits.js';
import {each, type Work} from './work.js';

/** Adds what a file holds to a map. */
export type Reader = (text: string, map: MapBuilder) => Work;

/** FNV-1a. */
function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) value = Math.imul(value ^ text.charCodeAt(i), 0x01000193);
  return `n${(value >>> 0).toString(36)}`;
}

/** Collects a reader's records, mends what files commonly get wrong, and keeps the warnings. */
export class MapBuilder {
  readonly nodes: NodeData[] = [];
  readonly edges: EdgeData[] = [];
  readonly groups = new Map<string, GroupData>();
  directed?: boolean;
  layout?: LayoutChoice;
  readonly #byId = new Map<string, NodeData>();
  readonly #counts = new Map<string, number>();
  readonly #warnings = new Map<string, {count: number; examples: string[]}>();

  get(id: string): NodeData | undefined {
    return this.#byId.get(id);
  }

  /** The node with this id, added at its first mention. */
  node(id: string): NodeData {
    return this.#byId.get(id) ?? this.#push({id});
  }

  /** The node that a graph file declares. A second declaration adds to the first. */
  declare(id: string): NodeData {
    if (this.#byId.has(id)) this.warn('Nodes declared more than once were merged', id);
    return this.node(id);
  }

  /**
   * Adds a topic of a tree. One without an id is named after its label, and after its parent's only where the label
   * repeats, so that typing on one line, even the root's, leaves the ids of the others alone.
   */
  add(node: Partial<NodeData>, parent?: NodeData): NodeData {
    if (node.id === undefined) {
      node.label ??= '';
      node.id = hash(node.label);
      if (this.#byId.has(node.id) && parent) node.id = hash(node.id + (parent.label ?? parent.id).slice(0, 100));
    } else if (this.#byId.has(node.id)) {
      this.warn('Nodes that repeat an id got a new one', node.id);
      node.label ??= node.id;
    }
    node.id = freeId(node.id, this.#byId, this.#counts);
    if (parent) node.parent = parent.id;
    return this.#push(node as NodeData);
  }

  link(edge: EdgeData): EdgeData {
    checkEdgeCount(this.edges.push(edge));
    return edge;
  }

  /** Adds an edge that `write` may have marked as a line of the tree. */
  linkOrBranch(edge: EdgeData, isBranch: boolean): void {
    const child = isBranch && edge.from !== edge.to && this.#byId.has(edge.from) && this.#byId.get(edge.to);
    if (child && child.parent === undefined) child.parent = edge.from;
    else this.link(edge);
  }

  /** The group with this id, declared at its first mention. */
  group(id: string): GroupData {
    if (!this.groups.has(id)) this.groups.set(id, {id});
    return this.groups.get(id)!;
  }

  /** Notes a warning once, however often it applies, with a count and the first few examples. */
  warn(message: string, example?: string): void {
    const entry = this.#warnings.get(message) ?? {count: 0, examples: []};
    this.#warnings.set(message, entry);
    entry.count++;
    if (example !== undefined && entry.examples.length < 4 && !entry.examples.includes(example)) entry.examples.push(example);
  }

  /** Names something that the file has and a map can't show. */
  drop(what: string, example?: string): void {
    this.warn(`Not kept: ${what}`, example);
  }

  get warnings(): string[] {
    return Array.from(this.#warnings, ([message, {count, examples}]) => {
      const list = examples.slice(0, 3).map(describeValue).join(', ') + (examples.length > 3 ? ', …' : '');
      return `${message}${count > 1 ? ` (${count})` : ''}${list && `: ${list}`}.`;
    });
  }

  /** What `normalize` makes of the records, worked out a slice at a time. */
  *finish(): Work<NormalData> {
    const edgeIds = new Set<string>();
    const edges: EdgeRecord[] = [];
    yield* each(this.edges, (input) => {
      const edge = readEdge(input);
      for (const end of [edge.from, edge.to]) {
        if (!this.groups.has(end)) this.#require(end, 'Edge ends that the file never declares became nodes');
      }
      if (edge.id !== undefined && edgeIds.has(edge.id)) {
        this.warn('Edges that repeat an id got a new one', edge.id);
        delete (edge as EdgeData).id;
      }
      if (edge.id !== undefined) edgeIds.add(edge.id);
      edges.push(edge);
    }, 0, 0.3);
    const counts = new Map<string, number>();
    yield* each(edges, (edge) => edgeIds.add((edge.id ??= freeId(`${edge.from}->${edge.to}`, edgeIds, counts))), 0.3, 0.5);

    const nodes: NodeData[] = [];
    const seen = new Set<string>();
    let parentsFirst = true;
    yield* each(this.nodes, (node) => {
      if (node.parent !== undefined && !seen.has(node.parent)) {
        parentsFirst = false;
        this.#require(node.parent, 'Parents that the file never declares became nodes');
      }
      seen.add(node.id);
      nodes.push(readNode(node));
    }, 0.5, 1);
    // A cycle needs a node that stands before its parent.
    if (!parentsFirst) indexForest('Node', nodes);
    const groups = Array.from(this.groups.values(), readGroup);
    indexForest('Group', groups);
    return {nodes, edges, ...(groups.length ? {groups} : {}), ...readMap({directed: this.directed, layout: this.layout})};
  }

  #require(id: string, warning: string): void {
    if (this.#byId.has(id)) return;
    this.warn(warning, id);
    this.#push({id});
  }

  #push(node: NodeData): NodeData {
    checkNodeCount(this.nodes.push(node));
    this.#byId.set(node.id, node);
    return node;
  }
}
