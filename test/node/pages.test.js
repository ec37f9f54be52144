import assert from 'node:assert/strict';
import {mkdtemp, rm, writeFile} from 'node:fs/promises';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {after, before, it} from 'node:test';
import {pathToFileURL} from 'node:url';
import {fillOf, MARKUP, MODULE, root, startPages} from '../support/site.js';

/* global map, MindMap */

const RED = [255, 0, 0];
let pages;
before(async () => (pages = await startPages({browserArgs: ['--js-flags=--expose-gc']})));
after(() => pages.close());

const simulate = (page) => page.evaluate(async () => {
  map.layout = 'force';
  await map.whenSettled();
  return map.stats;
});

it('shows a map in a page opened from disk, with both workers', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'mind-map-'));
  await writeFile(join(folder, 'page.html'), `<script src="${pathToFileURL(join(root, 'dist/mind-map.global.js'))}"></script>${MARKUP}`);
  const page = await pages.open(pathToFileURL(join(folder, 'page.html')).href);
  assert.deepEqual(await fillOf(page, 'a'), RED);
  const {renderer, backend, ticks} = await simulate(page);
  assert.deepEqual([renderer, backend, ticks > 0], ['worker', 'simd', true]);
  assert.deepEqual(await page.evaluate(() => ['layout', 'read', 'Simulation', 'Graph', 'configure'].map((name) => typeof MindMap[name])), Array(5).fill('function'));
  assert.deepEqual(page.errors, []);
  await rm(folder, {recursive: true});
});

it('shows the same map when the script loads after the markup, and twice', async () => {
  const page = await pages.open(`${MARKUP}<script src="/dist/mind-map.global.js"></script>${MODULE}`);
  assert.deepEqual(await fillOf(page, 'a'), RED);
  assert.deepEqual([await page.evaluate(() => map.data.nodes.length), page.errors], [3, []]);
});

it('takes up properties that were set before the script loaded', async () => {
  const page = await pages.open(`${MARKUP}<script>
    Object.assign(map, {data: {nodes: [{id: 'x', color: 'red'}]}, selection: ['x'], maxZoom: 0.5});
  </script>${MODULE}`);
  assert.deepEqual(await fillOf(page, 'x'), RED);
  assert.deepEqual(await page.evaluate(() => [map.data.nodes.length, map.selection, map.viewport.zoom]), [1, ['x'], 0.5]);
});

for (const missing of ['Worker', 'OffscreenCanvas']) {
  it(`paints and simulates without ${missing}`, async () => {
    const page = await pages.open(MODULE + MARKUP, {before: `delete window.${missing}`});
    assert.deepEqual(await fillOf(page, 'a'), RED);
    const stats = await simulate(page);
    assert.deepEqual([stats.renderer, stats.backend, stats.ticks > 0, page.errors], ['main', 'simd', true, []]);
  });
}

function listWorkers() {
  window.workers = [];
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      window.workers.push(this);
    }
  };
}

for (const [name, setUp, renderer] of [['after its painter has died', listWorkers, 'worker'], ['without workers', () => delete window.Worker, 'main']]) {
  it(`paints a crowd of edges ${name}`, async () => {
    const page = await pages.open(`${MODULE}<mind-map animation="none" style="height: 600px"></mind-map>`, {before: setUp});
    await page.evaluate(() => {
      const nodes = Array.from({length: 100}, (_, i) => ({id: i, label: '', width: 1, height: 1, x: 5 * i, y: 400 * (i % 2)}));
      const edges = Array.from({length: 2500}, (_, k) => ({from: 2 * (k % 50), to: 2 * Math.floor(k / 50) + 1, color: 'red'}));
      // This node has no fill, so the edges show through it.
      map.data = {nodes: [{id: 'gap', label: '', shape: 'underline', x: 250, y: 200}, ...nodes], edges, directed: false};
      return map.whenSettled();
    });
    await page.evaluate(() => {
      for (const worker of window.workers ?? []) worker.terminate();
      map.viewport = {...map.viewport, x: map.viewport.x + 5};
    });
    const [red, green] = await fillOf(page, 'gap');
    assert.ok(red - green > 30, `${red} ${green}`);
    assert.deepEqual([await page.evaluate(() => map.stats.renderer), page.errors], [renderer, []]);
  });
}

it('comes back by itself when its workers die, or its canvas is lost', async () => {
  const page = await pages.open(MODULE + MARKUP, {before: listWorkers});
  await simulate(page);
  await page.evaluate(() => {
    for (const worker of window.workers) worker.terminate();
    map.addNode({id: 'late', parent: 'a', color: 'blue'});
  });
  assert.deepEqual(await fillOf(page, 'late'), [0, 0, 255]);
  assert.deepEqual(await page.evaluate(() => [map.stats.renderer, window.workers.length]), ['worker', 4]);
  await page.evaluate(() => map.shadowRoot.querySelector('canvas').dispatchEvent(new Event('contextlost')));
  assert.deepEqual(await fillOf(page, 'late'), [0, 0, 255]);
});

it('lets 1,000 removed maps be collected', async () => {
  const page = await pages.open(MODULE);
  const alive = await page.evaluate(async (markup) => {
    const references = [];
    const round = async (attributes) => {
      document.body.innerHTML = markup.replace('<mind-map', `<mind-map style="position: absolute; width: 90px; height: 60px" ${attributes}`).repeat(50);
      const maps = [...document.querySelectorAll('mind-map')];
      await Promise.all(maps.map((each) => each.whenPainted()));
      references.push(...maps.map((each) => new WeakRef(each)));
    };
    for (let i = 0; i < 20; i++) await round(['editable controls', 'layout="force"'][i] ?? '');
    document.body.replaceChildren();
    const count = () => references.filter((reference) => reference.deref()).length;
    for (let i = 0; i < 30 && count(); i++) {
      await new Promise((resolve) => setTimeout(resolve, 100));
      await window.gc({type: 'major', execution: 'async'});
    }
    return count();
  }, MARKUP);
  assert.ok(alive <= 2, `${alive} maps are still alive`);
});
