import {Subject} from 'rxjs';
import {GraphError} from '../../graph/error.js';
import {Graph} from '../../graph/graph.js';
import type {GraphData} from '../../graph/types.js';
import type {MapView} from '../../view/view.js';
import {nothingDescribed, ready, reconcile} from './reconcile.js';
import {Scanner, type Described, type Scan} from './scan.js';
import {Upgrades} from './upgrades.js';

/** In document order, which `ready` has given up for parents first. */
const toData = (scan: Scan, {node, edge, group}: Described): GraphData => ({
  nodes: [...scan.node.values()].filter(({id}) => node.has(id)),
  edges: [...edge.values()],
  groups: [...scan.group.values()].filter(({id}) => group.has(id)),
});

const sizeOf = ({node, edge, group}: Described): number => node.size + edge.size + group.size;

/** Keeps the graph in step with the map's light DOM, which it only ever reads. */
export class Markup {
  /** Each new reading, before it reaches the graph. */
  readonly scans = new Subject<Scan>();
  scan?: Scan;
  /** While another source has the say, the markup is followed but kept out of the graph. */
  muted = false;
  /** The same, for the markup that a page starts with, once a saved copy or a shared document has beaten it. */
  overruled = false;
  readonly #view: MapView;
  readonly #scanner = new Scanner();
  readonly #observer = new MutationObserver((records) => this.flush(records));
  readonly #upgrades: Upgrades;
  #applied = nothingDescribed();
  #dirty = false;
  #busy = false;
  #reported = '';

  constructor(view: MapView) {
    this.#view = view;
    this.#upgrades = new Upgrades(view.host, (owner) => this.touch(owner));
    view.graph.subscribe(({origin}) => {
      // What waits for a node may have got it from elsewhere.
      if (origin !== 'markup' && this.scan && sizeOf(this.scan) > sizeOf(this.#applied)) this.touch();
    });
  }

  /** What the markup alone describes. */
  get data(): GraphData {
    return this.scan ? toData(this.scan, ready(this.scan, nothingDescribed(), new Graph(), [])) : {nodes: []};
  }

  start(): void {
    this.#observer.observe(this.#view.host, {subtree: true, childList: true, attributes: true, characterData: true});
    this.#read();
  }

  /** For a change that no mutation shows, as of a property. */
  touch(element?: Element): void {
    if (element) this.#scanner.forget(element);
    if (!this.scan || this.#dirty) return;
    this.#dirty = true;
    queueMicrotask(() => this.flush());
  }

  /** Takes in the changes so far, at once. */
  flush(records?: MutationRecord[]): void {
    if (this.#busy) return;
    const {host} = this.#view;
    for (const {target, type, addedNodes, attributeName} of records ?? this.#observer.takeRecords()) {
      const element = target instanceof Element ? target : target.parentElement;
      if (type === 'attributes' && (target === host || attributeName === 'style' || attributeName === 'class')) continue;
      const owner = element?.closest('mm-node, mm-edge, mm-group');
      if (owner) this.#scanner.forget(owner);
      // An element may have changed while it was away.
      for (const node of addedNodes) {
        if (node instanceof Element) for (const added of [node, ...node.querySelectorAll('mm-node, mm-edge, mm-group')]) this.#scanner.forget(added);
      }
      this.#dirty = true;
    }
    if (this.#dirty) this.#read();
  }

  #read(): void {
    const {graph, host} = this.#view;
    this.#dirty = false;
    this.#busy = true;
    const scan = (this.scan = this.#scanner.scan(host));
    const problems = [...scan.problems];
    this.#upgrades.watch();
    try {
      this.scans.next(scan);
      const [before, now] = [this.#applied, ready(scan, this.#applied, graph, problems)];
      if (this.muted || this.overruled) {
        this.#applied = now;
      } else if (sizeOf(before) || sizeOf(now)) {
        const first = !sizeOf(before) && !graph.nodeCount && !graph.store.groups.size && !graph.canUndo;
        if (first) graph.replace({...toData(scan, now), ...graph.store.map}, {origin: 'markup'});
        else graph.batch(() => reconcile(graph, before, now), {origin: 'markup'});
        this.#applied = now;
      }
    } catch (error) {
      if (!(error instanceof GraphError)) throw error;
      problems.push(error.message);
    } finally {
      this.#busy = false;
    }
    const report = problems.slice(0, 3).join('\n');
    if (!report) this.#view.status.clear('markup');
    else if (report !== this.#reported) this.#view.fail(new GraphError(report), 'markup');
    this.#reported = report;
  }
}
