export interface Root {
  /** In lower case, without a prefix; empty when no element follows the prolog. */
  name: string;
  start: number;
}

/** Where a document type ends, with its inner declarations, whose quoted values may hold any bracket. */
function endOfDoctype(text: string, start: number): number {
  const token = /<!--[^]*?(?:-->|$)|"[^"]*"?|'[^']*'?|[[\]>]/g;
  token.lastIndex = start;
  for (let match, inside = false; (match = token.exec(text));) {
    if (match[0] === '[' || match[0] === ']') inside = match[0] === '[';
    else if (match[0] === '>' && !inside) return token.lastIndex;
  }
  return text.length;
}

/** The first element of an XML text, after its declaration, comments and document type. */
export function findRoot(text: string): Root {
  const skipped = /\s+|<\?[^]*?(?:\?>|$)|<!--[^]*?(?:-->|$)/y;
  let start = 0;
  for (;;) {
    skipped.lastIndex = start;
    if (skipped.test(text)) start = skipped.lastIndex;
    else if (text.startsWith('<!', start)) start = endOfDoctype(text, start);
    else return {start, name: /^<(?:[\w.-]+:)?([\w.-]+)/.exec(text.slice(start, start + 200))?.[1].toLowerCase() ?? ''};
  }
}
