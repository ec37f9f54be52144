import assert from 'node:assert/strict';
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {mkdtemp, readdir, readFile, rm} from 'node:fs/promises';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {after, before, test} from 'node:test';
import {setTimeout as delay} from 'node:timers/promises';
import {fileURLToPath} from 'node:url';
import {dataOf, onMap, settled, startPages, until} from '../support/site.js';

let pages, folder, server;
let url = 'http://127.0.0.1:0';

async function start() {
  const script = fileURLToPath(new URL('../../scripts/collab.mjs', import.meta.url));
  const env = {...process.env, PORT: new URL(url).port, COLLAB_DIR: folder};
  server = spawn(process.execPath, [script], {env, stdio: ['ignore', 'pipe', 'inherit']});
  const [output] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
  [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(output);
}

async function kill() {
  server.kill('SIGKILL');
  await once(server, 'exit');
}

const connected = (page, wanted = true) => until(page, (map, wanted) => document.querySelector('output').matches('.connected') === wanted, wanted);
const shows = (page, id) => until(page, (map, id) => map.graph.node(id), id);
const add = (page, id, parent) => onMap(page, (map, node) => map.addNode(node), {id, parent});

/** Opens the demo on a device of its own. */
async function enter(room) {
  const page = await (await pages.device())(`${url}/demo/examples/collab.html?room=${room}`);
  await connected(page);
  await settled(page);
  return page;
}

before(async () => {
  folder = await mkdtemp(join(tmpdir(), 'collab-'));
  [pages] = await Promise.all([startPages(), start()]);
});

after(async () => {
  await kill();
  await rm(folder, {recursive: true});
  await pages.close();
});

test('two pages edit through a server that is killed and restarted, and end equal with every edit', async () => {
  const [ada, bao] = await Promise.all([enter('killed'), enter('killed')]);
  await add(ada, 'before', 'where');
  await shows(bao, 'before');

  await kill();
  await Promise.all([connected(ada, false), connected(bao, false)]);
  await onMap(ada, (map) => {
    map.updateNode('quiz', {label: 'Pub Quiz'});
    map.removeNode('budget');
    map.moveNode('where', 'agenda');
  });
  await onMap(bao, (map) => {
    map.updateNode('quiz', {label: 'Quiz night', color: 'teal'});
    map.addNode({id: 'trains', parent: 'travel'});
    map.moveNode('agenda', 'where');
  });

  await start();
  await Promise.all([add(ada, 'ada-after', 'evenings'), add(bao, 'bao-after', 'evenings')]);
  await Promise.all([shows(ada, 'bao-after'), shows(bao, 'ada-after')]);
  const data = await dataOf(ada);
  assert.deepEqual(await dataOf(bao), data);
  const node = (id) => data.nodes.find((record) => record.id === id);
  assert.deepEqual([node('quiz').label, node('quiz').color, node('trains').parent], ['Pub Quiz night', 'teal', 'offsite']);
  assert.deepEqual([node('before').parent, node('budget'), data.nodes.length], ['where', undefined, 14]);

  // What the server has on disk is all that a newcomer gets once the others have left.
  const onDisk = async () => (await Promise.all((await readdir(folder)).filter((name) => name.endsWith('.yjs')).map((name) => readFile(join(folder, name))))).join();
  while (!/ada-after/.test(await onDisk()) || !/bao-after/.test(await onDisk())) await delay(50);
  await Promise.all([ada.close(), bao.close(), kill()]);
  await start();
  const newcomer = await enter('killed');
  await shows(newcomer, 'trains');
  assert.deepEqual(await dataOf(newcomer), data);
  await newcomer.close();
});

test('edits made offline survive a reload, and merge on reconnecting', async () => {
  const [ada, bao] = await Promise.all([enter('offline'), enter('offline')]);
  await ada.click('#offline');
  await connected(ada, false);
  await onMap(ada, (map) => map.updateNode('rooms', {label: 'Single Rooms'}));
  await add(ada, 'on-the-train', 'agenda');
  await onMap(bao, (map) => map.updateNode('rooms', {label: 'Rooms with a view'}));
  await add(bao, 'at-the-desk', 'agenda');

  await ada.reload();
  await shows(ada, 'on-the-train');
  assert.equal(await onMap(ada, (map) => map.graph.node('rooms').label), 'Single Rooms');
  await ada.click('#offline');
  await Promise.all([shows(ada, 'at-the-desk'), shows(bao, 'on-the-train')]);
  assert.deepEqual(await dataOf(ada), await dataOf(bao));
  assert.equal(await onMap(bao, (map) => map.graph.node('rooms').label), 'Single Rooms with a view');
});
