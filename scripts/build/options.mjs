// The esbuild options that the package, its workers and the tests are all built with.
import {build} from 'esbuild';
import {fileURLToPath} from 'node:url';
import {cssPlugin} from './css.mjs';
import {kernelPlugin} from './kernel.mjs';
import {litPlugin} from './lit.mjs';
import {slimRxjsPlugin} from './rxjs.mjs';

export const root = fileURLToPath(new URL('../..', import.meta.url));

// `es2015` picks the build of RxJS that has real classes, and is a third smaller.
const base = {
  absWorkingDir: root, bundle: true, target: 'es2022', conditions: ['es2015', 'module'], legalComments: 'none', logLevel: 'warning',
};

/** The code of `src/workers/<name>-worker.ts`, as one classic script. */
export async function workerSource(name) {
  const {outputFiles} = await build({
    ...base, entryPoints: [`src/workers/${name}-worker.ts`], format: 'iife', minify: true, write: false,
    plugins: [kernelPlugin, slimRxjsPlugin],
  });
  return outputFiles[0].text;
}

/** `import source from 'virtual:paint-worker'` gives that worker's code as a string. */
const workerPlugin = {
  name: 'worker',
  setup(bundler) {
    bundler.onResolve({filter: /^virtual:\w+-worker$/}, ({path}) => ({path: /:(\w+)/.exec(path)[1], namespace: 'worker'}));
    bundler.onLoad({filter: /./, namespace: 'worker'}, async ({path}) => ({contents: await workerSource(path), loader: 'text'}));
  },
};

export const common = {...base, format: 'esm', plugins: [kernelPlugin, workerPlugin, litPlugin, slimRxjsPlugin, cssPlugin]};
