import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {IdIndex} from '../../src/graph/id-index.ts';

describe('the index of ids', () => {
  it('numbers ids in order of arrival, however many more come than it expected', () => {
    const id = fc.oneof(fc.string({maxLength: 2}), fc.string({unit: 'binary'}), fc.constantFrom('__proto__', 'length'));
    fc.assert(fc.property(fc.array(id, {maxLength: 300, size: 'max'}), fc.nat(40), (ids, expected) => {
      const [index, known] = [new IdIndex(expected), new Map()];
      for (const each of ids) {
        expect(index.get(each)).to.equal(known.get(each));
        if (!known.has(each)) known.set(each, known.size);
        expect(index.add(each)).to.equal(known.get(each));
      }
      expect(index.size).to.equal(known.size);
      expect(ids.map((each) => index.get(each))).to.deep.equal(ids.map((each) => known.get(each)));
    }), {seed: 8});
  });
});
