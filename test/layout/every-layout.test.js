import {expect} from '@open-wc/testing';
import {layout, layoutSteps} from '../../src/layout/index.ts';
import {LAYOUT_TYPES} from '../../src/layout/names.ts';
import {graphs} from '../support/arbitraries.js';
import {byId, check, linked, networks, overlaps, withPositions} from './support.js';

/** In space, boxes may stand behind each other. */
const SPATIAL = ['force3', 'subspace3'];
const NEVER_OVERLAP = LAYOUT_TYPES.filter((type) => !SPATIAL.includes(type) && type !== 'force' && type !== 'auto');
const sizeOf = ({id, width, height}) => [id, width, height];
const isFinitePoint = ({x, y, z = 0}) => Number.isFinite(x + y + z);

for (const type of LAYOUT_TYPES) {
  describe(`the ${type} layout`, function () {
    this.timeout(20_000);

    it('copes with no node, one node and separate components', () => {
      expect(layout({nodes: []}, {type})).to.deep.equal({nodes: [], edges: []});
      expect(layout(linked('a-a'), {type}).nodes.filter(isFinitePoint)).to.have.length(1);
      const {nodes} = layout(linked('a-b c-d e f g'), {type});
      expect(overlaps(nodes).filter(() => !SPATIAL.includes(type))).to.deep.equal([]);
      expect(new Set(nodes.map(({x, y, z}) => [x, y, z].join())).size).to.equal(7);
    });

    it('gives every node and edge a finite place, in input order, and leaves the data alone', () => check(networks, (data) => {
      const before = JSON.stringify(data);
      const {nodes, edges} = layout(data, {type});
      expect(JSON.stringify(data)).to.equal(before);
      expect(nodes.map(sizeOf)).to.deep.equal(data.nodes.map(sizeOf));
      expect(edges.map(({from, to}) => [from, to])).to.deep.equal(data.edges.map(({from, to}) => [from, to]));
      expect(nodes.every(isFinitePoint) && edges.every(({points}) => points.length > 1 && points.every(isFinitePoint))).to.equal(true);
      expect(nodes.every((node) => ('z' in node) === SPATIAL.includes(type))).to.equal(true);
      if (NEVER_OVERLAP.includes(type)) expect(overlaps(nodes)).to.deep.equal([]);
    }, 30));

    it('gives the same result again, and in steps whose progress rises to 1', () => check(graphs, (data) => {
      const steps = layoutSteps(data, {type, seed: 7});
      const progress = [0];
      let step = steps.next();
      for (; !step.done; step = steps.next()) progress.push(step.value.progress);
      expect(step.value).to.deep.equal(layout(data, {type, seed: 7}));
      expect(progress).to.deep.equal(progress.toSorted((a, b) => a - b));
      expect(progress.at(-1)).to.equal(1);
    }, 12));

    it('leaves pinned nodes where they are, and keeps the others off them', () => check(withPositions(networks, {pinned: true}), (data) => {
      const result = layout(data, {type});
      const pinned = data.nodes.filter((node) => node.pinned);
      for (const {id, x, y} of pinned) expect(byId(result)[id]).to.include({x, y});
      // A tree's first root is as firm as a pin.
      const firm = [...pinned, ...result.nodes.filter(({x, y}) => !x && !y)].map(({id}) => id);
      if (NEVER_OVERLAP.includes(type)) expect(overlaps(result.nodes, 0, ({id}) => firm.includes(id))).to.deep.equal([]);
    }, 30));

    it('names an option that it does not have, and a bad seed', () => {
      expect(() => layout(linked('a'), {type, nodeSpaceing: 3})).to.throw(/"nodeSpaceing"/);
      expect(() => layout(linked('a'), {type, seed: 'x'})).to.throw(/"seed".*"x"/);
    });
  });
}
