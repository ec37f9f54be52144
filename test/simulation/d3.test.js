import {expect} from '@open-wc/testing';
import * as d3 from 'd3-force';
import {center, collide, link, manyBody, position, radial, Simulation} from '../../src/simulation/index.ts';
import {BACKENDS, copyOf, overlapDepth, randomLinks, relativeError, scatter, simulate} from './support.js';

function runD3([x, y], force, ticks = 1) {
  const nodes = x.map((_, node) => ({x: x[node], y: y[node]}));
  d3.forceSimulation(nodes).stop().force('only', force).tick(ticks);
  const axes = (...keys) => keys.map((key) => nodes.map((node) => node[key]));
  return {position: axes('x', 'y'), velocity: axes('vx', 'vy')};
}

const varied = (base) => (index) => base * (1 + (index % 5) / 4);
const byIndex = (valueAt) => (item) => valueAt(item.index);
const d3Link = (links) => d3.forceLink(links.map(([source, target]) => ({source, target})));

for (const backend of BACKENDS) {
  describe(`beside d3-force, on ${backend}`, () => {
    for (const count of [7, 90, 403]) {
      const links = randomLinks(count, 2 * count);
      const pairs = {
        'many-body': [manyBody({theta: 0}), d3.forceManyBody().theta(0)],
        'many-body with limits and mixed signs': [
          manyBody({theta: 0, strength: (node) => [-30, 7.31, -11][node % 3], distanceMin: 25, distanceMax: 200}),
          d3.forceManyBody().theta(0).strength(({index}) => [-30, 7.31, -11][index % 3]).distanceMin(25).distanceMax(200),
        ],
        link: [link(), d3Link(links)],
        'link with values for each': [
          link({length: varied(20), stiffness: varied(0.2), iterations: 3}),
          d3Link(links).distance(byIndex(varied(20))).strength(byIndex(varied(0.2))).iterations(3),
        ],
        center: [center({at: [40, -7], strength: 0.5}), d3.forceCenter(40, -7).strength(0.5)],
        position: [position({axis: 1, target: varied(30), strength: varied(0.1)}), d3.forceY(byIndex(varied(30))).strength(byIndex(varied(0.1)))],
        radial: [radial({radius: varied(50), at: [5, 9]}), d3.forceRadial(byIndex(varied(50)), 5, 9)],
      };
      for (const [name, [ours, theirs]] of Object.entries(pairs)) {
        it(`a tick of ${name} moves ${count} nodes alike`, () => {
          const start = scatter(count, 400);
          const {kinetics} = simulate(start, [ours], {backend, links}).tick();
          const expected = runD3(start, theirs);
          expect(relativeError(kinetics.position, expected.position)).to.be.below(1e-6);
          if (name !== 'center') expect(relativeError(kinetics.velocity, expected.velocity)).to.be.below(3e-6);
        });
      }
    }

    it('a tick of collide parts separate pairs alike', () => {
      const start = scatter(120, 4).map((values, axis) => values.map((value, node) => value + 40 * (axis ? (node >> 1) % 8 : node >> 4)));
      const {kinetics} = simulate(start, [collide({radius: varied(3), strength: 0.8})], {backend}).tick();
      const expected = runD3(start, d3.forceCollide(byIndex(varied(3))).strength(0.8));
      expect(relativeError(kinetics.velocity, expected.velocity)).to.be.below(1e-4);
    });

    it('collide leaves less overlap in a crowd', () => {
      const start = scatter(300, 120);
      const {kinetics} = simulate(start, [collide({radius: varied(3)})], {backend}).tick(20);
      const theirs = runD3(start, d3.forceCollide(byIndex(varied(3))), 20);
      expect(overlapDepth(kinetics.position, varied(3))).to.be.below(overlapDepth(theirs.position, varied(3)));
    });

    it('the many-body error at the default theta is smaller', () => {
      const spiral = copyOf(new Simulation({nodeCount: 3000}).kinetics.position);
      const clumps = scatter(2000, 100).map((values, axis) => values.map((value, node) => value + 300 * ((node >> axis) % 3)));
      for (const start of [scatter(300, 500), scatter(5000, 2000), spiral, clumps]) {
        const exact = copyOf(simulate(start, [manyBody({theta: 0})]).tick().kinetics.velocity);
        const error = relativeError(simulate(start, [manyBody()], {backend}).tick().kinetics.velocity, exact);
        expect(error).to.be.within(1e-5, relativeError(runD3(start, d3.forceManyBody()).velocity, exact));
      }
    });
  });
}
