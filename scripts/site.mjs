// Writes the demo as static files to site/, for any web server.
import {cp, rm, writeFile} from 'node:fs/promises';
import {join} from 'node:path';
import {root} from './build/options.mjs';

const site = join(root, 'site');
await rm(site, {recursive: true, force: true});
for (const folder of ['demo', 'dist']) await cp(join(root, folder), join(site, folder), {recursive: true, filter: (path) => !path.endsWith('.d.ts')});
await writeFile(join(site, 'index.html'), '<!doctype html><title>mind-map-element</title><meta http-equiv="refresh" content="0; url=demo/">\n');
console.log('The demo is in site/.');
