// Installs the dependencies of a folder (default: the project) unless they already match its lockfile.
import {spawnSync} from 'node:child_process';
import {existsSync, readFileSync} from 'node:fs';
import {join, resolve} from 'node:path';
import {fileURLToPath} from 'node:url';

const folder = resolve(fileURLToPath(new URL('..', import.meta.url)), process.argv[2] ?? '.');
const readJson = (path) => JSON.parse(readFileSync(join(folder, path), 'utf8'));

const isInstalled = ([path, {version, optional, devOptional}]) =>
  !path || optional || devOptional ||
  (existsSync(join(folder, path, 'package.json')) && readJson(join(path, 'package.json')).version === version);

if (!Object.entries(readJson('package-lock.json').packages).every(isInstalled)) {
  const {status} = spawnSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', {
    // Standard output stays empty for the callers of `npm pack`, whose own flags mustn't reach this install either.
    cwd: folder, stdio: ['ignore', 2, 2], shell: true, env: {...process.env, npm_config_dry_run: 'false', npm_config_global: 'false'},
  });
  process.exit(status ?? 1);
}
