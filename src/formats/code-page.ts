import type {Work} from './core/work.js';

// Maps are short, often too short for the n-gram statistics of detection libraries, which then read "Crème" as Czech.
// Each candidate is judged instead by how well the letters it gives fit one language.

/** The accented letters of a language, or of several that a file may mix. The first best fit wins. */
const LATIN: [encoding: string, alphabets: string][] = [
  ['windows-1252', 'àáâãäåçèéêëíîïñóôöúüßœ àâçèéêëîïôùûüœ àáâãçéêíóôõú àèéìòù åäöæøéü'],
  ['windows-1250', 'ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíľňóôšťúýž áéíóöőúüű čćđšž ăâîşţ'],
  ['windows-1254', 'çğıİöşüâ'],
  ['windows-1252', 'áæðéíóöúýþ'],
];

/** The letters that make up about three quarters of a text in another script. */
const FREQUENT: [encoding: string, letters: string][] = [
  ['windows-1251', 'оеаинтсрвлкдмі'], ['windows-1253', 'αοιετσνηυρκπάίό'], ['windows-1255', 'יוהלמראתבשנם'],
  ['windows-1256', 'اليمونرتبةعد'],
  ['koi8-r', 'оеаинтсрвлкдм'],
];

/** The byte pairs of everyday characters. Hangul lies within the range of Chinese, so it is tried first. */
const PAIRS: [encoding: string, common: RegExp, fewest: number][] = [
  ['shift_jis', /[\x81-\x83\x88-\x98][\x40-\xfc]/, 1], ['euc-kr', /[\xa1\xb0-\xc8][\xa1-\xfe]/, 7],
  ['gbk', /[\xa1-\xa3\xa8\xb0-\xd7][\xa1-\xfe]/, 1],
  ['big5', /[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]/, 1], ['euc-jp', /[\xa1\xa4\xa5\xb0-\xcf][\xa1-\xfe]/, 1],
];

const PUNCTUATION = '\u00a0€£…‘’“”„«»–—•·°©®™§×';

/** Decoding as a stream avoids a shortcut in some versions of Node that takes Windows-1252 for Latin-1. */
const decode = (bytes: Uint8Array, encoding: string): string => new TextDecoder(encoding).decode(bytes, {stream: true});

/** The mean of a score over the characters outside ASCII. */
function mean(text: string, score: (character: string, neighbours: string) => number): number {
  const scores = Array.from(text.matchAll(/[^\0-\x7f]/g), ({0: character, index}) =>
    score(character, (text[index - 1] ?? ' ') + (text[index + 1] ?? ' ')),
  );
  return scores.reduce((sum, value) => sum + value, 0) / scores.length;
}

function latinFit(text: string, alphabet: string): number {
  return mean(text, (character, neighbours) => {
    if (PUNCTUATION.includes(character)) return character === '£' && /[a-z]/.test(neighbours) ? 0 : 1;
    if (!alphabet.includes(character) && !alphabet.includes(character.toLowerCase())) return 0;
    // Accented letters stand among plain ones.
    return /[a-z]/i.test(neighbours) ? 1 : /^[\0-\x7f]+$/.test(neighbours) ? 0.9 : 0.4;
  });
}

function scriptFit(text: string, frequent: string): number {
  return mean(text, (character, neighbours) => {
    if (PUNCTUATION.includes(character)) return 0.9;
    if (/[a-z]/i.test(neighbours) || !/\p{L}/u.test(character)) return 0;
    return frequent.includes(character) ? 0.98 : frequent.includes(character.toLowerCase()) ? 0.7 : 0.5;
  });
}

function pairFit(bytes: string, common: RegExp, fewest: number): number {
  const pairs = bytes.match(/[\x80-\xff][^]?/g) ?? [];
  return pairs.length < fewest ? 0 : 0.97 * (pairs.filter((pair) => common.test(pair)).length / pairs.length) ** 3;
}

/** Decodes UTF-8 into which text from a Windows-1252 file was pasted. */
export function* decodeMixed(bytes: Uint8Array): Work<string> {
  const utf8 = new TextDecoder();
  const western = decode(Uint8Array.from({length: 256}, (_, byte) => byte), 'windows-1252');
  let text = '';
  let start = 0;
  for (let at = 0, count = 1; at < bytes.length; count++) {
    const length = bytes[at] < 0x80 ? 1 : bytes[at] < 0xc2 || bytes[at] > 0xf4 ? 0 : bytes[at] < 0xe0 ? 2 : bytes[at] < 0xf0 ? 3 : 4;
    let valid = Math.min(length, 1);
    while (valid < length && bytes[at + valid] >> 6 === 2) valid++;
    if (length && valid === length) {
      at += length;
    } else {
      text += utf8.decode(bytes.subarray(start, at)) + western[bytes[at]];
      start = ++at;
    }
    if (count % 4096 === 0) yield at / bytes.length;
  }
  return text + utf8.decode(bytes.subarray(start));
}

/** The likeliest legacy code page of text that is not UTF-8. */
export function guessCodePage(bytes: Uint8Array): string {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - 1);
  const sample = bytes.subarray(start, start + 8000);
  // A few stray bytes don't make the rest anything but UTF-8.
  if (mean(decode(sample, 'utf-8'), (character) => Number(character !== '\ufffd')) > 0.65) return 'utf-8';
  const raw = String.fromCharCode(...sample);
  const fits: [encoding: string, fit: number][] = [
    ...LATIN.map(([encoding, alphabets]): [string, number] =>
      [encoding, Math.max(...alphabets.split(' ').map((alphabet) => latinFit(decode(sample, encoding), alphabet)))]),
    ...FREQUENT.map(([encoding, letters]): [string, number] => [encoding, scriptFit(decode(sample, encoding), letters)]),
    ...PAIRS.map(([encoding, common, fewest]): [string, number] => [encoding, pairFit(raw, common, fewest)]),
  ];
  return fits.reduce((best, fit) => (fit[1] > best[1] ? fit : best), ['windows-1252', 0.5])[0];
}
