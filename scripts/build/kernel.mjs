// Compiles the AssemblyScript force kernel for `import … from 'virtual:kernel'`.
import {createHash, randomUUID} from 'node:crypto';
import {mkdir, readdir, readFile, rename, writeFile} from 'node:fs/promises';
import {join} from 'node:path';
import {fileURLToPath} from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const folder = join(root, 'src/simulation/kernel');
const cache = join(root, 'node_modules/.cache/kernel');
const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noExportMemory', '--noAssert', '--use', 'abort=',
  '--disableWarning'];

/** Builds in this process, by the hash of their input. */
const builds = new Map();

async function compile() {
  const {default: asc} = await import('assemblyscript/asc');
  let binary;
  const {error, stderr} = await asc.main(['index.ts', '--baseDir', folder, '--outFile', 'kernel.wasm', ...flags], {
    writeFile(name, contents) {
      if (name.endsWith('.wasm')) binary = contents;
    },
  });
  if (error) throw new Error(`The force kernel doesn't compile: ${error.message}\n${stderr}`);
  return binary;
}

async function cachedOrCompiled(hash) {
  const file = join(cache, `${hash}.wasm`);
  const cached = await readFile(file).catch(() => undefined);
  if (cached) return cached;
  const binary = await compile();
  // Renaming is atomic, so that another build never reads half a file.
  const partial = `${file}.${randomUUID()}`;
  await mkdir(cache, {recursive: true});
  await writeFile(partial, binary);
  await rename(partial, file);
  return binary;
}

async function loadKernel() {
  const sources = (await readdir(folder)).filter((name) => name.endsWith('.ts')).sort().map((name) => join(folder, name));
  const digest = createHash('sha256').update(flags.join(' '));
  for (const file of [...sources, join(root, 'node_modules/assemblyscript/package.json')]) digest.update(await readFile(file));
  const hash = digest.digest('hex').slice(0, 20);
  if (!builds.has(hash)) builds.set(hash, cachedOrCompiled(hash));
  return {contents: await builds.get(hash), loader: 'base64', watchFiles: sources};
}

export const kernelPlugin = {
  name: 'kernel',
  setup(bundler) {
    bundler.onResolve({filter: /^virtual:kernel$/}, ({path}) => ({path, namespace: 'kernel'}));
    bundler.onLoad({filter: /./, namespace: 'kernel'}, loadKernel);
  },
};
