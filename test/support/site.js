// For Node tests and benchmarks: real pages, in a real browser, that load the built package.
import assert from 'node:assert/strict';
import {fileURLToPath} from 'node:url';
import {launchChrome} from '../../scripts/browser.mjs';
import {serveFolder} from '../../scripts/static-server.mjs';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export const MODULE = '<script type="module" src="/dist/mind-map.js"></script>';
export const MARKUP = `<mind-map><mm-node id="a" label="Root" color="red"><mm-node id="b">One</mm-node><mm-node id="c">Two</mm-node></mm-node></mind-map>`;

/** A browser, and a server for the project's files and for the pages given to `open`. */
export async function startPages({browserArgs} = {}) {
  const pages = new Map();
  const handle = (path, request, response) => {
    response.setHeader('access-control-allow-origin', '*');
    const {html, headers} = pages.get(path) ?? {};
    return html !== undefined && response.writeHead(200, {'content-type': 'text/html; charset=utf-8', ...headers}).end(`<!doctype html>${html}`);
  };
  const [server, browser] = await Promise.all([serveFolder(root, {handle}), launchChrome(browserArgs)]);
  const errorsOfDevices = [];

  /** Opens HTML, or a URL. The page's `errors` are its uncaught ones, its `requests` the paths it has asked for, and `map` its first map. */
  async function open(html, {headers, before, intercept, viewport = {width: 1000, height: 700}, context = browser} = {}) {
    const page = Object.assign(await context.newPage(), {errors: [], requests: []});
    page.on('pageerror', (error) => page.errors.push(error.message));
    page.on('request', (request) => page.requests.push(request.url().replace(server.url, '')));
    if (intercept) await page.on('request', intercept).setRequestInterception(true);
    await page.setViewport(viewport);
    await page.evaluateOnNewDocument(() => Object.defineProperty(window, 'map', {get: () => document.querySelector('mind-map'), configurable: true}));
    if (before) await page.evaluateOnNewDocument(before);
    const path = `/page-${pages.size}.html`;
    pages.set(path, {html, headers});
    await page.goto(/^(file|http):/.test(html) ? html : server.url + (html.startsWith('/') ? html : path));
    return page;
  }

  return {
    browser,
    url: server.url,
    open,
    /** An `open` with storage of its own, which waits for the map to settle. An uncaught error in any of its pages fails `close`. */
    async device() {
      const context = await browser.createBrowserContext();
      return async (html) => {
        const page = await open(html, {context});
        errorsOfDevices.push(page.errors);
        await settled(page);
        return page;
      };
    },
    async close() {
      await browser.close();
      server.closeAllConnections();
      server.close();
      assert.deepEqual(errorsOfDevices.flat(), []);
    },
  };
}

/** One page in a browser of its own, for scripts that show one map after another. */
export async function openMapPage() {
  const {open, url, close} = await startPages();
  const page = await open(`<body style="margin: 0">${MODULE}`, {
    viewport: {width: 960, height: 640},
    // Sample files link to pictures on the web, which a check must not go and fetch.
    intercept: (request) => (request.url().startsWith(`${url}/`) || /^(data|blob):/.test(request.url()) ? request.continue() : request.abort()),
  });
  await page.emulateMediaFeatures([{name: 'prefers-color-scheme', value: 'light'}]);
  await page.exposeFunction('noteError', (message) => page.errors.push(message));
  await page.evaluate(() => addEventListener('mm-error', ({detail}) => window.noteError(detail.message)));
  return {
    page,
    close,
    /** Uncaught errors and `mm-error`s since the last call. */
    takeErrors: () => page.errors.splice(0),
    /** Replaces the page's content. */
    show: (markup = '<mind-map animation="none" style="height: 100vh"></mind-map>') =>
      page.evaluate((html) => void (document.body.innerHTML = html), markup),
    load: (bytes, name) => onMap(page, (map, base64, name) =>
      map.load(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)), {name}), bytes.toString('base64'), name),
  };
}

/** Runs `fn(map, ...args)` in the page. */
export const onMap = (page, fn, ...args) => page.$eval('mind-map', fn, ...args);

export const settled = (page) => onMap(page, (map) => customElements.whenDefined('mind-map').then(() => map.whenSettled()));

export const dataOf = (page) => onMap(page, (map) => map.data);

/** Waits until `fn(map, ...args)` holds in the page, which may be in the background. */
export async function until(page, fn, ...args) {
  await page.waitForFunction(fn, {polling: 50, timeout: 30_000}, await page.$('mind-map'), ...args);
}

/** The `[r, g, b]` on screen just inside a node's left edge, once the map has settled. */
export async function fillOf(page, id) {
  const clip = await page.evaluate(async (id) => {
    const map = document.querySelector('mind-map');
    await map.whenSettled();
    const {x, y, height} = map.nodeRect(id);
    return {x: Math.round(x + 6), y: Math.round(y + height / 2), width: 1, height: 1};
  }, id);
  return page.evaluate(async (bytes) => {
    const context = document.createElement('canvas').getContext('2d');
    context.drawImage(await createImageBitmap(new Blob([Uint8Array.from(bytes)])), 0, 0);
    return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  }, [...await page.screenshot({clip, captureBeyondViewport: false})]);
}
