// One case of the browser benchmark, in a browser of its own.
import {readFileSync} from 'node:fs';
import {mkdir, writeFile} from 'node:fs/promises';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {startPages} from '../../support/site.js';

export const shots = join(tmpdir(), 'mind-map-bench');
const PAGE = '<style>body {margin: 0; overflow: hidden} .full {width: 100vw; height: 100vh}</style><body>';

/**
 * In MB, after a garbage collection, of the page's process with its workers: the `resident` set, and its `own` part, which
 * leaves out the files that every tab shares, such as the browser's code. Linux only.
 */
async function memoryOf(browser, page) {
  const session = await page.createCDPSession();
  for (let i = 0; i < 3; i++) await session.send('HeapProfiler.collectGarbage');
  await new Promise((resolve) => setTimeout(resolve, 1500));
  const {processInfo} = await (await browser.target().createCDPSession()).send('SystemInfo.getProcessInfo');
  return processInfo.filter(({type}) => type === 'renderer').map(({id}) => {
    const status = readFileSync(`/proc/${id}/status`, 'utf8');
    const [resident, files] = [/VmRSS:\s+(\d+)/, /RssFile:\s+(\d+)/].map((line) => line.exec(status)[1] / 1024);
    return {resident, own: resident - files};
  }).sort((a, b) => b.resident - a.resident)[0];
}

/** Saves a screenshot, and throws unless something is drawn in it. */
async function checkScreenshot(page, name) {
  const bytes = await page.screenshot({captureBeyondViewport: false});
  await mkdir(shots, {recursive: true});
  await writeFile(join(shots, `${name}.png`), bytes);
  const inked = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
    return pixels.filter((pixel) => pixel !== pixels[0]).length;
  }, Buffer.from(bytes).toString('base64'));
  if (inked < 1000) throw new Error(`The screenshot ${name} shows no map.`);
}

/** `work` gets `call` for the functions of measures.js, `memory` and `screenshot`. */
export async function inFreshBrowser(work) {
  const pages = await startPages();
  try {
    const page = await pages.open(PAGE, {viewport: {width: 1280, height: 800}});
    return await work({
      page,
      call: (name, ...args) => page.evaluate(async (name, args) => (await import('/test/bench/browser/measures.js'))[name](...args), name, args),
      memory: () => (process.platform === 'linux' ? memoryOf(pages.browser, page) : {resident: NaN, own: NaN}),
      screenshot: (name) => checkScreenshot(page, name),
    });
  } finally {
    pages.browser.process().kill('SIGKILL');
    await pages.close();
  }
}
