import type {FontSource} from '../../workers/messages.js';
import {loadedSources} from '../fonts.js';

/** In milliseconds. The browser has these files already, so one that takes longer isn't coming. */
const PATIENCE = 5000;

export interface WebFont extends Pick<FontSource, 'family' | 'descriptors'> {
  file: Blob;
}

async function fetchFirst(src: string): Promise<Blob | undefined> {
  for (const [, url, format = ''] of src.matchAll(/url\("((?:[^"\\]|\\.)*)"\)(?:\s*format\(([^)]*)\))?/g)) {
    if (/embedded-opentype|svg/.test(format)) continue;
    const file = await fetch(url, {cache: 'force-cache', signal: AbortSignal.timeout(PATIENCE)})
      .then((response) => (response.ok ? response.blob() : undefined)).catch(() => undefined);
    if (file) return file;
  }
  return undefined;
}

/** The page's web fonts in a list of families, as far as they have loaded and the page may read them. */
export async function webFonts(families: string): Promise<WebFont[]> {
  const found = await Promise.all(loadedSources(families).map(async ({family, descriptors, src}) => ({family, descriptors, file: await fetchFirst(src)})));
  return found.filter((font): font is WebFont => font.file !== undefined);
}

/** An `@font-face` rule that holds the font itself. */
export async function fontFaceRule({family, descriptors, file}: WebFont): Promise<string> {
  const url = await new Promise((resolve, reject) => {
    const reader = new FileReader();
    Object.assign(reader, {onload: () => resolve(reader.result), onerror: () => reject(reader.error)}).readAsDataURL(file.slice(0, file.size, 'font/sfnt'));
  });
  const properties = Object.entries(descriptors).map(([key, value]) =>
    `${/^(unicode|size)/.test(key) ? '' : 'font-'}${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}:${value};`);
  return `@font-face{font-family:${JSON.stringify(family)};${properties.join('')}src:url(${url})}`;
}
