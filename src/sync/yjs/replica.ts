import * as Y from 'yjs';
import type {Replica} from '../link.js';

const clientsOf = (update: Uint8Array): number[] => [...Y.parseUpdateMeta(update).to.keys()];

/** A document that had no map when it was bound can't tell which one it is, and takes what is stored for its own. */
export function replicaOf(doc: Y.Doc, hadContent: boolean): Replica {
  const replica: Replica = {
    get empty() {
      return !doc.store.clients.size;
    },
    state: () => Y.encodeStateAsUpdate(doc),
    isKin: (updates) => !hadContent || updates.some((update) => clientsOf(update).some((client) => doc.store.clients.has(client))),
    apply(updates) {
      // All are read before any is applied, so that a damaged one changes nothing.
      updates.forEach(clientsOf);
      if (updates.length) Y.transact(doc, () => updates.forEach((update) => Y.applyUpdate(doc, update)), replica, false);
    },
    subscribe(listener) {
      const heard = (update: Uint8Array, origin: unknown): unknown => origin === replica || listener(update);
      doc.on('update', heard);
      return () => doc.off('update', heard);
    },
  };
  return replica;
}
