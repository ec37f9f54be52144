import {expect, waitUntil} from '@open-wc/testing';
import {sendKeys} from '@web/test-runner-commands';
import {applyAwarenessUpdate, Awareness, encodeAwarenessUpdate} from 'y-protocols/awareness';
import * as Y from 'yjs';
import {Graph} from '../../src/graph/index.ts';
import {bindYjs} from '../../src/sync/yjs/index.ts';
import {centre, click, ids, mount, moveMouse, record, screen, trip} from '../support/map.js';
import {leave, newKey, open} from './support.js';

const other = {nodes: [{id: 'other'}]};
let docs = [];

function newDoc(data) {
  const doc = new Y.Doc();
  docs.push(doc);
  if (data) bindYjs(new Graph(data), doc)();
  return doc;
}

function connect(one, two) {
  for (const [from, to] of [[one, two], [two, one]]) {
    Y.applyUpdate(to, Y.encodeStateAsUpdate(from));
    from.on('update', (update) => Y.applyUpdate(to, update));
  }
}

/** A bound map, and the graph and awareness of a peer. */
async function shared(properties) {
  const map = await mount(undefined, {data: trip(), editable: true, ...properties});
  const [mine, theirs] = [newDoc(), newDoc()];
  const [awareness, peer] = [new Awareness(mine), new Awareness(theirs)];
  peer.on('update', () => applyAwarenessUpdate(awareness, encodeAwarenessUpdate(peer, [peer.clientID]), 'peer'));
  const unbind = bindYjs(map, mine, {awareness, name: 'Ada', color: 'teal'});
  const graph = new Graph();
  connect(mine, theirs);
  bindYjs(graph, theirs, {onError: () => undefined});
  await map.whenSettled();
  return {map, graph, awareness, peer, theirs, unbind};
}

afterEach(() => {
  for (const doc of docs) doc.destroy();
  docs = [];
});

describe('a map bound to a Yjs document', () => {
  it('shows a document with content, whatever the page gives it at the start', async () => {
    const src = URL.createObjectURL(new Blob([JSON.stringify(other)]));
    const saved = await open(newKey(), {data: other});
    await leave(saved);
    for (const properties of [{data: other}, {src}, {innerHTML: '<mm-node id="other"></mm-node>'}, {persist: saved.persist, editable: true}]) {
      const map = document.createElement('mind-map');
      bindYjs(map, newDoc(trip()));
      (await mount()).after(Object.assign(map, properties));
      await map.whenSettled();
      expect(map.data.nodes).to.deep.equal(trip().nodes);
    }
  });

  it('seeds an empty document with the saved copy, not with the page\'s content', async () => {
    const saved = await open(newKey());
    await leave(saved);
    const map = Object.assign(document.createElement('mind-map'), {persist: saved.persist, editable: true, data: other});
    const [doc, graph] = [newDoc(), new Graph()];
    bindYjs(map, doc);
    (await mount()).after(map);
    await map.whenSettled();
    bindYjs(graph, doc);
    expect(graph.data.nodes).to.deep.equal(trip().nodes);
  });

  it('keeps the document under its persist key, with an edit made while that is being read', async () => {
    const [map, server] = [await open(newKey()), newDoc(trip())];
    const doc = newDoc();
    Y.applyUpdate(doc, Y.encodeStateAsUpdate(server));
    bindYjs(map, doc);
    map.updateNode('inn', {label: 'Old Inn'});
    await leave(map);

    const [again, fresh, graph] = [await open(map.persist), newDoc(), new Graph()];
    bindYjs(again, fresh);
    again.addNode({id: 'at-once'});
    await again.whenSettled();
    bindYjs(graph, server);
    graph.updateNode('inn', {label: 'Inn by the sea'});
    connect(fresh, server);
    expect([graph.node('inn').label, graph.nodeCount, again.data]).to.deep.equal(['Old Inn by the sea', 8, graph.data]);
  });

  it('doesn\'t mix in another document that was saved under the same key', async () => {
    const map = await open(newKey());
    bindYjs(map, newDoc());
    map.addNode({id: 'earlier'});
    await leave(map);
    for (const data of [other, undefined]) {
      const again = await open(map.persist);
      bindYjs(again, newDoc(data));
      await leave(again);
      expect(ids(again)).to.deep.equal(['other']);
    }
  });

  it('holds its fitted view, selection and layout through remote edits, and fits again after one\'s own', async () => {
    const {map, graph} = await shared();
    map.selection = ['inn'];
    const [{viewport}, changes, layouts] = [map, record(map, 'mm-change'), record(map, 'mm-layout')];
    graph.addNode({id: 'far', x: 4000, y: 4000});
    graph.batch(() => ids(map).forEach((from) => ids(map).forEach((to) => graph.addEdge({from, to}))));
    await map.whenSettled();
    expect([map.viewport, map.selection, map.canUndo]).to.deep.equal([viewport, ['inn'], false]);
    expect(changes.map(({origin}) => origin)).to.deep.equal(['remote', 'remote']);
    expect(layouts.filter(({type}) => type !== 'mindmap')).to.deep.equal([]);
    map.updateNode('inn', {label: 'Ryokan'});
    await map.whenSettled();
    expect(map.viewport.zoom).to.be.below(viewport.zoom);
  });

  it('lets the user type on through remote edits, also to the same label', async () => {
    const {map, graph} = await shared();
    await click(centre(map, 'inn'));
    for (const press of ['F2', 'End']) await sendKeys({press});
    await sendKeys({type: ' by'});
    await map.whenSettled();
    const {viewport} = map;
    graph.addNode({id: 'tent', parent: 'stay'}, 0);
    graph.moveNode('inn', 'cost');
    graph.updateNode('inn', {label: 'Old Inn'});
    await map.whenSettled();
    expect(map.viewport).to.deep.equal(viewport);
    await sendKeys({type: ' the sea'});
    await sendKeys({press: 'Enter'});
    expect(graph.node('inn').label).to.equal('Old Inn by the sea');
    map.undo();
    expect([graph.node('inn').label, map.canUndo]).to.deep.equal(['Old Inn', false]);
  });

  it('adds and names a node in one undo step, and leaves none for a node that was called off', async () => {
    const {map, graph} = await shared();
    await click(centre(map, 'cost'));
    await sendKeys({press: 'Tab'});
    graph.updateNode('inn', {color: 'red'});
    await sendKeys({type: 'Rail pass'});
    await sendKeys({press: 'Enter'});
    expect(graph.node(graph.children('cost')[0]).label).to.equal('Rail pass');
    for (const press of ['Tab', 'Escape']) await sendKeys({press});
    expect([graph.nodeCount, map.canRedo]).to.deep.equal([8, false]);
    map.undo();
    expect([graph.nodeCount, graph.node('inn').color, map.canUndo]).to.deep.equal([7, 'red', false]);
  });

  it('leaves the shared map alone at reset()', async () => {
    const {map, graph} = await shared();
    graph.addNode({id: 'theirs'});
    map.reset();
    expect(graph.nodeCount).to.equal(8);
  });

  it('reports a peer\'s invalid field with mm-error', async () => {
    const {map, theirs} = await shared();
    const errors = record(map, 'mm-error');
    theirs.getMap('mind-map/edits').set('["node","inn","shape"]', '"blob"');
    await map.whenSettled();
    expect(errors[0].message).to.match(/Node "inn" has shape = "blob"/);
  });
});

describe('presence', () => {
  const parts = (map, name) => [...map.shadowRoot.querySelectorAll(`[part~=${name}]`)];

  it('shows a peer\'s selection and pointer with their name and colour, until they leave', async () => {
    const {map, peer} = await shared();
    peer.setLocalState({user: {name: '<b>Bao</b>', color: '#cc0066'}, 'mind-map': {selection: ['inn'], pointer: {node: 'cost', x: 0, y: 0}}});
    await map.whenSettled();
    const [pointer] = parts(map, 'peer-pointer');
    const {x, y} = pointer.getBoundingClientRect();
    expect(Math.hypot(x - centre(map, 'cost')[0], y - centre(map, 'cost')[1])).to.be.below(4);
    expect(parts(map, 'peer-name').map((tag) => [tag.textContent, getComputedStyle(tag).backgroundColor]))
      .to.deep.equal(Array(2).fill(['<b>Bao</b>', 'rgb(204, 0, 102)']));
    const ring = async () => (await screen())([centre(map, 'inn')[0], map.nodeRect('inn').bottom + 5.5]);
    expect(await ring()).to.deep.equal([204, 0, 102]);
    peer.setLocalState(null);
    await map.whenSettled();
    expect(parts(map, 'peer-name')).to.deep.equal([]);
    expect(await ring()).not.to.deep.equal([204, 0, 102]);
  });

  it('tells the others of one\'s own, until unbound', async () => {
    const {map, awareness, unbind} = await shared();
    map.selection = ['sushi'];
    await moveMouse(centre(map, 'stay'));
    await waitUntil(() => awareness.getLocalState()['mind-map'].pointer?.node === 'stay');
    expect(awareness.getLocalState()).to.nested.include({'user.name': 'Ada', 'user.color': 'teal', 'mind-map.selection[0]': 'sushi'});
    unbind();
    expect(awareness.getLocalState()['mind-map']).to.equal(null);
  });

  it('makes the best of a state that is not valid', async () => {
    const {map, peer} = await shared();
    const errors = record(map, 'mm-error');
    for (const state of [7, [], {selection: 'inn', pointer: {x: '1', y: null}}, {selection: [{}, 'gone', 'inn'], edgeSelection: ['gone'], pointer: {x: 1e300, y: 0}}]) {
      peer.setLocalState({user: {name: 42, color: 'red; position: fixed'}, 'mind-map': state});
      await map.whenSettled();
    }
    expect([errors, parts(map, 'peer-pointer')]).to.deep.equal([[], []]);
    expect(parts(map, 'peer-name').map((tag) => tag.textContent).join()).to.match(/^Guest \d\d$/);
  });
});
