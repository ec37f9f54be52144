import {createServer} from 'node:http';

const servers = new Map();

/** A tile's colour tells where it came from: red counts its level, green and blue its column and row. */
const tile = (z, x, y) => '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256">' +
  `<rect width="256" height="256" fill="rgb(${z * 10}, ${(x % 16) * 16}, ${(y % 16) * 16})"/></svg>`;
const WASH = '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><rect width="256" height="256" fill="#fff" opacity=".5"/></svg>';

/** Serves `/{layer}/{z}/{x}/{y}`. The layer `wash` is half transparent, and `private` allows no CORS. */
async function start({failing = [], stalled = []}) {
  const log = {requested: [], aborted: []};
  const server = createServer(({url}, response) => {
    const [layer, z, x, y] = url.slice(1).split('/');
    log.requested.push(url);
    response.on('close', () => response.writableEnded || log.aborted.push(url));
    if (stalled.includes(Number(z))) return;
    response.writeHead(failing.includes(Number(z)) ? 500 : 200, {
      'content-type': 'image/svg+xml', 'cache-control': 'no-store', ...(layer !== 'private' && {'access-control-allow-origin': '*'}),
    });
    response.end(failing.includes(Number(z)) ? '' : layer === 'wash' ? WASH : tile(z, x, y));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  servers.set(origin, {server, log});
  return origin;
}

function stop(origin) {
  const {server} = servers.get(origin);
  server.closeAllConnections();
  server.close();
  return servers.delete(origin);
}

/** Test-runner commands for a tile server on loopback, whose levels can be made to fail or to stall. */
export const tileServerPlugin = {
  name: 'tile-server',
  executeCommand({command, payload}) {
    if (command === 'tiles-start') return start(payload);
    if (command === 'tiles-log') return servers.get(payload).log;
    return command === 'tiles-stop' ? stop(payload) : undefined;
  },
  serverStop: () => [...servers.keys()].forEach(stop),
};
