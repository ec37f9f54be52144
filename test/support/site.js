// For Node tests and benchmarks: real pages, in a real browser, that load the built package.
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
  return {
    browser,
    url: server.url,
    /** Opens HTML, or a URL. The page's `errors` are its uncaught ones, its `requests` the paths it has asked for, and `map` its first map. */
    async open(html, {headers, before, intercept, viewport = {width: 1000, height: 700}} = {}) {
      const page = Object.assign(await browser.newPage(), {errors: [], requests: []});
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
    },
    async close() {
      await browser.close();
      server.closeAllConnections();
      server.close();
    },
  };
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
