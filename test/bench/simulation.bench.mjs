// The simulation beside d3-force, d3-force-3d and ngraph.forcelayout, with many-body, link, centre and collide.
// With names (`simulation.bench.mjs miserables lattice`), only those cases. CLOCK=cpu counts processor time.
import * as d3Flat from 'd3-force';
import * as d3Solid from 'd3-force-3d';
import createLayout from 'ngraph.forcelayout';
import createGraph from 'ngraph.graph';
import {readFileSync} from 'node:fs';
import {center, collide, link, manyBody, Simulation} from '../../dist/simulation.js';
import {lattice} from '../layout/force-support.js';

const now = process.env.CLOCK === 'cpu' ? () => (process.cpuUsage().user + process.cpuUsage().system) / 1000 : () => performance.now();

function time(work) {
  const start = now();
  work();
  return now() - start;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function miserables() {
  const data = JSON.parse(readFileSync(new URL('../../demo/data/miserables.json', import.meta.url), 'utf8'));
  const index = new Map(data.nodes.map(({id}, at) => [id, at]));
  const links = (data.edges ?? data.links).map((edge) => [index.get(edge.from ?? edge.source), index.get(edge.to ?? edge.target)]);
  return {nodeCount: index.size, links};
}

/** A random tree, and half as many links again between any two nodes. */
function randomGraph(nodeCount) {
  let state = 1;
  const below = (limit) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * limit);
  const links = Array.from({length: 1.5 * nodeCount}, (_, k) => (k && k < nodeCount ? [below(k), k] : [below(nodeCount), below(nodeCount)]));
  return {nodeCount, links};
}

const ours = (graph, dimensions = 2) =>
  new Simulation({...graph, dimensions, backend: 'simd', forces: [manyBody({strength: -30}), link({length: 35}), center(), collide({radius: 3})]});

function d3({nodeCount, links}, dimensions = 2) {
  const library = dimensions === 2 ? d3Flat : d3Solid;
  return library.forceSimulation(Array.from({length: nodeCount}, () => ({})), dimensions).stop()
    .force('charge', library.forceManyBody().strength(-30))
    .force('link', library.forceLink(links.map(([source, target]) => ({source, target}))).distance(35))
    .force('center', library.forceCenter())
    .force('collide', library.forceCollide(3));
}

/** It has no centring and no collisions, so it does less than the others. */
function ngraph({nodeCount, links}) {
  const graph = createGraph();
  for (let node = 0; node < nodeCount; node++) graph.addNode(node);
  for (const [source, target] of links) graph.addLink(source, target);
  const layout = createLayout(graph, {springLength: 35, theta: 0.9});
  return {tick: () => layout.step()};
}

const ms = (value) => `${value.toPrecision(3).replace(/^.*e.*$/, Math.round(value))} ms`;
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const verdict = (met) => (met ? 'met' : 'MISSED');

function compare(work, mine, peer, theirs, target) {
  row(work, ms(mine), `${peer} ${ms(theirs)}`, `${(theirs / mine).toFixed(1)}×`, `${target}×`, verdict(theirs / mine >= target));
}

/** Whole runs, set-up included, taking turns once both are warm. */
function wholeRuns(work, graph, dimensions, target, rounds) {
  const samples = Array.from({length: rounds + 3}, () => [
    time(() => Array.from({length: 20}, () => ours(graph, dimensions).tick(120))) / 20,
    time(() => d3(graph, dimensions).tick(120)),
  ]).slice(3);
  const [mine, theirs] = [0, 1].map((side) => median(samples.map((sample) => sample[side])));
  compare(`${work}, 120 ticks`, mine, dimensions === 2 ? 'd3-force' : 'd3-force-3d', theirs, target);
}

/** The median tick, after two that are left out. */
const tickTime = (simulation, ticks) => median(Array.from({length: ticks + 2}, () => time(() => simulation.tick())).slice(2));

function singleTicks(nodeCount, ticks) {
  const graph = randomGraph(nodeCount);
  const work = `a tick at ${nodeCount.toLocaleString('en')} nodes`;
  ours(randomGraph(2000)).tick(200);
  const mine = tickTime(ours(graph), ticks);
  compare(work, mine, 'd3-force', tickTime(d3(graph), ticks), 25);
  compare(work, mine, 'ngraph', tickTime(ngraph(graph), ticks), 10);
}

async function memory() {
  const used = async () => {
    for (let round = 0; round < 3; round++) await new Promise((resolve) => setTimeout(resolve, 20, globalThis.gc()));
    const {heapUsed, external} = process.memoryUsage();
    return heapUsed + external;
  };
  const graph = randomGraph(100_000);
  const before = await used();
  const simulation = ours(graph).tick(3);
  // `external` counts the whole of a WebAssembly memory, touched or not.
  const bytes = Math.round(((await used()) - before) / graph.nodeCount);
  row(`memory at ${simulation.kinetics.nodeCount.toLocaleString('en')} nodes`, `${bytes} bytes a node`, '', '', 'under 400', verdict(bytes < 400));
}

function million() {
  ours(randomGraph(2000)).tick(200);
  const [small, large] = [100_000, 1_000_000].map((nodeCount) => tickTime(ours(randomGraph(nodeCount)), 7));
  row('a tick at 1,000,000 nodes', ms(large), `100,000 nodes ${ms(small)}`, `${(large / small).toFixed(1)}× the cost`, 'at most 15×', verdict(large / small <= 15));
}

const cases = {
  memory,
  miserables: () => wholeRuns('Les Misérables', miserables(), 2, 15, 15),
  miserables3: () => wholeRuns('Les Misérables in 3D', miserables(), 3, 15, 15),
  lattice: () => wholeRuns('36×36 lattice', {nodeCount: 36 * 36, links: lattice(36)}, 2, 20, 3),
  '10k': () => singleTicks(10_000, 15),
  '100k': () => singleTicks(100_000, 5),
  million,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(cases);
const unknown = chosen.find((name) => !Object.hasOwn(cases, name));
if (unknown) throw new Error(`No case is named "${unknown}". There are: ${Object.keys(cases).join(', ')}.`);
row('work', 'Simulation', 'beside', 'ratio', 'target', '');
row('---', '--:', '--:', '--:', '--:', '---');
for (const name of chosen) await cases[name]();
