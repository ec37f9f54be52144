// The licences of the libraries whose code is in the bundles.
import {readdir, readFile} from 'node:fs/promises';
import {join} from 'node:path';
import {root} from './options.mjs';

async function noticeOf(folder) {
  const {name, version, license, author} = JSON.parse(await readFile(join(root, folder, 'package.json'), 'utf8'));
  const names = (await readdir(join(root, folder))).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file)).sort();
  if (!names.length && !license) throw new Error(`${name} is bundled, but has no licence.`);
  const texts = await Promise.all(names.map((file) => readFile(join(root, folder, file), 'utf8')));
  const text = texts.join('\n').trim() || `By ${author?.name ?? author ?? 'its authors'}. The package has no licence file.`;
  return `${'='.repeat(80)}\n${name} ${version}${license ? ` (${license})` : ''}\n\n${text}\n`;
}

export async function notices(outputs) {
  const inputs = Object.values(outputs).flatMap((output) => Object.entries(output.inputs));
  const folders = inputs.flatMap(([path, {bytesInOutput}]) => (bytesInOutput && /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)) || []);
  const sections = await Promise.all([...new Set(folders)].sort().map(noticeOf));
  return ['The scripts in this folder contain code of these libraries.\n', ...sections].join('\n');
}
