import {launchChrome} from '../../scripts/browser.mjs';

/** Real pages on a real browser, each `device()` with storage of its own. An error in any page fails `close`. */
export async function openBrowser() {
  const browser = await launchChrome();
  const errors = [];
  return {
    async device() {
      const context = await browser.createBrowserContext();
      return async (url) => {
        const page = await context.newPage();
        page.on('pageerror', (error) => errors.push(error));
        await page.setViewport({width: 900, height: 600});
        await page.goto(url);
        await settled(page);
        return page;
      };
    },
    async close() {
      await browser.close();
      if (errors.length) throw errors[0];
    },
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
