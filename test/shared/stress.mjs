// On four standard graphs, `force` must end with lower scale-normalised stress than d3-force's default run, and no overlap.
import {forceCenter, forceLink, forceManyBody, forceSimulation} from 'd3-force';
import {readFileSync} from 'node:fs';
import {layout} from '../../dist/layout.js';
import {overlaps, stress} from '../layout/force-support.js';

const axesOf = (nodes) => ({x: nodes.map((node) => node.x), y: nodes.map((node) => node.y)});

function d3Layout(count, edges) {
  const nodes = Array.from({length: count}, () => ({}));
  forceSimulation(nodes).stop()
    .force('charge', forceManyBody())
    .force('link', forceLink(edges.map(([source, target]) => ({source, target}))))
    .force('center', forceCenter())
    .tick(300);
  return axesOf(nodes);
}

console.log('| graph | nodes | stress of force | stress of d3-force | overlaps |\n| --- | --: | --: | --: | --: |');
for (const name of ['3elt', 'dwt_1005', '1138_bus', 'USPowerGrid']) {
  const data = JSON.parse(readFileSync(new URL(`../../../shared/graphs/${name}.json`, import.meta.url), 'utf8'));
  const nodes = data.nodes.map(({id}) => ({id, width: 10, height: 10}));
  const index = new Map(nodes.map(({id}, at) => [id, at]));
  const edges = (data.edges ?? data.links).map((edge) => [index.get(edge.from ?? edge.source), index.get(edge.to ?? edge.target)]);
  const placed = axesOf(layout({...data, nodes}, {type: 'force'}).nodes);
  const [ours, theirs] = [placed, d3Layout(nodes.length, edges)].map((axes) => stress(nodes.length, edges, axes));
  const overlapping = overlaps(nodes, placed);
  console.log(`| ${name} | ${nodes.length} | ${ours.toFixed(4)} | ${theirs.toFixed(4)} | ${overlapping} |`);
  if (!(ours < theirs) || overlapping) process.exitCode = 1;
}
