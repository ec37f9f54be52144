import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {contrast, readableOn} from '../../src/scene/color.ts';
import {newMeasurer} from '../../src/view/css-values.ts';

const font = {css: '400 14px sans-serif', family: 'sans-serif', size: 14, weight: 400, italic: false};

describe('text', () => {
  it('is measured as the canvas would, to within a ligature', () => {
    const metrics = newMeasurer().of(font);
    const context = Object.assign(new OffscreenCanvas(1, 1).getContext('2d'), {font: font.css, textRendering: 'geometricPrecision'});
    fc.assert(fc.property(fc.string({maxLength: 30}), (text) => {
      expect(metrics.width(text)).to.be.closeTo(context.measureText(text).width, 2);
    }), {seed: 5});
  });

  it('wraps within the width, and loses no character', () => {
    const metrics = newMeasurer().of(font);
    fc.assert(fc.property(fc.string({unit: fc.constantFrom(...'aW- /\n漢。', '👩‍🚀'), maxLength: 60, size: 'max'}), fc.integer({min: 50, max: 200}), (text, width) => {
      const block = metrics.wrap(text, width);
      expect(block.width).to.be.at.most(width);
      expect(block.lines.join('').replace(/\s/g, '')).to.equal(text.replace(/\s/g, ''));
    }), {seed: 6});
  });

  it('has AA contrast on any colour', () => {
    const opaque = fc.nat(0xffffff).map((rgb) => rgb * 256 + 255);
    fc.assert(fc.property(opaque, opaque, (background, preferred) => contrast(background, readableOn(background, preferred)) >= 4.5), {seed: 7, numRuns: 2000});
  });
});
