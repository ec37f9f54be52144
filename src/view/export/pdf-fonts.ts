import {describeValue, messageOf} from '../../graph/error.js';
import type {FontSource} from '../../paint/pdf/font-files.js';
import type {Typeface} from '../../paint/pdf/glyph-fonts.js';
import type {Font} from '../../scene/style.js';
import type {FontInput} from './options.js';
import {webFonts} from './web-fonts.js';

async function bytesOf(input: FontInput): Promise<Uint8Array> {
  if (typeof input === 'string' || input instanceof URL) {
    const response = await fetch(input);
    if (!response.ok) throw new Error(`${describeValue(String(input))} gave status ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  }
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  return new Uint8Array(input instanceof Blob ? await input.arrayBuffer() : input);
}

/** The faces that a PDF may embed for a font: the caller's, then the page's web fonts. The font parser loads only if there are any. */
export async function loadFaces(given: readonly FontInput[], families: readonly string[]): Promise<(font: Font) => Typeface[]> {
  const onPage = await Promise.all(families.map(webFonts));
  if (!given.length && !onPage.flat().length) return () => [];
  const {readFont, nearestFaces} = await import('../../paint/pdf/font-files.js');
  const callers = await Promise.all(given.map((input, index) => bytesOf(input).then(readFont).catch((cause) => {
    throw new Error(`Font ${index + 1} of the export option "fonts" can't be read as TrueType, OpenType, WOFF or WOFF2: ${messageOf(cause)}`, {cause});
  })));

  /** By list of families, the files of each family in it. */
  const stacks = new Map<string, Map<string, FontSource[]>>();
  const read = new Map<string, FontSource | undefined>();
  for (const [index, fonts] of onPage.entries()) {
    const stack = stacks.set(families[index], new Map()).get(families[index])!;
    for (const {family, descriptors, file} of fonts) {
      const key = JSON.stringify([family, descriptors]);
      if (!read.has(key)) read.set(key, await bytesOf(file).then(readFont).catch(() => undefined));
      const source = read.get(key);
      if (source?.embeddable) stack.set(family, [...(stack.get(family) ?? []), source]);
    }
  }
  const known = new Map<string, Typeface[]>();
  return (font) => known.get(font.css) ??
    known.set(font.css, [callers, ...(stacks.get(font.family)?.values() ?? [])].flatMap((sources) => nearestFaces(sources, font))).get(font.css)!;
}
