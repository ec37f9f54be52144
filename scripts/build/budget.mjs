// What a page loads for a plain mind map, and how large that may be.
import {createHash} from 'node:crypto';
import {readFile} from 'node:fs/promises';
import {join} from 'node:path';
import {gzipSync} from 'node:zlib';
import {root} from './options.mjs';
import {writeFiles} from './output.mjs';

/** Gzipped bytes. The paint worker is inside these files. */
export const BUDGET = 90_000;

/** The entry's file, and all that it imports at once. A test compares the result with a real page's requests. */
export function plainFiles(outputs) {
  const paths = new Set(Object.keys(outputs).filter((path) => outputs[path].entryPoint === 'src/index.ts'));
  for (const path of paths) {
    for (const {kind, path: imported} of outputs[path].imports) if (kind === 'import-statement') paths.add(imported);
  }
  return [...paths];
}

/** Terser saves about 3 % more than esbuild, and takes seconds, so its results are kept. */
export async function squeeze(code) {
  const path = `node_modules/.cache/terser/${createHash('sha256').update(code).digest('hex').slice(0, 20)}.js`;
  const cached = await readFile(join(root, path), 'utf8').catch(() => undefined);
  if (cached) return cached;
  const {minify} = await import('terser');
  const result = await minify(code, {module: true, ecma: 2020, compress: {passes: 2}});
  await writeFiles({[path]: result.code});
  return result.code;
}

/** Returns the gzipped size of the texts, or throws. */
export function checkBudget(texts, budget = BUDGET) {
  const size = texts.reduce((sum, text) => sum + gzipSync(text).length, 0);
  if (size > budget) throw new Error(`A plain mind map loads ${size} bytes gzipped, ${size - budget} over the budget of ${budget}.`);
  return size;
}
