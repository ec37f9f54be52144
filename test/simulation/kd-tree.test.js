import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {KDTree} from '../../src/simulation/index.ts';
import {scatter} from './support.js';

describe('KDTree', () => {
  it('finds what a scan of all points finds, in any dimension and with repeated points', () => {
    const cases = fc.integer({min: 1, max: 5}).chain((dimensions) => {
      const point = fc.array(fc.integer({min: -9, max: 9}), {minLength: dimensions, maxLength: dimensions});
      return fc.tuple(fc.array(point, {maxLength: 200, size: 'max'}), point, fc.nat(12));
    });
    fc.assert(fc.property(cases, ([points, query, radius]) => {
      const tree = new KDTree(query.map((_, axis) => points.map((point) => point[axis])));
      const squares = points.map((point) => point.reduce((sum, value, axis) => sum + (value - query[axis]) ** 2, 0));
      const least = Math.min(...squares);
      expect(tree.nearest(query)).to.equal(squares.indexOf(least));
      expect(tree.nearest(query, radius)).to.equal(least <= radius ** 2 ? squares.indexOf(least) : -1);
      expect(tree.within(query, radius)).to.deep.equal([...squares.keys()].filter((index) => squares[index] <= radius ** 2));
    }), {seed: 1});
  });

  it('keeps the summary of a delegate for each cell', () => {
    const sum = (points) => points.reduce((total, index) => total + index, 0);
    const tree = new KDTree(scatter(100, 50), {leaf: sum, merge: (first, second) => first + second});
    let inLeaves = 0;
    tree.visit((cell) => {
      expect(cell.summary).to.equal(sum(cell.points));
      if (!cell.children) inLeaves += cell.points.length;
    });
    expect([tree.root.summary, inLeaves]).to.deep.equal([4950, 100]);
  });

  it('skips the inside of a cell when the visitor returns true', () => {
    let visits = 0;
    new KDTree(scatter(100, 50)).visit(() => ++visits > 0);
    expect(visits).to.equal(1);
  });

  it('names a bad point', () => {
    expect(() => new KDTree([[0, 1], [0, NaN]])).to.throw(/position\[1\]\[1\]/);
    expect(() => new KDTree([[0, 1], [0]])).to.throw(/position\[1\] must be an array of length 2/);
    expect(() => new KDTree([[0], [0]]).nearest([1])).to.throw(/point/);
  });
});
