import type {EdgeRecord, NodeData} from '../../graph/types.js';
import {toHex} from '../core/color.js';
import {textOf} from '../core/fields.js';
import {iconNames} from '../core/icons.js';
import {groupBy, traverse} from '../core/tree.js';
import {joinLines, labelOf, pad, unixLines, type Writer} from '../core/writer.js';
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

/** FreeMind has one root, so further roots are written as Freeplane's free nodes. */
export const write: Writer = ({nodes, edges, directed}) => {
  const ids = new Map(nodes.map(({id}, i) => [id, /^ID_\w*[^\W_]$/.test(id) ? id : `ID_${i}_`]));
  const connectors = groupBy(edges.filter(({to}) => ids.has(to)), ({from}) => from);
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

  // FreeMind refuses a file that starts with an XML declaration.
  const lines = ['<map version="1.0.1">'];
  traverse(nodes, ({record: node, depth, index}) => {
    const isFree = depth === 0 && index > 0;
    lines.push(pad(depth + 1) + tag('node', {
      ...Object.fromEntries(Object.entries(node.data ?? {}).filter(([key]) => OWN_ATTRIBUTE.test(key))
        .map(([key, value]) => [key, textOf(value)])),
      ID: ids.get(node.id), TEXT: isHtml(node) ? undefined : labelOf(node), POSITION: node.side, FOLDED: node.collapsed || undefined,
      LINK: node.href, STYLE: STYLES[node.shape ?? ''], BACKGROUND_COLOR: toHex(node.color), TAGS: node.tags?.join('\n') || undefined,
      ...(isFree && !node.data?.VSHIFT_QUANTITY && !node.data?.VSHIFT && {VSHIFT: 200 + index * 100}),
    }));
    for (const detail of details(node, isFree)) if (detail) lines.push(pad(depth + 2) + detail);
  }, ({depth, index}) => (depth || index) && lines.push(`${pad(depth + 1)}</node>`));
  if (nodes.length) lines.push('  </node>');
  // Without a declaration FreeMind assumes the system's code page, so everything outside ASCII is a reference.
  return joinLines([...lines, '</map>']).replace(/[^\0-\x9f]/gu, (character) => `&#x${character.codePointAt(0)!.toString(16)};`);
};
