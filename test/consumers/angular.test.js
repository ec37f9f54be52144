import assert from 'node:assert/strict';
import {after, afterEach, before, it} from 'node:test';
import {example} from '../support/manual.js';
import {buildApp, checkList, checkSimulation, checkTrip, clickNode, labelsOf, press, serveApp, settle, textOf, typeChild} from './support.js';

const EXAMPLES = {'app.ts': example('Angular list'), 'mind-map-value.ts': example('Angular accessor')};

let app;
before(async () => (app = await serveApp(buildApp('angular', EXAMPLES))));
afterEach(() => assert.deepEqual(app.problems.splice(0), []));
after(() => app?.close());

const savedLabels = async (page, selector) => JSON.parse(await textOf(page, selector)).nodes.map(({label}) => label);
const checksOf = (page) => page.evaluate(() => window.checks);

it('Angular: follows @for children, and takes back the edits that it echoes', async () => checkList(await app.open()));

it("Angular: the manual's list keeps edits in its state", async () => checkTrip(await app.open('/?manual'), 'mind-map'));

it('Angular: binds properties and events', async () => {
  const page = await app.open();
  await clickNode(page, '#bound', 'n1');
  assert.equal(await textOf(page, '#selected'), 'n1');
  await checkSimulation(page, '#bound');
});

it('Angular: binds both ways with ngModel', async () => {
  const page = await app.open();
  await typeChild(page, '#model', 'plan', 'Step');
  assert.deepEqual(await savedLabels(page, '#saved'), ['Plan', 'Step']);
});

it('Angular: is a control of a reactive form, which may write null and disable it', async () => {
  const page = await app.open();
  await typeChild(page, '#reactive', 'plan', 'Step');
  assert.deepEqual(await savedLabels(page, '#control'), ['Plan', 'Step']);
  const viewport = await page.$eval('#reactive', (map) => map.viewport);
  await press(page, '#clear');
  assert.deepEqual(await page.$eval('#reactive', (map) => map.viewport), viewport);
  await press(page, '#disable');
  await typeChild(page, '#reactive', 'plan', 'No');
  assert.deepEqual(await labelsOf(page, '#reactive'), ['Plan', 'Step']);
});

it("Angular: the manual's value accessor ignores the fields inside a map", async () => {
  const page = await app.open();
  await page.click('#amount');
  await page.keyboard.type('900');
  await settle(page);
  assert.deepEqual([await page.$eval('#amount', (input) => input.value), await textOf(page, '#with-fields')], ['900', '']);
  await typeChild(page, '#fields', 'budget', 'Tax');
  assert.equal((await savedLabels(page, '#with-fields')).at(-1), 'Tax');
});

it("Angular: the manual's value accessor writes, is touched and disables", async () => {
  const page = await app.open();
  await press(page, '#write');
  assert.deepEqual([await labelsOf(page, '#fields'), await textOf(page, '#touched')], [['Plan'], 'false']);
  await clickNode(page, '#fields', 'plan');
  await press(page, '#lock');
  await typeChild(page, '#fields', 'plan', 'No');
  assert.deepEqual([await labelsOf(page, '#fields'), await textOf(page, '#touched')], [['Plan'], 'true']);
});

it('Angular: checks nothing while a map rests, simulates, or is hovered and panned', async () => {
  const page = await app.open();
  const start = await checksOf(page);
  await page.click('#simulate');
  const clicked = await checksOf(page);
  assert.ok(clicked > start, 'The count sees a click.');
  await settle(page);
  const {x, y} = await page.$eval('#bound', (map) => map.getBoundingClientRect().toJSON());
  await page.mouse.move(x + 500, y + 100, {steps: 5});
  await page.mouse.move(x + 20, y + 20, {steps: 5});
  await page.mouse.down();
  await page.mouse.move(x + 80, y + 60, {steps: 5});
  await page.mouse.up();
  await settle(page);
  assert.ok(await page.$eval('#bound', (map) => map.stats.ticks) > 100);
  assert.equal(await checksOf(page), clicked);
});
