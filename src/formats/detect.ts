import {errorAt} from './core/error.js';
import {sniff} from './csv/sniff.js';
import {findDiagram, findFencedDiagram} from './mermaid/header.js';
import type {Format} from './table.js';
import {findRoot} from './xml/prolog.js';

const XML_ROOTS = new Map<string, Format>([
  ['map', 'freemind'], ['opml', 'opml'], ['graphml', 'graphml'], ['gexf', 'gexf'], ['xmap-content', 'xmind'],
]);
/** Graph formats that would otherwise pass for an indented list. */
const UNREAD: [RegExp, string][] = [
  [/^(Creator .*\n(Version .*\n)?)?graph\s*\[\s/, 'GML'], [/^\*(vertices|network) /i, 'a Pajek network'],
  [/^@start[a-z]+\s/, 'PlantUML'],
];
/** A name on the next line is not a graph's, but the first node of a Mermaid flowchart. */
const DOT_HEADER = /^(strict\s+)?(di)?graph\b\s*(("[^"]*"|(?<!\bgraph\s*\n\s*)[\p{L}\p{N}_.]+)\s*)?((\/\/.*\n|\/\*[^*]*\*\/)\s*)*\{/iu;
const SAMPLE = 1 << 16;

/** The text after any leading comments of DOT or of JavaScript. */
function afterComments(text: string): string {
  const comment = /\s*(?:(?:\/\/|#).*|\/\*[^]*?\*\/)/y;
  let at = 0;
  while (comment.test(text)) at = comment.lastIndex;
  return text.slice(at).trimStart();
}

/** A format that announces itself in its first words. */
function bySignature(text: string, head: string): Format | undefined {
  const root = /^\s*</.test(head) ? findRoot(text) : undefined;
  if (root && XML_ROOTS.has(root.name)) return XML_ROOTS.get(root.name);
  if (root && (/^\s*<(\?xml|!doctype)/i.test(head) || root.name === 'html' || root.name === 'svg')) {
    if (!root.name) throw errorAt(text, root.start, 'The XML is cut off before its first element.');
    const what = root.name === 'html' ? 'an HTML page' : root.name === 'svg' ? 'an SVG picture' : `XML with the root <${root.name}>`;
    throw errorAt(text, root.start, `This is ${what}, not a mind map or a graph.`);
  }
  const code = afterComments(head);
  if (DOT_HEADER.test(code)) return 'dot';
  if (!/^\s*#/.test(head) && /^(\{\s*(["'}/]|\w+\s*:|$)|\[\s*(\{|\[\s*["\d]|"|\]\s*$|$|[\d\s,.-]+\]\s*$))/.test(code)) return 'json';
  const other = UNREAD.find(([pattern]) => pattern.test(code));
  if (other) {
    throw errorAt(
      text,
      head.length - code.length,
      `This is ${other[1]}, which can't be opened. Save it as GraphML, DOT or Markdown.`,
    );
  }
  if (findDiagram(text)) return 'mermaid';
  return /^(strict\s+(di)?|di)graph\b\s*\S*\s*$/i.test(code) ? 'dot' : undefined;
}

/** The format of a text. The content decides; `hint` only settles what the content leaves open. */
export function detect(text: string, hint?: Format): Format {
  const head = text.slice(0, SAMPLE);
  const signed = bySignature(text, head);
  if (signed) return signed;

  const lines = head.split('\n').filter((line) => line.trim());
  const count = (pattern: RegExp): number => lines.filter((line) => pattern.test(line)).length;
  const headings = count(/^ {0,3}#{1,6}([ \t]+\S|$)/) + count(/^(={3,}|-{3,})\s*$/);
  const items = count(/^\s*([-*+]|\d{1,9}[.)])[ \t]+\S/);
  // A page that is there for its diagram, and has no outline of its own.
  const diagram = headings <= 1 && findFencedDiagram(text);
  if (diagram && !/^[ \t]*([-*+]|\d+[.)]) /m.test(head.slice(0, diagram.start) + head.slice(diagram.end))) return 'mermaid';

  const table = sniff(head).evidence;
  if (table === 'named' && !(hint === 'markdown' && headings + items) && items * 2 < lines.length) return 'csv';
  if (table === 'numeric' && items === 0) return 'csv';
  if (hint === 'csv' && table && (headings + items) * 2 < lines.length) return 'csv';
  // One "# of users" or a dividing line doesn't make Markdown of a list that is nested by indentation alone.
  const isIndented = !items && hint !== 'markdown' && !/^(---|#|\s*```)/.test(lines[0] ?? '') && count(/^\s/) * 2 > lines.length;
  if ((headings && !isIndented) || items === lines.length) return 'markdown';
  if (items && hint === 'markdown') return 'markdown';
  if (table === 'regular' && hint !== 'markdown' && !items) return 'csv';
  if (/^\s*<[\w:-]+[\s>][^]*>\s*$/.test(head) && count(/^\s*</) === lines.length && count(/<\//)) {
    throw errorAt(text, text.indexOf('<'), `This is XML with the root <${findRoot(text).name}>, not a mind map or a graph.`);
  }
  // Nothing marks it as an outline, so the reader that its name promises says what is wrong.
  const isOutline = items > 0 || count(/^\s/) > 0;
  return hint && !(isOutline && !/[{}<>]/.test(head)) ? hint : 'text';
}
