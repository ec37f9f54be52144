// Tree layouts beside d3-flextree, and how layouts grow with their input: layouts.bench.mjs [tree | embedding | extremes]
import {flextree} from 'd3-flextree';
import {stratify} from 'd3-hierarchy';
import {layout} from '../../dist/layout.js';

/** The least time of a few runs, in milliseconds. On a busy machine the processor time is the smaller, and the truer. */
function time(work, runs) {
  let least = Infinity;
  for (let run = 0; run < runs; run++) {
    globalThis.gc?.();
    const [start, usage] = [performance.now(), process.cpuUsage()];
    work();
    const {user, system} = process.cpuUsage(usage);
    least = Math.min(least, performance.now() - start, (user + system) / 1000);
  }
  return least;
}

function treeOf(count, parentOf) {
  let state = 1;
  const random = (below) => (state = (state * 48271) % 2147483647) % below;
  const nodes = Array.from({length: count}, (_, i) => ({
    id: `n${i}`, parent: i ? `n${parentOf(i, random)}` : undefined, width: 40 + random(120), height: 20 + random(40),
  }));
  return {nodes};
}

const randomTree = (count) => treeOf(count, (i, random) => random(i));

function meshOf(count) {
  const columns = Math.round(Math.sqrt(count));
  const nodes = Array.from({length: count}, (_, i) => ({id: `n${i}`, width: 10, height: 10}));
  const edges = nodes.flatMap(({id}, i) =>
    [i % columns ? i - 1 : -1, i - columns].filter((j) => j >= 0).map((j) => ({from: `n${j}`, to: id})));
  return {nodes, edges};
}

const row = (...cells) => console.log(`| ${cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(0) : cell)).join(' | ')} |`);

function heading(...cells) {
  row(...cells);
  row(...cells.map(() => '---'));
}

function growth(types, inputs, runs, target) {
  heading('layout', 'graph', '10,000 nodes (ms)', '100,000 nodes (ms)', 'growth', 'target');
  for (const type of types) {
    for (const [name, make] of Object.entries(inputs)) {
      const [small, large] = [10_000, 100_000].map(make).map((data, i) => time(() => layout(data, {type}), i ? runs : 2 * runs));
      row(type, name, small, large, `${(large / small).toFixed(1)}×`, target);
    }
  }
}

const cases = {
  tree() {
    const data = randomTree(100_000);
    const peer = time(() => {
      const root = stratify().parentId((node) => node.parent)(data.nodes);
      flextree({nodeSize: ({data: {width, height}}) => [width, height + 48], spacing: 16})(root);
    }, 5);
    heading('100,000 nodes of mixed sizes', 'ms', 'd3-flextree with stratify (ms)', 'as fast', 'target');
    for (const type of ['tree', 'mindmap']) {
      const own = time(() => layout(data, {type}), 5);
      row(type, own, peer, `${(peer / own).toFixed(1)}×`, type === 'tree' ? '3×' : '');
    }
  },
  embedding: () => growth(['isomap', 'subspace'], {mesh: meshOf, 'random tree': randomTree}, 2, 'at most 15×'),
  extremes() {
    const inputs = {chain: (count) => treeOf(count, (i) => i - 1), star: (count) => treeOf(count, () => 0)};
    growth(['mindmap', 'tree', 'radial'], inputs, 3, 'linear: about 10×, not 100×');
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(cases)) {
  if (!Object.hasOwn(cases, name)) throw new Error(`No case is named "${name}". There are: ${Object.keys(cases).join(', ')}.`);
  cases[name]();
  console.log();
}
