import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {after, afterEach, before, it} from 'node:test';
import {example} from '../support/manual.js';
import {buildApp, checkList, checkSimulation, checkTrip, clickNode, labelsOf, press, serveApp, textOf, typeChild} from './support.js';

const EXAMPLES = {'trip.jsx': example('React list'), 'plan.jsx': example('React hydration')};

let app;
let folder;
before(async () => (app = await serveApp((folder = buildApp('react', EXAMPLES)))));
afterEach(() => assert.deepEqual(app.problems.splice(0), []));
after(() => app?.close());

it('React: renders the nodes on the server', () => {
  assert.match(readFileSync(join(folder, 'index.html'), 'utf8'), /<mm-node id="food" parent="trip">Food<\/mm-node>/);
});

it('React: hydrates in StrictMode, follows its children, and takes back the edits that it echoes', async () => checkList(await app.open()));

it("React: the manual's list keeps edits in its state", async () => checkTrip(await app.open('/manual.html'), '#trip mind-map'));

it("React: the manual's server-rendered map gets its data and its listener after hydration", async () => {
  assert.match(readFileSync(join(folder, 'manual.html'), 'utf8'), /<mind-map editable=""><\/mind-map>/);
  const page = await app.open('/manual.html');
  assert.deepEqual(await labelsOf(page, '#app mind-map'), ['Plan']);
  await typeChild(page, '#app mind-map', 'plan', 'Step');
  assert.equal(await textOf(page, '#state'), 'Plan Step');
});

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
