// What one edit sends, and what applying it costs on a large map against a small one: npm run bench -- yjs
// One case: node test/bench/yjs.bench.mjs rename
import * as Y from '../../node_modules/yjs/dist/yjs.mjs';
import {pair} from '../support/replicas.js';

const SIZES = [100, 10_000];
const EDITS = 40;
const ROUNDS = 15;

const mapOf = (size) => ({
  nodes: Array.from({length: size}, (_, i) => ({id: `n${i}`, label: `Topic number ${i}`, parent: i ? `n${(i - 1) >> 2}` : null})),
  edges: Array.from({length: size / 10}, (_, i) => ({from: `n${i}`, to: `n${2 * i + 1}`})),
});

/** `leaf` is a different leaf for each edit of a round. */
const cases = {
  rename: (graph, leaf) => graph.updateNode(leaf, {label: `${graph.node(leaf).label}, revised`}),
  colour: (graph, leaf) => graph.updateNode(leaf, {color: 'tomato'}),
  add: (graph, leaf) => graph.addNode({label: 'A new idea', parent: graph.node(leaf).parent}, 1),
  move: (graph, leaf) => graph.moveNode(leaf, 'n1', 0),
  link: (graph, leaf) => graph.addEdge({from: leaf, to: 'n2'}),
  remove: (graph, leaf) => graph.removeNode(leaf),
};

const median = (list) => list.toSorted((a, b) => a - b)[list.length >> 1];

/** Times the receiver from the update's bytes to its changed graph, then undoes the round, so that the map keeps its size. */
function round({size, sender, receiver, outbox, times, bytes}, edit) {
  const deliver = () => outbox.splice(0).forEach((update) => Y.applyUpdate(receiver.doc, update));
  for (let i = 0; i < EDITS; i++) {
    edit(sender.graph, `n${size - 1 - Math.floor((i * size * 0.7) / EDITS)}`);
    bytes.push(outbox.reduce((sum, update) => sum + update.length, 0));
    const start = performance.now();
    deliver();
    times.push(performance.now() - start);
  }
  if (JSON.stringify(receiver.graph.children('n1')) !== JSON.stringify(sender.graph.children('n1'))) throw new Error('The replicas differ.');
  while (sender.graph.canUndo) sender.graph.undo();
  deliver();
}

console.log('| edit | most bytes sent (target: under 1,000) | apply, 100 nodes | apply, 10,000 nodes | ratio (target: 3 or less) |');
console.log('| --- | --: | --: | --: | --: |');
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(cases)) {
  const runs = SIZES.map((size) => {
    const [sender, receiver] = pair(mapOf(size), []);
    const outbox = [];
    sender.doc.on('update', (update) => outbox.push(update));
    return {size, sender, receiver, outbox, times: [], bytes: []};
  });
  for (let i = 0; i < ROUNDS; i++) for (const run of runs) round(run, cases[name]);
  const [small, large] = runs.map(({times}) => median(times) * 1000);
  console.log(`| ${name} | ${Math.max(...runs[1].bytes)} | ${small.toFixed(0)} µs | ${large.toFixed(0)} µs | ${(large / small).toFixed(2)} |`);
}
