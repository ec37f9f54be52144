// The whole of dist/, as it is published.
import {readFile} from 'node:fs/promises';
import {join} from 'node:path';
import {editorFiles} from '../manifest/editors.mjs';
import {frameworkFiles} from '../manifest/frameworks.mjs';
import {checkBudget, plainFiles, squeeze} from './budget.mjs';
import {notices} from './notices.mjs';
import {root} from './options.mjs';
import {removeOthers, writeFiles} from './output.mjs';
import {bundleEntries} from './package.mjs';
import {declarations} from './types.mjs';

const readText = (path) => readFile(join(root, path), 'utf8');

/** Returns the gzipped size of what a plain mind map loads. */
export async function buildRelease() {
  const [pack, manifest] = (await Promise.all(['package.json', 'custom-elements.json'].map(readText))).map((text) => JSON.parse(text));
  const {files, outputs} = await bundleEntries();
  const plain = plainFiles(outputs);
  for (const path of plain) files[path] = await squeeze(files[path]);
  Object.assign(files, frameworkFiles(manifest), editorFiles(manifest, pack), {
    'dist/fallback.css': await readText('src/fallback.css'),
    'dist/THIRD-PARTY-NOTICES.txt': await notices(outputs),
  });
  const typed = Object.values(pack.exports).flatMap((entry) => entry.types?.slice('./'.length) ?? []);
  Object.assign(files, await declarations(typed.filter((path) => !files[path])));
  await writeFiles(files);
  await removeOthers(files);
  return checkBudget(plain.map((path) => files[path]));
}
