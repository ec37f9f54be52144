// How `bindYjs` and an element work together. They may come from different bundles, so all of it is plain objects,
// and the element's side knows nothing of Yjs.

/** Symbols from the global registry are the same in every bundle. The number changes if this contract does. */
export const COLLABORATE: unique symbol = Symbol.for('mind-map.collaborate.1');

/** A shared document, as far as storing it goes. */
export interface Replica {
  /** It has never had anything in it. */
  readonly empty: boolean;
  /** One update that holds all of it. */
  state(): Uint8Array;
  /** Whether stored updates are of this very document, and not of another that used the same key. */
  isKin(updates: readonly Uint8Array[]): boolean;
  apply(updates: readonly Uint8Array[]): void;
  /** Hears of all updates but those given to `apply`. */
  subscribe(listener: (update: Uint8Array) => void): () => void;
}

/** In map units, from the centre of `node` if it has one: replicas may lay the same map out differently. */
export interface Pointer {
  x: number;
  y: number;
  node?: string;
}

export interface Whereabouts {
  selection: string[];
  edgeSelection: string[];
  pointer?: Pointer;
}

/** Someone else on the same map. All of it has been checked, but for whether `color` is one and the ids exist. */
export interface Peer extends Whereabouts {
  client: number;
  name?: string;
  color?: string;
}

export interface Presence {
  peers(): Peer[];
  subscribe(listener: () => void): () => void;
  publish(whereabouts: Whereabouts | undefined): void;
}

export interface Collaboration {
  readonly replica: Replica;
  readonly presence?: Presence;
  /** Whether the document holds a map, which then beats all other content. */
  readonly hasContent: boolean;
  /** Binds the graph. The element calls it once its saved copies have been read. */
  start(report: (error: unknown) => void): void;
}

/** Returns what ends it. */
export type Collaborate = (collaboration: Collaboration) => () => void;
