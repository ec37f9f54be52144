import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {after, afterEach, before, it} from 'node:test';
import {buildApp, checkList, checkSimulation, clickNode, labelsOf, press, serveApp, textOf, typeChild} from './support.js';

let app;
let folder;
before(async () => (app = await serveApp((folder = buildApp('react')))));
afterEach(() => assert.deepEqual(app.problems.splice(0), []));
after(() => app?.close());

it('React: renders the nodes on the server', () => {
  assert.match(readFileSync(join(folder, 'index.html'), 'utf8'), /<mm-node id="food" parent="trip">Food<\/mm-node>/);
});

it('React: hydrates in StrictMode, follows its children, and takes back the edits that it echoes', async () => checkList(await app.open()));

it('React: sets properties and hears events', async () => {
  const page = await app.open();
  await clickNode(page, '#bound', 'b');
  assert.equal(await textOf(page, '#selected'), 'b');
  await typeChild(page, '#bound', 'a', 'C');
  assert.deepEqual([await labelsOf(page, '#bound'), await textOf(page, '#count')], [['A', 'B', 'C'], '3']);
  assert.equal(await page.$eval('#bound', (map) => map.maxZoom), 2);
  await checkSimulation(page, '#bound');
});

it('React: shows a live component as rich content', async () => {
  const page = await app.open();
  await press(page, '#votes');
  assert.equal(await textOf(page, '#votes'), '1 votes');
});
