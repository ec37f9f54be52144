import assert from 'node:assert/strict';
import {after, afterEach, before, it} from 'node:test';
import {example} from '../support/manual.js';
import {buildApp, checkList, checkSimulation, checkTrip, labelsOf, press, serveApp, settle, textOf, typeChild} from './support.js';

const EXAMPLES = {'vite.config.js': example('Vite config'), 'Trip.vue': example('Vue list')};

let app;
before(async () => (app = await serveApp(buildApp('vue', EXAMPLES))));
afterEach(() => assert.deepEqual(app.problems.splice(0), []));
after(() => app?.close());

it('Vue: follows v-for children, and takes back the edits that it echoes', async () => checkList(await app.open()));

it("Vue: the manual's list keeps edits in its state", async () => checkTrip(await app.open('/manual.html'), 'mind-map'));

it('Vue: shows a live component as rich content', async () => {
  const page = await app.open();
  await press(page, '#votes');
  assert.equal(await textOf(page, '#votes'), '1 votes');
  assert.equal(await page.$eval('#rich', (map) => {
    const {x, y, width, height} = map.querySelector('button').getBoundingClientRect();
    return map.nodeAt(x + width / 2, y + height / 2);
  }), 'poll');
});

it('Vue: takes a field away when its binding becomes undefined', async () => {
  const page = await app.open();
  const placed = () => page.$eval('#rich', (map) => map.data.nodes[0].x);
  assert.equal(await placed(), 40);
  await press(page, '#unset');
  assert.equal(await placed(), undefined);
});

it('Vue: takes reactive objects as data, with no echo loop, and the view stays', async () => {
  const page = await app.open();
  assert.deepEqual(await labelsOf(page, '#proxy'), ['A', 'B']);
  assert.equal(await page.$eval('#bound', (map) => map.layoutOptions.nodeSpacing), 20);
  await page.$eval('#bound', (map) => (map.viewport = {x: 20, y: 5, zoom: 0.8}));
  const viewport = await page.$eval('#bound', (map) => map.viewport);
  const before = Number(await textOf(page, '#changes'));
  await press(page, '#push');
  await settle(page);
  assert.equal(Number(await textOf(page, '#changes')), before + 1);
  assert.deepEqual(await page.$eval('#bound', (map) => map.viewport), viewport);
  await typeChild(page, '#bound', 'a', 'D');
  assert.deepEqual(await labelsOf(page, '#bound'), ['A', 'B', 'C', 'D']);
  assert.equal(await page.$eval('#bound', (map) => map.canUndo), true);
  await checkSimulation(page, '#bound');
});

it('Vue: binds both ways with v-model', async () => {
  const page = await app.open();
  await typeChild(page, '#model', 'plan', 'Step');
  assert.deepEqual(JSON.parse(await textOf(page, '#saved')).nodes.map(({label}) => label), ['Plan', 'Step']);
  await press(page, '#replace');
  assert.deepEqual(await labelsOf(page, '#model'), ['New']);
});
