// A tour of the built element in WebKit, with real input. SCREENSHOT names a file for a picture of it.
import assert from 'node:assert/strict';
import {writeFile} from 'node:fs/promises';
import {after, afterEach, before, beforeEach, it} from 'node:test';
import {serveFolder} from '../../scripts/static-server.mjs';
import {MODULE, root} from '../support/site.js';
import {launchWebKit} from './driver.mjs';

/* global map */

const [TAB, ENTER] = ['\uE004', '\uE007'];
const PAGE = `<!doctype html><meta charset="utf-8"><body style="margin: 0">
  <style>.alarm::part(node urgent) { background: blue }</style>
  <script>
    window.errors = [];
    for (const type of ['error', 'unhandledrejection', 'mm-error']) {
      addEventListener(type, (event) => errors.push(String(event.message ?? event.reason ?? event.detail.message)));
    }
  </script>
  <mind-map id="map" editable controls persist="tour" theme="light">
    <mm-node id="trip" label="Trip" color="red">
      <mm-node id="food" label="Food"><mm-node id="ramen">Ramen</mm-node></mm-node>
      <mm-node id="cost"><b>Budget</b> <input id="amount" size="4"></mm-node>
    </mm-node>
    <mm-node id="visa" label="Visa" part="urgent"></mm-node>
    <mm-edge from="ramen" to="cost" label="40 %"></mm-edge>
  </mind-map>${MODULE}`;

let server;
let browser;
const settle = () => browser.evaluate(() => customElements.whenDefined('mind-map').then(() => map.whenSettled()));
const open = () => browser.goto(`${server.url}/`).then(settle);

/** Just inside a node's left edge, where there is no text. */
const pointOf = (id) => browser.evaluate((id) => {
  const {x, y, height} = map.nodeRect(id);
  return {x: x + 6, y: y + height / 2};
}, id);

async function fillOf(id) {
  await settle();
  return browser.evaluate(async (png, {x, y}) => {
    const image = Object.assign(new Image(), {src: `data:image/png;base64,${png}`});
    await image.decode();
    const context = document.createElement('canvas').getContext('2d');
    context.drawImage(image, -Math.round(x), -Math.round(y));
    return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  }, await browser.screenshot(), await pointOf(id));
}

before(async () => {
  const handle = (path, request, response) => path === '/' && response.writeHead(200, {'content-type': 'text/html'}).end(PAGE);
  server = await serveFolder(root, {handle});
  browser = await launchWebKit();
});
beforeEach(open);
afterEach(async () => {
  await browser.evaluate(() => map.reset());
  await settle();
  assert.deepEqual(await browser.evaluate(() => window.errors), []);
});
after(async () => {
  server.closeAllConnections();
  server.close();
  await browser?.close();
});

it('paints in a worker, and follows ::part rules', async () => {
  if (process.env.SCREENSHOT) await writeFile(process.env.SCREENSHOT, await browser.screenshot(), 'base64');
  assert.deepEqual([await fillOf('trip'), await browser.evaluate(() => map.stats.renderer)], [[255, 0, 0], 'worker']);
  // The next picture shows that the map noticed the class by itself.
  await browser.evaluate(async () => {
    const {frames} = map.stats;
    map.className = 'alarm';
    while (map.stats.frames === frames) await new Promise(requestAnimationFrame);
  });
  assert.deepEqual(await fillOf('visa'), [0, 0, 255]);
});

it('adds a node from the keyboard, and has it after a reload', async () => {
  await browser.press(await pointOf('food'));
  await browser.type(TAB);
  await settle();
  await browser.type(`sushi${ENTER}`);
  await settle();
  await open();
  const labels = await browser.evaluate(() => map.data.nodes.filter(({parent}) => parent === 'food').map(({label}) => label));
  assert.deepEqual(labels, ['Ramen', 'sushi']);
});

it('moves a node to another parent with the mouse', async () => {
  const [from, to] = [await pointOf('ramen'), await pointOf('visa')];
  await browser.press(from, {x: from.x + 20, y: from.y + 20}, to, {x: to.x + 12, y: to.y});
  await settle();
  assert.equal(await browser.evaluate(() => map.graph.node('ramen').parent), 'visa');
});

it('shows rich content at its node, and lets it be typed in', async () => {
  const {x, y, width, height} = await browser.evaluate(() => document.getElementById('amount').getBoundingClientRect().toJSON());
  const point = {x: x + width / 2, y: y + height / 2};
  await browser.press(point);
  await browser.type('900');
  assert.deepEqual(await browser.evaluate(({x, y}) => [map.nodeAt(x, y), document.getElementById('amount').value], point), ['cost', '900']);
});

it('runs layouts in a worker, with the SIMD kernel', async () => {
  for (const layout of ['tree', 'radial', 'layered', 'force3', 'force']) {
    await browser.evaluate((layout) => void (map.layout = layout), layout);
    await settle();
    assert.notDeepEqual(await pointOf('food'), await pointOf('ramen'), layout);
  }
  const {backend, ticks} = await browser.evaluate(() => map.stats);
  assert.deepEqual([backend, ticks > 0, await fillOf('trip')], ['simd', true, [255, 0, 0]]);
});

it('paints a crowd of edges, and goes on to another page', async () => {
  await browser.evaluate(() => {
    const nodes = Array.from({length: 100}, (_, i) => ({id: i, label: '', width: 1, height: 1, x: 5 * i, y: 400 * (i % 2)}));
    const edges = Array.from({length: 2500}, (_, k) => ({from: 2 * (k % 50), to: 2 * Math.floor(k / 50) + 1, color: 'red'}));
    map.data = {nodes: [{id: 'gap', label: '', shape: 'underline', x: 250, y: 200}, ...nodes], edges, directed: false};
  });
  const [red, green] = await fillOf('gap');
  assert.ok(red - green > 30, `${red} ${green}`);
  await open();
  assert.ok((await fillOf('gap'))[0] > green + 30);
});

it('exports pictures, and reads back its own files', async () => {
  const starts = await browser.evaluate(() => Promise.all(['svg', 'png', 'pdf'].map(async (format) => (await map.export(format)).slice(0, 200).text())));
  for (const [index, mark] of ['<svg', 'PNG', '%PDF'].entries()) assert.ok(starts[index].includes(mark), mark);
  for (const format of ['markdown', 'xmind', 'graphml']) {
    const found = await browser.evaluate(async (format) => {
      const file = await map.export(format);
      map.data = {nodes: []};
      await map.load(file);
      return map.find('Ramen').length;
    }, format);
    assert.equal(found, 1, format);
  }
});
