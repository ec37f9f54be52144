import assert from 'node:assert/strict';
import {after, before, it} from 'node:test';
import {example} from '../support/manual.js';
import {fillOf, MARKUP, MODULE, startPages} from '../support/site.js';

/* global map */

const RED = [255, 0, 0];
const TRUSTED_TYPES = "require-trusted-types-for 'script'; trusted-types mind-map";
const [, MANUAL] = /^Content-Security-Policy: (.*)$/m.exec(example('policy'));
const EDITOR = MARKUP.replace('<mind-map', '<mind-map editable controls persist="policy"')
  .replace('</mind-map>', '<mm-node id="rich" parent="a" note="Note"><b>Rich</b></mm-node><mm-edge from="b" to="c" label="Edge"></mm-edge></mind-map>');

let pages;
/** The same server by another name, which makes it another origin. */
let otherOrigin;
before(async () => {
  pages = await startPages();
  otherOrigin = pages.url.replace('127.0.0.1', 'localhost');
});
after(() => pages.close());

const open = (html, policy) => pages.open(html, {
  headers: policy && {'content-security-policy': policy},
  before: () => {
    window.complaints = [];
    addEventListener('securitypolicyviolation', (event) => window.complaints.push(`${event.effectiveDirective} ${event.blockedURI}`));
    addEventListener('mm-error', (event) => window.complaints.push(event.detail.message));
  },
});

const configured = (script, assetsUrl) =>
  `<script type="module" nonce="test">import {configure} from '${script}'; configure({assetsUrl: '${assetsUrl}'});</script>`;

/** Paints, edits, shows a menu, simulates, exports and reads files. Tells what ran it all, and what the page complained of. */
async function useEverything(page) {
  assert.deepEqual(await fillOf(page, 'a'), RED);
  const expected = await page.evaluate(() => map.stats.backend);
  const {x, y} = await page.evaluate(() => map.nodeRect('b').toJSON());
  await page.mouse.click(x + 8, y + 8);
  await page.keyboard.press('Tab');
  await page.keyboard.type('Typed');
  await page.keyboard.press('Enter');
  await page.mouse.click(20, 240, {button: 'right'});
  await page.waitForSelector('mind-map >>> [part~=menu]');
  const {stats, typed, sizes, complaints} = await page.evaluate(async () => {
    map.layout = 'force';
    await map.whenSettled();
    const sizes = [];
    for (const format of ['svg', 'png', 'pdf']) sizes.push((await map.export(format)).size);
    for (const format of ['markdown', 'opml', 'xmind']) await map.load(await map.export(format));
    const result = {stats: map.stats, typed: map.find('Typed').length, sizes, complaints: [...new Set(window.complaints)].sort()};
    map.reset();
    await map.whenSettled();
    return result;
  });
  assert.deepEqual([typed, stats.ticks > 0, sizes.every((size) => size > 500), page.errors], [1, true, true, []]);
  const workers = page.workers().map((worker) => worker.url().replace(pages.url, '').replace(/^blob:.*/, 'blob')).sort();
  await page.close();
  return {renderer: stats.renderer, backend: [expected, stats.backend], workers, complaints};
}

const FILES = ['/dist/layout-worker.js', '/dist/paint-worker.js'];

it('works from another origin, with both workers', async () => {
  const page = await open(MODULE.replace('/dist', `${otherOrigin}/dist`) + EDITOR);
  assert.deepEqual(await useEverything(page), {renderer: 'worker', backend: ['simd', 'simd'], workers: ['blob', 'blob'], complaints: []});
});

it("breaks no rule of the manual's policy", async () => {
  const page = await open(MODULE + EDITOR, MANUAL);
  assert.deepEqual(await useEverything(page), {renderer: 'worker', backend: ['simd', 'simd'], workers: ['blob', 'blob'], complaints: []});
});

it('finds the worker files beside the script where blobs are forbidden', async () => {
  const {renderer, backend, workers} = await useEverything(await open(MODULE + EDITOR, `default-src 'self'; ${TRUSTED_TYPES}`));
  // A worker from a file has the policy of its own response, here none.
  assert.deepEqual({renderer, backend, workers}, {renderer: 'worker', backend: ['js', 'simd'], workers: FILES});
});

it('tries no blob once it is told where the worker files are, with the script on another origin', async () => {
  const policy = `default-src 'self'; script-src 'self' 'nonce-test' 'wasm-unsafe-eval' ${otherOrigin}; worker-src 'self'; ${TRUSTED_TYPES}`;
  const page = await open(EDITOR + configured(`${otherOrigin}/dist/mind-map.js`, '/dist'), policy);
  assert.deepEqual(await useEverything(page), {renderer: 'worker', backend: ['simd', 'simd'], workers: FILES, complaints: []});
});

it('falls back on blobs when the worker files are missing', async () => {
  const page = await open(EDITOR + configured('/dist/mind-map.js', '/nowhere/'));
  assert.deepEqual(await fillOf(page, 'a'), RED);
  assert.equal(await page.evaluate(() => map.stats.renderer), 'worker');
  await page.close();
});

it('simulates in JavaScript, and says so, where a worker may not compile WebAssembly', async () => {
  const {renderer, backend} = await useEverything(await open(MODULE + EDITOR, `default-src 'self'; worker-src blob:; ${TRUSTED_TYPES}`));
  assert.deepEqual({renderer, backend}, {renderer: 'worker', backend: ['js', 'js']});
});

for (const script of [MODULE, '<script src="/dist/mind-map.global.js"></script>']) {
  it(`works on its fallbacks where nothing but its script is allowed: ${/[\w.-]+\.js/.exec(script)}`, async () => {
    const page = await open(script + EDITOR, `default-src 'none'; script-src 'self'; worker-src 'none'; ${TRUSTED_TYPES}`);
    const {complaints, ...ran} = await useEverything(page);
    assert.deepEqual(ran, {renderer: 'main', backend: ['js', 'js'], workers: []});
    assert.deepEqual(complaints.filter((text) => !/^worker-src|^script-src wasm-eval|favicon/.test(text)), []);
  });
}

it('leaves the text of the markup readable until the script arrives', async () => {
  const plain = await open(MARKUP);
  assert.match(await plain.evaluate(() => document.body.innerText), /One\s*Two/);
  const styled = await open(`<link rel="stylesheet" href="/dist/fallback.css">${MARKUP}`);
  const read = () => styled.evaluate(() => {
    const [a, b, c] = ['a', 'b', 'c'].map((id) => document.getElementById(id));
    const [outer, first, second] = [a, b, c].map((node) => node.getBoundingClientRect());
    return {label: getComputedStyle(a, '::before').content.includes('Root'), list: first.x > outer.x && second.y > first.y, height: map.offsetHeight};
  });
  assert.deepEqual(await read(), {label: true, list: true, height: 480});
  await styled.addScriptTag({url: '/dist/mind-map.global.js'});
  assert.deepEqual(await fillOf(styled, 'a'), RED);
  assert.deepEqual(await read(), {label: false, list: false, height: 480});
});
