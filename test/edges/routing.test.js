import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {centre, drag, mount, sample, trip} from '../support/map.js';
import {at, boxOf, client, gap, isOrthogonal, outside, placed, shareAlong, trace, trespassers} from './support.js';

function mesh(count, curve) {
  const nodes = Array.from({length: count}, (_, k) => ({id: `Node ${k}`}));
  return {nodes, edges: nodes.flatMap((a, k) => nodes.slice(k + 1).map((b) => ({id: `${a.id}-${b.id}`, from: a.id, to: b.id, curve})))};
}

const row = () => [at('a', 0, 0), at('b', 200, 0), at('c', 400, 0)];

describe('routing', () => {
  for (const [count, columns] of [[6, 6], [9, 3]]) {
    for (const curve of [undefined, 'curved', 'orthogonal']) {
      it(`shows every ${curve ?? 'plain'} link of a mesh of ${count} in ${columns} columns apart, and through no node`, async () => {
        const map = await mount('<mind-map layout="grid"></mind-map>', {layoutOptions: {columns}, data: mesh(count, curve)});
        expect(trespassers(map)).to.eql([]);
        const lines = map.data.edges.map(({id}) => trace(map, id));
        for (const line of lines) for (const other of lines) if (other !== line) expect(shareAlong(line, other)).to.be.below(0.5);
      }).timeout(20_000);
    }
  }

  it('finds a way for any edge, of any curve and anchors, among nodes that leave room', async () => {
    const map = await placed([], []);
    const cell = fc.record({dx: fc.integer({min: -12, max: 12}), dy: fc.integer({min: -12, max: 12})});
    const anchor = fc.constantFrom(undefined, undefined, 'top', 'right', 'bottom', 'left');
    const edge = fc.record({
      from: fc.nat(15).map(String), to: fc.nat(15).map(String), fromAnchor: anchor, toAnchor: anchor,
      curve: fc.constantFrom(undefined, 'straight', 'curved', 'orthogonal'),
    });
    await fc.assert(fc.asyncProperty(fc.array(cell, {minLength: 16, maxLength: 16}), fc.array(edge, {minLength: 1, maxLength: 5}),
      async (cells, edges) => {
      map.data = {nodes: cells.map(({dx, dy}, k) => at(String(k), 170 * (k % 4) + dx, 130 * (k >> 2) + dy, {shape: 'rect'})), edges};
      await map.whenSettled();
      expect(trespassers(map)).to.eql([]);
      for (const {id, from, to, curve} of map.data.edges) {
        const line = map.edgePoints(id);
        expect(outside(line[0], boxOf(map, from))).to.be.closeTo(0, 0.1);
        expect(outside(line.at(-1), boxOf(map, to))).to.be.closeTo(0, 0.1);
        for (const end of [from, to]) expect(Math.min(...trace(map, id).map((point) =>
          outside(point, boxOf(map, end))))).to.be.above(-2);
        if (curve === 'orthogonal') expect(isOrthogonal(line)).to.equal(true);
      }
    }), {seed: 6, numRuns: 40});
  }).timeout(60_000);

  it('finds the way out of a pocket', async () => {
    const walls = [at('top', 0, -90, {width: 300}), at('bottom', 0, 90, {width: 300}), at('back', 130, 0, {width: 40, height: 140})];
    for (const curve of [undefined, 'orthogonal']) {
      expect(trespassers(await placed([at('in', 0, 0), at('out', 300, 0), ...walls], [{from: 'in', to: 'out', curve}]))).to.eql([]);
    }
  });

  it('leads the cross-links of a mind map round its root, within the fit', async () => {
    const data = {...trip(),
      edges: [{id: 'e', from: 'ramen', to: 'inn', label: 'near'}, {from: 'food', to: 'stay'}, {from: 'sushi', to: 'cost'}]};
    const map = await mount('<mind-map fit-padding="0" style="height: 100px"></mind-map>', {data});
    expect(trespassers(map)).to.eql([]);
    const {top, bottom} = map.getBoundingClientRect();
    for (const {id} of map.data.edges) for (const point of map.edgePoints(id)) expect(client(map, point)[1]).to.be.within(top, bottom);
  });

  it('bends the edges of a dense network only gently, and clears most of them', async () => {
    const map = await mount('<mind-map layout="force"></mind-map>', {data: await sample('miserables')});
    expect(trespassers(map).length).to.be.below(map.data.edges.length / 5);
    for (const {id, from, to} of map.data.edges) {
      const length = map.edgePoints(id).reduce((sum, point, k, line) => sum + gap(point, line[k - 1] ?? point), 0);
      expect(length).to.be.below(1.3 * gap(map.positionOf(from), map.positionOf(to)) + 16);
    }
  }).timeout(30_000);

  it('is hit where the edge is drawn, and straightens when the obstacle goes', async () => {
    const map = await placed(row(), [{from: 'a', to: 'c'}]);
    const line = trace(map, 'e0');
    expect(map.edgeAt(...client(map, line[line.length >> 1]))).to.equal('e0');
    expect(map.edgeAt(...client(map, {x: 140, y: 0}))).to.equal(undefined);
    map.removeNode('b');
    await map.whenSettled();
    expect(map.edgePoints('e0')).to.have.length(2);
  });

  it('gives way to a node that is dragged into a line', async () => {
    const map = await placed([at('a', 0, 0), at('b', 200, 120), at('c', 400, 0)], [{from: 'a', to: 'c'}]);
    await drag(centre(map, 'b'), client(map, {x: 200, y: 0}), async () => {
      await map.whenSettled();
      expect(outside(trace(map, 'e0').find(({x}) => x >= 200), {x: 200, y: 0, width: 80, height: 40})).to.be.above(0);
    });
    await map.whenSettled();
    expect(map.positionOf('b').y).to.be.closeTo(0, 2);
    expect(trespassers(map)).to.eql([]);
  });

  it('keeps a route through an edit, and bends into a new one by steps', async () => {
    const map = await placed(row(), [{from: 'a', to: 'c'}], {attributes: `animation='{"stiffness": 300, "damping": 30}'`});
    const before = map.edgePoints('e0');
    map.updateNode('a', {color: 'teal'});
    expect(map.edgePoints('e0')).to.eql(before);
    const height = () => Math.max(...map.edgePoints('e0').map(({y}) => Math.abs(y)));
    const bent = height();
    const heights = [];
    let settled = false;
    map.removeNode('b');
    map.whenSettled().then(() => (settled = true));
    while (!settled) heights.push(await new Promise(requestAnimationFrame).then(height));
    expect(heights.some((value) => value > 0.01 && value < bent - 0.01)).to.equal(true);
    expect(height()).to.be.below(0.01);
  });

  it('is skipped past 600 links', async () => {
    const far = Array.from({length: 600}, (_, k) => at(`n${k}`, 100 * k, 500));
    const map = await placed([...row(), ...far], [{from: 'a', to: 'c'}, ...far.slice(1).map(({id}, k) => ({from: `n${k}`, to: id}))]);
    expect(map.edgePoints('e0').length).to.be.above(2);
    map.addEdge({from: 'a', to: 'b'});
    await map.whenSettled();
    expect(map.edgePoints('e0')).to.have.length(2);
  }).timeout(20_000);
});
