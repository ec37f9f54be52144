/** One replacement in a text: `removed` code units from `index` give way to `inserted`. */
export interface Splice {
  index: number;
  removed: number;
  inserted: string;
}

const splitsPair = (text: string, index: number): boolean => index > 0 && text.codePointAt(index - 1)! > 0xffff;

/** The shortest one that turns `from` into `to` and splits no surrogate pair. */
export function spliceBetween(from: string, to: string): Splice {
  const most = Math.min(from.length, to.length);
  let head = 0;
  while (head < most && from[head] === to[head]) head++;
  if (splitsPair(from, head) || splitsPair(to, head)) head--;
  let tail = 0;
  while (tail < most - head && from[from.length - 1 - tail] === to[to.length - 1 - tail]) tail++;
  if (tail && (splitsPair(from, from.length - tail) || splitsPair(to, to.length - tail))) tail--;
  return {index: head, removed: from.length - head - tail, inserted: to.slice(head, to.length - tail)};
}
