import {setOwn} from '../../graph/json.js';
import {checkEdgeCount, checkNodeCount} from '../core/limits.js';
import type {Work} from '../core/work.js';
import {Tokens, type Value} from './tokens.js';

export type Attributes = Readonly<Record<string, Value | undefined>>;

export interface Cluster {
  name: string;
  parent?: Cluster;
  attributes: Attributes;
  isOpen: boolean;
}

export interface DotNode {
  name: string;
  attributes: Attributes;
  cluster?: Cluster;
}

export interface DotEdge {
  from: DotNode;
  to: DotNode;
  attributes: Attributes;
}

/** One end of an edge statement: some nodes, or stretches of the list of mentions for a subgraph. */
type Operand = {nodes: DotNode[]; port?: string} | {stretches: [start: number, end: number][]};

/** A graph or subgraph whose `}` is still to come. */
interface Scope {
  name?: string;
  node: Attributes;
  edge: Attributes;
  graph: Attributes;
  /** The innermost cluster around it, or its own. */
  cluster?: Cluster;
  firstMention: number;
  /** The operands so far of the statement being read. */
  chain: Operand[];
}

export const plain = (value: Value | undefined): string | undefined => (typeof value === 'object' ? value.html : value);

/**
 * The DOT grammar, with a stack of scopes in place of recursion. The published parsers recurse on subgraphs, and can't
 * pause.
 */
export class DotParser {
  readonly nodes = new Map<string, DotNode>();
  readonly edges: DotEdge[] = [];
  readonly clusters = new Map<string, Cluster>();
  attributes: Attributes = {};
  isDirected = true;
  hasRanks = false;
  hasMoreGraphs = false;
  readonly #tokens: Tokens;
  readonly #scopes: Scope[] = [];
  readonly #mentions: DotNode[] = [];
  readonly #subgraphs = new Map<string, [number, number][]>();
  /** In a strict graph, the one edge between each pair. */
  #pairs?: Map<string, DotEdge>;

  constructor(text: string) {
    this.#tokens = new Tokens(text);
  }

  *parse(): Work {
    const tokens = this.#tokens;
    if (tokens.take('strict')) this.#pairs = new Map();
    this.isDirected = tokens.take('digraph');
    if (!this.isDirected && !tokens.take('graph')) tokens.fail('"graph" or "digraph"');
    this.#open();
    for (let count = 1; this.#scopes.length; count++) {
      const scope = this.#scopes.at(-1)!;
      if (!scope.chain.length) this.#statement(scope);
      else if (tokens.take('->') || tokens.take('--')) this.#operand(scope, 'a node');
      else yield* this.#endChain(scope);
      if (count % 64 === 0) yield tokens.progress * 0.6;
    }
    tokens.take(';');
    this.hasMoreGraphs = ['graph', 'digraph', 'strict'].includes(tokens.kind);
    if (tokens.kind !== 'end' && !this.hasMoreGraphs) tokens.fail('the end of the file');
  }

  #statement(scope: Scope): void {
    const tokens = this.#tokens;
    const {kind} = tokens;
    if (tokens.take(';') || tokens.take(',')) return;
    if (tokens.take('}')) return this.#close();
    if (kind !== 'node' && kind !== 'edge' && kind !== 'graph') return this.#operand(scope, 'a statement or "}"');
    tokens.next();
    if (tokens.kind !== '[') tokens.fail('"["');
    if (kind === 'graph') this.#setGraph(scope, this.#attributes());
    else scope[kind] = {...scope[kind], ...this.#attributes()};
  }

  #operand(scope: Scope, expected: string): void {
    const tokens = this.#tokens;
    if (tokens.take('subgraph') || tokens.kind === '{') return this.#open();
    const name = plain(tokens.id(expected))!;
    if (!scope.chain.length && tokens.take('=')) return this.#setGraph(scope, {[name]: tokens.id('a value')});
    const nodes = [this.#mention(name, scope)];
    const ports: string[] = [];
    for (;;) {
      if (tokens.take(':')) ports.push(plain(tokens.id('a port'))!);
      else if (tokens.take(',') && tokens.kind === 'id') nodes.push(this.#mention(plain(tokens.id('a node'))!, scope));
      else break;
    }
    scope.chain.push({nodes, port: ports.join(':') || undefined});
  }

  #open(): void {
    const tokens = this.#tokens;
    const name = tokens.kind === 'id' ? plain(tokens.id('a name')) : undefined;
    const outer = this.#scopes.at(-1);
    // `subgraph name` alone refers to one that was defined before.
    if (outer && name !== undefined && tokens.kind !== '{') return void outer.chain.push({stretches: this.#subgraphs.get(name) ?? []});
    if (!tokens.take('{')) tokens.fail('"{"');
    const scope = {
      name,
      node: outer?.node ?? {},
      edge: outer?.edge ?? {},
      graph: {},
      cluster: outer?.cluster,
      firstMention: this.#mentions.length,
      chain: [],
    };
    this.#scopes.push(scope);
    if (outer && /^cluster/i.test(name ?? '')) this.#makeCluster(scope);
  }

  #makeCluster(scope: Scope): void {
    const name = (scope.name ??= `cluster ${this.clusters.size}`);
    const cluster = this.clusters.get(name) ?? {name, parent: scope.cluster, attributes: {}, isOpen: true};
    this.clusters.set(name, (scope.cluster = Object.assign(cluster, {isOpen: true})));
  }

  #close(): void {
    const {name, cluster, graph, firstMention} = this.#scopes.pop()!;
    const outer = this.#scopes.at(-1);
    if (!outer) return void (this.attributes = graph);
    if (cluster && cluster.name === name) Object.assign(cluster, {isOpen: false, attributes: {...cluster.attributes, ...graph}});
    const stretches = this.#subgraphs.get(name!) ?? [];
    stretches.push([firstMention, this.#mentions.length]);
    if (name !== undefined) this.#subgraphs.set(name, stretches);
    outer.chain.push({stretches});
  }

  #setGraph(scope: Scope, attributes: Attributes): void {
    scope.graph = {...scope.graph, ...attributes};
    if (attributes.cluster === 'true' && this.#scopes.length > 1) this.#makeCluster(scope);
    if (attributes.rank) this.hasRanks = true;
  }

  #mention(name: string, scope: Scope): DotNode {
    const node = this.nodes.get(name) ?? {name, attributes: scope.node};
    checkNodeCount(this.nodes.set(name, node).size);
    // The first cluster to mention a node keeps it, but may hand it to one nested inside.
    if (!node.cluster || node.cluster.isOpen) node.cluster = scope.cluster;
    if (this.#scopes.length > 1) this.#mentions.push(node);
    return node;
  }

  #attributes(): Attributes {
    const tokens = this.#tokens;
    const attributes: Record<string, Value> = {};
    while (tokens.take('[')) {
      while (!tokens.take(']')) {
        const name = plain(tokens.id('an attribute or "]"'))!;
        setOwn(attributes, name, tokens.take('=') ? tokens.id('a value') : 'true');
        if (!tokens.take(',')) tokens.take(';');
      }
    }
    return attributes;
  }

  *#endChain(scope: Scope): Work {
    const chain = scope.chain.splice(0);
    const own = this.#tokens.kind === '[' ? this.#attributes() : undefined;
    if (chain.length === 1) {
      if (own && 'nodes' in chain[0]) for (const node of chain[0].nodes) node.attributes = {...node.attributes, ...own};
      return;
    }
    const shared = own ? {...scope.edge, ...own} : scope.edge;
    const ends = chain.map((operand) => 'nodes' in operand ? operand :
      {nodes: [...new Set(operand.stretches.flatMap(([start, end]) => this.#mentions.slice(start, end)))], port: undefined});
    for (let i = 1; i < ends.length; i++) {
      const [tail, head] = [ends[i - 1], ends[i]];
      checkEdgeCount(this.edges.length + tail.nodes.length * head.nodes.length);
      const attributes = tail.port || head.port ? {tailport: tail.port, headport: head.port, ...shared} : shared;
      for (const from of tail.nodes) {
        for (const to of head.nodes) if (this.#addEdge({from, to, attributes}) % 256 === 0) yield;
      }
    }
  }

  #addEdge(edge: DotEdge): number {
    if (!this.#pairs) return this.edges.push(edge);
    const names = [edge.from.name, edge.to.name];
    const key = JSON.stringify(this.isDirected ? names : names.sort());
    const first = this.#pairs.get(key);
    if (first) first.attributes = {...first.attributes, ...edge.attributes};
    else this.#pairs.set(key, edge);
    return first ? this.edges.length : this.edges.push(edge);
  }
}
