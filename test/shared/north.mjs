// The layered layout on the North graphs: no nodes overlap, and every edge runs with the flow and through no node.
import {readdirSync, readFileSync} from 'node:fs';
import {layout} from '../../dist/layout.js';
import {countCrossings, edgesThroughNodes, overlappingNodes} from '../support/drawing.js';

const folder = new URL('../../../shared/graphs/north/', import.meta.url);
const files = readdirSync(folder).filter((file) => file.endsWith('.json'));
const faults = files.length ? [] : ['There are no North graphs.'];

for (const [direction, axis] of [['down', 'y'], ['right', 'x']]) {
  let crossings = 0;
  for (const file of files) {
    const drawing = layout(JSON.parse(readFileSync(new URL(file, folder), 'utf8')), {type: 'layered', direction});
    const against = drawing.edges.filter(({points}) => !(points[0][axis] < points.at(-1)[axis])).map(({id}) => `${id} runs against the flow`);
    faults.push(...[...overlappingNodes(drawing), ...edgesThroughNodes(drawing), ...against].map((fault) => `${file}, ${direction}: ${fault}`));
    crossings += countCrossings(drawing);
  }
  console.log(`${files.length} North graphs, ${direction}: ${crossings} crossings`);
}
for (const fault of faults) console.error(fault);
process.exitCode = faults.length ? 1 : 0;
