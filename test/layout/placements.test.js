import {expect} from '@open-wc/testing';
import {layout, layoutSteps} from '../../src/layout/index.ts';
import {boundsOf, byId, check, distance, linked, mesh, networks, overlaps, place} from './support.js';

function chordCrossings({nodes, edges}) {
  const angle = Object.fromEntries(nodes.map(({id, x, y}) => [id, Math.atan2(y, x)]));
  const chords = edges.map(({from, to}) => [angle[from], angle[to]].sort((a, b) => a - b));
  return chords.flatMap(([a, b]) => chords.filter(([c, d]) => a < c && c < b && b < d)).length;
}

describe('circle', () => {
  it('has the radius that is asked for, or more where nodes would overlap', () => {
    const data = linked('a b c d e f');
    for (const node of layout(data, {type: 'circle', radius: 200}).nodes) expect(distance(node)).to.be.closeTo(200, 1e-9);
    expect(overlaps(layout(data, {type: 'circle', radius: 5}).nodes)).to.deep.equal([]);
  });

  it('puts the node named as center in the middle', () => {
    const {hub, ...others} = byId(layout(linked('a-hub b-hub c-hub a-b', {hub: {width: 400}}), {type: 'circle', center: 'hub'}));
    expect([hub.x, hub.y]).to.deep.equal([0, 0]);
    for (const node of Object.values(others)) expect(distance(node)).to.be.closeTo(distance(others.a), 1e-9).and.above(200);
  });

  it('finds an order without crossings for a tree and for a triangulated polygon', () => {
    for (const text of ['a-b c-d a-c a-e b-f c-g b-h', '1-4 1-6 2-4 4-6 1-2 2-3 3-4 4-5 5-6 6-7 7-8 8-1 6-8']) {
      expect(chordCrossings(layout(linked(text), {type: 'circle'}))).to.equal(0);
    }
  });
});

describe('concentric', () => {
  const radii = (data, options) => layout(data, {type: 'concentric', ...options}).nodes.map((node) => Math.round(distance(node)));

  it('puts nodes of a higher degree farther in', () => {
    const [hub, a, b, c, d] = radii(linked('hub-a hub-b hub-c hub-d a-b'));
    expect([hub, a === b, c === d, b < c]).to.deep.equal([0, true, true, true]);
  });

  it('goes by a key of data, with nodes that lack it outermost', () => {
    const [none, low, high, text] = radii(linked('none low high text', {low: {size: 2}, high: {size: 30}, text: {size: '10'}}), {by: 'size'});
    expect([high, high < text, text < low, low < none]).to.deep.equal([0, true, true, true]);
  });

  it('warns of a key that no node has', () => {
    expect(layout(linked('a b'), {type: 'concentric', by: 'sise'}).warnings[0]).to.contain('sise');
  });

  it('keeps nodeSpacing', () => check(networks, (data) => {
    expect(overlaps(layout(data, {type: 'concentric', nodeSpacing: 40}).nodes, 40)).to.deep.equal([]);
  }));
});

describe('grid', () => {
  it('fills rows in input order, and is square by default', () => {
    const {nodes} = layout(linked('a b c d e'), {type: 'grid', columns: 2, nodeSpacing: 10});
    expect(nodes.map(({x, y}) => [x, y])).to.deep.equal([[-35, -40], [35, -40], [-35, 0], [35, 0], [-35, 40]]);
    expect(new Set(layout(mesh(9, 1), {type: 'grid'}).nodes.map(({x}) => x)).size).to.equal(3);
    expect(() => layout(mesh(2, 1), {type: 'grid', columns: 0})).to.throw(/"columns".*0/);
  });
});

describe('random', () => {
  it('stays inside its area, even a crowded one, and differs by seed', () => {
    const run = (seed) => layout(mesh(30, 30), {type: 'random', width: 300, height: 100, seed}).nodes;
    expect(run(1).every(({x, y}) => x >= 5 && x <= 295 && y >= 5 && y <= 95)).to.equal(true);
    expect(run(1)[0]).to.not.deep.equal(run(2)[0]);
  });
});

for (const type of ['preset', 'spring']) {
  describe(`${type}, given positions`, () => {
    it('keeps them, and puts a node without one between its neighbours', () => {
      const {a, b, c} = byId(layout(linked('a-b b-c', {a: {x: 1000, y: 50}, c: {x: 1400, y: 50}}), {type}));
      expect([a.x, a.y, c.x, c.y]).to.deep.equal([1000, 50, 1400, 50]);
      expect(distance(b, {x: 1200, y: 50})).to.be.below(30);
    });

    it('asks position for each node, with its group', () => {
      const data = {...linked('a b c', {a: {group: 'g'}, b: {group: 'loose'}, c: {x: 7, y: 900}}), groups: [{id: 'g', label: 'Group'}]};
      const position = (node, group) => group && {x: 100 * (group.label ?? group.id + '!').length, y: node.width};
      expect(layout(data, {type, position}).nodes.map(({x, y}) => [x, y])).to.deep.equal([[500, 60], [600, 60], [7, 900]]);
      expect(() => layout(data, {type, position: () => ({x: NaN, y: 0})})).to.throw(/"position".*"a"/);
    });

    it('on a refresh moves only nodes that had no place', () => {
      const before = place(linked('a-b b-c c-a c-d e'), {type});
      const after = place(linked('a-b b-c c-a c-d e d-new lone'), {type}, before);
      expect(after.nodes.slice(0, 5)).to.deep.equal(before.nodes);
      expect(distance(byId(after).new, byId(after).d)).to.be.below(250);
      expect(overlaps(after.nodes, 20)).to.deep.equal([]);
    });

    it('draws a large component around its few placed nodes', () => {
      const data = mesh(12, 12);
      Object.assign(data.nodes[0], {x: 5000, y: 5000});
      const result = layout(data, {type});
      const nodes = byId(result);
      expect(Math.max(...result.edges.map(({from, to}) => distance(nodes[from], nodes[to])))).to.be.below(160);
    });
  });
}

describe('preset', () => {
  it('wraps nodes without a position or a neighbour at its width', () => {
    const bounds = boundsOf(layout(linked('a b c d e f g h'), {type: 'preset', width: 250, height: 600}).nodes);
    expect([bounds.x, bounds.y, bounds.width < 250]).to.deep.equal([125, 300, true]);
  });
});

describe('spring', () => {
  it('keeps the nodes that it places padding apart', () => check(networks, (data) => {
    expect(overlaps(layout(data, {type: 'spring'}).nodes, 50)).to.deep.equal([]);
  }, 20));

  it('leaves nodes where the springs put them without the magnetizer', () => {
    const ids = [...'abcdefghijkl'];
    const clique = linked(ids.flatMap((a, i) => ids.slice(0, i).map((b) => `${a}-${b}`)).join(' '));
    expect(overlaps(layout(clique, {type: 'spring', magnetize: false}).nodes, 50)).to.not.deep.equal([]);
    expect(() => layout(clique, {type: 'spring', magnetize: {iterations: -1}})).to.throw(/magnetize\.iterations/);
  });

  it('takes positions as a mere start without absoluteBacked', () => {
    const {nodes: [a, b]} = layout(linked('a-b', {a: {x: 0, y: 0}, b: {x: 2000, y: 0}}), {type: 'spring', absoluteBacked: false});
    expect(distance(a, b)).to.be.within(100, 200);
  });
});

describe('eades', () => {
  it('draws a heavier edge shorter', () => {
    const data = linked('hub-a hub-b hub-c hub-d');
    data.edges[0].weight = 20;
    const {hub, a, b} = byId(layout(data, {type: 'eades'}));
    expect(distance(hub, a)).to.be.below(0.8 * distance(hub, b));
  });

  it('spreads nodes that start at one point', () => {
    const data = mesh(5, 5);
    const {nodes} = layout({...data, nodes: data.nodes.map((node) => ({...node, x: 0, y: 0}))}, {type: 'eades'});
    expect(overlaps(nodes)).to.deep.equal([]);
    expect(distance(nodes[0], nodes[24])).to.be.above(3 * distance(nodes[0], nodes[1]));
  });

  it('comes close to its exact result with the default theta', () => {
    const [rough, exact] = [{}, {theta: 0}].map((options) => boundsOf(layout(mesh(15, 15), {type: 'eades', ...options}).nodes));
    expect(rough.width / exact.width).to.be.within(0.95, 1.05).and.not.equal(1);
  });

  it('shows its nodes on the way', () => {
    const shown = [...layoutSteps(mesh(4, 4), {type: 'eades'})].filter((step) => step.nodes);
    expect(shown[0].nodes).to.have.length(16).and.not.deep.equal(shown.at(-1).nodes);
  });
});

for (const [type, option] of [['isomap', 'landmarks'], ['subspace', 'dimension'], ['subspace3', 'dimension']]) {
  describe(type, () => {
    it('unfolds a mesh, so that distances follow path lengths', () => {
      const {nodes} = layout(mesh(30, 20), {type});
      const pairs = nodes.map((_, a) => [a, (a * 37 + 11) % 600]).filter(([a, b]) => a !== b);
      const pathLength = (a, b) => Math.abs((a % 30) - (b % 30)) + Math.abs(Math.floor(a / 30) - Math.floor(b / 30));
      const ratios = pairs.map(([a, b]) => distance(nodes[a], nodes[b]) / pathLength(a, b));
      const mean = ratios.reduce((sum, ratio) => sum + ratio) / ratios.length;
      expect(Math.hypot(...ratios.map((ratio) => ratio / mean - 1)) / Math.sqrt(ratios.length)).to.be.below(0.2);
    });

    it('draws a path straight', () => {
      const {nodes} = layout(mesh(20, 1), {type});
      expect(distance(nodes[0], nodes[19]) / distance(nodes[0], nodes[1])).to.be.closeTo(19, 0.5);
    });

    it(`heeds ${option}, of any size`, () => {
      const [few, many] = [4, 5000].map((count) => layout(mesh(6, 5), {type, [option]: count}).nodes);
      expect(few).to.not.deep.equal(many);
      expect(many).to.deep.equal(layout(mesh(6, 5), {type}).nodes);
      expect(() => layout(mesh(2, 2), {type, [option]: 0})).to.throw(option);
    });
  });
}
