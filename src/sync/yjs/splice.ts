/** One replacement in a text: `removed` code units from `index` give way to `inserted`. */
export interface Splice {
  index: number;
  removed: number;
  inserted: string;
}

/** A word of a script that has spaces, or else one code point. */
const TOKEN = /[\p{LC}\p{N}\p{M}]+|[^]/gu;
/** Past this many pairs of tokens, what lies between the first and the last difference is replaced whole. */
const MAX_PAIRS = 40_000;

const splitsPair = (text: string, index: number): boolean => index > 0 && text.codePointAt(index - 1)! > 0xffff;

/** The lengths of the common start and end. */
function commonEnds(from: ArrayLike<string>, to: ArrayLike<string>): [head: number, tail: number] {
  const most = Math.min(from.length, to.length);
  let [head, tail] = [0, 0];
  while (head < most && from[head] === to[head]) head++;
  while (tail < most - head && from[from.length - 1 - tail] === to[to.length - 1 - tail]) tail++;
  return [head, tail];
}

/** Only text put in, or only text taken out, at one place. */
function plainSplice(from: string, to: string): Splice | undefined {
  const [head, tail] = commonEnds(from, to);
  if (head + tail < Math.min(from.length, to.length) || splitsPair(from, head) || splitsPair(to, head)) return undefined;
  return {index: head, removed: from.length - head - tail, inserted: to.slice(head, to.length - tail)};
}

/** The longest run of tokens that both have. One of spaces alone would knit two unrelated texts together. */
function longestCommonRun(from: string[], to: string[]): [inFrom: number, inTo: number, length: number] | undefined {
  let best: [number, number, number] | undefined;
  const runs = new Int32Array(to.length + 1);
  for (let i = 0; i < from.length; i++) {
    for (let j = to.length; j--;) {
      const length = (runs[j + 1] = from[i] === to[j] ? runs[j] + 1 : 0);
      if (length > (best?.[2] ?? 0) && (length > 1 || from[i].trim())) best = [i + 1 - length, j + 1 - length, length];
    }
  }
  return best;
}

/**
 * The splices that turn `from` into `to`, in order, with indices into `from`. A word that is changed is replaced whole, so
 * that two people's new words never mix their letters. After Ratcliff and Obershelp.
 */
export function splicesBetween(from: string, to: string): Splice[] {
  const splices: Splice[] = [];
  for (const stack = [{index: 0, from, to}]; stack.length;) {
    const part = stack.pop()!;
    if (part.from === part.to) continue;
    const plain = plainSplice(part.from, part.to);
    if (plain) {
      splices.push({...plain, index: part.index + plain.index});
      continue;
    }
    const tokens = [part.from, part.to].map((text): string[] => text.match(TOKEN) ?? []);
    const [head, tail] = commonEnds(tokens[0], tokens[1]);
    const [a, b] = tokens.map((list) => list.slice(head, list.length - tail));
    const index = part.index + tokens[0].slice(0, head).join('').length;
    const run = a.length * b.length <= MAX_PAIRS ? longestCommonRun(a, b) : undefined;
    if (!run) {
      splices.push({index, removed: a.join('').length, inserted: b.join('')});
      continue;
    }
    const [i, j, length] = run;
    stack.push(
      {index: index + a.slice(0, i + length).join('').length, from: a.slice(i + length).join(''), to: b.slice(j + length).join('')},
      {index, from: a.slice(0, i).join(''), to: b.slice(0, j).join('')},
    );
  }
  return splices;
}
