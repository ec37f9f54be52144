import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {randomBytes} from 'node:crypto';
import {readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {after, before, it} from 'node:test';
import {gzipSync} from 'node:zlib';
import {BUDGET, checkBudget, plainFiles} from '../../scripts/build/budget.mjs';
import {squeezeCss} from '../../scripts/build/css.mjs';
import {bundleEntries} from '../../scripts/build/package.mjs';
import {elementsOf} from '../../scripts/manifest/read.mjs';
import {fillOf, MARKUP, MODULE, root, startPages} from '../support/site.js';

/* global map */

const read = (path) => readFileSync(join(root, path), 'utf8');
const namesOf = (items) => items.map(({name}) => name).sort();
const elements = elementsOf(JSON.parse(read('custom-elements.json')));
const [mindMap] = elements;

/** The first group of each match, in all the source files. */
function inSource(pattern) {
  const files = readdirSync(join(root, 'src'), {recursive: true}).filter((path) => /^(view|ui|element)\b.*\.ts$/.test(path));
  return [...new Set(files.flatMap((path) => [...read(join('src', path)).matchAll(pattern)].flatMap(([, names]) => names.split(' '))))].sort();
}

let pages;
before(async () => (pages = await startPages()));
after(() => pages.close());

it('imports every entry where there is no DOM, as on a server', async () => {
  const {name, exports} = JSON.parse(read('package.json'));
  for (const [path, {types}] of Object.entries(exports)) {
    if (!types) continue;
    assert.ok(Object.keys(await import(name + path.slice(1))).length > 0, path);
    assert.match(read(types), /export/);
  }
});

it('loads for a plain mind map just the files that the budget counts', async () => {
  const page = await pages.open(MODULE + MARKUP);
  await fillOf(page, 'a');
  const requested = page.requests.filter((path) => !/^(blob:|\/page-|\/favicon)/.test(path)).map((path) => path.slice(1));
  assert.deepEqual(requested.toSorted(), plainFiles((await bundleEntries(['mind-map'])).outputs).sort());
  assert.ok(requested.length <= 3, `${requested}`);
  assert.ok(requested.reduce((sum, path) => sum + gzipSync(read(path)).length, 0) <= BUDGET);
});

it('fails a build that is over the budget', () => {
  assert.throws(() => checkBudget([randomBytes(BUDGET / 2), randomBytes(BUDGET / 2)]), /over the budget/);
});

it('keeps the meaning of CSS that it shortens', () => {
  const source = "css`\n  /* It's a comment. */\n  .a :hover, .b { content: 'x,  y'; width: calc(1px + ${unsafeCSS(f(a,  b))} ); }\n`";
  assert.equal(squeezeCss(source), "css`.a :hover,.b{content:'x,  y';width:calc(1px + ${unsafeCSS(f(a,  b))} );}`");
});

it('lets entries that were bundled apart work with the element of a script tag', async () => {
  const page = await pages.open(`<script src="/dist/mind-map.global.js"></script>${MARKUP}`);
  assert.deepEqual(await page.evaluate(async () => {
    const [{Graph}, {registerLayout}] = await Promise.all([import('/dist/graph.js'), import('/dist/layout.js')]);
    registerLayout('row', ({nodes}) => ({nodes: nodes.map(({id}, index) => ({id, x: 300 * index, y: 7}))}));
    map.layout = 'row';
    map.data = new Graph({nodes: [{id: 'p'}, {id: 'q'}]}).data;
    await map.whenSettled();
    return map.positionOf('q');
  }), {x: 300, y: 7});
});

it('ships the licences of the libraries that it bundles', () => {
  const notices = read('dist/THIRD-PARTY-NOTICES.txt');
  for (const name of ['lit-html', 'rxjs', 'fflate', 'markdown-it']) assert.match(notices, new RegExp(`^${name} \\d.*\\n\\n.{10}`, 'm'));
});

it('has a manifest and a reference that are up to date', () => {
  execFileSync(process.execPath, ['scripts/manifest.mjs', '--check'], {cwd: root});
});

it('has every attribute, property and method in the manifest', async () => {
  const page = await pages.open(MODULE + MARKUP);
  for (const {tagName, members} of elements) {
    const real = await page.evaluate((tagName) => {
      const {prototype} = customElements.get(tagName);
      const own = Object.getOwnPropertyNames(prototype);
      return tagName === 'mind-map' ? [...own, ...Object.getOwnPropertyNames(Object.getPrototypeOf(prototype))] : own;
    }, tagName);
    const platform = /^(constructor|\w+Callback|createRenderRoot|updated|focus|\w+-\w+)$/;
    assert.deepEqual(namesOf(members), real.filter((name) => !platform.test(name)).sort());
  }
  assert.deepEqual(namesOf(mindMap.attributes), await page.evaluate(() => map.constructor.observedAttributes.toSorted()));
});

it('has every event, part and custom property in the manifest', () => {
  assert.deepEqual(namesOf(mindMap.events), ['change', 'input', ...inSource(/\bemit\('(mm-[\w-]+)'/g)]);
  const parts = inSource(/\bpart(?:=| = |: )["']([a-z -]+)["']/g);
  assert.deepEqual(namesOf(mindMap.cssParts), [...new Set([...parts, 'node', 'branch', 'edge', 'edge-label', 'group'])].sort());
  const colors = [...read('src/view/theme.ts').matchAll(/^ {2}'?([\w-]+)'?: \['#/gm)].map(([, name]) => `--mm-${name}`);
  assert.deepEqual(namesOf(mindMap.cssProperties), [...new Set([...colors, ...inSource(/var\((--mm-[\w-]+)[,)]/g)])].sort());
});

it('tells editors the tags and their values', () => {
  const {tags} = JSON.parse(read('dist/vscode.html-data.json'));
  assert.deepEqual(namesOf(tags), ['mind-map', 'mm-edge', 'mm-force', 'mm-group', 'mm-node']);
  assert.deepEqual(namesOf(tags[0].attributes.find(({name}) => name === 'theme').values), ['auto', 'dark', 'light']);
  assert.deepEqual(namesOf(JSON.parse(read('dist/web-types.json')).contributions.html.elements), namesOf(tags));
});
