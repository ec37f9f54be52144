import * as Y from 'yjs';
import {describeValue} from '../../graph/error.js';
import type {Graph} from '../../graph/graph.js';
import {COLLABORATE, type Collaborate} from '../link.js';
import {Binding, versionError} from './binding.js';
import {introduce, presenceOf, type Awareness} from './presence.js';
import {replicaOf} from './replica.js';
import {sharedOf} from './schema.js';
import {liveSeeds} from './seeds.js';

export interface BindOptions {
  /** The provider's `awareness`. With it, an element shows others' selections and pointers, and shares its own. */
  awareness?: Awareness | null;
  /** What others see you as. Default: the awareness's `user.name`. Without `awareness`, it stands for `key`. */
  name?: string;
  /** A CSS colour for your selection and pointer. Default: the awareness's `user.color`, else one of a palette. */
  color?: string;
  /** Which map of the document, if it holds several. Default: `mind-map`. */
  key?: string;
  /** Hears of what a peer sent that is not valid. Default: `mm-error` for an element, the console for a `Graph`. */
  onError?: (error: unknown) => void;
}

/** The graphs that are bound, or about to be. */
const bound = new WeakSet<Graph>();

/**
 * Keeps a `<mind-map>` or a `Graph` equal to a Yjs document, until the returned function is called.
 * A document with content replaces the map's; an empty one is seeded with it.
 */
export function bindYjs(target: Graph | {readonly graph: Graph}, doc: Y.Doc, options: BindOptions = {}): () => void {
  const {awareness, name, color, key = (!awareness && name) || 'mind-map', onError} = options;
  const graph = (target as {graph?: Graph} | null)?.graph ?? (target as Graph);
  if (typeof graph?.subscribe !== 'function') {
    const early = (target as {localName?: string} | null)?.localName === 'mind-map';
    throw new TypeError(early
      ? 'This <mind-map> is not defined yet: await customElements.whenDefined("mind-map") before bindYjs.'
      : `bindYjs needs a <mind-map> or a Graph, not ${describeValue(target)}.`);
  }
  if (!(doc instanceof Y.Doc)) throw new TypeError(`bindYjs needs a Y.Doc from the same copy of yjs that it imports, not ${describeValue(doc)}.`);
  if (bound.has(graph)) throw new Error('This map is already bound to a Yjs document. Unbind it first.');
  const shared = sharedOf(doc, key);
  const error = versionError(shared);
  if (error) throw error;

  const hasContent = (): boolean => liveSeeds(shared).length > 0;
  let binding: Binding | undefined;
  const start = (report: (error: unknown) => void): void => void (binding = new Binding(graph, doc, key, onError ?? report));
  const collaborate = (target as {[COLLABORATE]?: Collaborate})[COLLABORATE];
  let leave: (() => void) | undefined;
  if (awareness) introduce(awareness, name, color);
  if (!collaborate) start(console.warn);
  else {
    leave = collaborate.call(target, {
      start, replica: replicaOf(doc, hasContent()), presence: awareness ? presenceOf(awareness, key) : undefined,
      get hasContent() {
        return hasContent();
      },
    });
  }

  let active = true;
  const unbind = (): void => {
    if (!active) return;
    active = false;
    bound.delete(graph);
    doc.off('destroy', unbind);
    binding?.unbind();
    leave?.();
  };
  bound.add(graph);
  doc.on('destroy', unbind);
  return unbind;
}
