import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {layout, layoutSteps} from '../../src/layout/index.ts';
import {GROUP_LABEL_HEIGHT, GROUP_PADDING} from '../../src/layout/types.ts';
import {boundsOf, byId, check, distance, forests, gapBetween, linked, nested, overlaps, place, withPositions} from './support.js';

const mindmap = {type: 'mindmap'};
const sidesOf = ({nodes}) => nodes.filter((node) => node.parent === 'r').map(({id, side}) => (side > 0 ? id.toUpperCase() : id)).join('');

describe('a mind map', () => {
  it('has its root at 0,0 and its first branches on the right, top to bottom', () => {
    const map = place(nested('r-a r-b r-c r-d r-e'), mindmap);
    const {r, a, b, c, d, e} = byId(map);
    expect(sidesOf(map)).to.equal('ABCde');
    expect([r.x, r.y, r.side, map.flow]).to.deep.equal([0, 0, 0, 'sides']);
    expect([a.y, b.y, c.y, d.y, e.y]).to.deep.equal([-38, 0, 38, -19, 19]);
    expect([a.x, d.x]).to.deep.equal([120, -120]);
  });

  it('balances its sides by height, not by count', () => {
    expect(sidesOf(place(nested('r-a r-b r-c r-d a-1 a-2 a-3'), mindmap))).to.equal('Abcd');
  });

  it('obeys a branch\'s side, and the option sides over that', () => {
    const data = nested('r-a r-b r-c r-d', {a: {side: 'left'}, d: {side: 'right'}});
    expect(sidesOf(place(data, mindmap))).to.equal('aBcD');
    expect(sidesOf(place(data, {...mindmap, sides: 'right'}))).to.equal('ABCD');
    expect(sidesOf(place(data, {...mindmap, sides: 'left'}))).to.equal('abcd');
  });

  it('keeps its branches on their sides when one is added', () => {
    const before = place(nested('r-a r-b r-c'), mindmap);
    expect(sidesOf(place(nested('r-a r-b r-c r-d'), mindmap, before))).to.equal('ABcd');
    expect(sidesOf(place(nested('r-a r-d r-b r-c'), mindmap, before))).to.equal('ADBc');
    expect(sidesOf(place(nested('r-a r-b r-c a-1 a-2 a-3 a-4'), mindmap, before))).to.equal('ABc');
  });

  it('keeps nodes nodeSpacing apart, and out of the way of every branch line', () => check(forests, (data) => {
    const map = place(data, {...mindmap, nodeSpacing: 5});
    expect(overlaps(map.nodes, 5)).to.deep.equal([]);
    for (const child of map.nodes.filter((node) => node.parent)) {
      const parent = byId(map)[child.parent];
      const ends = [[parent, 1], [child, -1]].map(([{x, y, width}, way]) => ({x: x + (way * child.side * width) / 2, y, width: 0, height: 0}));
      expect(map.nodes.filter((node) => gapBetween(node, boundsOf(ends)) < -1e-6)).to.deep.equal([]);
    }
  }, 200));

  it('spaces small branches evenly between large ones', () => {
    const {a, b, c, d} = byId(layout(nested('r-a r-b r-c r-d a-1 a-2 a-3 a-4 a-5 d-6 d-7 d-8 d-9 d-0'), {...mindmap, sides: 'right'}));
    expect(b.y - a.y).to.be.closeTo(c.y - b.y, 1e-9).and.closeTo(d.y - c.y, 1e-9);
  });

  it('widens the gap before a tall fan, unless levelSpacing is given', () => {
    const star = nested(Array.from({length: 200}, (_, i) => `r-${i}`).join(' '));
    const {width, height} = boundsOf(layout(star, mindmap).nodes);
    expect(width / height).to.be.within(0.3, 0.5);
    expect(layout(star, {...mindmap, levelSpacing: 25}).nodes[1].x).to.equal(85);
  });

  it('takes a branch along with a node that was put somewhere, on that side of the root', () => {
    const {a, b, c, d} = byId(place(nested('r-a r-b a-c a-d', {a: {x: -500, y: 300}}), mindmap));
    expect([a.x, a.y, a.side, c.x, c.side, (c.y + d.y) / 2]).to.deep.equal([-500, 300, -1, -600, -1, 300]);
    expect([b.x, b.y]).to.deep.equal([120, 0]);
  });

  it('parts around a branch that was nudged', () => {
    const {nodes} = layout(nested('r-a r-b r-c a-1 b-2 c-3', {b: {x: 125, y: 2}}), {...mindmap, sides: 'right'});
    const {a, b, c, 1: child} = byId({nodes});
    expect(overlaps(nodes, 8)).to.deep.equal([]);
    expect([a.x, c.x, child.y, a.y < b.y, b.y < c.y]).to.deep.equal([120, 120, a.y, true, true]);
  });

  it('moves a branch out of the way as a whole', () => {
    const {a, b, 1: first, 3: last} = byId(layout(nested('r-a r-b a-1 a-2 a-3 b-4 b-5', {b: {x: 125, y: 20}}), {...mindmap, sides: 'right'}));
    expect([a.y - first.y, last.y - a.y, last.y < b.y]).to.deep.equal([38, 38, true]);
  });

  it('leaves its other trees in place when one grows within its room, or is dragged', () => {
    const before = place(nested('r-a r-b s-c t'), mindmap);
    const roots = (map) => ['s', 't'].map((id) => [byId(map)[id].x, byId(map)[id].y]);
    expect(roots(place(nested('r-a r-b a-d s-c t'), mindmap, before))).to.deep.equal(roots(before));
    expect(roots(place(nested('r-a r-b s-c t', {r: {x: 900, y: -700}}), mindmap, before))).to.deep.equal(roots(before));
  });

  it('packs many single nodes into a block', () => {
    const {nodes} = layout({nodes: Array.from({length: 600}, (_, id) => ({id}))}, mindmap);
    const {width, height} = boundsOf(nodes);
    expect(overlaps(nodes, 8)).to.deep.equal([]);
    expect(width / height).to.be.within(1, 2.5);
  });

  it('draws a tree that is given by edges, also after a child is added to it', () => {
    const data = linked('b-d a-b a-c');
    data.nodes.push({id: 'new', parent: 'b'});
    expect(place(data, mindmap).nodes.map(({id, parent}) => `${parent}>${id}`)).to.deep.equal(['a>b', 'b>d', 'undefined>a', 'a>c', 'b>new']);
  });

  it('makes no branch of a cross-link', () => {
    const edges = [{from: 'a', to: 'free'}, {from: 'r', to: 's'}];
    expect(place({...nested('r-a s-b free'), edges}, mindmap).treeParent).to.equal(undefined);
  });
});

describe('a tree', () => {
  const WAYS = {down: ['y', 1, 'x'], up: ['y', -1, 'x'], right: ['x', 1, 'y'], left: ['x', -1, 'y']};

  for (const [direction, [axis, way, across]] of Object.entries(WAYS)) {
    it(`grows ${direction}, with each parent centred on its children`, () => check(forests, (data) => {
      const {nodes} = place(data, {type: 'tree', direction, nodeSpacing: 10, levelSpacing: 20});
      const size = axis === 'x' ? 'width' : 'height';
      expect(overlaps(nodes, 10)).to.deep.equal([]);
      for (const parent of nodes) {
        const children = nodes.filter((node) => node.parent === parent.id);
        for (const child of children) expect(way * (child[axis] - parent[axis])).to.be.closeTo(20 + (child[size] + parent[size]) / 2, 1e-6);
        expect(children).to.deep.equal(children.toSorted((a, b) => a[across] - b[across]));
        if (children.length) expect((children[0][across] + children.at(-1)[across]) / 2).to.be.closeTo(parent[across], 1e-6);
      }
    }));
  }

  it('lines up nodes of one size in rows', () => {
    const {b1, 0: cousin} = byId(layout(nested(`r-a r-b b-b1 ${Array.from({length: 40}, (_, i) => `a-${i}`).join(' ')}`), {type: 'tree'}));
    expect(b1.y).to.equal(cousin.y);
  });
});

describe('a radial tree', () => {
  it('puts each level on a ring, farther out than the one before', () => {
    const nodes = byId(layout(nested('r-a r-b r-c a-1 a-2 b-3'), {type: 'radial'}));
    const [r, a, b, one, three] = ['r', 'a', 'b', '1', '3'].map((id) => distance(nodes[id]));
    expect(r).to.equal(0);
    expect(a).to.be.closeTo(b, 1e-6).and.above(0);
    expect(one).to.be.closeTo(three, 1e-6).and.above(a);
  });

  it('gives a larger branch a wider wedge', () => {
    const leaves = (parent, count) => Array.from({length: count}, (_, i) => `${parent}-${parent}${i}`).join(' ');
    const nodes = byId(layout(nested(`r-a r-b r-c ${leaves('a', 9)} ${leaves('b', 3)} ${leaves('c', 9)}`), {type: 'radial'}));
    expect(distance(nodes.a0, nodes.a8)).to.be.above(2 * distance(nodes.b0, nodes.b2));
  });

  it('turns around the root that is named', () => {
    for (const data of [nested('r-a a-b'), linked('r-a a-b')]) {
      const {r, a, b} = byId(place(data, {type: 'radial', root: 'b'}));
      expect([b.x, b.y, b.parent, a.parent, r.parent]).to.deep.equal([0, 0, undefined, 'b', 'a']);
    }
    expect(() => layout(nested('r-a'), {type: 'radial', root: 'nobody'})).to.throw(/"root".*"nobody"/);
  });
});

for (const type of ['mindmap', 'tree', 'radial']) {
  describe(`${type}, as every tree layout`, function () {
    this.timeout(20_000);

    it('keeps the positions in the data, and hides nothing under them', () => check(withPositions(forests), (data) => {
      const result = layout(data, {type});
      const firm = data.nodes.filter((node) => 'x' in node);
      for (const {id, x, y} of firm) expect(byId(result)[id]).to.include({x, y});
      firm.push(data.nodes.find((node) => !node.parent));
      expect(overlaps(result.nodes, 0, (node) => firm.some(({id}) => id === node.id))).to.deep.equal([]);
    }, 150));

    it('lays out a chain 100,000 deep and a root with 100,000 children, in slices', () => {
      for (const parentOf of [(id) => id - 1, () => 0]) {
        const steps = layoutSteps({nodes: Array.from({length: 100_000}, (_, id) => ({id, parent: id ? parentOf(id) : null}))}, {type});
        let [step, count] = [steps.next(), 0];
        for (; !step.done; step = steps.next()) count++;
        expect(count).to.be.above(3);
        expect(overlaps(step.value.nodes.slice(-50))).to.deep.equal([]);
      }
    });
  });
}

describe('a frame in a tree', () => {
  const choices = [{type: 'mindmap', sides: 'left'}, mindmap, {type: 'tree'}, {type: 'tree', direction: 'up'}];
  const framed = fc.tuple(forests, fc.nat(), fc.integer({min: 1, max: 3}), fc.constantFrom(...choices));

  it('has room around its members\' branches, and so has a frame around that', () => check(framed, ([{nodes}, at, count, options]) => {
    const {parent} = nodes[at % nodes.length];
    const members = nodes.filter((node) => node.parent === parent).slice(0, parent ? count : 1).map(({id}) => id);
    const data = {
      nodes: nodes.map((node) => (members.includes(node.id) ? {...node, group: 'inner'} : node)),
      groups: [{id: 'inner', parent: 'outer'}, {id: 'outer'}],
    };
    const result = place(data, options);
    const isInside = (node) => node !== undefined && (members.includes(node.id) || isInside(byId(result)[node.parent]));
    const frame = boundsOf(result.nodes.filter(isInside), 2 * GROUP_PADDING, 2 * GROUP_LABEL_HEIGHT);
    expect(result.nodes.filter((node) => !isInside(node) && gapBetween(node, frame) < 0)).to.deep.equal([]);
  }, 200));
});
