import type {NodeData, NormalData} from '../graph/types.js';
import type {MapBuilder} from './core/builder.js';
import {errorAt} from './core/error.js';
import {assign, joinTags, keep, setImage, words} from './core/fields.js';
import {fromMaybeHtml, isFormatted} from './core/html.js';
import {Output} from './core/output.js';
import {traverse} from './core/tree.js';
import {walk, type Work} from './core/work.js';
import {labelOf, pad} from './core/writer.js';
import {child, children, parseXml, type XmlElement} from './xml/parse.js';
import {tag, textElement, XML_DECLARATION} from './xml/print.js';

/** Outliners put HTML into `text`. This attribute says that a text only looks like it. */
const LITERAL = '_literal';
const READ_APART = words(`text ${LITERAL}`);
const FIELD_NAMES = new Map([['_note', 'note'], ['category', 'tags'], ['_collapsed', 'collapsed'], ['_color', 'color']]);

export function* read(text: string, map: MapBuilder): Work {
  const root = yield* parseXml(text, {title: 'OPML', root: 'opml', node: 'outline'}, map);
  const body = child(root, 'body');
  if (!body) throw errorAt(text, root.start, 'The OPML has no <body>.');
  yield* walk<[XmlElement, NodeData?]>(children(body, 'outline').map((outline) => [outline]), ([outline, parent]) => {
    const {attributes} = outline;
    const source = attributes.text || (attributes.title ?? attributes.TEXT ?? '');
    const rich = attributes[LITERAL] ? {text: source} : fromMaybeHtml(source);
    const node = map.add({label: rich.text}, parent);
    for (const [name, value] of Object.entries(attributes)) {
      if (READ_APART.has(name) || (name === 'title' && value === source)) continue;
      if (name === 'description') keep(node, name, value);
      else assign(map, 'node', node, FIELD_NAMES.get(name) ?? name, value);
    }
    node.href ??= attributes.htmlUrl || attributes.xmlUrl || rich.href;
    node.note ??= fromMaybeHtml(attributes.description ?? '').text || undefined;
    setImage(map, node, rich.image);
    if (attributes.type === 'include') map.warn('Included outlines are linked to, not loaded', attributes.url);
    return children(outline, 'outline').map((other) => [other, node]);
  });
}

export function* writeFile({nodes}: NormalData): Work<string[]> {
  const first = nodes.find((node) => node.parent === undefined);
  const title = textElement('title', {}, first ? labelOf(first) : '');
  const out = new Output();
  out.line(XML_DECLARATION, '<opml version="2.0">', `  <head>${title}</head>`, '  <body>');
  yield* traverse(nodes, ({record, depth, children: {length}}) => {
    const {note, href, tags, collapsed, color} = record;
    const text = labelOf(record);
    out.line(pad(depth + 2) + tag('outline', {
      text, [LITERAL]: isFormatted(text) || undefined, type: href && 'link', url: href, _note: note,
      category: tags?.length ? joinTags(tags) : undefined, _collapsed: collapsed || undefined, _color: color,
    }, !length));
  }, ({depth, children: {length}}) => {
    if (length) out.line(`${pad(depth + 2)}</outline>`);
  });
  out.line('  </body>', '</opml>');
  return out.finish();
}
