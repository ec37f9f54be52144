import assert from 'node:assert/strict';
import {after, before, test} from 'node:test';
import {setTimeout as delay} from 'node:timers/promises';
import {dataOf, MODULE, onMap, settled, startPages, until} from '../support/site.js';

const PAGE = `${MODULE}
  <mind-map editable persist="notes" animation="none"><mm-node id="root"><mm-node id="a"></mm-node><mm-node id="b"></mm-node></mm-node></mind-map>`;

let pages;
before(async () => (pages = await startPages()));
after(() => pages.close());

test('edits made in the very moment of a reload are kept', async () => {
  const page = await (await pages.device())(PAGE);
  await Promise.all([page.waitForNavigation(), onMap(page, (map) => {
    map.addNode({id: 'first', parent: 'a'});
    addEventListener('beforeunload', () => map.addNode({id: 'last', parent: 'first'}));
    location.reload();
  })]);
  await settled(page);
  assert.deepEqual(await onMap(page, (map) => map.graph.branch('a')), ['a', 'first', 'last']);
});

test('a label that is still being typed at a reload is kept', async () => {
  const page = await (await pages.device())(PAGE);
  await page.mouse.click(...await onMap(page, (map) => [map.nodeRect('b').x + 8, map.nodeRect('b').y + 8]));
  await page.keyboard.type('Half a thou');
  await page.reload();
  await settled(page);
  assert.equal(await onMap(page, (map) => map.graph.node('b').label), 'Half a thou');
});

test('a tab that is killed a second after an edit comes back as it was left', async () => {
  const open = await pages.device();
  const page = await open(PAGE);
  const viewport = {x: 40, y: -25, zoom: 1.5};
  await onMap(page, (map, viewport) => {
    map.updateNode('b', {label: 'Last words'});
    map.viewport = viewport;
  }, viewport);
  const data = await dataOf(page);
  await delay(1000);
  const crashed = new Promise((resolve) => page.once('error', resolve));
  (await page.createCDPSession()).send('Page.crash').catch(() => undefined);
  await crashed;
  assert.deepEqual(await onMap(await open(PAGE), (map) => [map.data, map.viewport]), [data, viewport]);
});

test('two tabs that edit at once both end with every edit, as does a third', async () => {
  const open = await pages.device();
  const tabs = [await open(PAGE), await open(PAGE)];
  await Promise.all(tabs.map((tab, index) => onMap(tab, async (map, name) => {
    for (let i = 0; i < 25; i++) {
      map.addNode({id: `${name}-${i}`, parent: 'a'}, 0);
      await (i % 3 ? fetch('/') : undefined);
    }
  }, index)));
  for (const tab of tabs) await until(tab, (map) => map.graph.nodeCount === 53);
  for (const tab of tabs) await settled(tab);
  const [one, other, third] = await Promise.all([...tabs, await open(PAGE)].map(dataOf));
  assert.deepEqual(other, one);
  assert.deepEqual(third, one);
});
