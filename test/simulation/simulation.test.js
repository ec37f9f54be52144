import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {center, cluster, collide, link, manyBody, position, radial, Simulation, SimulationError} from '../../src/simulation/index.ts';
import {BACKENDS, copyOf, distance, randomLinks, relativeError, scatter, simulate} from './support.js';

const usual = () => [manyBody(), link(), center(), collide({radius: 3})];
const allFinite = ({kinetics}) => kinetics.position.every((values) => values.every(Number.isFinite));

describe('Simulation', () => {
  it('runs 2 and 3 dimensions on SIMD, and any other number on the twin', () => {
    for (const dimensions of [1, 2, 3, 4, 7]) {
      const simulation = new Simulation({nodeCount: 2, links: [[0, 1]], dimensions, forces: [link({length: 50}), center(), collide()]});
      simulation.settle();
      expect(simulation.backend).to.equal(dimensions === 2 || dimensions === 3 ? 'simd' : 'js');
      expect(distance(simulation.kinetics.position, 0, 1)).to.be.closeTo(50, 0.1);
    }
  });

  it('gives the same tick on SIMD and on the twin, for every force', () => {
    const forces = [
      manyBody({theta: 0, mass: (node) => 1 + (node % 4)}), link({iterations: 2}), center({strength: 0.3}),
      position({axis: 1, target: 9}), radial({radius: 70}), cluster({groups: (node) => (node % 5) - 1}),
    ];
    fc.assert(fc.property(fc.integer({min: 4, max: 400}), fc.constantFrom(2, 3), fc.nat(), (count, dimensions, seed) => {
      const start = scatter(count, 500, {dimensions, seed});
      const [simd, js] = BACKENDS.map((backend) => simulate(start, forces, {backend, links: randomLinks(count, count, seed)}).tick().kinetics);
      expect(relativeError(simd.velocity, copyOf(js.velocity))).to.be.below(1e-5);
    }), {seed: 1, numRuns: 40});
  });

  it('stays as accurate while a tree is reused for nodes that move', () => {
    const simulation = simulate(scatter(1500, 1000), [manyBody()], {velocityDecay: 0, alphaDecay: 0});
    const {position: axes, velocity} = simulation.kinetics;
    for (let tick = 0; tick < 30; tick++) {
      if (tick === 20) axes[0].reverse();
      const exact = simulate(copyOf(axes), [manyBody({theta: 0})], {velocityDecay: 0, alphaDecay: 0}).tick();
      velocity.forEach((values) => values.fill(0));
      expect(relativeError(simulation.tick().kinetics.velocity, copyOf(exact.kinetics.velocity))).to.be.below(0.01);
    }
  });

  it('cools in 300 ticks, and can be warmed again', () => {
    const simulation = new Simulation({nodeCount: 3, forces: usual()});
    expect(simulation.settle()).to.be.within(300, 301);
    expect(simulation.settle()).to.equal(0);
    simulation.alphaTarget = 0.3;
    expect(simulation.settle()).to.equal(300);
    expect(simulation.alpha).to.be.closeTo(0.3, 0.001);
    expect(simulation.settled).to.equal(false);
  });

  it('keeps the arrays of a simulation valid while many others come and go', () => {
    const first = new Simulation({nodeCount: 20, forces: usual()});
    const [x] = first.kinetics.position;
    for (let made = 0; made < 3000; made++) expect(new Simulation({nodeCount: 60, forces: usual()}).tick().backend).to.equal('simd');
    first.tick(5);
    expect([...x]).to.deep.equal([...new Simulation({nodeCount: 20, forces: usual()}).tick(5).kinetics.position[0]]);
  });

  it('never writes outside its own memory, however uneven the points', () => {
    fc.assert(fc.property(fc.integer({min: 1, max: 700}), fc.constantFrom(2, 3), fc.constantFrom(1, 1.03, 1.1), (count, dimensions, growth) => {
      const start = scatter(count, 1, {dimensions}).map((values) => values.map((value, node) => value * growth ** (node % 300)));
      const simulation = simulate(start, usual());
      const neighbour = new Simulation({nodeCount: 4, forces: usual()});
      expect(allFinite(simulation.tick(3))).to.equal(true);
      expect(copyOf(neighbour.tick().kinetics.position)).to.deep.equal(copyOf(new Simulation({nodeCount: 4, forces: usual()}).tick().kinetics.position));
    }), {seed: 1, numRuns: 60});
  });

  it('names what is wrong with an option', () => {
    const make = (options) => () => new Simulation({nodeCount: 3, ...options});
    const cases = [
      [make({links: [[0, 1], [1, 3]]}), /links\[1\] names node 3/],
      [make({links: [[0]]}), /links\[0\] must be a pair/],
      [make({nodeCount: -1}), /nodeCount .* not -1/],
      [make({alphaDecay: NaN}), /alphaDecay .* not NaN/],
      [make({positions: [[0, 0, 0], [0, NaN, 0]]}), /positions\[1\]\[1\] .* not NaN/],
      [make({dimensions: 4, backend: 'simd'}), /2 or 3 dimensions, not 4/],
      [make({forces: [manyBody]}), /forces\[0\]/],
      [make({forces: [manyBody({mass: [1, 2]})]}), /manyBody: mass must be an array of length 3/],
      [make({forces: [collide({radius: (node) => 1 - node})]}), /collide: radius\[2\] .* not -1/],
      [make({forces: [position({axis: 2})]}), /axis must be below 2/],
      [make({forces: [center({at: [0, 0, 0]})]}), /center: at/],
      [() => collide({radius: -1}), /radius .* not -1/],
      [() => collide({width: 4}), /height/],
      [() => link({distance: 4}), /no option "distance"/],
      [() => radial(), /radial: radius/],
      [() => cluster({}), /cluster: groups/],
      [() => make()().fix(3, [0, 0]), /node .* not 3/],
      [() => make()().fix(0, [0]), /point/],
      [() => make()().tick(1.5), /ticks/],
    ];
    for (const [call, message] of cases) expect(call).to.throw(SimulationError, message);
  });
});

for (const backend of BACKENDS) {
  describe(`Simulation on ${backend}`, () => {
    it('repeats itself for a seed, with force objects that are shared', () => {
      const forces = usual();
      const run = (seed) => copyOf(simulate(scatter(200, 0), forces, {backend, seed, links: randomLinks(200, 300)}).tick(20).kinetics.position);
      expect(run(1)).to.deep.equal(run(1));
      expect(run(2)).not.to.deep.equal(run(1));
    });

    it('copes with no node and with one', () => {
      for (const nodeCount of [0, 1]) {
        const forces = [...usual(), radial({radius: 5}), position(), cluster({groups: 0})];
        expect(allFinite(new Simulation({nodeCount, backend, forces}).tick(5))).to.equal(true);
      }
    });

    for (const count of [2, 15, 100, 600]) {
      it(`spreads ${count} nodes from one point, or from one line`, () => {
        const pile = [Array(count).fill(500), Array(count).fill(500)];
        for (const force of [manyBody(), collide({radius: 5}), collide({width: 12, height: 8})]) {
          const {position: axes} = simulate(pile, [force, link({stiffness: 0})], {backend, links: [[0, 0], [0, 1]]}).tick(60).kinetics;
          for (let node = 1; node < count; node++) expect(distance(axes, 0, node)).to.be.within(3, 1e5);
        }
        const line = simulate([pile[0].map((_, node) => node * 2), pile[1]], [manyBody()], {backend}).tick(60);
        if (count > 2) expect(line.kinetics.position[1].some((y) => y !== 500)).to.equal(true);
      });
    }

    it('holds a fixed node until it is released', () => {
      const simulation = new Simulation({nodeCount: 2, links: [[0, 1]], backend, forces: [link(), position({strength: 0.02})]});
      const [x, y] = simulation.fix(1, [300, 4]).tick(50).kinetics.position;
      expect([x[1], y[1]]).to.deep.equal([300, 4]);
      expect(x[0]).to.be.above(200);
      simulation.release(1).tick(50);
      expect(x[1]).to.be.below(280);
    });

    it('runs forces of your own in their place among the others', () => {
      const seen = [];
      const spy = {bind: ({links}) => seen.push(links), apply: ({velocity, alpha}) => seen.push([velocity[0][0], alpha])};
      const push = {apply: ({velocity}) => (velocity[0][0] += 1)};
      const forces = [spy, position({target: 10, strength: 1}), push, spy];
      const {kinetics} = simulate([[0, 0], [0, 0]], forces, {backend, links: [[0, 1]], alpha: 0.5, alphaDecay: 0, velocityDecay: 0.5}).tick();
      expect(seen).to.deep.equal([[[0, 1]], [[0, 1]], [0, 0.5], [6, 0.5]]);
      expect(kinetics.position[0][0]).to.equal(3);
    });

    it('lets a force of your own call a built-in one', () => {
      const inner = link();
      const run = (force) => simulate(scatter(9, 200), [force], {backend, links: randomLinks(9, 12)}).tick().kinetics.velocity;
      expect(relativeError(run({apply: (kinetics) => inner.apply(kinetics)}), copyOf(run(inner)))).to.be.below(1e-6);
    });

    it('lets a heavy node push harder', () => {
      const [velocity] = simulate([[0, 10], [0, 1]], [manyBody({mass: [3, 1]})], {backend}).tick().kinetics.velocity;
      expect(velocity[1] / velocity[0]).to.be.closeTo(-3, 1e-5);
    });

    it('gathers each group and leaves the rest alone', () => {
      const start = scatter(30, 400);
      const simulation = simulate(start, [cluster({groups: (node) => ['a', 'b', null][node % 3]})], {backend}).tick(200);
      expect(distance(simulation.kinetics.position, 0, 3)).to.be.below(1);
      expect(distance(simulation.kinetics.position, 0, 1)).to.be.above(10);
      expect(simulation.kinetics.position[0][2]).to.equal(start[0][2]);
    });

    for (const dimensions of [2, 3]) {
      it(`parts boxes and balls of mixed sizes in ${dimensions} dimensions`, () => {
        const width = (node) => (node ? 10 + (node % 7) * 8 : 300);
        const run = (force) => simulate(scatter(150, 300, {dimensions}), [force], {backend}).tick(250).kinetics.position;
        const [boxes, balls] = [run(collide({width, height: 12})), run(collide({radius: (node) => width(node) / 2}))];
        let deepest = 0;
        for (let a = 0; a < 150; a++) {
          for (let b = 0; b < a; b++) {
            const contact = (width(a) + width(b)) / 2;
            const depths = boxes.map((values, axis) => (axis === 1 ? 12 : contact) - Math.abs(values[a] - values[b]));
            deepest = Math.max(deepest, Math.min(...depths), contact - distance(balls, a, b));
          }
        }
        expect(deepest).to.be.below(0.1);
      });
    }
  });
}
