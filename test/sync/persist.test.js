import {expect, waitUntil} from '@open-wc/testing';
import {sendKeys} from '@web/test-runner-commands';
import fc from 'fast-check';
import {commands, runCommand} from '../support/arbitraries.js';
import {centre, click, drag, ids, record, sample, trip} from '../support/map.js';
import {dump, leave, newKey, open, placesOf, reopen, watchingWrites, withDatabase} from './support.js';

const other = {nodes: [{id: 'other'}]};
const asUrl = (data) => URL.createObjectURL(new Blob([JSON.stringify(data)]));

describe('a map with persist', () => {
  it('comes back as it was left: graph, view and the sides of its branches', async () => {
    const map = await open(newKey());
    for (const id of ['a', 'b', 'c']) {
      map.addNode({id, parent: 'trip', children: [{id: `${id}1`}]}, 0);
      await map.whenPainted();
    }
    map.removeNode('stay');
    map.toggle('food');
    map.viewport = {x: 30, y: -20, zoom: 2};
    await map.whenSettled();
    const left = [map.data, map.viewport, placesOf(map)];
    const again = await reopen(map);
    expect([again.data, again.viewport, placesOf(again)]).to.deep.equal(left);
    expect(again.canUndo).to.equal(false);
  });

  for (const layout of ['force', 'layered']) {
    it(`comes back with a ${layout} layout where it rested`, async () => {
      const map = await open(newKey(), {layout, data: await sample(layout === 'force' ? 'miserables' : 'flare')});
      const [first, second] = ids(map);
      map.addEdge({from: map.addNode({id: 'new', parent: first}), to: second});
      await map.whenSettled();
      const places = placesOf(map);
      expect(placesOf(await reopen(map, {layout}))).to.deep.equal(places);
    });
  }

  it('keeps folds and positions without editable, and leaves the graph to the page', async () => {
    const map = await open(newKey(), {editable: false});
    const [x, y] = centre(map, 'cost');
    await drag([x, y], [x + 40, y + 90]);
    map.toggle('food');
    map.addNode({id: 'passing'});
    await map.whenSettled();
    const place = map.positionOf('cost');
    const again = await reopen(map, {editable: false, data: null, src: asUrl(trip())});
    expect([again.data.nodes, again.isCollapsed('food'), again.positionOf('cost')]).to.deep.equal([trip().nodes, true, place]);
  });

  for (const [way, properties, markup] of [
    ['data', {data: other}],
    ['src', {data: null, src: asUrl(other)}],
    ['a script', {data: null}, `<mind-map><script type="application/json">${JSON.stringify(other)}</script></mind-map>`],
    ['markup', {data: null}, '<mind-map><mm-node id="other"></mm-node></mind-map>'],
  ]) {
    it(`shows the saved copy and never ${way}, until reset()`, async () => {
      const map = await open(newKey());
      map.updateNode('inn', {label: 'Ryokan'});
      const layouts = [];
      const note = ({target}) => target.persist && layouts.push(ids(target).length);
      await leave(map);
      document.addEventListener('mm-layout', note);
      const again = await open(map.persist, properties, markup);
      document.removeEventListener('mm-layout', note);
      expect(again.data).to.deep.equal(map.data);
      expect([...new Set(layouts)]).to.deep.equal([7]);

      again.viewport = {x: 500};
      again.reset();
      expect(ids(again)).to.deep.equal(['other']);
      const third = await reopen(again, {data: {nodes: [{id: 'new'}]}});
      expect([ids(third), third.viewport.x]).to.deep.equal([['new'], third.positionOf('new').x]);
    });
  }

  it('doesn\'t mind a src that fails while the saved copy shows', async () => {
    const again = await reopen(await open(newKey()), {data: null, src: '/no-such-file.json'});
    expect([ids(again).length, again.errors]).to.deep.equal([7, []]);
  });

  it('saves a later replacement, which can be undone, and saves again after reset()', async () => {
    const map = await open(newKey());
    map.data = other;
    expect(ids(await open(map.persist))).to.deep.equal(['other']);
    map.undo();
    expect(map.data.nodes).to.deep.equal(trip().nodes);
    map.reset();
    map.addNode({id: 'after'});
    expect(ids(await reopen(map))).to.deep.equal(['other', 'after']);
  });

  it('exports the saved copy, and opens a file over it, when asked before the store has answered', async () => {
    const first = await open(newKey());
    await first.load(JSON.stringify(other));
    await first.export('json');
    await leave(first);
    const early = async (call) => {
      const map = Object.assign(document.createElement('mind-map'), {persist: first.persist, editable: true, data: trip()});
      document.body.append(map);
      const result = await call(map);
      await leave(map);
      return result;
    };
    expect(await early(async (map) => JSON.parse(await (await map.export('json')).text()).nodes)).to.deep.equal(other.nodes);
    expect(await early(async (map) => {
      await map.load(JSON.stringify({nodes: [{id: 'file'}]}));
      await map.whenSettled();
      const loaded = ids(map);
      map.undo();
      return [loaded, ids(map)];
    })).to.deep.equal([['file'], ['other']]);
  });

  it('forgets when reset() comes before the store has answered', async () => {
    const map = await open(newKey());
    const key = map.persist;
    await leave(map);
    const again = await open(undefined, {data: other});
    again.persist = key;
    again.reset();
    await again.whenSettled();
    expect([ids(again), again.errors]).to.deep.equal([['other'], []]);
  });

  it('keeps each key\'s work apart when key and data change together', async () => {
    const [first, second] = [newKey(), newKey()];
    const map = await open(first);
    map.addNode({id: 'mine'});
    Object.assign(map, {data: other, persist: second});
    await map.whenSettled();
    expect([ids(map), map.canUndo]).to.deep.equal([['other'], false]);
    map.persist = first;
    await map.whenSettled();
    expect(ids(map)).to.include.members(['trip', 'mine']);
    expect(ids(await open(second))).to.deep.equal(['other']);
  });

  it('keeps what was done to it while it was out of the page', async () => {
    const map = await open(newKey());
    const {parentNode} = map;
    await leave(map);
    map.addNode({id: 'away'});
    parentNode.append(map);
    expect(ids(await reopen(map))).to.include('away');
  });

  it('writes little for a small edit to a huge map', async () => {
    const nodes = Array.from({length: 20_000}, (_, i) => ({id: `n${i}`, parent: i ? `n${(i - 1) >> 3}` : undefined}));
    const map = await open(newKey(), {data: {nodes}});
    let size = 0;
    await watchingWrites((value) => (size += JSON.stringify(value).length), async () => {
      map.addNode({id: 'one-more', parent: 'n5'});
      await map.whenSettled();
    });
    expect(size).to.be.within(1, 1000);
    expect((await reopen(map)).graph.nodeCount).to.equal(20_001);
  });

  it('compacts its log, under another tab too', async () => {
    const map = await open(newKey());
    const tab = await open(map.persist);
    for (let i = 0; i < 12; i++) {
      map.updateNode('inn', {note: String(i).repeat(20_000)});
      await map.whenSettled();
    }
    expect((await dump(map.persist)).graph.length).to.be.below(7);
    await waitUntil(() => tab.value === map.value);
    expect((await reopen(map)).data).to.deep.equal(map.data);
  });

  it('saves all of itself again after the site\'s data was cleared', async () => {
    const map = await open(newKey());
    await new Promise((resolve) => (indexedDB.deleteDatabase(`mind-map:${map.persist}`).onsuccess = resolve));
    map.addNode({id: 'after'});
    expect((await reopen(map, {data: other})).data).to.deep.equal(map.data);
  });

  it('opens a database of version 1 whole', async () => {
    const {stores, expected} = await (await fetch('/test/fixtures/indexeddb-v1.json')).json();
    const key = newKey();
    await leave(await open(key, {data: null}));
    await withDatabase(key, async (db) => {
      for (const [name, pairs] of Object.entries(stores)) for (const [at, value] of pairs) await db.put(name, value, at);
    });
    const map = await open(key, {layout: 'force'});
    expect({data: map.data, viewport: map.viewport, place: map.positionOf('cost'), folded: map.isCollapsed('food')}).to.deep.equal(expected);
    expect(map.errors).to.deep.equal([]);
  });
});

describe('two maps on one key', () => {
  const agree = (one, two) => waitUntil(() => JSON.stringify(ids(one)) === JSON.stringify(ids(two)), 'The maps differ', {timeout: 10_000});

  it('see each other\'s edits as remote, without moving the view or the undo steps', async () => {
    const one = await open(newKey());
    const two = await open(one.persist);
    const [changes, {viewport}] = [record(two, 'mm-change'), two];
    one.addNode({id: 'far', x: 3000, y: 3000});
    await agree(one, two);
    await two.whenSettled();
    expect([changes.map(({origin}) => origin), two.viewport, two.canUndo]).to.deep.equal([['remote'], viewport, false]);
  });

  it('both keep their edits when they collide, and can undo them', async () => {
    const one = await open(newKey());
    const two = await open(one.persist);
    one.removeNode('food');
    two.addNode({id: 'soba', parent: 'food'});
    two.updateNode('inn', {color: 'red'});
    await waitUntil(() => one.graph.node('soba') && !two.graph.node('ramen'));
    expect(one.data).to.deep.equal(two.data);
    two.undo();
    await waitUntil(() => !one.graph.node('inn').color);
  });

  it('let the user type on through a collision', async () => {
    const one = await open(newKey());
    const two = await open(one.persist);
    two.style.cssText += 'position: fixed; top: 0; left: 0';
    await two.whenSettled();
    await click(centre(two, 'inn'));
    await sendKeys({type: 'Ryo'});
    await two.whenSettled();
    const {viewport} = two;
    one.addNode({id: 'theirs', parent: 'food'});
    two.updateNode('cost', {color: 'red'});
    await agree(one, two);
    await two.whenSettled();
    expect(two.viewport).to.deep.equal(viewport);
    await sendKeys({type: 'kan'});
    await sendKeys({press: 'Enter'});
    await waitUntil(() => one.graph.node('inn').label === 'Ryokan');
  });

  it('both go back to their own content at a reset()', async () => {
    const one = await open(newKey());
    const two = await open(one.persist, {data: other});
    one.reset();
    await waitUntil(() => two.graph.node('other'));
    await two.whenSettled();
    expect((await dump(one.persist)).graph.map(([, {type}]) => type)).to.deep.equal(['reset']);
  });

  it('agree with each other and with the store after any edits at once', async () => {
    const one = await open(newKey());
    const two = await open(one.persist);
    const sorted = ({graph}) => ({...graph.data, nodes: graph.children().flatMap((id) => graph.branch(id)).map((id) => graph.node(id))});
    const same = () => {
      try {
        return !!expect(sorted(one)).to.deep.equal(sorted(two));
      } catch {
        return false;
      }
    };
    await fc.assert(fc.asyncProperty(commands, commands, async (...lists) => {
      await Promise.all([one, two].map(async (map, i) => {
        for (const command of lists[i]) {
          runCommand(map.graph, command);
          if (command[1] % 3 === 0) await new Promise((resolve) => setTimeout(resolve));
        }
        await map.whenSettled();
      }));
      await waitUntil(same, 'The maps differ', {timeout: 5000});
    }), {seed: 3, numRuns: 15, endOnFailure: true});
    expect(sorted(await open(one.persist))).to.deep.equal(sorted(one));
  });
});
