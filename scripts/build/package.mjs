// The entries of the package, and how each is bundled.
import {build} from 'esbuild';
import {oneCorePlugin} from './one-core.mjs';
import {common, workerSource} from './options.mjs';
import {writeFiles} from './output.mjs';
import {splitRxjsPlugin} from './rxjs.mjs';

const release = {...common, minify: true, outdir: 'dist', metafile: true, write: false, external: ['yjs']};

async function bundle(options) {
  const {outputFiles, metafile} = await build({...release, ...options});
  const text = (path) => outputFiles.find((file) => file.path.replaceAll('\\', '/').endsWith(`/${path}`)).text;
  return {files: Object.fromEntries(Object.keys(metafile.outputs).map((path) => [path, text(path)])), metafile};
}

const module = (name, source, ...plugins) => () => bundle({
  entryPoints: {[name]: source}, splitting: true, chunkNames: `chunks/${name}/[name]-[hash]`, plugins: [...plugins, ...common.plugins],
});

async function classicScript() {
  const result = await bundle({
    entryPoints: {'mind-map.global': 'src/global.ts'}, format: 'iife', globalName: 'MindMap', define: {'import.meta.url': 'undefined'},
  });
  // These words, in a string of Papa Parse, make tools that guess a file's module format take it for CommonJS.
  const path = 'dist/mind-map.global.js';
  result.files[path] = result.files[path].replace(' global.IS_PAPA_WORKER', ' (global).IS_PAPA_WORKER');
  return result;
}

const workerFiles = async () => ({
  files: {'dist/paint-worker.js': await workerSource('paint'), 'dist/layout-worker.js': await workerSource('layout')},
});

const entries = {
  graph: module('graph', 'src/graph/index.ts'),
  simulation: module('simulation', 'src/simulation/index.ts'),
  layout: module('layout', 'src/layout/index.ts'),
  formats: module('formats', 'src/formats/index.ts'),
  yjs: module('yjs', 'src/sync/yjs/index.ts'),
  'mind-map': module('mind-map', 'src/index.ts', oneCorePlugin('src/index.ts'), splitRxjsPlugin),
  global: classicScript,
  workers: workerFiles,
};

/** The scripts of the named entries, or of all, as text by path; and esbuild's account of what went into them. */
export async function bundleEntries(names = []) {
  const unknown = names.find((name) => !Object.hasOwn(entries, name));
  if (unknown) throw new Error(`No entry is named "${unknown}". There are: ${Object.keys(entries).join(', ')}.`);
  const results = await Promise.all((names.length ? names : Object.keys(entries)).map((name) => entries[name]()));
  const merged = (pick) => Object.assign({}, ...results.map(pick));
  return {files: merged(({files}) => files), outputs: merged(({metafile}) => metafile?.outputs)};
}

/** The quick build: scripts only. */
export async function buildPackage(names) {
  await writeFiles((await bundleEntries(names)).files);
}
