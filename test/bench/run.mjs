// Runs the Node benchmarks one after another, each in its own process: npm run bench [-- name …]
import {spawnSync} from 'node:child_process';
import {readdirSync} from 'node:fs';
import {fileURLToPath} from 'node:url';

const folder = fileURLToPath(new URL('.', import.meta.url));
const all = readdirSync(folder).filter((file) => file.endsWith('.bench.mjs')).map((file) => file.replace('.bench.mjs', ''));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all.reverse();

for (const name of chosen) {
  if (!all.includes(name)) throw new Error(`No benchmark is named "${name}". There are: ${all.join(', ')}.`);
  console.log(`\n# ${name}\n`);
  const {status} = spawnSync(process.execPath, ['--expose-gc', `${folder}${name}.bench.mjs`], {stdio: 'inherit'});
  if (status !== 0) process.exit(status ?? 1);
}
