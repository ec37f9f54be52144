import assert from 'node:assert/strict';
import {test} from 'node:test';
import fc from 'fast-check';
import * as Y from 'yjs';
import {normalize} from '../../dist/graph.js';
import {commands, graphs, runCommand} from '../support/arbitraries.js';
import {replica, send, sync} from '../support/replicas.js';

const settings = {seed: Number(process.env.SEED ?? 9), numRuns: Number(process.env.RUNS ?? 60)};
const who = fc.nat(2);
const events = fc.array(fc.oneof(
  {weight: 5, arbitrary: fc.tuple(fc.constant('edit'), who, commands.map((list) => list.slice(0, 4)))},
  {weight: 3, arbitrary: fc.tuple(fc.constant('send'), who, who)},
  {weight: 2, arbitrary: fc.tuple(fc.constant('post'), who, fc.nat())},
  {weight: 2, arbitrary: fc.tuple(fc.constantFrom('undo', 'undo', 'redo'), who)},
  fc.tuple(fc.constant('replace'), who, graphs),
), {maxLength: 40, size: 'max'});

/** What a newcomer reads from the whole document, against what a replica built up one update at a time. */
const readAfresh = ({doc}) => replica(undefined, {update: Y.encodeStateAsUpdate(doc)}).graph.data;

function play(starts, script) {
  const replicas = starts.map((data, i) => replica(data, {client: i + 1}));
  const post = [];
  for (const {doc} of replicas) doc.on('update', (update) => post.push(update));
  for (const [kind, index, argument] of script) {
    const {graph, doc} = replicas[index];
    if (kind === 'send') send(replicas[argument], replicas[index]);
    else if (kind === 'post') post.length && Y.applyUpdate(doc, post[argument % post.length]);
    else if (kind === 'undo' || kind === 'redo') graph[kind]();
    else {
      const origins = new Set();
      const stop = graph.subscribe(({origin}) => origins.add(origin));
      if (kind === 'replace') graph.replace(argument, {origin: 'api', undoable: true});
      else for (const command of argument) runCommand(graph, command);
      stop();
      assert.ok(!origins.has('remote'), 'an edit shows exactly as it was made');
    }
  }
  for (const one of replicas) assert.deepEqual(one.graph.data, readAfresh(one));
  sync(...replicas);
  for (const {graph, errors} of replicas) {
    assert.deepEqual(errors, []);
    assert.equal(JSON.stringify(graph.data), JSON.stringify(replicas[0].graph.data));
    assert.deepEqual(normalize(graph.data), graph.data);
  }
  assert.deepEqual(replicas[0].graph.data, readAfresh(replicas[0]));
}

test('three replicas converge on a valid graph after random edits, undos, partitions and late updates', () => {
  fc.assert(fc.property(graphs, events, (data, script) => play([data, data, data], script)), settings);
});

test('they converge too when each started the document with other content', () => {
  fc.assert(fc.property(fc.tuple(graphs, graphs, graphs), events, play), settings);
});

test('whatever moves are made apart, no node is lost', () => {
  const moves = fc.array(fc.tuple(who, fc.nat(), fc.nat(), fc.nat(3)), {maxLength: 30, size: 'max'});
  fc.assert(fc.property(graphs, moves, (data, list) => {
    const replicas = [1, 2, 3].map((client) => replica(data, {client}));
    for (const [index, ...rest] of list) runCommand(replicas[index].graph, ['move', ...rest]);
    sync(...replicas);
    for (const {graph} of replicas) {
      assert.deepEqual(graph.data, replicas[0].graph.data);
      assert.deepEqual([graph.nodeCount, graph.data.edges.length], [data.nodes.length, data.edges.length]);
    }
  }), settings);
});

test('alone, undoing everything gives back the first graph, and redoing it the last', () => {
  fc.assert(fc.property(graphs, commands, (data, list) => {
    const {graph} = replica(data);
    const first = graph.data;
    for (const command of list) runCommand(graph, command);
    const last = graph.data;
    while (graph.canUndo) graph.undo();
    assert.deepEqual(graph.data, first);
    while (graph.canRedo) graph.redo();
    assert.deepEqual(graph.data, last);
  }), settings);
});

test('whatever a faulty peer writes, replicas agree on a valid graph and can go on editing it', () => {
  const id = fc.constantFrom(...'abcdG', '', 'a->b');
  const target = fc.constantFrom('node', 'node', 'edge', 'group', 'map');
  const cell = fc.constantFrom('@place', '@place', '@removed', 'from', 'to', 'x', 'id', 'parent', 'label', 'data', 'data.k', 'layout', '__proto__');
  const place = fc.record({parent: id, from: id, order: fc.string({unit: 'binary', maxLength: 3}), clock: fc.double()}, {requiredKeys: []});
  const json = fc.oneof(id, place, fc.jsonValue({maxDepth: 1}));
  const value = fc.oneof({weight: 5, arbitrary: json.map((item) => JSON.stringify(item))}, fc.string(), fc.integer());
  const writes = fc.array(fc.oneof(
    fc.tuple(fc.constant('edits'), fc.tuple(target, id, cell), value),
    fc.tuple(fc.constant('records'), fc.tuple(fc.constant(''), target, id), fc.oneof(value, fc.dictionary(cell, json).map((cells) => JSON.stringify(cells)))),
    fc.tuple(fc.constant('texts'), fc.tuple(fc.constant(''), target, id, fc.constant('label')), value),
  ), {maxLength: 30, size: 'max'});
  fc.assert(fc.property(graphs, writes, commands, (data, list, edits) => {
    const [a, b] = [1, 2].map((client) => replica(data, {client}));
    for (const [root, key, text] of list) b.doc.getMap(`mind-map/${root}`).set(JSON.stringify(key), text);
    sync(a, b);
    for (const command of edits) runCommand(a.graph, command);
    sync(a, b);
    assert.deepEqual([...a.errors, ...b.errors], []);
    assert.deepEqual(b.graph.data, a.graph.data);
    assert.deepEqual(normalize(a.graph.data), readAfresh(a));
  }), settings);
});
