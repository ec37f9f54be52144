import type {Font} from '../../scene/style.js';
import {hex} from './file.js';
import type {Resources} from './resources.js';

/** WinAnsiEncoding from code 32 on. A space stands for a code that has no character. */
const WIN_ANSI = String.fromCharCode(...Array.from({length: 95}, (_, i) => 32 + i)) + ' € ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ' +
  String.fromCharCode(...Array.from({length: 96}, (_, i) => 160 + i));
const CODES = new Map([...WIN_ANSI].map((character, i) => [character, 32 + i] as const).reverse());

/** The names of the faces, regular, bold, italic and both; and the system fonts that have the same widths. */
const FAMILIES = {
  sans: {faces: ['Helvetica', 'Helvetica-Bold', 'Helvetica-Oblique', 'Helvetica-BoldOblique'], like: 'Helvetica, Arial, "Liberation Sans", sans-serif'},
  serif: {faces: ['Times-Roman', 'Times-Bold', 'Times-Italic', 'Times-BoldItalic'], like: '"Times New Roman", Times, "Liberation Serif", serif'},
  mono: {faces: ['Courier', 'Courier-Bold', 'Courier-Oblique', 'Courier-BoldOblique'], like: '"Courier New", Courier, "Liberation Mono", monospace'},
};

export const isBold = (weight: number): boolean => weight >= 600;

function familyOf({family}: Font): keyof typeof FAMILIES {
  if (/mono|courier|consolas|menlo/i.test(family)) return 'mono';
  return !/sans/i.test(family) && /serif|times|georgia|garamond/i.test(family) ? 'serif' : 'sans';
}

/** Operators that show a line of text at size 1, and its width. */
export interface Line {
  show: string;
  width: number;
}

/** The fonts that every PDF reader has. The file states their widths, so a line is as long in any reader as it is here. */
export class StandardFonts {
  readonly #resources: Resources;
  readonly #measure: (text: string, font: string) => number;
  readonly #widths = new Map<string, number[]>();

  constructor(resources: Resources, measure: (text: string, font: string) => number) {
    this.#resources = resources;
    this.#measure = measure;
  }

  /** Undefined when they lack one of its characters. */
  set(text: string, font: Font): Line | undefined {
    const codes = Array.from(text, (character) => CODES.get(character) ?? 0);
    if (codes.includes(0)) return undefined;
    const {faces, like} = FAMILIES[familyOf(font)];
    const face = faces[Number(isBold(font.weight)) + 2 * Number(font.italic)];
    const name = this.#resources.name('Font', face, () => {
      const css = `${font.italic ? 'italic ' : ''}${isBold(font.weight) ? 700 : 400} 1000px ${like}`;
      const widths = Array.from(WIN_ANSI, (character) => Math.round(this.#measure(character, css)));
      this.#widths.set(face, widths);
      return this.#resources.file.add(
        `<</Type/Font/Subtype/Type1/BaseFont/${face}/Encoding/WinAnsiEncoding/FirstChar 32/LastChar 255/Widths[${widths.join(' ')}]>>`);
    });
    const widths = this.#widths.get(face)!;
    return {show: `${name} 1 Tf<${codes.map((code) => hex(code, 2)).join('')}>Tj`, width: codes.reduce((sum, code) => sum + widths[code - 32], 0) / 1000};
  }
}
