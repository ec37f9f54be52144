import * as Y from 'yjs';
import {Graph} from '../../dist/graph.js';
import {bindYjs} from '../../dist/yjs.js';

/** A graph bound to a document of its own. A fixed `client` fixes who wins a tie. */
export function replica(data, {client, update, ...options} = {}) {
  const graph = new Graph(data);
  const doc = new Y.Doc();
  if (client) doc.clientID = client;
  if (update) Y.applyUpdate(doc, update);
  const errors = [];
  return {graph, doc, errors, unbind: bindYjs(graph, doc, {onError: (error) => errors.push(error.message), ...options})};
}

export const send = (from, to) => Y.applyUpdate(to.doc, Y.encodeStateAsUpdate(from.doc, Y.encodeStateVector(to.doc)));

export function sync(...replicas) {
  for (const from of replicas) for (const to of replicas) if (from !== to) send(from, to);
}

/** Two replicas of the same map, not connected until `sync`. */
export function pair(data, clients = [1, 2]) {
  const one = replica(data, {client: clients[0]});
  return [one, replica(undefined, {client: clients[1], update: Y.encodeStateAsUpdate(one.doc)})];
}
