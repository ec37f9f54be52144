import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {bodyWidth, measureNode, nodeText} from '../../src/scene/content.ts';
import {arrangeFace, isSafeLink} from '../../src/scene/face.ts';
import {readIcon} from '../../src/scene/icons.ts';
import {contains, cornerRadius} from '../../src/scene/shapes.ts';
import {isRightToLeft, TextMeasurer} from '../../src/scene/text.ts';

const graphemes = (text) => Array.from(new Intl.Segmenter().segment(text), ({segment}) => segment);
/** Every grapheme is 10 wide. */
const text = new TextMeasurer((line) => 10 * graphemes(line.replace(/[\u200e\u200f]/g, '')).length);
const font = {css: '14px a', family: 'a', size: 14, weight: 400, italic: false};
const wrap = (label, columns) => text.of(font).wrap(label, 10 * columns).lines;
const styleOf = (shape, rtl = false) => ({shape, font, rtl, align: 'center', lineHeight: 19, maxWidth: 260, inset: {top: 5, bottom: 5, left: 12, right: 12}});

describe('wrapping', () => {
  it('breaks Chinese without starting a line with punctuation, or ending one with an opening mark', () => {
    const label = '我们今天讨论「思维导图」，然后整理重点。大家同意吗？';
    for (let columns = 4; columns < 14; columns++) {
      const lines = wrap(label, columns);
      expect(lines.join('')).to.equal(label);
      expect(lines.filter((line) => /^[，。？」]|「$/.test(line) || line.length > columns)).to.deep.equal([]);
    }
  });

  it('breaks Thai between words', () => {
    expect(wrap('ภาษาไทยง่ายมาก', 9)).to.deep.equal(['ภาษาไทย', 'ง่ายมาก']);
  });

  it('breaks a URL after its separators', () => {
    expect(wrap('https://example.org/maps/trip?view=all&zoom=2', 20)).to.deep.equal(['https://example.org/', 'maps/trip?view=all&', 'zoom=2']);
  });

  it('keeps signs with their words', () => {
    expect(wrap('from -5 up', 6)).to.deep.equal(['from', '-5 up']);
    expect(wrap('né en C++', 7)).to.deep.equal(['né en', 'C++']);
    expect(wrap('où es-tu ? là', 8)).to.deep.equal(['où es-', 'tu ? là']);
  });

  it('never parts a grapheme, loses one or passes the width', () => {
    const piece = fc.constantFrom('👨‍👩‍👧‍👦', '🇯🇵', '👍🏽', 'e\u0301', 'น้ำ', 'क्षि', '漢', '。', 'a', '-', '/', ' ', 'ب', '(', '?');
    fc.assert(fc.property(fc.array(piece, {maxLength: 40}), fc.integer({min: 1, max: 12}), (pieces, columns) => {
      const label = pieces.join('');
      const lines = wrap(label, columns).map((line) => line.replace(/^[\u200e\u200f]/, ''));
      const solid = (string) => graphemes(string).filter((grapheme) => grapheme !== ' ');
      expect(lines.flatMap(solid)).to.deep.equal(solid(label));
      for (const line of lines) expect(graphemes(line).length).to.be.at.most(columns);
    }), {seed: 1, numRuns: 400});
  });

  it("gives every line its paragraph's direction", () => {
    expect(wrap('مرحبا بكم HTML فقط!', 9).map((line) => isRightToLeft(line))).to.deep.equal([true, true]);
    expect(wrap('Say it as: שלום now', 10).map((line) => isRightToLeft(line))).to.deep.equal([false, false]);
    expect(['123 שלום', '(a) שלום', '42'].map((line) => isRightToLeft(line))).to.deep.equal([true, false, false]);
  });

  it('cuts a line short within its width', () => {
    expect(text.of(font).limit({lines: ['abcde', '👍🏽👍🏽👍🏽👍🏽👍🏽', 'k'], width: 50}, 2, 50).lines).to.deep.equal(['abcde', '👍🏽👍🏽👍🏽👍🏽…']);
  });
});

describe('a node', () => {
  const words = fc.array(fc.stringMatching(/^[a-z]{1,9}$/), {minLength: 1, maxLength: 14}).map((list) => list.join(' '));

  it('holds its label inside any shape, at any given width', () => {
    const shapes = fc.constantFrom('rounded', 'rect', 'pill', 'ellipse', 'circle', 'diamond', 'hexagon');
    fc.assert(fc.property(shapes, words, fc.option(fc.integer({min: 80, max: 400}), {nil: undefined}), (shape, label, width) => {
      const [node, style] = [{id: 'a', label, width}, styleOf(shape)];
      const size = measureNode(node, style, text);
      const block = nodeText(node, style, text);
      // Letters stay clear of the leading.
      const corner = {x: block.width / 2 - 1, y: (block.lines.length * 19) / 2 - 3};
      expect(contains({x: 0, y: 0, ...size, shape, radius: cornerRadius(shape, 8, size)}, corner)).to.equal(true);
    }), {seed: 1, numRuns: 300});
  });

  it('keeps its icon, label, marks, tags and image apart and within its room', () => {
    const nodes = fc.record({icon: fc.constantFrom('⭐', 'unheard-of'), image: fc.constant('a.png'), note: words, href: words, tags: fc.array(words)}, {requiredKeys: []});
    fc.assert(fc.property(nodes, fc.boolean(), fc.integer({min: 1, max: 4000}), (fields, rtl, side) => {
      const [node, style] = [{id: 'a', ...fields}, styleOf('rounded', rtl)];
      const body = {width: bodyWidth(node, style, text), height: 19};
      const face = arrangeFace(node, style, text, body, {width: 236, height: Infinity, image: {width: side, height: 300}});
      const boxes = [face.body, face.icon, face.image, ...face.marks, ...face.tags].filter(Boolean);
      expect(face.width).to.be.at.most(236.01);
      boxes.forEach((a, i) => {
        expect(2 * Math.abs(a.x) + a.width <= face.width + 0.01 && 2 * Math.abs(a.y) + a.height <= face.height + 0.01).to.equal(true);
        for (const b of boxes.slice(0, i)) expect(2 * Math.abs(a.x - b.x) >= a.width + b.width || 2 * Math.abs(a.y - b.y) >= a.height + b.height).to.equal(true);
      });
    }), {seed: 1});
  });

  it('makes sense of icon names', () => {
    expect(['🚀', 'A1', 'fa fa-star', ':warning:', 'flux-capacitor', 'icons/a.svg'].map(readIcon).map(({kind, value}) => `${kind} ${value}`))
      .to.deep.equal(['glyph 🚀', 'glyph A1', 'glyph ⭐', 'glyph ⚠️', 'name flux-capacitor', 'picture icons/a.svg']);
  });

  it('has only links that are safe to open', () => {
    expect(['https://a.example', 'HTTP://a.example', 'mailto:a@a.example', 'tel:+1', '../a.html', '#top'].filter((href) => !isSafeLink(href))).to.deep.equal([]);
    expect(['javascript:a()', ' JavaScript:a()', 'java\nscript:a()', 'data:text/html,a', 'file:///a', 'blob:a', 'http://'].filter(isSafeLink)).to.deep.equal([]);
  });
});
