// Finds the browser that tests, benchmarks and screenshots run in.
import {existsSync} from 'node:fs';
import {delimiter, join} from 'node:path';

const onPath = (names) =>
  names.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));

const installedChromes = () => [
  ...onPath(['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge']),
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
  ...['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((name) => process.env[name] ? [
    join(process.env[name], 'Google/Chrome/Application/chrome.exe'),
    join(process.env[name], 'Microsoft/Edge/Application/msedge.exe'),
  ] : []),
];

async function packagedChromium() {
  if (process.platform !== 'linux') throw new Error('No Chrome found. Install one, or set CHROME_PATH.');
  // The package unpacks the libraries and fonts that a bare machine lacks only when it believes it is on Lambda.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const {default: chromium} = await import('@sparticuz/chromium');
  return {executablePath: await chromium.executablePath(), headless: 'shell'};
}

/** Puppeteer's launch options for `CHROME_PATH`, else an installed Chrome, else the one inside an npm package. */
export async function chromeOptions(extraArgs = []) {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH names "${chosen}", which doesn't exist.`);
  const executablePath = chosen || installedChromes().find(existsSync);
  return {
    ...(executablePath ? {executablePath, headless: true} : await packagedChromium()),
    args: [
      '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
      '--disable-component-update', '--disable-sync', '--disable-dev-shm-usage',
      // Chromium's own toolbar pages would each take a process, and the time to start it.
      '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton,PreloadTopChromeWebUI',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ...extraArgs,
    ],
  };
}

/** Puppeteer's launch options for `FIREFOX_PATH`, else an installed Firefox. */
export function firefoxOptions() {
  const executablePath = process.env.FIREFOX_PATH ?? onPath(['firefox', 'firefox-esr']).find(existsSync);
  if (!executablePath) throw new Error('No Firefox found. Install one, or set FIREFOX_PATH.');
  return {browser: 'firefox', executablePath, headless: true, args: []};
}

export async function launchChrome(extraArgs) {
  const {default: puppeteer} = await import('puppeteer-core');
  return puppeteer.launch(await chromeOptions(extraArgs));
}
