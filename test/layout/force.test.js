import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {force, force3} from '../../src/layout/force/index.ts';
import {radial} from '../../src/simulation/index.ts';
import {goLive, lattice, overlaps, place, resolve, stress} from './force-support.js';

const pills = (count, extra = () => ({})) => Array.from({length: count}, (_, node) => ({width: 50 + (node % 4) * 15, height: 26, ...extra(node)}));
const dots = (count) => Array.from({length: count}, () => ({width: 10, height: 10}));
const ring = (count, first = 0) => Array.from({length: count}, (_, node) => [first + node, first + ((node + 1) % count)]);
const bush = (count) => Array.from({length: count - 1}, (_, node) => [Math.floor(node / 4), node + 1]);
const between = ({x, y}, a, b) => Math.hypot(x[a] - x[b], y[a] - y[b]);
const moves = (before, after) => Array.from(before.x, (x, node) => Math.hypot(x - after.x[node], before.y[node] - after.y[node]));
const meanLength = (placement, edges) => edges.reduce((sum, [a, b]) => sum + between(placement, a, b), 0) / edges.length;

function rest(layout) {
  for (let ticks = 0; !layout.settled; ticks++) {
    expect(ticks).to.be.below(400);
    layout.tick();
  }
  return layout.placement();
}

/** How many of the boxes around runs of `size` nodes overlap. */
function overlappingRuns(nodes, placement, size) {
  const runs = Array.from({length: nodes.length / size}, (_, run) => [['x', 'width'], ['y', 'height']].map(([axis, side]) => {
    const edges = nodes.slice(run * size, (run + 1) * size)
      .flatMap((node, at) => [-0.5, 0.5].map((half) => placement[axis][run * size + at] + half * node[side]));
    return {middle: (Math.min(...edges) + Math.max(...edges)) / 2, side: Math.max(...edges) - Math.min(...edges)};
  }));
  return overlaps(runs.map(([x, y]) => ({width: x.side, height: y.side})), {x: runs.map(([x]) => x.middle), y: runs.map(([, y]) => y.middle)});
}

describe('the force layout', () => {
  it('leaves finite places, pins in place and no overlap, and an edit of nothing moves nothing', () => {
    const graphs = fc.integer({min: 1, max: 50}).chain((count) => fc.tuple(
      fc.array(fc.record({width: fc.integer({min: 0, max: 200}), height: fc.integer({min: 0, max: 60}), group: fc.constantFrom(undefined, 'a', 'b')}),
        {minLength: count, maxLength: count}),
      fc.array(fc.tuple(fc.nat(count - 1), fc.nat(count - 1), fc.constantFrom(0, 1, 2, -3, 1e-9, 1e12)), {maxLength: 80, size: 'max'}),
    ));
    const options = fc.record({
      weightEffect: fc.constantFrom('none', 'direct', 'inverse'), gravity: fc.boolean(), clusterBy: fc.constant('group'),
      edgeLength: fc.nat(200), repulsion: fc.nat(500), attraction: fc.constantFrom(0, 0.5, 9), iterations: fc.nat(40), nodeSpacing: fc.nat(30),
    }, {requiredKeys: []});
    fc.assert(fc.property(graphs, options, fc.boolean(), ([nodes, edges], chosen, pin) => {
      if (pin) nodes = nodes.with(0, {...nodes[0], x: 1000.1, y: -70.3, pinned: true});
      const placement = place(force, nodes, edges, chosen);
      expect([...placement.x, ...placement.y].every((value) => Math.abs(value) < 1e9)).to.equal(true);
      expect(overlaps(nodes, placement, chosen.nodeSpacing)).to.equal(0);
      if (pin) expect([placement.x[0], placement.y[0]]).to.deep.equal([1000.1, -70.3]);
      expect(Math.max(...moves(placement, place(force, nodes, edges, chosen, placement)))).to.be.below(1e-3);
      expect(place(force3, nodes, edges, chosen).z.every((value) => Math.abs(value) < 1e9)).to.equal(true);
    }), {seed: 1, numRuns: 150});
  });

  it('copes with no node', () => {
    for (const options of [{}, {gravity: true}, {forces: []}]) expect(place(force, [], [], options).x).to.have.length(0);
  });

  it('repeats itself for a seed', () => {
    const run = (seed) => [...place(force, pills(30), bush(30), {seed}).x];
    expect(run(3)).to.deep.equal(run(3));
    expect(run(4)).not.to.deep.equal(run(3));
  });

  it('unfolds a lattice, small or large, and rounds a ring', () => {
    for (const side of [20, 46]) expect(stress(side ** 2, lattice(side), place(force, dots(side ** 2), lattice(side)))).to.be.below(0.02);
    const placement = place(force, pills(60), ring(60));
    const diameters = Array.from({length: 30}, (_, node) => between(placement, node, node + 30));
    expect(Math.max(...diameters) / Math.min(...diameters)).to.be.below(1.1);
  });

  it('uses the third dimension, also from a flat start', () => {
    const edges = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];
    const {x, y, z} = place(force3, dots(4), edges, {start: {0: {x: 0, y: 0}, 1: {x: 40, y: 0}, 2: {x: 0, y: 40}, 3: {x: 40, y: 40}}});
    expect(stress(4, edges, {x, y, z})).to.be.below(0.002);
  });

  it('follows edgeLength, repulsion and attraction', () => {
    const length = (options) => meanLength(place(force, dots(30), bush(30), options), bush(30));
    expect(length({edgeLength: 200})).to.be.within(200, 300);
    expect(length({repulsion: 300})).to.be.above(1.5 * length({repulsion: 10}));
    expect(length({attraction: 0.2})).to.be.above(length({}));
    expect(length({attraction: 5})).to.be.below(length({}));
  });

  it('makes lengths proportional to the summed weights, or to their inverse', () => {
    const edges = [[0, 1, 1], [0, 2, 2], [0, 3, 1], [3, 0, 3]];
    for (const [weightEffect, ratios] of [['none', [1, 1]], ['direct', [2, 4]], ['inverse', [0.5, 0.25]]]) {
      const placement = place(force, dots(4), edges, {weightEffect});
      ratios.forEach((ratio, at) => expect(between(placement, 0, at + 2) / between(placement, 0, 1)).to.be.closeTo(ratio, ratio / 10));
    }
  });

  it('packs components side by side, or gathers them around the origin, wherever they start', () => {
    const edges = [0, 6, 12, 18].flatMap((first) => ring(6, first));
    const far = pills(24, (node) => ({x: 9000 * Math.floor(node / 6) + 60 * Math.cos(node), y: 60 * Math.sin(node)}));
    for (const nodes of [pills(24), far, pills(24, () => ({x: 5, y: 5}))]) {
      const [packed, gathered] = [false, true].map((gravity) => place(force, nodes, edges, {gravity}));
      expect(overlappingRuns(nodes, packed, 6)).to.equal(0);
      expect(overlaps(nodes, packed) + overlaps(nodes, gathered)).to.equal(0);
      for (const {x, y} of [packed, gathered]) expect(Math.max(...x.map((value, node) => Math.hypot(value, y[node])))).to.be.below(700);
    }
  });

  it('begins at `start`, before the x and y of the data', () => {
    const nodes = pills(2, (node) => ({x: 7, y: node}));
    const {x, y} = place(force, nodes, [[0, 1]], {iterations: 0, start: {1: {x: -300, y: 20}, gone: {x: 0, y: 0}}});
    expect([...x, ...y]).to.deep.equal([7, -300, 0, 20]);
  });

  it('clusters by group or by a key of data, and can hide the rest', () => {
    const nodes = pills(40, (node) => (node < 36 ? {group: `g${Math.floor(node / 12)}`, data: {team: Math.floor(node / 12)}} : {}));
    const edges = Array.from({length: 40}, (_, node) => [node, (node * 7 + 13) % 40]);
    for (const clusterBy of ['group', 'team']) {
      const placement = place(force, nodes, edges, {clusterBy, hideUnclustered: true});
      expect([...placement.hidden]).to.deep.equal(nodes.map((_, node) => Number(node >= 36)));
      expect(meanLength(placement, ring(12))).to.be.below(meanLength(placement, ring(12).map(([a]) => [a, a + 12])) / 2);
    }
  });

  it('takes forces as objects or as descriptors, which can cross to a worker', () => {
    const descriptors = [{type: 'radial', radius: 400, strength: 0.5}, {type: 'collide'}];
    for (const forces of [[radial({radius: 400})], descriptors]) {
      const {x, y} = place(force, pills(12), ring(12), {forces});
      x.forEach((value, node) => expect(Math.hypot(value, y[node])).to.be.closeTo(400, 8));
    }
    expect(structuredClone(resolve(force, [], {forces: descriptors})).forces).to.deep.equal(descriptors);
    expect(overlaps(pills(30), place(force, pills(30), [], {forces: [{type: 'position'}, {type: 'position', axis: 1}, {type: 'collide'}]}))).to.equal(0);
  });

  it('names a bad option', () => {
    const cases = [
      [{edgeLength: -1}, /edgeLength/], [{weightEffect: 'log'}, /weightEffect/], [{start: {0: {x: NaN, y: 0}}}, /start\.0\.x/],
      [{forces: [{type: 'wind'}]}, /forces\[0\]\.type/], [{forces: [{type: 'collide', radius: -2}]}, /radius/],
    ];
    for (const [options, message] of cases) expect(() => resolve(force, pills(1), options)).to.throw(message);
  });
});

describe('the live force layout', () => {
  const nodes = pills(60);
  const edges = bush(60);
  const before = place(force, nodes, edges);

  it('starts close to its last picture, and gets there without a jump', () => {
    const layout = goLive(force, nodes, edges);
    expect(stress(60, edges, layout.placement())).to.be.closeTo(stress(60, edges, before), 0.01);
    for (let last = layout.placement(); !layout.settled; last = layout.placement()) {
      layout.tick();
      expect(Math.max(...moves(last, layout.placement()))).to.be.below(20);
    }
    expect(layout.placement()).to.deep.equal(before);
    expect(layout.progress).to.equal(1);
  });

  it('puts a new node beside its neighbour, and hardly moves the others', () => {
    const after = place(force, pills(61), [...edges, [30, 60]], {}, before);
    expect(between(after, 30, 60)).to.be.below(160);
    expect(Math.max(...moves(before, after))).to.be.below(45);
    expect(overlaps(pills(61), after)).to.equal(0);
  });

  it('moves only the nodes in the way of one that grew', () => {
    const grown = nodes.with(20, {width: 200, height: 60});
    const after = place(force, grown, edges, {}, before);
    expect(overlaps(grown, after)).to.equal(0);
    expect(moves(before, after).filter((move) => move > 0).length).to.be.within(1, 15);
  });

  it('draws in the ends of a new edge when warmed gently', () => {
    const apart = place(force, pills(61), edges);
    const after = place(force, pills(61), [...edges, [30, 60]], {reheat: 'gentle'}, apart);
    expect(between(apart, 30, 60)).to.be.above(4 * meanLength(before, edges));
    expect(between(after, 30, 60)).to.be.below(2 * meanLength(before, edges));
    expect(moves(apart, after).sort((a, b) => a - b)[30]).to.be.below(15);
  });

  it('finds a new balance when reheated', () => {
    const wide = place(force, nodes, edges, {edgeLength: 300, reheat: true}, before);
    expect(meanLength(wide, edges)).to.be.above(300);
    expect(meanLength(place(force, nodes, edges, {reheat: true}, wide), edges)).to.be.closeTo(meanLength(before, edges), 15);
  });

  it('lets neighbours follow a held node, and comes to rest once it is released', () => {
    const layout = goLive(force, nodes, edges);
    rest(layout);
    const point = [before.x[10] + 500.1, before.y[10]];
    layout.hold(10, point);
    for (let tick = 0; tick < 500; tick++) layout.tick();
    const held = layout.placement();
    expect(layout.settled).to.equal(false);
    expect([held.x[10], held.y[10]]).to.deep.equal(point);
    expect(held.x[41] - before.x[41]).to.be.above(200);
    layout.release(10);
    expect(overlaps(nodes, rest(layout))).to.equal(0);
  });

  it('keeps a pinned node where it is dropped, and wakes no other component', () => {
    const two = pills(12, (node) => (node ? {} : {x: 0, y: 0, pinned: true}));
    const layout = goLive(force, two, [...ring(6), ...ring(6, 6)]);
    const first = rest(layout);
    layout.hold(0, [-3000, 10]);
    layout.tick();
    expect(moves(first, layout.placement()).slice(6)).to.deep.equal(Array(6).fill(0));
    layout.release(0);
    expect(rest(layout).x[0]).to.equal(-3000);
  });
});
