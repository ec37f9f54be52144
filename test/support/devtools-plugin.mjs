const clients = new WeakMap();

/** Test-runner commands for what only the browser's driver can do: touch, pen, IME, pixel ratio, screenshots. */
export const devtoolsPlugin = {
  name: 'devtools',
  async executeCommand({command, payload, session}) {
    if (command !== 'devtools' && command !== 'screenshot') return undefined;
    const page = session.browser.getPage(session.id);
    if (command === 'screenshot') return page.screenshot({encoding: 'base64', captureBeyondViewport: false, ...payload});
    if (!clients.has(page)) clients.set(page, await page.createCDPSession());
    return (await clients.get(page).send(payload.method, payload.params)) ?? true;
  },
};
