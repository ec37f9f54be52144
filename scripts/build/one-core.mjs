// esbuild makes a chunk for each set of entries that share code, which would cut the element's core into dozens of
// requests. Here every lazy module imports all that the entry does, so the core is shared alike by all, and stays whole.
import {readFile} from 'node:fs/promises';
import {dirname, join, relative} from 'node:path';
import {root} from './options.mjs';

const VALUE_IMPORT = /^(?:import|export) (?!type )[^;]*?from '(\.[^']+)';/gm;

export const oneCorePlugin = (entry) => ({
  name: 'one-core',
  setup(bundler) {
    const file = join(root, entry);
    bundler.onResolve({filter: /^\./}, async ({kind, path, resolveDir}) => {
      if (kind !== 'dynamic-import') return undefined;
      const found = await bundler.resolve(path, {kind: 'import-statement', resolveDir});
      return found.errors.length ? found : {path: relative(root, found.path).replaceAll('\\', '/'), namespace: 'lazy'};
    });
    bundler.onLoad({filter: /./, namespace: 'lazy'}, async ({path}) => {
      const core = [...(await readFile(file, 'utf8')).matchAll(VALUE_IMPORT)].map(([, name]) => `import '${name}';`);
      return {contents: `${core.join('')} export * from ${JSON.stringify(join(root, path))};`, resolveDir: dirname(file)};
    });
  },
});
