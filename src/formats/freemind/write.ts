import type {EdgeRecord, NodeData, NormalData} from '../../graph/types.js';
import {toHex} from '../core/color.js';
import {textOf} from '../core/fields.js';
import {iconNames} from '../core/icons.js';
import {Output} from '../core/output.js';
import {groupBy, traverse} from '../core/tree.js';
import type {Work} from '../core/work.js';
import {byId, labelOf, pad, unixLines} from '../core/writer.js';
import {escapeXml, tag} from '../xml/print.js';

const STYLES: Record<string, string> = {
  rounded: 'bubble',
  pill: 'bubble',
  underline: 'fork',
  ellipse: 'oval',
  circle: 'oval',
  rect: 'rectangle',
  hexagon: 'wide_hexagon',
};

/** Attributes of a node that reading put into `data`. They go back where they were. */
const OWN_ATTRIBUTE =
  /^(CREATED|MODIFIED|FORMAT|NUMBERED|TEXT_SHORTENED|([HV]GAP|VSHIFT|M(AX|IN)_WIDTH)(_QUANTITY)?|(LOCALIZED_)?STYLE_REF)$/;

function richContent(type: string, text: string): string {
  const lines = unixLines(text)
    .split('\n')
    .map((line) => escapeXml(line).replace(/^\s|\s$|(?<= ) /g, (space) => `&#${space.charCodeAt(0)};`));
  const body = lines.map((line) => `<p>${line || '<br/>'}</p>`).join('');
  return `<richcontent TYPE="${type}"><html><head/><body>${body}</body></html></richcontent>`;
}

/** Without a declaration FreeMind assumes the system's code page, so everything outside ASCII is a reference. */
const ascii = (xml: string): string => xml.replace(/[^\0-\x9f]/gu, (character) => `&#x${character.codePointAt(0)!.toString(16)};`);

/** FreeMind has one root, so further roots are written as Freeplane's free nodes. */
export function* writeFile({nodes, edges, directed}: NormalData): Work<string[]> {
  const ids = yield* byId(nodes, ({id}, i) => (/^ID_\w*[^\W_]$/.test(id) ? id : `ID_${i}_`));
  const connectors = yield* groupBy(edges, ({from, to}) => (ids.has(to) ? from : undefined));
  const connector = (edge: EdgeRecord): string => tag('arrowlink', {
    DESTINATION: ids.get(edge.to), MIDDLE_LABEL: edge.label, COLOR: toHex(edge.color),
    STARTARROW: 'None', ENDARROW: (edge.directed ?? directed ?? true) ? 'Default' : 'None',
  }, true);
  const isHtml = (node: NodeData): boolean => /^\s*<html/i.test(labelOf(node));
  const details = (node: NodeData, isFree: boolean): (string | false | undefined)[] => [
    isHtml(node) && richContent('NODE', labelOf(node)),
    node.note && richContent('NOTE', node.note),
    isFree && '<hook NAME="FreeNode"/><edge STYLE="hide_edge"/>',
    node.image && tag('hook', {NAME: 'ExternalObject', URI: node.image}, true),
    ...iconNames(node.icon).map((BUILTIN) => tag('icon', {BUILTIN}, true)),
    ...Object.entries(node.data ?? {}).map(([NAME, value]) => !OWN_ATTRIBUTE.test(NAME) &&
      tag('attribute', {NAME, VALUE: typeof value === 'string' ? value : JSON.stringify(value)}, true)),
    ...(connectors.get(node.id) ?? []).map(connector),
  ];

  const out = new Output();
  // FreeMind refuses a file that starts with an XML declaration.
  out.line('<map version="1.0.1">');
  yield* traverse(nodes, ({record: node, depth, index}) => {
    const isFree = depth === 0 && index > 0;
    out.line(pad(depth + 1) + ascii(tag('node', {
      ...Object.fromEntries(Object.entries(node.data ?? {}).filter(([key]) => OWN_ATTRIBUTE.test(key))
        .map(([key, value]) => [key, textOf(value)])),
      ID: ids.get(node.id), TEXT: isHtml(node) ? undefined : labelOf(node), POSITION: node.side, FOLDED: node.collapsed || undefined,
      LINK: node.href, STYLE: STYLES[node.shape ?? ''], BACKGROUND_COLOR: toHex(node.color), TAGS: node.tags?.join('\n') || undefined,
      ...(isFree && !node.data?.VSHIFT_QUANTITY && !node.data?.VSHIFT && {VSHIFT: 200 + index * 100}),
    })));
    for (const detail of details(node, isFree)) if (detail) out.line(pad(depth + 2) + ascii(detail));
  }, ({depth, index}) => {
    if (depth || index) out.line(`${pad(depth + 1)}</node>`);
  });
  if (nodes.length) out.line('  </node>');
  out.line('</map>');
  return out.finish();
}
