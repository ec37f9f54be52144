// The element beside Mind Elixir and Cytoscape: npm run bench:browser [-- open frames network live markup million tools] [--alone | --chart]
import {inFreshBrowser, shots} from './case.mjs';
import {writeChart} from './chart.mjs';
import {useTools} from './tools.mjs';

const words = process.argv.slice(2);
const peers = words.includes('--alone') ? [] : ['elixir', 'cytoscape'];
const chosen = words.filter((word) => !word.startsWith('--'));
/** A peer's edit that takes longer than this counts as not finished. */
const PATIENCE = 45_000;

/** The longest task that still feels like an answer. */
const MAX_STALL = 100;

const count = (value) => value.toLocaleString('en');
const ms = (value) => (Number.isFinite(value) ? `${count(Math.round(value))} ms` : 'not finished');
const mb = (value) => `${count(Math.round(value))} MB`;
const times = (value) => `${value.toFixed(1)}×`;
const stall = (task) => (task ? `a task of ${ms(task)}` : 'no long task');
const best = (results, key) => Math.min(...results.map((result) => result[key]));

function row(work, ours, others, ratio, target, met) {
  console.log(`| ${work} | ${ours} | ${others} | ${ratio} | ${target} | ${met ? 'met' : '**missed**'} |`);
}

/** The run with the median time, of a few in fresh browsers. */
async function typical(runs, work) {
  const results = [];
  while (results.length < runs) results.push(await inFreshBrowser(work));
  return results.toSorted((a, b) => a.time - b.time)[runs >> 1];
}

const opening = (name, size, more) => async (tools) => {
  const result = await tools.call('open', name, size);
  const memory = size >= 100_000 ? await tools.memory() : undefined;
  await tools.screenshot(`${name}-${size}`);
  return {...result, ...memory, ...await more?.(tools)};
};

async function ourEdits({call}) {
  const results = {first: await call('edit', 'add', 1)};
  for (const kind of ['add', 'rename', 'fold', 'undo']) results[kind] = await call('edit', kind, 7);
  return results;
}

const peerAdd = async ({call}) =>
  ({add: await Promise.race([call('edit', 'add', 3).catch(() => Infinity), new Promise((resolve) => setTimeout(resolve, 3 * PATIENCE, Infinity).unref())])});

async function frameRates({call, screenshot}, name) {
  const rates = {};
  for (const view of ['close', 'whole']) {
    for (const gesture of ['pan', 'zoom']) {
      rates[`${gesture}, ${view === 'whole' ? 'whole map' : 'close up'}`] = await call('frameRate', view, gesture);
      await screenshot(`${name}-${view}-${gesture}`);
    }
  }
  return rates;
}

const treeRates = (size) => inFreshBrowser(async (tools) => (await tools.call('open', 'ours', size), frameRates(tools, `tree-${size}`)));

/** The machine's speed drifts, so runs with 100 nodes and with the large map take turns, and the median pair counts. */
async function compareRates(name, largeRates, share) {
  const pairs = [];
  while (pairs.length < 3) pairs.push([await treeRates(100), await largeRates()]);
  for (const work of Object.keys(pairs[0][0])) {
    const [, {small, large, ratio}] = pairs.map(([small, large]) => ({small: small[work], large: large[work], ratio: large[work] / small[work]}))
      .sort((a, b) => a.ratio - b.ratio);
    row(`${name}: ${work}`, `${large.toFixed(0)} fps`, `${small.toFixed(0)} fps at 100 nodes`, `${Math.round(100 * ratio)} %`, `${100 * share} %`, ratio >= share);
  }
}

const cases = {
  async open() {
    const charted = [];
    for (const [size, target] of [[1000, 1], [10_000, 5], [100_000, 15]]) {
      const large = size === 100_000;
      const ours = await typical(3, opening('ours', size, large ? ourEdits : undefined));
      const others = [];
      for (const peer of peers) others.push(await typical(large ? 1 : 3, opening(peer, size, large ? peerAdd : undefined)));
      const compare = (work, value, key, format, wanted, shown = format(value)) => !others.length ? console.log(`| ${work} | ${shown} |`) :
        row(work, shown, others.map((other) => format(other[key])).join(' / '), times(best(others, key) / value), `${wanted}×`, best(others, key) / value >= wanted);
      compare(`first paint, ${count(size)}`, ours.time, 'time', ms, target);
      charted.push({size, times: [ours, ...others].map(({time}) => time)});
      if (!large) continue;
      compare('longest task, 100,000', Math.max(50, ours.task), 'task', ms, 100, ours.task ? ms(ours.task) : 'under 50 ms');
      for (const kind of ['add', 'rename', 'fold', 'undo']) compare(`${kind}, 100,000`, ours[kind], 'add', ms, 25);
      compare('the first add of all, 100,000', ours.first, 'add', ms, 25);
      compare('resident memory, 100,000', ours.resident, 'resident', mb, 6);
      compare('own memory, 100,000', ours.own, 'own', mb, 6);
    }
    if (words.includes('--chart')) await writeChart(charted);
  },

  frames: () => compareRates('tree of 100,000', () => treeRates(100_000), 0.85),

  async network() {
    await compareRates('network of 100,000', () => inFreshBrowser(async (tools) => (await tools.call('simulate', 100_000), frameRates(tools, 'network'))), 0.5);
  },

  async live() {
    for (let run = 0; run < 5; run++) {
      const {frames, ticks, opening, running} = await inFreshBrowser(({call}) => call('simulate', 10_000));
      const rates = `${frames.toFixed(0)} fps, ${ticks.toFixed(0)} ticks/s`;
      row('live force layout, 10,000', rates, `until its first picture: ${stall(opening)}`, `then: ${stall(running)}`, 'no long task', !opening && !running);
    }
  },

  async markup() {
    const [markup, data] = [await typical(3, opening('markup', 10_000)), await typical(3, opening('ours', 10_000))];
    row('10,000 nodes as markup', ms(markup.time), `${ms(data.time)} as data`, times(markup.time / data.time), 'at most 3×', markup.time <= 3 * data.time);
  },

  async million() {
    const base = await typical(3, opening('ours', 100_000));
    const huge = await inFreshBrowser(opening('ours', 1_000_000, async ({call}) => ({pan: await call('frameRate', 'close', 'pan'), edit: await call('edit', 'rename', 7), refusal: await call('addOneMore')})));
    for (const [key, format] of [['time', ms], ['resident', mb], ['own', mb]]) {
      row(`1,000,000 nodes: ${key}`, format(huge[key]), `${format(base[key])} at 100,000`, times(huge[key] / base[key]), 'at most 15×', huge[key] <= 15 * base[key]);
    }
    row('1,000,000 nodes: pan', `${huge.pan.toFixed(0)} fps`, '', '', 'pans', huge.pan > 10);
    console.log(`| 1,000,000 nodes: rename | ${ms(huge.edit)} |`);
    row('one node more', huge.refusal, '', '', 'refused', huge.refusal !== 'accepted');
  },

  async tools() {
    for (const [work, {time, task}] of await inFreshBrowser(useTools)) {
      row(`${work}, 100,000`, ms(time), '', stall(task), `no task over ${ms(MAX_STALL)}`, task <= MAX_STALL);
    }
  },
};

const unknown = chosen.find((name) => !Object.hasOwn(cases, name));
if (unknown) throw new Error(`No case is named "${unknown}". There are: ${Object.keys(cases).join(', ')}.`);
console.log('| work | ours | Mind Elixir / Cytoscape | ratio | target | |\n| --- | --- | --- | --- | --- | --- |');
for (const name of chosen.length ? chosen : Object.keys(cases)) await cases[name]();
console.log(`\nScreenshots are in ${shots}.`);
