import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {finish} from '../../src/graph/finish.ts';
import {Graph} from '../../src/graph/graph.ts';
import {mindmap} from '../../src/layout/tree/mindmap.ts';
import {relay} from '../../src/layout/tree/relay.ts';
import {readStructure} from '../../src/scene/structure.ts';
import {check} from './support.js';

const size = fc.record({width: fc.integer({min: 4, max: 160}), height: fc.integer({min: 4, max: 90})});
/** A small `reach` makes deep trees, and a large one bushes. */
const forests = fc.tuple(fc.array(fc.tuple(size, fc.nat(), fc.nat(40)), {minLength: 2, maxLength: 90, size: 'max'}), fc.constantFrom(3, 12, 1000))
  .map(([list, reach]) => list.map(([box, up, luck], i) =>
    ({id: i, ...box, parent: i && luck ? i - 1 - up % Math.min(i, reach) : null, group: luck === 1 ? 'frame' : null})));
const settings = fc.record({sides: fc.constantFrom('both', 'left', 'right'), nodeSpacing: fc.nat(20), levelSpacing: fc.integer({min: 1, max: 80})}, {requiredKeys: []});

describe('laying a mind map out again along one path', () => {
  it('puts every node where a whole layout would', () => check(fc.tuple(forests, settings, fc.nat(), size, fc.constantFrom(-1, 0, 1)), ([nodes, given, pick, box, side]) => {
    const {graph, end, nodes: records} = finish(readStructure(new Graph({nodes, groups: [{id: 'frame'}]}).store, {folds: new Map(), levels: Infinity}));
    records.forEach(({width, height}, i) => ([graph.width[i], graph.height[i]] = [width, height]));
    const options = mindmap.resolve(given);
    const run = (part, sealed) => finish(mindmap.run(part, {...options, sealed}));
    const placement = run(graph);
    const changed = pick % graph.nodeCount;
    [graph.width[changed], graph.height[changed], graph.side[changed]] = [box.width, box.height, side];
    const whole = run({...graph, previous: placement});

    expect(relay({graph, end, placement}, [changed], options.nodeSpacing, Infinity, run)).to.equal(true);
    expect(placement.side).to.deep.equal(whole.side);
    for (const axis of ['x', 'y']) expect(Math.max(...whole[axis].map((value, i) => Math.abs(value - placement[axis][i])))).to.be.below(1e-6);
  }, 600));
});
