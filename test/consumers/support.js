// Installs the packed package into an app, builds that with its own tool, and drives it in a browser.
import assert from 'node:assert/strict';
import {spawnSync} from 'node:child_process';
import {mkdirSync, mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {launchChrome} from '../../scripts/browser.mjs';
import {serveFolder} from '../../scripts/static-server.mjs';
import {root} from '../support/site.js';

/** Returns what the command printed, or throws with it. */
export function run(cwd, command, ...args) {
  const env = {...process.env, NG_CLI_ANALYTICS: 'false', NO_COLOR: '1', NODE_TEST_CONTEXT: undefined};
  const {status, stdout, stderr, error} = spawnSync(command, args, {cwd, env, encoding: 'utf8', timeout: 1_200_000});
  assert.equal(status, 0, `${command} ${args.join(' ')}\n${error ?? ''}${stdout}${stderr}`);
  return stdout;
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'mind-map-'));
  process.once('exit', () => rmSync(folder, {recursive: true, force: true}));
  return folder;
}

/** A tarball of dist/ as it has been built. */
export function pack() {
  const folder = scratchFolder();
  return join(folder, run(root, 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', folder).trim());
}

/** Returns the folder of the built app. `examples` are the files of its manual/, which is there only during the build. */
export function buildApp(name, examples) {
  const folder = join(root, 'test/consumers', name);
  run(root, 'node', 'scripts/setup.mjs', folder);
  rmSync(join(folder, 'node_modules/mind-map-element'), {recursive: true, force: true});
  run(folder, 'npm', 'install', '--no-save', '--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline', pack());
  const manual = join(folder, 'manual');
  mkdirSync(manual, {recursive: true});
  try {
    for (const [file, code] of Object.entries(examples)) writeFileSync(join(manual, file), code);
    run(folder, 'npm', 'run', 'build');
  } finally {
    rmSync(manual, {recursive: true});
  }
  return join(folder, 'dist');
}

export const settle = (page) => page.evaluate(async () => {
  await customElements.whenDefined('mind-map');
  await new Promise((resolve) => setTimeout(resolve, 50));
  await Promise.all([...document.querySelectorAll('mind-map')].map((map) => map.whenSettled()));
});

/** Serves a folder. `open` gives a page of it at rest; `problems` are the errors and warnings of all pages so far. */
export async function serveApp(folder) {
  const handle = (path, request, response) => path === '/favicon.ico' && response.writeHead(204).end();
  const [server, browser] = await Promise.all([serveFolder(folder, {handle}), launchChrome()]);
  const problems = [];
  let page;
  return {
    problems,
    async open(path = '/') {
      await page?.close();
      page = await browser.newPage();
      page.on('pageerror', (error) => problems.push(error.message));
      page.on('console', (message) => /error|warn/.test(message.type()) && problems.push(message.text()));
      await page.evaluateOnNewDocument(() => addEventListener('mm-error', ({detail}) => console.error(detail.message)));
      await page.setViewport({width: 1000, height: 1200});
      await page.goto(server.url + path);
      await page.waitForSelector('mind-map');
      await settle(page);
      return page;
    },
    async close() {
      await browser.close();
      server.closeAllConnections();
      server.close();
    },
  };
}

export const labelsOf = (page, selector) => page.$eval(selector, (map) => map.data.nodes.map(({label}) => label));

export const textOf = (page, selector) => page.$eval(selector, (element) => element.textContent.trim());

export async function press(page, selector) {
  await page.click(selector);
  await settle(page);
}

export async function clickNode(page, selector, id) {
  const {x, y, height} = await page.$eval(selector, (map, id) => map.nodeRect(id).toJSON(), id);
  await page.mouse.click(x + 6, y + height / 2);
  await settle(page);
}

/** Adds a child to a node, as a user does. */
export async function typeChild(page, selector, id, label) {
  await clickNode(page, selector, id);
  await page.keyboard.press('Tab');
  await settle(page);
  await page.keyboard.type(label);
  await page.keyboard.press('Enter');
  await settle(page);
}

/** What every app's `#list` does: its children come from state, `#reverse` re-orders that, and edits go back into it. */
export async function checkList(page) {
  const check = async (labels) => {
    assert.deepEqual(await labelsOf(page, '#list'), labels);
    assert.equal(await textOf(page, '#state'), labels.join(' '));
    assert.equal((await page.$$('#list mm-node')).length, labels.length);
  };
  await check(['Trip', 'Food', 'Stay', 'Cost']);
  await press(page, '#reverse');
  await check(['Trip', 'Cost', 'Stay', 'Food']);
  await typeChild(page, '#list', 'trip', 'Maps');
  await check(['Trip', 'Cost', 'Stay', 'Food', 'Maps']);
  await press(page, '#reverse');
  await check(['Trip', 'Maps', 'Food', 'Stay', 'Cost']);
  await clickNode(page, '#list', 'stay');
  await page.keyboard.press('Delete');
  await settle(page);
  await check(['Trip', 'Maps', 'Food', 'Cost']);
  await page.$eval('#list', (map) => map.undo());
  await settle(page);
  await check(['Trip', 'Maps', 'Food', 'Stay', 'Cost']);
  assert.equal(await page.$eval('#list', (map) => map.stats.renderer), 'worker');
}

/** What the manual's list does in every framework: an edit returns as a child element, and the view and the undo history stay. */
export async function checkTrip(page, selector) {
  const check = async (labels) => {
    assert.deepEqual(await labelsOf(page, selector), labels);
    assert.deepEqual(await page.$$eval(`${selector} mm-node`, (nodes) => nodes.map((node) => node.label || node.textContent)), labels);
    assert.deepEqual(await page.$eval(selector, (map) => map.data.nodes.map(({parent}) => parent ?? '')), labels.map((_, i) => (i ? 'trip' : '')));
  };
  await check(['Trip', 'Food']);
  const viewport = {x: 20, y: 5, zoom: 0.8};
  await page.$eval(selector, (map, viewport) => void (map.viewport = viewport), viewport);
  await settle(page);
  await typeChild(page, selector, 'trip', 'Maps');
  await check(['Trip', 'Food', 'Maps']);
  assert.deepEqual(await page.$eval(selector, (map) => map.viewport), viewport);
  await page.$eval(selector, (map) => map.undo());
  await settle(page);
  await check(['Trip', 'Food']);
}

/** A layout that loads on demand, with its worker and its kernel, came through the bundler. */
export async function checkSimulation(page, selector) {
  const {backend, ticks} = await page.$eval(selector, async (map) => {
    map.layout = 'force';
    await map.whenSettled();
    return map.stats;
  });
  assert.deepEqual([backend, ticks > 0, page.workers().length], ['simd', true, 2]);
}
