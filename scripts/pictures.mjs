// Takes the pictures of the README and of docs/layouts.md, from the built package.
import {mkdir} from 'node:fs/promises';
import {join} from 'node:path';
import {MODULE, root, startPages} from '../test/support/site.js';

/* global map */

const sample = (name) => `src="/demo/data/${name}"`;

function lattice(side, wrapped) {
  const ids = [...Array(side * side).keys()];
  const color = (id) => `oklch(0.65 0.16 ${200 + (90 / side) * ((id % side) + Math.floor(id / side))})`;
  const edges = ids.flatMap((id) => [
    ...(id % side || wrapped ? [{from: id, to: id % side ? id - 1 : id + side - 1}] : []),
    ...(id >= side ? [{from: id, to: id - side}] : []),
  ]);
  return `value='${JSON.stringify({nodes: ids.map((id) => ({id, label: '', shape: 'dot', color: color(id)})), edges, directed: false})}'`;
}

const [languages, pipeline, miserables] = ['languages.md', 'pipeline.mmd', 'miserables.json'].map(sample);
const LAYOUTS = {
  mindmap: languages, tree: `${languages} expand-depth="3" layout-options='{"direction": "right"}'`, radial: languages,
  layered: `${pipeline} layout-options='{"direction": "right"}'`, force: miserables, force3: miserables, spring: pipeline, eades: pipeline,
  isomap: lattice(14), subspace: lattice(14), subspace3: lattice(14, true), circle: pipeline, concentric: pipeline, grid: pipeline,
  random: languages, preset: pipeline,
};

const pages = await startPages();
await mkdir(join(root, 'docs/images'), {recursive: true});

async function take(name, html, viewport, prepare) {
  const page = await pages.open(html, {viewport});
  await page.waitForFunction(() => map?.graph?.nodeCount);
  await page.evaluate(() => map.whenSettled());
  await prepare?.(page);
  await page.evaluate(() => map.whenSettled());
  await (await page.$('mind-map')).screenshot({path: join(root, `docs/images/${name}.png`)});
  await page.close();
}

const FULL = '<style>body {margin: 0} mind-map {height: 100vh}</style>';
for (const [type, attributes] of Object.entries(LAYOUTS)) {
  await take(`layout-${type}`, `${MODULE}${FULL}<mind-map layout="${type}" animation="none" ${attributes}></mind-map>`, {width: 800, height: type === 'layered' ? 300 : 500});
}
await take('layout-geo', '/demo/examples/airports.html', {width: 800, height: 540});
await take('editor', '/demo/', {width: 1080, height: 560, deviceScaleFactor: 1.5}, (page) => page.evaluate(() => {
  Object.assign(map, {controls: 'zoom edit layout file search outline fullscreen', selection: ['drag']});
  map.fitView();
}));
await pages.close();
