// Runs exported pictures and printed pages through xmllint, rsvg-convert and Poppler, and compares what those draw with the PNG.
// `node test/shared/pictures.mjs [pattern]` runs the checks that match.
import assert from 'node:assert/strict';
import {spawnSync} from 'node:child_process';
import {readFileSync} from 'node:fs';
import {runChecks} from '../support/checks.js';
import {openMapPage} from '../support/site.js';

const folder = new URL('../../../shared/files/', import.meta.url);
const SAMPLES = [
  'canvas/five-groups.canvas', 'd3/miserables-by-id.json', 'dot/clusters.dot', 'dot/hebrew.dot', 'dot/russian.dot', 'jsmind/usage-zh.json',
  'markdown/fastapi.md', 'mermaid/flow-odd-shapes.mmd', 'xmind/x8-native-elements.xmind',
];
const LABELS = ['Café “½” – 5 €', '<img src=x onerror=alert(1)>', '(a\\b) ]]> &amp;', 'Привет, мир', 'Łódź', '東京タワー', 'שלום עולם', 'नमस्ते', 'Tea 🍵'];
const {page, show, load, takeErrors, close} = await openMapPage();

/** What a tool writes. Anything on its error stream fails, as Poppler mends a broken file with only a warning. */
function run(tool, args, input) {
  const {status, stdout, stderr, error} = spawnSync(tool, args, {input, maxBuffer: 2 ** 28});
  assert.ok(!error && !status && !stderr.length, `${tool}: ${error ?? stderr}`);
  return stdout;
}

const textOf = (pdf) => run('pdftotext', ['-', '-'], pdf).toString().replace(/\s/g, '');
const imageCount = (pdf) => run('pdfimages', ['-list', '-'], pdf).toString().match(/^ *\d+ +\d+ image /gm)?.length ?? 0;
const render = (pdf, ...args) => run('pdftoppm', ['-png', '-singlefile', ...args, '-'], pdf);

async function exported(format, options = {}) {
  return Buffer.from(await page.evaluate(async (...args) => {
    const bytes = new Uint8Array(await (await window.map.export(...args)).arrayBuffer());
    return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  }, format, options), 'base64');
}

/** Of the ink in the first picture, the share that the second has otherwise. Both are blurred, as fonts may differ. */
const difference = (...pictures) => page.evaluate(async (files) => {
  const [a, b] = await Promise.all(files.map(async (file) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${file}`)).blob(), {resizeWidth: 64, resizeHeight: 64, resizeQuality: 'high'});
    const context = new OffscreenCanvas(64, 64).getContext('2d');
    context.drawImage(image, 0, 0);
    return context.getImageData(0, 0, 64, 64).data;
  }));
  return a.reduce((sum, value, i) => sum + Math.abs(value - b[i]), 0) / a.reduce((sum, value, i) => sum + Math.abs(value - a[i % 4]), 0);
}, pictures.map((picture) => picture.toString('base64')));

/** Exports all three, checks that they look alike, and returns them. */
async function alike() {
  const [png, svg, pdf] = [await exported('png', {scale: 1}), await exported('svg'), await exported('pdf')];
  run('xmllint', ['--noout', '--huge', '-'], svg);
  assert.doesNotMatch(svg.toString(), /<(foreignObject|script)|="#[\da-f]{8}"|href="(?!#|data:)/);
  const [width, height] = [16, 20].map((at) => String(png.readUInt32BE(at)));
  const drawn = {svg: run('rsvg-convert', ['-w', width, '-h', height], svg), pdf: render(pdf, '-scale-to-x', width, '-scale-to-y', height)};
  for (const [format, picture] of Object.entries(drawn)) {
    const share = await difference(png, picture);
    assert.ok(share < 0.25, `${Math.round(100 * share)} % of the ${format} differs from the png`);
  }
  assert.deepEqual(takeErrors(), []);
  return {svg, pdf};
}

async function showData(data, attributes = '') {
  await show(`<mind-map ${attributes}></mind-map>`);
  await page.evaluate((value) => void (window.map.data = value), data);
}

const star = (labels) => ({nodes: [{id: 'Root'}, ...labels.map((label, i) => ({id: `n${i}`, label, parent: 'Root'}))]});
const demoData = (name) => JSON.parse(readFileSync(new URL(`../../demo/data/${name}.json`, import.meta.url), 'utf8'));

/** A font of this system, as a `data:` URL. */
const systemFont = (pattern) => `data:font/ttf;base64,${readFileSync(run('fc-match', ['-f', '%{file}', pattern]).toString(), 'base64')}`;

async function printed(markup, data, labels) {
  await show(`<div style="height: 3000px; break-after: page"></div>${markup}`);
  await page.evaluate(async (value) => {
    await new Promise((resolve) => new IntersectionObserver(resolve).observe(window.map));
    await new Promise((resolve) => setTimeout(resolve, 100));
    window.map.data = value;
  }, data);
  await page.waitForNetworkIdle({idleTime: 300});
  assert.equal(await page.evaluate(() => window.map.stats.ticks), 0, 'the map was at work before it was printed');
  const pdf = Buffer.from(await page.pdf());
  // Chromium prints a canvas that is drawn for the printing as vectors and text, so sharpness shows as the lack of any image of it.
  for (const label of labels) assert.ok(textOf(pdf).includes(label), `"${label}" was not printed`);
  assert.equal(imageCount(pdf), 0);
}

const checks = {
  ...Object.fromEntries(SAMPLES.map((name) => [name, async () => {
    await show();
    await load(readFileSync(new URL(name, folder)), name);
    await alike();
  }])),

  async 'labels in any script can be copied'() {
    await showData(star(LABELS));
    const {svg, pdf} = await alike();
    const inSvg = run('xmllint', ['--xpath', 'string(/)', '-'], svg).toString();
    for (const label of LABELS) {
      assert.ok(inSvg.includes(label), `the svg lacks ${label}`);
      assert.ok(textOf(pdf).includes(label.replace(/\s/g, '')), `the pdf lacks ${label}`);
    }
    assert.equal(imageCount(pdf), 6, 'only the labels outside the built-in fonts are images');
  },

  async 'a given font is embedded'() {
    const labels = ['Привет, мир', 'Łódź', 'Ελληνικά office', 'שלום עולם', 'Mixed Ж ქართული'];
    await showData(star(labels));
    const pdf = await exported('pdf', {fonts: ['Noto Sans', 'Noto Sans Hebrew', 'Noto Sans Georgian'].map(systemFont)});
    assert.equal(imageCount(pdf), 0);
    for (const label of labels) assert.ok(textOf(pdf).includes(label.replace(/\s/g, '')), `the pdf lacks ${label}`);
    assert.ok(pdf.length < 60_000, 'more than the glyphs in use is embedded');
    assert.ok(await difference(await exported('png', {scale: 1}), render(pdf, '-r', '96')) < 0.25);
  },

  async "the page's web font is embedded"() {
    await show(`<style>@font-face { font-family: House; src: url(${systemFont('Noto Serif')}) } mind-map { font-family: House }</style>
      <mind-map><mm-node>Привет</mm-node></mind-map>`);
    const {svg, pdf} = await alike();
    assert.match(svg.toString(), /@font-face\{font-family:&quot;house&quot;;src:url\(data:/);
    assert.equal(imageCount(pdf), 0);
    assert.equal(textOf(pdf), 'Привет');
  },

  async 'tiles hold every label'() {
    const labels = Array.from({length: 120}, (_, i) => `Leaf${i}.`);
    await showData(star(labels));
    const pdf = await exported('pdf', {tiled: true, page: 'letter'});
    assert.match(run('pdfinfo', ['-'], pdf).toString(), /Pages: +[2-9]\n[^]*\(letter\)/);
    const text = textOf(pdf);
    assert.deepEqual(labels.filter((label) => !text.includes(label)), []);
  },

  '3D': () => showData(demoData('miserables'), 'layout="force3"').then(alike),
  geography: () => showData(demoData('airports'), 'layout="geo"').then(alike),
  'printing a mind map that was never on screen': () => printed('<mind-map></mind-map>', star(['Food', 'Stay']), ['Root', 'Food', 'Stay']),
  'printing a network that was never on screen': () => printed('<mind-map layout="force"></mind-map>', demoData('miserables'), ['Valjean']),
};

await runChecks(Object.entries(checks).filter(([name]) => new RegExp(process.argv[2] ?? '').test(name)), 'picture checks pass');
await close();
