// A Hocuspocus server on 127.0.0.1 that keeps its documents on disk, and the demo against it.
// PORT chooses the port, and COLLAB_DIR the folder.
import {Server} from '@hocuspocus/server';
import {build} from 'esbuild';
import {createHash} from 'node:crypto';
import {mkdir, readFile, rename, writeFile} from 'node:fs/promises';
import {join, resolve} from 'node:path';
import * as Y from 'yjs';
import {root} from './build/options.mjs';
import {serveFolder} from './static-server.mjs';

const PAGE = '/demo/examples/collab.html';
const folder = resolve(root, process.env.COLLAB_DIR ?? '.collab');
await mkdir(folder, {recursive: true});

/** A room's name comes from the client, so it is never a path. */
const fileOf = (room) => join(folder, `${createHash('sha256').update(room).digest('hex').slice(0, 32)}.yjs`);

const hocuspocus = new Server({
  debounce: 200,
  maxDebounce: 1000,
  async onLoadDocument({documentName, document}) {
    const saved = await readFile(fileOf(documentName)).catch((error) => {
      if (error.code !== 'ENOENT') throw error;
    });
    if (saved) Y.applyUpdate(document, saved);
  },
  // By way of another file, so that a server that is killed leaves the last whole copy.
  async onStoreDocument({documentName, document}) {
    const file = fileOf(documentName);
    await writeFile(`${file}.new`, Y.encodeStateAsUpdate(document), {flush: true});
    await rename(`${file}.new`, file);
  },
});

// What an application's own bundler would make of its imports.
const {outputFiles: [client]} = await build({
  stdin: {
    contents: `export {Doc} from 'yjs'; export {HocuspocusProvider, HocuspocusProviderWebsocket} from '@hocuspocus/provider';
      export {bindYjs} from './dist/yjs.js';`,
    resolveDir: root,
  },
  bundle: true, format: 'esm', minify: true, write: false,
});

function handle(path, request, response) {
  if (path === '/collab-client.js') return response.writeHead(200, {'content-type': 'text/javascript'}).end(client.text);
  if (path === '/' || request.url === PAGE) return response.writeHead(302, {location: `${PAGE}?room=demo`}).end();
  return /^\/(demo|dist|docs)\//.test(path) ? false : response.writeHead(404).end('Not found');
}

const port = Number(process.env.PORT ?? 1234);
const web = await serveFolder(root, {port, handle}).catch((error) => {
  console.error(`Can't serve on port ${port}: ${error.message}. Choose another with PORT.`);
  process.exit(1);
});

// Hocuspocus shares this port. There is no sign-in, so pages from anywhere but this machine are turned away.
web.on('upgrade', (request, socket, head) => {
  const {origin = web.url} = request.headers;
  if (/^https?:\/\/(127\.0\.0\.1|localhost)(:\d+)?$/.test(origin)) hocuspocus.httpServer.emit('upgrade', request, socket, head);
  else socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
});

for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => hocuspocus.destroy().finally(() => process.exit(0)));

console.log(`Open ${web.url}/ in two windows. The maps are kept in ${folder}.`);
