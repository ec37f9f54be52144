// The little of WebDriver that the tour needs, for Debian's webkit2gtk-driver on a virtual display.
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {createServer} from 'node:net';
import {setTimeout as sleep} from 'node:timers/promises';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const {port} = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function launchWebKit() {
  const port = await freePort();
  const driver = spawn('xvfb-run', ['--auto-servernum', '--server-args=-screen 0 1280x1024x24', 'WebKitWebDriver', `--port=${port}`], {
    stdio: 'ignore', detached: true, env: {...process.env, LIBGL_ALWAYS_SOFTWARE: '1'},
  });
  await once(driver, 'spawn').catch(() => {
    throw new Error('WebKit needs the Debian packages webkit2gtk-driver, xvfb and xauth.');
  });
  const stop = () => driver.exitCode === null && process.kill(-driver.pid);
  process.once('exit', stop);
  driver.unref();

  async function send(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {method, body: body && JSON.stringify(body)});
    const {value} = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }

  for (let tries = 0; !(await send('GET', '/status').catch(() => undefined)); tries++) {
    if (tries > 300 || driver.exitCode !== null) throw new Error("WebKitWebDriver didn't start.");
    await sleep(200);
  }
  const {sessionId} = await send('POST', '/session', {capabilities: {alwaysMatch: {timeouts: {script: 120_000}}}});
  const command = (path, body) => send(body ? 'POST' : 'GET', `/session/${sessionId}/${path}`, body);
  const act = (source) => command('actions', {actions: [source]});
  const moveTo = ({x, y}) => ({type: 'pointerMove', x: Math.round(x), y: Math.round(y), duration: 50});
  return {
    goto: (url) => command('url', {url}),
    evaluate: (fn, ...args) => command('execute/sync', {script: `return (${fn})(...arguments)`, args}),
    /** A PNG, as base64. */
    screenshot: () => command('screenshot'),
    /** Presses at the first point, and lets go at the last. */
    press: (first, ...rest) => act({
      type: 'pointer', id: 'mouse', actions: [moveTo(first), {type: 'pointerDown', button: 0}, ...rest.map(moveTo), {type: 'pointerUp', button: 0}],
    }),
    type: (text) => act({type: 'key', id: 'keys', actions: [...text].flatMap((value) => [{type: 'keyDown', value}, {type: 'keyUp', value}])}),
    close: () => send('DELETE', `/session/${sessionId}`),
  };
}
