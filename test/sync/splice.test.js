import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {splicesBetween} from '../../src/sync/yjs/splice.ts';

const texts = fc.string({unit: fc.constantFrom('a', 'b', ' ', '.', '😀', '😁', '𐐀', '🈀', '字'), maxLength: 14});

describe('changes to a text', () => {
  it('lead from one text to the other, and never split a character', () => {
    fc.assert(fc.property(texts, texts, (from, to) => {
      let text = from;
      for (const {index, removed, inserted} of splicesBetween(from, to).reverse()) {
        const pieces = [text.slice(0, index), inserted, text.slice(index + removed)];
        expect(pieces.join('|')).not.to.match(/\p{Surrogate}/u);
        text = pieces.join('');
      }
      expect(text).to.equal(to);
    }), {seed: 5, numRuns: 3000});
  });
});
