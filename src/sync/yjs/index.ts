import type * as Y from 'yjs';
import type {Graph} from '../../graph/graph.js';
import {Binding, versionError} from './binding.js';
import {sharedOf} from './schema.js';

export interface BindOptions {
  key?: string;
  onError?: (error: unknown) => void;
}

/** Keeps a map and a Yjs document equal, until the returned function is called. */
export function bindYjs(target: Graph | {graph: Graph}, doc: Y.Doc, {key = 'mind-map', onError = console.warn}: BindOptions = {}): () => void {
  const error = versionError(sharedOf(doc, key));
  if (error) throw error;
  const binding = new Binding('graph' in target ? target.graph : target, doc, key, onError);
  return () => binding.unbind();
}
