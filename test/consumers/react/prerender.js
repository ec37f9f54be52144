import {readFileSync, writeFileSync} from 'node:fs';
import {pages} from './dist/server/server.js';

for (const [name, html] of Object.entries(pages)) {
  writeFileSync(`dist/${name}`, readFileSync(`dist/${name}`, 'utf8').replace('<div id="app">', (tag) => tag + html));
}
