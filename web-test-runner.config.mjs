import {chromeLauncher} from '@web/test-runner';
import {emulateMediaPlugin, sendKeysPlugin, sendMousePlugin, setViewportPlugin} from '@web/test-runner-commands/plugins';
import {build} from 'esbuild';
import {chromeOptions, firefoxOptions} from './scripts/browser.mjs';
import {common} from './scripts/build/options.mjs';
import {devtoolsPlugin} from './test/support/devtools-plugin.mjs';
import {tileServerPlugin} from './test/support/tile-server.mjs';

/** Serves each test file as one bundle, built the way the package is. */
const bundlePlugin = {
  name: 'bundle',
  async serve({path}) {
    if (!path.endsWith('.test.js')) return undefined;
    const {outputFiles} = await build({...common, entryPoints: [`.${path}`], write: false, external: ['/__web-*', '/dist/*']});
    return outputFiles[0].text;
  },
};

/** The launcher would use one tab for every file, and a tab keeps its emulation and the state of its injected touches. */
function withFreshTabs(launcher) {
  const stopSession = launcher.stopSession.bind(launcher);
  launcher.stopSession = async (id) => {
    const result = await stopSession(id);
    if (process.env.BROWSER !== 'firefox') await launcher.inactivePages.pop().puppeteerPage.close();
    return result;
  };
  return launcher;
}

const launchOptions = process.env.BROWSER === 'firefox' ? firefoxOptions() : await chromeOptions();

export default {
  files: ['test/**/*.test.js', '!test/{bench,consumers,node}/**'],
  hostname: '127.0.0.1',
  // Real key and mouse input goes to the page in front, so one page runs at a time.
  concurrency: 1,
  browsers: [withFreshTabs(chromeLauncher({launchOptions}))],
  plugins: [bundlePlugin, sendKeysPlugin(), sendMousePlugin(), setViewportPlugin(), emulateMediaPlugin(), devtoolsPlugin, tileServerPlugin],
  // On a busy machine real input can come too late for a double click or a long press, so a test gets a second try.
  testFramework: {config: {timeout: 30_000, retries: 1}},
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
};
