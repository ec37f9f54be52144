import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {test} from 'node:test';
import {layout, LayoutError, layoutSteps, registerLayout} from '../../dist/layout.js';

const sample = (name) => JSON.parse(readFileSync(new URL(`../../demo/data/${name}.json`, import.meta.url), 'utf8'));

const overlap = (a, b) => Math.abs(a.x - b.x) < (a.width + b.width) / 2 - 1e-6 && Math.abs(a.y - b.y) < (a.height + b.height) / 2 - 1e-6;

test('the samples are laid out without a browser, and no node covers another', () => {
  for (const data of [sample('flare'), sample('miserables')]) {
    for (const type of ['mindmap', 'tree', 'radial', 'circle', 'concentric', 'grid', 'spring', 'eades', 'isomap', 'subspace']) {
      const {nodes, edges} = layout(data, {type});
      assert.deepEqual(nodes.map(({id}) => id), data.nodes.map(({id}) => id));
      assert.equal(edges.length, data.edges?.length ?? 0);
      assert.deepEqual(nodes.filter((a) => nodes.some((b) => a !== b && overlap(a, b))), [], type);
    }
  }
});

test('auto draws flare as a mind map, and Les Misérables with forces even where its edges are directed', () => {
  for (const [data, type] of [[sample('flare'), 'mindmap'], [{...sample('miserables'), directed: true}, 'force']]) {
    assert.deepEqual(layout(data), layout(data, {type}));
  }
});

test('every airport has a place on the world', () => {
  const {nodes, warnings} = layout(sample('airports'), {type: 'geo'});
  const [seattle, miami] = ['SEA', 'MIA'].map((code) => nodes.find(({id}) => id === code));
  assert.equal(warnings, undefined);
  assert.ok(seattle.x < miami.x && seattle.y < miami.y);
});

test('two runs can take their steps in turn', () => {
  const trees = [60_000, 70_000].map((length) => ({nodes: Array.from({length}, (_, id) => ({id, parent: id ? id >> 2 : null}))}));
  const runs = trees.map((data) => layoutSteps(data, {type: 'mindmap'}));
  const results = [];
  while (!results[0] || !results[1]) {
    runs.forEach((run, i) => {
      const {done, value} = run.next();
      if (done) results[i] ??= value;
    });
  }
  trees.forEach((data, i) => assert.deepEqual(results[i].nodes, layout(data, {type: 'mindmap'}).nodes));
});

test('a layout that is registered in one copy of the module is known to another', async () => {
  const copy = await import('../../dist/layout.js?copy');
  assert.throws(() => layout({nodes: []}, {type: 'origin'}), LayoutError);
  registerLayout('origin', ({nodes}) => ({nodes: nodes.map(({id}) => ({id, x: 3, y: 4}))}));
  assert.equal(copy.layout({nodes: [{id: 'a'}]}, {type: 'origin'}).nodes[0].y, 4);
});
