// The manual's server with tokens, and its client, over real sockets.
import assert from 'node:assert/strict';
import {it} from 'node:test';
import {HocuspocusProvider} from '@hocuspocus/provider';
import {eventually, startClient, startServer} from '../support/hocuspocus.js';
import {example, runInNode} from '../support/manual.js';

const user = (reads, writes) => ({mayRead: (name) => name === reads, mayWrite: (name) => name === writes});
const USERS = {writer: user('plan', 'plan'), reader: user('plan'), outsider: user('other', 'other')};

async function verify(token) {
  if (!USERS[token]) throw new Error('Unknown token');
  return USERS[token];
}

/** The server, with a map that a writer has put on it. */
async function start(t) {
  // Hocuspocus logs each refusal.
  t.mock.method(console, 'error', () => {});
  const {url, documents} = await startServer(t, example('server with tokens'), {verify});
  const enter = (token) => startClient(t, (doc) =>
    runInNode(example('client with a token'), {HocuspocusProvider, url, doc, session: {accessToken: async () => token}}, 'provider'));
  const writer = await enter('writer');
  writer.graph.addNode({id: 'trip', label: 'Trip'});
  await eventually(() => !writer.provider.hasUnsyncedChanges);
  const idsOnServer = async () =>
    (await runInNode(example('reading on a server'), {doc: documents.get('plan')}, 'nodes')).map(({id}) => id);
  return {enter, writer, idsOnServer};
}

it('an accepted token gets the map and may edit it, and the server can read it', async (t) => {
  const {enter, writer, idsOnServer} = await start(t);
  const {graph} = await enter('writer');
  assert.equal(graph.node('trip')?.label, 'Trip');
  graph.addNode({id: 'food', parent: 'trip'});
  await eventually(() => writer.graph.node('food'));
  assert.deepEqual(await idsOnServer(), ['trip', 'food']);
});

it('an unknown token, and one for another document, are refused and see nothing', async (t) => {
  const {enter} = await start(t);
  for (const token of ['unknown', 'outsider']) {
    const {refused, graph} = await enter(token);
    assert.deepEqual([token, refused, graph.nodeCount], [token, true, 0]);
  }
});

it("a reader follows others' edits, and the server drops the reader's own", async (t) => {
  const {enter, writer, idsOnServer} = await start(t);
  const {graph, provider} = await enter('reader');
  graph.addNode({id: 'dropped', parent: 'trip'});
  // This follows the edit on the same socket, so the server has had the edit once the writer sees it.
  provider.awareness.setLocalStateField('edited', true);
  await eventually(() => writer.provider.awareness.getStates().get(provider.awareness.clientID)?.edited);
  writer.graph.addNode({id: 'food', parent: 'trip'});
  await eventually(() => graph.node('food'));
  assert.deepEqual(await idsOnServer(), ['trip', 'food']);
});
