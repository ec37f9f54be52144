// The manual's servers behind a load balancer, with a real `redis-server`, which must be on the PATH.
import assert from 'node:assert/strict';
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {createServer} from 'node:net';
import {after, before, it} from 'node:test';
import {HocuspocusProvider} from '@hocuspocus/provider';
import {eventually, startClient, startServer} from '../support/hocuspocus.js';
import {example} from '../support/manual.js';
import {scratchFolder} from './support.js';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const {port} = server.address();
  await once(server.close(), 'close');
  return String(port);
}

let redis;
before(async () => {
  const port = await freePort();
  redis = spawn('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', ''], {cwd: scratchFolder()});
  await once(redis, 'spawn').catch((cause) => assert.fail(`This test needs redis-server on the PATH: ${cause.message}`));
  let log = '';
  redis.stdout.on('data', (text) => (log += text));
  await eventually(() => log.includes('Ready to accept connections') || redis.exitCode !== null);
  assert.equal(redis.exitCode, null, log);
  Object.assign(process.env, {REDIS_HOST: '127.0.0.1', REDIS_PORT: port});
});
after(() => redis?.kill());

it('Redis: two servers pass on edits and awareness, and a later one finds the map in their database', async (t) => {
  const database = new Map();
  const given = {load: async (name) => database.get(name) ?? null, save: async (name, state) => void database.set(name, state)};
  async function enterByNewServer() {
    const {url, stop} = await startServer(t, example('server with Redis'), given);
    return {stop, ...await startClient(t, (document) => new HocuspocusProvider({url, name: 'plan', document}))};
  }

  const [ada, bao] = [await enterByNewServer(), await enterByNewServer()];
  ada.graph.addNode({id: 'trip', label: 'Trip'});
  await eventually(() => bao.graph.node('trip'));
  bao.graph.addNode({id: 'food', label: 'Food', parent: 'trip'});
  await eventually(() => ada.graph.node('food'));
  const {data} = ada.graph;
  assert.deepEqual(bao.graph.data, data);

  ada.provider.awareness.setLocalStateField('user', {name: 'Ada'});
  await eventually(() => [...bao.provider.awareness.getStates().values()].some(({user}) => user?.name === 'Ada'));

  for (const {leave, stop} of [ada, bao]) {
    leave();
    await stop();
  }
  assert.deepEqual((await enterByNewServer()).graph.data, data);
});
