// Writes custom-elements.json and docs/reference.md. With --check, it only fails if they are out of date.
import {readFile} from 'node:fs/promises';
import {join} from 'node:path';
import {root} from './build/options.mjs';
import {writeFiles} from './build/output.mjs';
import {analyze} from './manifest/analyze.mjs';
import {reference} from './manifest/reference.mjs';

const manifest = analyze();
const files = {'custom-elements.json': `${JSON.stringify(manifest, null, 2)}\n`, 'docs/reference.md': reference(manifest)};

if (process.argv.includes('--check')) {
  for (const [path, text] of Object.entries(files)) {
    if ((await readFile(join(root, path), 'utf8')).replaceAll('\r\n', '\n') === text) continue;
    console.error(`${path} is out of date. Run \`npm run manifest\`.`);
    process.exitCode = 1;
  }
} else {
  await writeFiles(files);
}
