// The entries of the package, and how each is bundled.
import {build} from 'esbuild';
import {mkdir, writeFile} from 'node:fs/promises';
import {join} from 'node:path';
import {common, root, workerSource} from './options.mjs';

const release = {...common, minify: true, outdir: 'dist', metafile: true, external: ['yjs']};

const module = (name, source) => () =>
  build({...release, entryPoints: {[name]: source}, splitting: true, chunkNames: `chunks/${name}/[name]-[hash]`});

async function workerFiles() {
  await mkdir(join(root, 'dist'), {recursive: true});
  for (const name of ['paint', 'layout']) await writeFile(join(root, `dist/${name}-worker.js`), await workerSource(name));
}

const entries = {
  graph: module('graph', 'src/graph/index.ts'),
  simulation: module('simulation', 'src/simulation/index.ts'),
  layout: module('layout', 'src/layout/index.ts'),
  formats: module('formats', 'src/formats/index.ts'),
  yjs: module('yjs', 'src/sync/yjs/index.ts'),
  'mind-map': module('mind-map', 'src/index.ts'),
  global: () => build({
    ...release, entryPoints: {'mind-map.global': 'src/global.ts'}, format: 'iife', globalName: 'MindMap',
    define: {'import.meta.url': 'undefined'},
  }),
  workers: workerFiles,
};

export async function buildPackage(names = []) {
  const unknown = names.find((name) => !Object.hasOwn(entries, name));
  if (unknown) throw new Error(`No entry is named "${unknown}". There are: ${Object.keys(entries).join(', ')}.`);
  await Promise.all((names.length ? names : Object.keys(entries)).map((name) => entries[name]()));
}
