// Real Hocuspocus servers from the manual's examples, and real clients of them, in Node. Each ends with its test `t`.
import assert from 'node:assert/strict';
import {once} from 'node:events';
import {setTimeout as delay} from 'node:timers/promises';
import {Server} from '@hocuspocus/server';
import WebSocket from 'ws';
import * as Y from 'yjs';
import {Graph} from '../../dist/graph.js';
import {bindYjs} from '../../dist/yjs.js';
import {runInNode} from './manual.js';

// Node 20 has none.
globalThis.WebSocket ??= WebSocket;

// Hocuspocus listens on every interface, whatever its `address`. A test takes a free port of the loopback one.
Server.prototype.listen = async function () {
  await once(this.httpServer.listen(0, '127.0.0.1'), 'listening');
};

/** Runs an example that starts a `server`. */
export async function startServer(t, code, given) {
  const server = await runInNode(code, given, 'server');
  let stopping;
  const stop = () => (stopping ??= server.destroy());
  t.after(stop);
  assert.ok(server.httpServer.listening, "The example's server doesn't listen.");
  return {url: `ws://127.0.0.1:${server.address.port}`, documents: server.hocuspocus.documents, stop};
}

/** A graph bound to a new document, which `connect(doc)` gives a provider. Resolves once that has synced or been refused. */
export async function startClient(t, connect) {
  const [doc, graph] = [new Y.Doc(), new Graph()];
  const provider = await connect(doc);
  const client = {graph, provider, refused: false, leave: () => doc.isDestroyed || (provider.destroy(), doc.destroy())};
  t.after(client.leave);
  provider.on('authenticationFailed', () => (client.refused = true));
  await eventually(() => provider.isSynced || client.refused);
  bindYjs(graph, doc);
  return client;
}

export async function eventually(holds) {
  for (const deadline = Date.now() + 20_000; !holds(); await delay(20)) assert.ok(Date.now() < deadline, `Never held: ${holds}`);
}
