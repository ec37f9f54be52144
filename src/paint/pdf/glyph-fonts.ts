import {decimal} from '../tracer.js';
import {hex, utf16, type Ref} from './file.js';
import type {Resources} from './resources.js';
import type {Line} from './standard-fonts.js';

/** One glyph in a line. Lengths are in thousandths of the font's size, and y grows upwards. */
export interface Glyph {
  /** Its number in its typeface. */
  id: number;
  /** What copying it gives. */
  text: string;
  width: number;
  /** To the next glyph, kerning included. */
  advance: number;
  x: number;
  y: number;
}

/** A font file, at one weight and slant. */
export interface Typeface {
  name: string;
  covers(text: string): boolean;
  /** From left to right. */
  shape(text: string, rightToLeft: boolean): Glyph[];
  /** The operators that paint a glyph. */
  outline(id: number): string;
}

/** Holds the place of text that an image shows, so that it can be found, selected and copied. */
export const INVISIBLE: Typeface = {
  name: 'Invisible',
  covers: () => true,
  shape: (text) => Array.from(text, (character) => ({id: 0, text: character, width: 500, advance: 500, x: 0, y: 0})),
  outline: () => '',
};

/** A code is one byte, and 0 is left alone. */
const CAPACITY = 255;
const BOX = '-2000 -1000 4000 2000';

interface Subset {
  ref: Ref;
  name: string;
  glyphs: Glyph[];
}

function toUnicode(glyphs: readonly Glyph[]): string {
  const pairs = glyphs.flatMap(({text}, i) => (text ? `<${hex(i + 1, 2)}> <${utf16(text)}>` : []));
  const blocks: string[] = [];
  for (let block; (block = pairs.splice(0, 100)).length;) blocks.push(`${block.length} beginbfchar\n${block.join('\n')}\nendbfchar`);
  return [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap', '/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def',
    '/CMapName /Adobe-Identity-UCS def /CMapType 2 def', '1 begincodespacerange <00> <ff> endcodespacerange', ...blocks,
    'endcmap CMapName currentdict /CMap defineresource pop end end',
  ].join('\n');
}

/**
 * Embeds the glyphs in use as Type 3 fonts (ISO 32000-1, 9.6.5). That serves TrueType, CFF and variable fonts alike,
 * and a glyph gets a code for each text that it stands for, so copying is exact.
 */
export class GlyphFonts {
  readonly #resources: Resources;
  readonly #faces = new Map<Typeface, {subsets: Subset[]; codes: Map<string, [Subset, number]>}>();

  constructor(resources: Resources) {
    this.#resources = resources;
  }

  set(face: Typeface, text: string, rightToLeft = false): Line {
    const line = {show: '', width: 0};
    let [font, rise] = ['', 0];
    for (const glyph of face.shape(text, rightToLeft)) {
      const [{name}, code] = this.#encode(face, glyph);
      if (name !== font || glyph.y !== rise) line.show += `${font && ']TJ'}${(font = name)} 1 Tf ${decimal((rise = glyph.y) / 1000, 3)} Ts[`;
      const back = glyph.x + glyph.width - glyph.advance;
      line.show += `${glyph.x ? decimal(-glyph.x) : ''}<${hex(code, 2)}>${back ? decimal(back) : ''}`;
      line.width += glyph.advance / 1000;
    }
    if (font) line.show += ']TJ ';
    return line;
  }

  finish(): void {
    const {file} = this.#resources;
    for (const [face, {subsets}] of this.#faces) {
      const name = `/${face.name.replace(/[^\w-]/g, '')}`;
      const descriptor = file.add(`<</Type/FontDescriptor/FontName${name}/Flags 4/ItalicAngle 0/Ascent 850/Descent -250>>`);
      const drawings = new Map<number, Ref>();
      const drawing = ({id, width}: Glyph): Ref =>
        drawings.get(id) ?? drawings.set(id, file.stream(`${decimal(width)} 0 ${BOX} d1\n${face.outline(id)}`)).get(id)!;
      for (const {ref, glyphs} of subsets) {
        file.add(`<</Type/Font/Subtype/Type3/BaseFont${name}/FontDescriptor ${descriptor}/FontBBox[${BOX}]/FontMatrix[0.001 0 0 0.001 0 0]` +
          `/CharProcs<<${glyphs.map((glyph, i) => `/g${i} ${drawing(glyph)}`).join('')}>>` +
          `/Encoding<</Differences[1${glyphs.map((_, i) => `/g${i}`).join('')}]>>/FirstChar 1/LastChar ${glyphs.length}` +
          `/Widths[${glyphs.map(({width}) => decimal(width)).join(' ')}]/Resources<<>>/ToUnicode ${file.stream(toUnicode(glyphs))}>>`, ref);
      }
    }
  }

  #encode(face: Typeface, glyph: Glyph): [Subset, number] {
    if (!this.#faces.has(face)) this.#faces.set(face, {subsets: [], codes: new Map()});
    const {subsets, codes} = this.#faces.get(face)!;
    const key = `${glyph.id} ${glyph.text}`;
    if (codes.has(key)) return codes.get(key)!;
    if ((subsets.at(-1)?.glyphs.length ?? CAPACITY) === CAPACITY) {
      const ref = this.#resources.file.reserve();
      subsets.push({ref, name: this.#resources.name('Font', ref, () => ref), glyphs: []});
    }
    const subset = subsets.at(-1)!;
    return codes.set(key, [subset, subset.glyphs.push(glyph)]).get(key)!;
  }
}
