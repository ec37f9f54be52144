import {analyse} from 'chardet';

const isLetter = (byte = 0): boolean => (byte | 32) >= 97 && (byte | 32) <= 122;

/** Windows' code pages for the ISO ones that they extend or replace in practice. */
const WINDOWS = new Map([['ISO-8859-1', 'windows-1252'], ['ISO-8859-9', 'windows-1254'], ['ISO-8859-7', 'windows-1253'],
  ['ISO-8859-8', 'windows-1255']]);

/** The lines that have bytes outside ASCII. Markup around them would pass for English. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  for (let i = 0, copied = 0; i < bytes.length && sample.length < 8000; i++) {
    if (bytes[i] < 128) continue;
    if (i - 12 > copied) sample.push(32);
    for (copied = Math.max(copied, i - 12); copied < Math.min(i + 12, bytes.length); copied++) sample.push(bytes[copied]);
  }
  return Uint8Array.from(sample);
}

function decodes(sample: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, {fatal: true}).decode(sample, {stream: true});
    return true;
  } catch {
    return false;
  }
}

/** The likeliest legacy code page of text that is not UTF-8. */
export function guessCodePage(bytes: Uint8Array): string {
  const sample = sampleOf(bytes);
  let high = 0;
  let paired = 0;
  let central = 0;
  sample.forEach((byte, i) => {
    if (byte < 128) return;
    high++;
    if (sample[i - 1] > 127 || sample[i + 1] > 127) paired++;
    // Inside a word these are ł, ą, ś, ż, ź and ť; Western text has ³, ¹ and ¿ only at a word's edge.
    else if ([0xb3, 0xb9, 0xbf, 0x9f, 0x9d].includes(byte) && isLetter(sample[i - 1]) && isLetter(sample[i + 1])) central++;
  });
  // Accented Latin letters stand alone among plain ones; other scripts come in runs.
  const isLatin = paired < high * 0.7;
  if (isLatin && central) return 'windows-1250';
  const best = analyse(sample).find(({name, confidence}) =>
    !/^(UTF|ASCII|ISO-2022|ISO-8859-1$|windows-1252)/.test(name) && /^(ISO-8859-[29]|windows-125[0478])$/.test(name) === isLatin &&
    confidence >= (isLatin ? 100 : 1) * 0.3 && decodes(sample, name));
  const western = analyse(sample).find(({name}) => /^(ISO-8859-1|windows-1252)$/.test(name))?.confidence ?? 0;
  if (!best || (isLatin && western >= best.confidence)) return 'windows-1252';
  return WINDOWS.get(best.name) ?? best.name;
}
