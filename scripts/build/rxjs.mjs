// Keeps the parts of RxJS that a plain map doesn't use out of its script.
import {readFile} from 'node:fs/promises';
import {basename, join, relative} from 'node:path';
import {fileURLToPath} from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const folder = join(root, 'node_modules/rxjs/dist/esm');

/** Branches that no tree-shaker can drop: scheduler arguments to `from`, `of` and `merge`, async iterables, and streams. */
const UNUSED = {from: /scheduler \? scheduled\(input, scheduler\) : /g, innerFrom: /if \(is(AsyncIterable|ReadableStreamLike)\(input\)\) \{[^}]*\}/g};

export const slimRxjsPlugin = {
  name: 'slim-rxjs',
  setup(bundler) {
    bundler.onLoad({filter: /rxjs[\\/].*[\\/](from|innerFrom)\.js$/}, async ({path}) => ({
      contents: (await readFile(path, 'utf8')).replace(UNUSED[basename(path, '.js')], ''),
    }));
  },
};

/** Through the one index, every operator that any chunk uses would land in the first chunk. So each file gets an index of its own. */
export const splitRxjsPlugin = {
  name: 'split-rxjs',
  async setup(bundler) {
    const lines = (await readFile(join(folder, 'index.js'), 'utf8')).split('\n');
    const namesIn = (text) => text?.match(/\w+/g) ?? [];
    bundler.onResolve({filter: /^rxjs$/}, ({importer}) => ({path: relative(root, importer), namespace: 'rxjs', sideEffects: false}));
    bundler.onLoad({filter: /./, namespace: 'rxjs'}, async ({path}) => {
      const imports = (await readFile(join(root, path), 'utf8')).match(/(?<=\{)[^{}]*(?=\} from 'rxjs')/g);
      const wanted = new Set(namesIn(imports?.join()));
      return {contents: lines.filter((line) => namesIn(/\{.*\}/.exec(line)?.[0]).some((name) => wanted.has(name))).join('\n'), resolveDir: folder};
    });
  },
};
