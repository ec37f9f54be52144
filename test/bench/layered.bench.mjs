// The layered layout beside Graphviz dot, dagre and ELK. One case alone: node test/bench/layered.bench.mjs north|500|2000
import {existsSync, readdirSync, readFileSync} from 'node:fs';
import {layout} from '../../dist/layout.js';
import {areaOf, countCrossings, edgesThroughNodes} from '../support/drawing.js';
import {randomDag} from '../support/dags.js';
import {dagreLayout, dot, elk, SPACING} from './layered-peers.mjs';

const NORTH = new URL('../../../shared/graphs/north/', import.meta.url);
const engines = {layered: (data) => layout(data, {type: 'layered', ...SPACING}), dot, dagre: dagreLayout, ELK: elk};
const cases = process.argv.length > 2 ? process.argv.slice(2) : ['north', '500', '2000'];

function readNorth(file) {
  const {nodes, edges} = JSON.parse(readFileSync(new URL(file, NORTH), 'utf8'));
  return {nodes: nodes.map(({id}) => ({id, width: 54, height: 36})), edges: edges.map(({source, target}) => ({from: source, to: target}))};
}

/** The median time of three runs; of one, where that takes over five seconds. */
async function timed(engine, data) {
  const times = [];
  let drawing;
  while (times.length < 3 && !(times[0] > 5000)) {
    const start = performance.now();
    drawing = await engine(data);
    times.push(performance.now() - start);
  }
  return {drawing, time: times.sort((a, b) => a - b)[times.length >> 1]};
}

async function compare(title, graphs) {
  console.log(`\n## ${title}\n\n| engine | ms | crossings | without a common node | edges through nodes | area, Mpx² |`);
  console.log('| --- | --- | --- | --- | --- | --- |');
  const totals = {};
  for (const [name, engine] of Object.entries(engines)) {
    const total = (totals[name] = {time: 0, crossings: 0, strangers: 0, through: 0, area: 0});
    for (const data of graphs) {
      const {drawing, time} = await timed(engine, data);
      total.time += time;
      total.crossings += countCrossings(drawing);
      total.strangers += countCrossings(drawing, true);
      total.through += edgesThroughNodes(drawing, false).length;
      total.area += areaOf(drawing);
    }
    const {time, crossings, strangers, through, area} = total;
    console.log(`| ${[name, time.toFixed(0), crossings, strangers, through, (area / 1e6).toFixed(1)].join(' | ')} |`);
  }
  console.log('\n| measure | target | measured | met |\n| --- | --- | --- | --- |');
  return totals;
}

const report = (measure, target, value, met) => console.log(`| ${measure} | ${target} | ${+value.toFixed(2)} | ${met(value) ? 'yes' : 'NO'} |`);

for (const engine of Object.values(engines)) await engine(randomDag(100));
for (const name of cases) {
  if (name !== 'north') {
    const {layered, ...peers} = await compare(`A random DAG of ${name} nodes`, [randomDag(Number(name))]);
    report("dagre's time / ours", '≥ 10', peers.dagre.time / layered.time, (ratio) => ratio >= 10);
    report("dot's time / ours", '> 1', peers.dot.time / layered.time, (ratio) => ratio > 1);
    for (const peer of ['dagre', 'ELK']) report(`crossings / ${peer}'s`, '< 1', layered.crossings / peers[peer].crossings, (ratio) => ratio < 1);
  } else if (existsSync(NORTH)) {
    const {layered, ...peers} = await compare('The North graphs, summed', readdirSync(NORTH).map(readNorth));
    report("crossings / dot's", '≤ 1', layered.crossings / peers.dot.crossings, (ratio) => ratio <= 1);
    report('the same, of edges without a common node', '≤ 1', layered.strangers / peers.dot.strangers, (ratio) => ratio <= 1);
    report('edges through nodes', '0', layered.through, (count) => count === 0);
    report("area / dot's", '≤ 1.3', layered.area / peers.dot.area, (ratio) => ratio <= 1.3);
  } else console.log('The North graphs are not in ../shared/graphs/north, so that case is skipped.');
}
