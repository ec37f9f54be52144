import assert from 'node:assert/strict';
import {copyFileSync, readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {before, it} from 'node:test';
import {pathToFileURL} from 'node:url';
import {build} from 'esbuild';
import {fillOf, MARKUP, root} from '../support/site.js';
import {checkSimulation, pack, run, scratchFolder, serveApp} from './support.js';

const here = join(root, 'test/consumers');
const LAYOUT = `import 'mind-map-element'; import {layout} from 'mind-map-element/layout';
  console.log(new Set(layout({nodes: [{id: 'a'}, {id: 'b', parent: 'a'}]}, {type: 'force'}).nodes.map(({x}) => x)).size);`;

function install(...packages) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{"private": true, "type": "module"}');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
  return folder;
}

async function checkPage(folder, script) {
  writeFileSync(join(folder, 'index.html'), `<!doctype html><script type="module" src="${script}"></script>${MARKUP}`);
  const app = await serveApp(folder);
  try {
    const page = await app.open();
    assert.deepEqual(await fillOf(page, 'a'), [255, 0, 0]);
    await checkSimulation(page, 'mind-map');
    assert.deepEqual(app.problems, []);
  } finally {
    await app.close();
  }
}

async function checkInstalled(folder) {
  assert.equal(run(folder, 'node', '--input-type=module', '--eval', LAYOUT).trim(), '2');
  await checkPage(folder, 'node_modules/mind-map-element/dist/mind-map.js');
}

let tarball;
let installed;
before(() => {
  run(root, 'node', 'scripts/setup.mjs', here);
  installed = install((tarball = pack()));
});

it('passes publint', () => void run(here, 'npx', '--no', '--', 'publint', 'run', '--strict', tarball));

it('passes Are the Types Wrong', () => void run(here, 'npx', '--no', '--', 'attw', tarball, '--config-path', join(root, '.attw.json')));

it('shows a map and lays out in Node, installed from a tarball', () => checkInstalled(installed));

it('shows a map and lays out in Node, installed from a git URL', () => checkInstalled(install(`git+${pathToFileURL(root)}`)));

it('still defines its elements after a bundler has shaken it into one file', async () => {
  await build({
    stdin: {contents: "import 'mind-map-element';", resolveDir: installed},
    bundle: true, minify: true, format: 'esm', outfile: join(installed, 'bundle.js'),
  });
  await checkPage(installed, 'bundle.js');
});

it('has types that a strict compiler accepts, the same in every entry', () => {
  const {devDependencies} = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const folder = install(tarball, `yjs@${devDependencies.yjs}`);
  copyFileSync(join(here, 'types.ts'), join(folder, 'types.ts'));
  const compilerOptions = {strict: true, noEmit: true, skipLibCheck: false, target: 'es2022', module: 'nodenext', types: []};
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({compilerOptions}));
  run(folder, 'node', join(root, 'node_modules/typescript/bin/tsc'));
});
