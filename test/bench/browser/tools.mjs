// The editor and its tools on 100,000 nodes, with real keys.

const FORMATS = [
  'svg', 'png', 'pdf', 'json', 'markdown', 'text', 'opml', 'freemind', 'xmind', 'mermaid', 'dot', 'graphml', 'gexf', 'canvas', 'csv',
];

/** For each piece of work, its time until painted and its longest task. */
export async function useTools({page, call, screenshot}) {
  const results = [];
  const watch = async (name, work, linger) => {
    await call('startWatch');
    await work();
    results.push([name, await call('endWatch', linger)]);
  };
  const inPage = (work, ...args) => () => page.evaluate(work, ...args);
  const keys = (...names) => async () => {
    for (const name of names) await page.keyboard.down(name);
    for (const name of names.reverse()) await page.keyboard.up(name);
  };
  /* global map */
  await call('open', 'ours', 100_000);
  await watch('editor, toolbar and minimap', inPage(() => Object.assign(map, {editable: true, controls: 'zoom edit search minimap'}).whenSettled()));
  await watch('first save', inPage(() => Object.assign(map, {persist: 'bench'}).whenSettled()), 3000);
  await watch('search', inPage(() => void map.find('garden river')));
  await page.evaluate(() => (map.find(''), map.focus(), (map.selection = ['n40'])));
  await watch('arrow key', keys('ArrowDown'));
  await page.keyboard.press('F2');
  await page.keyboard.press('Enter');
  for (const round of [1, 2, 3]) {
    const step = round < 3 ? (name, work) => work().then(inPage(() => map.whenPainted())) : watch;
    await step('Tab, for a new child', keys('Tab'), 1000);
    await step('a typed letter', keys('a'));
    await step('Enter, to end the label', keys('Enter'), 1000);
  }
  await watch('outline', inPage(() => Object.assign(map, {controls: 'zoom edit search minimap outline'}).whenSettled()));
  await watch('an edit beside the outline', inPage(() => void map.addNode({parent: 'n50', label: 'New topic'})), 1000);
  await screenshot('tools');
  await watch('select all', keys('Control', 'a'));
  if (await page.evaluate(() => map.selection.length) !== 100_004) throw new Error('The keys did not reach the map.');
  await page.evaluate(() => void (map.selection = []));
  for (const format of FORMATS) {
    await watch(`export as ${format}`, inPage(async (format) => (await map.export(format)).size, format));
  }
  return results;
}
