import {isObject, type Fields} from '../../graph/json.js';
import type {Peer, Pointer, Presence} from '../link.js';

/** What is used of `y-protocols`' Awareness, which every provider has as `provider.awareness`. */
export interface Awareness {
  readonly clientID: number;
  getStates(): Map<number, Record<string, unknown>>;
  getLocalState(): Record<string, unknown> | null;
  setLocalStateField(field: string, value: unknown): void;
  on(event: 'change', listener: () => void): unknown;
  off(event: 'change', listener: () => void): unknown;
}

/** The whole state is sent again at each move of the pointer, and a peer is not to be trusted with our frame time. */
const MAX = {peers: 100, selected: 200, name: 40, color: 64, distance: 1e9};

const fieldsOf = (value: unknown): Fields => (isObject(value) ? value : {});

const readIds = (value: unknown): string[] =>
  Array.isArray(value) ? value.slice(0, MAX.selected).filter((id) => typeof id === 'string') : [];

function readPointer(value: unknown): Pointer | undefined {
  const {x, y, node} = fieldsOf(value);
  const near = (axis: unknown): axis is number => typeof axis === 'number' && Math.abs(axis) < MAX.distance;
  return near(x) && near(y) ? {x, y, node: typeof node === 'string' ? node : undefined} : undefined;
}

function readName(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined;
  return [...value.slice(0, 2 * MAX.name).replace(/\s+/g, ' ').trim()].slice(0, MAX.name).join('') || undefined;
}

/** Name and colour stand in the field `user`, as other Yjs bindings have them; the rest in a field named after the map. */
export function presenceOf(awareness: Awareness, key: string): Presence {
  return {
    peers() {
      const peers: Peer[] = [];
      for (const [client, state] of awareness.getStates()) {
        const here = fieldsOf(state)[key];
        if (client === awareness.clientID || !isObject(here) || peers.length >= MAX.peers) continue;
        const {name, color} = fieldsOf(state.user);
        peers.push({
          client, name: readName(name), color: typeof color === 'string' && color.length <= MAX.color ? color : undefined,
          selection: readIds(here.selection), edgeSelection: readIds(here.edgeSelection), pointer: readPointer(here.pointer),
        });
      }
      return peers;
    },
    subscribe(listener) {
      awareness.on('change', listener);
      return () => void awareness.off('change', listener);
    },
    publish(mine) {
      awareness.setLocalStateField(key, mine ? {...mine, selection: readIds(mine.selection), edgeSelection: readIds(mine.edgeSelection)} : null);
    },
  };
}

export function introduce(awareness: Awareness, name: string | undefined, color: string | undefined): void {
  if (name === undefined && color === undefined) return;
  awareness.setLocalStateField('user', {...fieldsOf(awareness.getLocalState()?.user), ...(name && {name}), ...(color && {color})});
}
