import {create, registerFormat, type Font as FontFile, type Glyph as FileGlyph} from 'fontkit/core';
import {TrueTypeCollection} from 'fontkit/formats/TrueTypeCollection';
import {TTFFont} from 'fontkit/formats/TTFFont';
import {WOFF2Font} from 'fontkit/formats/WOFF2Font';
import {WOFFFont} from 'fontkit/formats/WOFFFont';
import {clamp} from '../../scene/geometry.js';
import type {Font} from '../../scene/style.js';
import {decimal} from '../tracer.js';
import type {Typeface} from './glyph-fonts.js';
import {isBold} from './standard-fonts.js';

for (const format of [TTFFont, WOFFFont, WOFF2Font, TrueTypeCollection]) registerFormat(format);

/** Ligatures would stand for several letters, which not every reader's search takes apart. */
const NO_LIGATURES = {liga: false, clig: false, calt: false};
/** For a font without a face of its own for them: the width of the stroke that makes it bold, and the shear that slants it. */
const FAKE = {bold: 32, slant: 0.2};

/** A font file that may be used at any weight and slant. */
export interface FontSource {
  /** The weights that it has of its own. */
  weights: [min: number, max: number];
  italic: boolean;
  /** Whether its licence bits allow embedding. */
  embeddable: boolean;
  face(font: Font): Typeface;
}

function trace({path}: FileGlyph, scale: number, slant: number): string {
  let [x, y] = [0, 0];
  const operators = {moveTo: 'm', lineTo: 'l', bezierCurveTo: 'c', quadraticCurveTo: 'c', closePath: 'h'};
  return path.commands.map(({command, args}) => {
    const [a, b, c, d] = args;
    const points = command === 'quadraticCurveTo' ? [(x + 2 * a) / 3, (y + 2 * b) / 3, (c + 2 * a) / 3, (d + 2 * b) / 3, c, d] : args;
    if (args.length) [x, y] = args.slice(-2);
    return [...points.map((value, i) => decimal((i % 2 ? value : value + slant * points[i + 1]) * scale, 1)), operators[command]].join(' ');
  }).join('\n');
}

function typeface(file: FontFile, bolder: boolean, slanted: boolean): Typeface {
  const scale = 1000 / file.unitsPerEm;
  const glyphOf = (character: string): FileGlyph => file.glyphForCodePoint(character.codePointAt(0)!);
  const drawable = new Map<string, boolean>();
  // A colour or bitmap font maps its characters to glyphs that have no outline.
  const draws = (character: string): boolean => file.hasGlyphForCodePoint(character.codePointAt(0)!) &&
    !/COLR|SBIX/.test(glyphOf(character)?.type ?? 'SBIX') && (/\s/.test(character) || glyphOf(character).path.commands.length > 0);
  return {
    name: file.postscriptName ?? 'Font',
    covers: (text) => [...text].every((character) => drawable.get(character) ?? drawable.set(character, draws(character)).get(character)),
    shape(text, rightToLeft) {
      const {glyphs, positions} = file.layout(text, {...NO_LIGATURES}, null, null, rightToLeft ? 'rtl' : 'ltr');
      const characters = rightToLeft ? [...text].reverse() : [...text];
      return glyphs.map(({id, codePoints, advanceWidth}, i) => ({
        id, text: glyphs.length === characters.length ? characters[i] : String.fromCodePoint(...codePoints), width: advanceWidth * scale,
        advance: positions[i].xAdvance * scale, x: positions[i].xOffset * scale, y: positions[i].yOffset * scale,
      }));
    },
    outline(id) {
      const path = trace(file.getGlyph(id), scale, slanted ? FAKE.slant : 0);
      return path && (bolder ? `${FAKE.bold} w 1 j[]0 d\n${path} B` : `${path} f`);
    },
  };
}

/** Reads TrueType, OpenType, WOFF or WOFF2; of a collection, its first font. Throws on anything else. */
export function readFont(bytes: Uint8Array): FontSource {
  const opened = create(bytes);
  const file = 'fonts' in opened ? opened.fonts[0] : opened;
  // Tables are read on first use, so a damaged file is found out here rather than halfway through a page.
  file.layout('a');
  const traits = file['OS/2'];
  const axis = file.type === 'TTF' ? file.variationAxes.wght : undefined;
  const own = file.variationAxes.wght?.default ?? traits?.usWeightClass ?? 400;
  const weights: FontSource['weights'] = axis ? [axis.min, axis.max] : [own, own];
  const italic = Boolean(traits?.fsSelection.italic || file.italicAngle);
  const faces = new Map<string, Typeface>();
  return {
    weights, italic, embeddable: !traits?.fsType.noEmbedding,
    face(font) {
      const weight = clamp(font.weight, ...weights);
      const [bolder, slanted] = [isBold(font.weight) && !isBold(weight), font.italic && !italic];
      const key = `${weight} ${bolder} ${slanted}`;
      if (!faces.has(key)) faces.set(key, typeface(axis ? file.getVariation({wght: weight}) : file, bolder, slanted));
      return faces.get(key)!;
    },
  };
}

/** The faces for a font, nearest first. */
export function nearestFaces(sources: readonly FontSource[], font: Font): Typeface[] {
  const away = ({weights, italic}: FontSource): number => Math.abs(clamp(font.weight, ...weights) - font.weight) +
    (isBold(weights[1]) === isBold(font.weight) ? 0 : 1) + (italic === font.italic ? 0 : 1000);
  return sources.toSorted((a, b) => away(a) - away(b)).map((source) => source.face(font));
}
