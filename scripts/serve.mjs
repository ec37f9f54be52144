// Builds, serves the demo on 127.0.0.1, and builds again when a source file changes. PORT chooses the port.
import {watch} from 'node:fs';
import {join} from 'node:path';
import {root} from './build/options.mjs';
import {buildPackage} from './build/package.mjs';
import {serveFolder} from './static-server.mjs';

let building = buildPackage();
await building;

async function handle(path, request, response) {
  await building;
  if (path === '/') return response.writeHead(302, {location: '/demo/'}).end();
  return /^\/(demo|dist|docs)\//.test(path) ? false : response.writeHead(404).end('Not found');
}

const chosen = process.env.PORT ? Number(process.env.PORT) : undefined;
const server = await serveFolder(root, {port: chosen ?? 8000, handle}).catch((error) => {
  if (chosen === undefined && error.code === 'EADDRINUSE') return serveFolder(root, {handle});
  console.error(`Can't serve on port ${process.env.PORT}: ${error.message}`);
  process.exit(1);
});
console.log(`The demo is at ${server.url}/`);

let timer;
watch(join(root, 'src'), {recursive: true}, () => {
  clearTimeout(timer);
  timer = setTimeout(() => {
    // esbuild prints its own errors, and the last good build stays.
    building = building.then(() => buildPackage()).then(() => console.log('Rebuilt. Reload the page.'), () => {});
  }, 80);
});
