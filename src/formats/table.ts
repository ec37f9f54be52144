export interface FormatInfo {
  /** As a menu shows it. */
  name: string;
  /** Of a written file, without the dot. */
  extension: string;
  mime: string;
  /** Other extensions and MIME types that mean this format. */
  aliases: readonly string[];
}

export type Format =
  | 'json' | 'markdown' | 'text' | 'opml' | 'freemind' | 'xmind' | 'mermaid' | 'dot' | 'graphml' | 'gexf' | 'canvas' | 'csv';

const info = (name: string, extension: string, mime: string, ...aliases: string[]): FormatInfo => ({name, extension, mime, aliases});

export const FORMATS: Readonly<Record<Format, FormatInfo>> = {
  json: info('JSON', 'json', 'application/json', 'cyjs', 'jm', 'smm', 'text/json'),
  markdown: info('Markdown', 'md', 'text/markdown', 'mdown', 'mkd', 'mdx', 'markmap', 'text/x-markdown'),
  text: info('Indented text', 'txt', 'text/plain'),
  opml: info('OPML', 'opml', 'text/x-opml', 'text/x-opml+xml'),
  freemind: info('FreeMind', 'mm', 'application/x-freemind', 'freeplane', 'application/x-freeplane'),
  xmind: info('XMind', 'xmind', 'application/vnd.xmind.workbook', 'xmt', 'application/x-xmind'),
  mermaid: info('Mermaid', 'mmd', 'text/vnd.mermaid', 'text/x-mermaid'),
  dot: info('Graphviz DOT', 'dot', 'text/vnd.graphviz', 'gv', 'graphviz'),
  graphml: info('GraphML', 'graphml', 'application/graphml+xml'),
  gexf: info('GEXF', 'gexf', 'application/gexf+xml'),
  canvas: info('JSON Canvas', 'canvas', 'application/json'),
  csv: info('CSV', 'csv', 'text/csv', 'tsv', 'edges', 'edgelist', 'text/tab-separated-values'),
};

/** The format that a name, an extension or a MIME type stands for. */
export function formatOf(word: string): Format | undefined {
  const key = word.split(';')[0].trim().toLowerCase().replace(/^\./, '');
  return (Object.keys(FORMATS) as Format[]).find((format) => {
    const {extension, mime, aliases} = FORMATS[format];
    return key === format || key === extension || key === mime || aliases.includes(key);
  });
}
