import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {describe, test} from 'node:test';
import * as Y from 'yjs';
import {Graph} from '../../dist/graph.js';
import {bindYjs} from '../../dist/yjs.js';
import {pair, replica, sync} from '../support/replicas.js';

const trip = {
  nodes: [
    {id: 'trip', label: 'Trip'}, {id: 'food', label: 'Food', parent: 'trip'}, {id: 'tapas', parent: 'food'},
    {id: 'olives', parent: 'tapas'}, {id: 'stay', label: 'Where to stay', parent: 'trip'},
  ],
  edges: [{id: 'near', from: 'olives', to: 'stay'}],
};
const ids = (graph) => graph.data.nodes.map(({id}) => id);
const reported = () => new Promise(setImmediate);

/** Both edit while apart, once with each winning the ties; `check` gets either merged graph. */
function apart(first, second, check) {
  for (const clients of [[1, 2], [2, 1]]) {
    const [a, b] = pair(trip, clients);
    first(a.graph);
    second(b.graph);
    sync(a, b);
    assert.deepEqual(a.graph.data, b.graph.data);
    check(a.graph);
  }
}

describe('joining', () => {
  test('the first seeds the document, whose content then wins over a joiner\'s', () => {
    const first = replica(trip);
    const second = replica({nodes: [{id: 'mine'}]}, {update: Y.encodeStateAsUpdate(first.doc)});
    assert.deepEqual(second.graph.data, new Graph(trip).data);
    assert.equal(second.graph.canUndo, false);
  });

  test('two who seed the same content at once don\'t double it, and keep what both did to it', () => {
    const [a, b] = [replica(trip), replica(trip)];
    a.graph.updateNode('food', {label: 'Good Food'});
    b.graph.updateNode('food', {label: 'Food & drink', color: 'red'});
    b.graph.removeNode('tapas');
    sync(a, b);
    assert.deepEqual(a.graph.data, b.graph.data);
    assert.deepEqual(ids(a.graph), ['trip', 'food', 'stay']);
    assert.deepEqual(a.graph.node('food'), {id: 'food', parent: 'trip', label: 'Good Food & drink', color: 'red'});
  });

  test('starting content that was bound before the server answered gives way, unless it was worked on', async () => {
    const first = replica(trip);
    await new Promise((resolve) => setTimeout(resolve, 3));
    const starter = {nodes: [{id: 'trip', label: 'Central topic'}, {id: 'idea', parent: 'trip'}]};
    const [idle, busy] = [replica(starter), replica(starter)];
    sync(first, idle);
    assert.deepEqual(idle.graph.data, new Graph(trip).data);
    busy.graph.updateNode('idea', {label: 'Thought of offline'});
    sync(first, busy);
    assert.deepEqual([first.graph.node('trip').label, first.graph.node('idea').label], ['Trip', 'Thought of offline']);
  });

  test('content that comes after binding seeds the document', () => {
    const [a, b] = [replica(), replica()];
    for (const {graph} of [a, b]) graph.data = trip;
    a.graph.updateNode('food', {label: 'Food!'});
    sync(a, b);
    assert.equal(b.graph.node('food').label, 'Food!');
  });

  test('one document holds several maps', () => {
    const doc = new Y.Doc();
    bindYjs(new Graph(trip), doc, {key: 'one'});
    bindYjs(new Graph({nodes: [{id: 'other'}]}), doc, {key: 'two'});
    const update = Y.encodeStateAsUpdate(doc);
    assert.equal(replica(undefined, {update, key: 'one'}).graph.nodeCount, 5);
    assert.deepEqual(ids(replica(undefined, {update, name: 'two'}).graph), ['other']);
  });

  test('unbinding stops both directions and gives the graph its own history back', () => {
    const [a, b] = pair(trip);
    a.unbind();
    a.graph.addNode({id: 'here'});
    b.graph.addNode({id: 'there'});
    sync(a, b);
    assert.deepEqual([a.graph.node('there'), b.graph.node('here')], [undefined, undefined]);
    a.graph.undo();
    assert.equal(a.graph.node('here'), undefined);
  });

  test('a wrong call says what is wrong', () => {
    const {graph, doc} = replica(trip);
    assert.throws(() => bindYjs(graph, new Y.Doc()), /already bound/);
    assert.throws(() => bindYjs(null, doc), /<mind-map> or a Graph, not null/);
    assert.throws(() => bindYjs(new Graph(), {}), /Y\.Doc/);
  });
});

describe('edits made apart', () => {
  test('merge field by field, and key by key in data', () => apart(
    (graph) => graph.updateNode('food', {color: 'red', data: {cost: 5}}),
    (graph) => graph.updateNode('food', {shape: 'pill', data: {owner: null}}),
    (graph) => assert.deepEqual(graph.node('food'), {...trip.nodes[1], color: 'red', shape: 'pill', data: {cost: 5, owner: null}}),
  ));

  test('merge labels as text', () => apart(
    (graph) => graph.updateNode('stay', {label: '🏨 Where to stay'}),
    (graph) => graph.updateNode('stay', {label: 'Where to sleep'}),
    (graph) => assert.equal(graph.node('stay').label, '🏨 Where to sleep'),
  ));

  test('merge several changes to one label, and never mix the letters of two new words', () => {
    const merges = (mine, theirs, result) => apart(
      (graph) => graph.updateNode('stay', {label: mine}),
      (graph) => graph.updateNode('stay', {label: theirs}),
      (graph) => assert.match(graph.node('stay').label, result),
    );
    merges('How to sleep', 'Where not to stay', /^How not to sleep$/);
    merges('Wharf to stay', 'Anywhere to stay', /^(WharfAnywhere|AnywhereWharf) to stay$/);
    merges('Hotels', 'So: Where to stay?', /^So: Hotels\?$/);
  });

  test('take back one of two moves that would make a cycle', () => apart(
    (graph) => graph.moveNode('food', 'stay'),
    (graph) => graph.moveNode('stay', 'tapas'),
    (graph) => assert.deepEqual([graph.children(), graph.branch('trip').length], [['trip'], 5]),
  ));

  test('keep a child that was added under a deleted branch, on the nearest node that is left', () => apart(
    (graph) => graph.removeNode('food'),
    (graph) => graph.addNode({id: 'bread', parent: 'tapas', children: [{id: 'rye'}]}),
    (graph) => {
      assert.deepEqual(ids(graph).sort(), ['bread', 'rye', 'stay', 'trip']);
      assert.deepEqual([graph.node('bread').parent, graph.node('rye').parent], ['trip', 'bread']);
    },
  ));

  test('keep a branch that was moved out of a deleted one, with its edges', () => apart(
    (graph) => graph.removeNode('food'),
    (graph) => graph.moveNode('tapas', 'stay'),
    (graph) => assert.deepEqual([ids(graph), graph.data.edges], [['trip', 'stay', 'tapas', 'olives'], trip.edges]),
  ));

  test('put new siblings where each was meant to go', () => apart(
    (graph) => graph.addNode({id: 'a', parent: 'trip'}, 1),
    (graph) => graph.addNode({id: 'b', parent: 'trip'}, 1),
    (graph) => assert.match(graph.children('trip').join(), /^food,(a,b|b,a),stay$/),
  ));

  test('carry any id and any JSON', () => {
    const odd = JSON.parse('{"id":"__proto__","label":"😀","data":{"__proto__":{"a":1},"":"\\ud800"}}');
    apart((graph) => graph.addNode(odd), (graph) => graph.addNode({id: '\ud800'}), (graph) => assert.deepEqual(graph.node('__proto__'), odd));
  });

  test('replace one emoji with another whole', () => {
    const [a, b] = pair({nodes: [{id: 'n', label: '😀'}]});
    a.graph.updateNode('n', {label: '😁'});
    sync(a, b);
    assert.equal(b.graph.node('n').label, '😁');
  });

  test('reach listeners in order when a peer answers at once', () => {
    const [a, b] = pair(trip);
    a.doc.on('update', (update) => Y.applyUpdate(b.doc, update));
    b.doc.on('update', (update) => Y.applyUpdate(a.doc, update));
    b.graph.subscribe(({origin}) => origin === 'remote' && b.graph.updateNode('new', {color: 'blue'}));
    const heard = [];
    a.graph.subscribe(({origin, changes}) => heard.push(`${origin} ${changes[0].type}`));
    a.graph.addNode({id: 'new'});
    assert.deepEqual(heard, ['api add', 'remote update']);
    assert.deepEqual(a.graph.data, b.graph.data);
  });
});

describe('undo', () => {
  test('takes back only one\'s own edits, inside a label too', () => {
    const [a, b] = pair(trip);
    a.graph.updateNode('food', {label: 'Good Food', color: 'red'});
    sync(a, b);
    assert.equal(b.graph.canUndo, false);
    b.graph.updateNode('food', {label: 'Good Food & drink', color: 'blue'});
    sync(a, b);
    a.graph.undo();
    sync(a, b);
    assert.deepEqual(b.graph.node('food'), {...trip.nodes[1], label: 'Food & drink', color: 'blue'});
    assert.equal(a.graph.canUndo, false);
  });

  test('of an addition keeps what someone else has put under it', () => {
    const [a, b] = pair(trip);
    a.graph.addNode({id: 'mine', parent: 'stay'});
    sync(a, b);
    b.graph.addNode({id: 'theirs', parent: 'mine'});
    sync(a, b);
    a.graph.undo();
    assert.deepEqual(a.graph.children('stay'), ['theirs']);
    a.graph.redo();
    assert.deepEqual(a.graph.branch('stay'), ['stay', 'mine', 'theirs']);
  });

  test('makes one step of merged transactions, and none of those that are not undoable', () => {
    const {graph} = replica(trip);
    graph.batch(() => graph.addNode({id: 'new', label: ''}), {merge: 'naming'});
    graph.batch(() => graph.updateNode('food', {color: 'red'}), {origin: 'markup'});
    graph.batch(() => graph.updateNode('new', {label: 'Named'}), {merge: 'naming'});
    const origins = [];
    graph.subscribe(({origin}) => origins.push(origin));
    graph.undo();
    assert.deepEqual([graph.node('new'), graph.node('food').color, graph.canUndo, origins], [undefined, 'red', false, ['history']]);
  });
});

describe('what a peer sends', () => {
  test('is checked: a bad field is left out and reported, and the rest arrives', async () => {
    const [a, b] = pair(trip);
    const edits = b.doc.getMap('mind-map/edits');
    b.doc.transact(() => {
      edits.set('["node","food","x"]', '"far"');
      edits.set('["node","food","color"]', '"red"');
      edits.set('["node","stay","@place"]', '{"parent":"stay","order":7}');
      edits.set('["edge","near","to"]', '"nowhere"');
      for (const key of ['junk', '["node"]', '["planet","x","y"]', '["node","food","width"]']) edits.set(key, new Y.Map());
      b.doc.getMap('mind-map/records').set('["","node","half"]', '{"@place":');
      b.doc.getMap('mind-map/texts').set('["","node","trip","label"]', 7);
    });
    sync(a, b);
    await reported();
    assert.deepEqual(a.graph.node('food'), {...trip.nodes[1], color: 'red'});
    assert.deepEqual([a.graph.children().sort(), a.graph.nodeCount, a.graph.data.edges], [['stay', 'trip'], 5, []]);
    assert.match(a.errors.join('\n'), /Node "food" has x = "far"/);
    a.graph.addNode({id: 'half'}, 0);
    sync(a, b);
    assert.deepEqual([b.graph.children()[0], b.graph.data], ['half', a.graph.data]);
  });

  test('is left alone when it has a newer version', () => {
    const [a, b] = pair(trip);
    b.unbind();
    b.doc.getMap('mind-map').set('version', 2);
    assert.throws(() => bindYjs(new Graph(), b.doc), /version 2; this release reads version 1/);
    sync(a, b);
    assert.match(a.errors[0], /version 2/);
    const before = Y.encodeStateAsUpdate(a.doc);
    a.graph.addNode({id: 'local'});
    assert.deepEqual(Y.encodeStateAsUpdate(a.doc), before);
  });
});

test('one edit to a map of 10,000 nodes sends under 1 KB', () => {
  const {graph, doc} = replica({nodes: Array.from({length: 10_000}, (_, i) => ({id: `n${i}`, label: `Node ${i}`, parent: i ? `n${i >> 3}` : null}))});
  let bytes = 0;
  doc.on('update', (update) => (bytes += update.length));
  for (const edit of [
    () => graph.updateNode('n5', {label: 'Renamed'}), () => graph.addNode({label: 'New', parent: 'n0'}, 2),
    () => graph.moveNode('n2', 'n3'), () => graph.addEdge({from: 'n1', to: 'n7'}), () => graph.removeNode('n9999'), () => graph.undo(),
  ]) {
    bytes = 0;
    edit();
    assert.ok(bytes > 0 && bytes < 1000, `${edit} sent ${bytes} bytes`);
  }
});

test('a document of version 1 opens whole', () => {
  const {update, data} = JSON.parse(readFileSync(new URL('../fixtures/yjs-v1.json', import.meta.url), 'utf8'));
  assert.deepEqual(replica(undefined, {update: Buffer.from(update, 'base64')}).graph.data, data);
});
