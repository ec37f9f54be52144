import * as Y from 'yjs';
import {splicesBetween} from './splice.js';

/** Text travels as UTF-8, which has no lone surrogates; every replica must hold what the others will receive. */
export const wellFormed = (text: string): string => text.replace(/\p{Surrogate}/gu, '\uFFFD');

/** Changes only the part of a shared text that differs, so that what others type elsewhere in it stays. */
export function writeText(texts: Y.Map<unknown>, key: string, value: string | undefined): void {
  if (value === undefined) return texts.delete(key);
  const text = texts.get(key);
  const present = text instanceof Y.Text ? text.toString() : '';
  // Embedded objects take up places that the string doesn't show.
  if (!(text instanceof Y.Text) || text.length !== present.length) return void texts.set(key, new Y.Text(wellFormed(value)));
  for (const {index, removed, inserted} of splicesBetween(present, wellFormed(value)).reverse()) {
    // It goes inside what it replaces, so that what others put before or after that stays before or after it.
    const first = present.codePointAt(index)! > 0xffff ? 2 : 1;
    const before = first < removed ? first : 0;
    text.insert(index + before, inserted);
    text.delete(index + before + inserted.length, removed - before);
    text.delete(index, before);
  }
}
