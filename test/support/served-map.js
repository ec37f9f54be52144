import {readdirSync} from 'node:fs';
import {fileURLToPath} from 'node:url';
import {launchChrome} from '../../scripts/browser.mjs';
import {serveFolder} from '../../scripts/static-server.mjs';

const PAGE = '<!doctype html><meta charset="utf-8"><body style="margin: 0"><script type="module" src="/dist/mind-map.js"></script>';

/** Every file in the folders of a folder, as `folder/file`. */
export const filesIn = (folder) => readdirSync(folder, {withFileTypes: true}).filter((entry) => entry.isDirectory())
  .flatMap(({name}) => readdirSync(new URL(name, folder)).map((file) => `${name}/${file}`));

/** A page of the built package in Chromium, for scripts that check it from outside. */
export async function openMapPage() {
  const handle = (path, _, response) => path === '/' && response.writeHead(200, {'content-type': 'text/html'}).end(PAGE);
  const server = await serveFolder(fileURLToPath(new URL('../../', import.meta.url)), {handle});
  const browser = await launchChrome();
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.setViewport({width: 960, height: 640});
  await page.emulateMediaFeatures([{name: 'prefers-color-scheme', value: 'light'}]);
  // Sample files link to pictures on the web, which a check must not go and fetch.
  await page.setRequestInterception(true);
  page.on('request', (request) => (request.url().startsWith(`${server.url}/`) || /^(data|blob):/.test(request.url()) ? request.continue() : request.abort()));
  await page.goto(server.url);
  await page.exposeFunction('noteError', (message) => errors.push(message));
  await page.evaluate(() => addEventListener('mm-error', ({detail}) => window.noteError(detail.message)));

  return {
    page,
    url: server.url,
    /** Uncaught errors and `mm-error`s since the last call. */
    takeErrors: () => errors.splice(0),
    /** Replaces the page's content. Its map is then `window.map`. */
    show: (markup = '<mind-map animation="none" style="height: 100vh"></mind-map>') => page.evaluate((html) => {
      document.body.innerHTML = html;
      window.map = document.querySelector('mind-map');
    }, markup),
    load: (bytes, name) => page.evaluate(
      (base64, file) => window.map.load(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)), {name: file}), bytes.toString('base64'), name),
    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** Runs named checks one after the other, reports them, and sets the exit code. */
export async function runChecks(checks, summary) {
  let failures = 0;
  for (const [name, check] of checks) {
    await check().catch((error) => {
      failures++;
      console.error(`${name}: ${error.message}`);
    });
  }
  console.log(`${checks.length - failures} of ${checks.length} ${summary}.`);
  process.exitCode = failures || !checks.length ? 1 : 0;
}
