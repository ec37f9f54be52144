import assert from 'node:assert/strict';
import {existsSync, readdirSync, readFileSync} from 'node:fs';
import {dirname, join} from 'node:path';
import {after, before, describe, it} from 'node:test';
import {build} from 'esbuild';
import {blocksOf, example, FILES, NAMED, read} from '../support/manual.js';
import {MODULE, root, startPages} from '../support/site.js';

/* global map */

const SAMPLE = `<mind-map><mm-node id="start"><mm-node id="a" data-lat="1" data-lon="2"></mm-node><mm-node id="done"></mm-node></mm-node></mind-map>`;

/** What the manual's scripts take for granted, from the text or the example before them. */
const CONTEXT = `
  import * as Y from 'yjs';
  import {HocuspocusProvider} from '@hocuspocus/provider';
  import * as graph from 'mind-map-element/graph';
  import * as layouts from 'mind-map-element/layout';
  import * as forces from 'mind-map-element/simulation';
  import {bindYjs} from 'mind-map-element/yjs';
  const doc = new Y.Doc();
  const url = 'ws://127.0.0.1';
  map.selection = ['a'];
  Object.assign(window, graph, layouts, forces, {
    Y, HocuspocusProvider, bindYjs, doc, url, data: map.data, provider: new HocuspocusProvider({url, name: 'plan', document: doc}),
    bytes: new Uint8Array(await (await map.export('xmind')).arrayBuffer()), draw() {},
    simulation: new forces.Simulation({nodeCount: 2}), mass: [1, 2],
  });`;

/** The files that examples name. Nothing leaves this machine. */
function standIn(request, ownUrl) {
  const url = request.url();
  const path = new URL(url).pathname;
  const answer = (body, contentType) => request.respond({body, contentType, headers: {'access-control-allow-origin': '*'}});
  if (path.startsWith('/node_modules/mind-map-element/')) return request.continue({url: url.replace('/node_modules/mind-map-element', '')});
  if (/\.(png|jpg)$/.test(path)) return answer(readFileSync(join(root, 'docs/images/layout-circle.png')), 'image/png');
  if (/^\/(network|flare)\.json/.test(path)) return answer(read('demo/data/flare.json'));
  if (path === '/countries.json') return answer('{"type": "FeatureCollection", "features": []}');
  if (path.startsWith('/fonts/')) return answer(readFileSync(join(root, 'node_modules/@fontsource/abel/files/abel-latin-400-normal.woff')));
  return url.startsWith(ownUrl) || !url.startsWith('http') ? request.continue() : request.abort();
}

/** One module, with the package's entries left to the built files. */
async function bundle(contents) {
  const entries = {
    name: 'entries',
    setup: (bundler) => bundler.onResolve({filter: /^mind-map-element/}, ({path}) => {
      const name = path.split('/')[1] ?? 'mind-map';
      return name === 'yjs' ? {path: join(root, 'dist/yjs.js')} : {path: `${pages.url}/dist/${name}.js`, external: true};
    }),
  };
  const {outputFiles} = await build({stdin: {contents, resolveDir: root}, bundle: true, format: 'esm', write: false, plugins: [entries], treeShaking: false});
  return outputFiles[0].text;
}

/** Imports come first, and the rest runs in a function of its own, as it may reuse the context's names. */
function withContext(code) {
  const imports = code.match(/^import .*$/gm) ?? [];
  const own = imports.map((line) => line.replace(/^import \* as Y .*|^import \{(HocuspocusProvider|bindYjs)\} .*/, ''));
  return `${CONTEXT}\n${own.join('\n')}\nawait (async () => {\n${code.replace(/^import .*$/gm, '')}\n})();`;
}

let pages;
before(async () => (pages = await startPages()));
after(() => pages.close());

async function inPage(html, work) {
  const page = await pages.open(html, {
    intercept: (request) => standIn(request, pages.url),
    before: () => {
      window.problems = [];
      addEventListener('mm-error', ({detail}) => window.problems.push(detail.message));
      window.WebSocket = class extends EventTarget { close() {} };
    },
  });
  await page.evaluate(() => customElements.whenDefined('mind-map').then(() => map.whenSettled()));
  await work?.(page);
  const frames = await page.$$eval('mind-map', (maps) => Promise.all(maps.map((each) => each.whenSettled().then(() => each.stats.frames))));
  assert.deepEqual([...page.errors, ...await page.evaluate(() => window.problems)], []);
  assert.ok(frames.every((count) => count > 0));
  await page.close();
}

const RUNNERS = {
  html: (code) => inPage((code.includes('dist/mind-map') ? '' : MODULE) + (code.includes('<mind-map') ? code : `<mind-map>${code}</mind-map>`)),
  css: (code) => inPage(`${MODULE}<style>${code}</style>${SAMPLE}`, async (page) => {
    const kept = await page.evaluate(() => [...document.styleSheets[0].cssRules].map((rule) => rule.style.cssText.split(';').length - 1));
    assert.deepEqual(kept, [...code.matchAll(/\{([^}]*)\}/g)].map(([, body]) => body.split(';').filter((part) => part.trim()).length));
  }),
  js: async (code) => {
    const source = await bundle(withContext(code));
    await inPage(MODULE + SAMPLE, (page) => page.evaluate((text) => import(URL.createObjectURL(new Blob([text], {type: 'text/javascript'}))).then(() => {}), source));
  },
  json: (code) => JSON.parse(code),
};

/** All that may go unrun: shell lines, plain text, and a diagram, which is a block of no language that is drawn with lines. */
const isExempt = ({language, code}) => ['sh', 'text'].includes(language) || (!language && code.includes('─'));

const isNamed = (file, {code}) => Object.values(NAMED).some((named) => named.file === file && code.includes(named.words));

for (const [name, {test}] of Object.entries(NAMED)) {
  it(`leaves the example "${name}" to ${test}`, () => {
    assert.ok(example(name));
    assert.ok(read(test).includes(`example('${name}')`), `${test} doesn't take this example from the manual.`);
  });
}

for (const file of FILES) {
  describe(file, () => {
    for (const {language, code, line} of blocksOf(file).filter((block) => !isExempt(block) && !isNamed(file, block))) {
      it(`runs its example ${code.trim().split('\n')[0].slice(0, 60)}`, () => {
        assert.ok(RUNNERS[language], `No test runs the block at ${file}:${line}. Name it in test/support/manual.js, and run it in a test.`);
        return RUNNERS[language](code);
      });
    }

    it('links only to files that exist', () => {
      const targets = [...read(file).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
      assert.deepEqual(targets.filter((target) => !existsSync(join(root, dirname(file), target))), []);
    });
  });
}

describe('the demo', () => {
  const examples = readdirSync(join(root, 'demo/examples')).filter((name) => name.endsWith('.html')).map((name) => name.slice(0, -5));

  it('opens on the editor', () => inPage('/demo/', async (page) => assert.ok(await page.evaluate(() => map.editable && map.graph.nodeCount > 5))));

  it('lists every example in its gallery, beside its source', async () => {
    const page = await pages.open('/demo/gallery.html#ring');
    await page.waitForSelector('pre span');
    assert.equal(await page.$eval('pre', (pre) => pre.textContent), read('demo/examples/ring.html'));
    assert.deepEqual((await page.$$eval('#list a', (links) => links.map(({hash}) => hash.slice(1)))).sort(), examples.toSorted());
    await page.close();
  });

  for (const name of examples) {
    it(`shows the example ${name}`, () => inPage(`/demo/examples/${name}.html`, (page) => page.waitForFunction(() => map.graph.nodeCount > 1)));
  }
});
