/** `text` takes the place of the characters from `start` up to `end`. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

const inWord = (text: string, at: number): boolean => at > 0 && at < text.length && /^\S\S$/.test(text.slice(at - 1, at + 1));

/** The one splice that turns a text into another. Unless it only inserts, it takes whole words, as halves of two don't make one. */
function spliceBetween(before: string, after: string): Splice {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (head + tail < before.length || /[\ud800-\udbff]/.test(before[head - 1] ?? '')) {
    while (inWord(before, head)) head--;
    while (inWord(before, before.length - tail)) tail--;
  }
  return {start: head, end: before.length - tail, text: after.slice(head, after.length - tail)};
}

/** Someone else's change to `base`, as a splice of `mine`. Undefined where both have rewritten the same words: then mine stand. */
export function rebase(base: string, mine: string, theirs: string): Splice | undefined {
  if (mine === theirs) return undefined;
  const [own, other] = [spliceBetween(base, mine), spliceBetween(base, theirs)];
  if (mine === base || other.end <= own.start) return other;
  const shift = mine.length - base.length;
  return other.start >= own.end ? {start: other.start + shift, end: other.end + shift, text: other.text} : undefined;
}
