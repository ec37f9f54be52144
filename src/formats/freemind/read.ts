import type {NodeData, Shape} from '../../graph/types.js';
import type {MapBuilder} from '../core/builder.js';
import {chosenColor} from '../core/color.js';
import {errorAt} from '../core/error.js';
import {addNote, addPart, keep, keepRest, lookup, setImage, words} from '../core/fields.js';
import {decodeEntities, fromHtml, type RichText} from '../core/html.js';
import {emojiFor} from '../core/icons.js';
import {walk, type Work} from '../core/work.js';
import {child, children, parseXml, type XmlElement} from '../xml/parse.js';

const SHAPES = lookup<Shape>({
  rounded: 'bubble', underline: 'fork', ellipse: 'oval', rect: 'rectangle', hexagon: 'narrow_hexagon wide_hexagon',
});
const SIDES = lookup({left: 'left top_or_left', right: 'right bottom_or_right'});
const READ_APART = words(
  'ID TEXT LOCALIZED_TEXT LINK FOLDED POSITION STYLE COLOR BACKGROUND_COLOR TAGS ENCRYPTED_CONTENT TREE_ID CONTENT_ID',
);
/** Hooks that only steer the editor. */
const QUIET_HOOKS = /^(MapStyle|FreeNode|FirstGroupNode|AlwaysUnfoldedNode|AutomaticEdgeColor|NodeConditionalStyles)$|AutomaticLayout/;

/** Newer Freeplane files hold plain text or Markdown in a `<text>` element instead of HTML. */
function richContent(source: string): RichText {
  const plain = /^\s*<text>([^]*)<\/text>\s*$/.exec(source);
  return plain ? {text: decodeEntities(plain[1])} : /^\s*<text\s*\/>\s*$/.test(source) ? {text: ''} : fromHtml(source);
}

function labelOf(element: XmlElement): RichText {
  const rich = children(element, 'richcontent').find(({attributes: {TYPE = 'NODE'}}) => TYPE === 'NODE');
  const text = element.attributes.TEXT ?? element.attributes.LOCALIZED_TEXT ?? element.attributes.text ?? '';
  return rich ? richContent(rich.text) : /^\s*<html[\s>]/i.test(text) ? fromHtml(text) : {text};
}

const colorOf = (element: XmlElement | undefined): string | undefined =>
  chosenColor(element?.attributes.BACKGROUND_COLOR) ?? chosenColor(child(element, 'edge')?.attributes.COLOR) ??
  chosenColor(element?.attributes.COLOR);

function readConnector({attributes}: XmlElement, node: NodeData, map: MapBuilder): void {
  const {ID, DESTINATION, STARTARROW = 'none', ENDARROW = 'default', MIDDLE_LABEL, SOURCE_LABEL, TARGET_LABEL, COLOR} = attributes;
  if (DESTINATION === undefined) return map.drop('connectors without a destination');
  const [atStart, atEnd] = [STARTARROW, ENDARROW].map((arrow) => arrow.toLowerCase() !== 'none');
  const isReversed = atStart && !atEnd;
  const labels = [SOURCE_LABEL, MIDDLE_LABEL, TARGET_LABEL].filter(Boolean);
  const edge = map.link({
    id: ID, from: isReversed ? DESTINATION : node.id, to: isReversed ? node.id : DESTINATION, label: labels.join(' · ') || undefined,
    directed: atStart === atEnd ? false : undefined, color: chosenColor(COLOR),
  });
  if (labels.length === 1 && !MIDDLE_LABEL) edge.labelAt = !SOURCE_LABEL === isReversed ? 'start' : 'end';
  if (atStart && atEnd) keep(edge, 'bidirectional', true);
}

function readHook(hook: XmlElement, node: NodeData, map: MapBuilder): void {
  const {NAME = '', URI, EQUATION} = hook.attributes;
  if (NAME === 'SummaryNode') addPart(node, 'summary');
  else if (URI) setImage(map, node, URI);
  else if (EQUATION) addNote(node, EQUATION);
  else if (NAME.includes('NodeNote')) addNote(node, child(hook, 'text')?.text);
  else if (!QUIET_HOOKS.test(NAME)) map.drop('plug-in data', NAME);
}

/** Everything inside a node but its children. */
function readDetails(element: XmlElement, node: NodeData, map: MapBuilder): void {
  for (const detail of element.children) {
    const {TYPE = 'NODE', NAME, VALUE, BUILTIN = '', COLOR} = detail.attributes;
    if (detail.name === 'richcontent' && TYPE !== 'NODE') addNote(node, richContent(detail.text).text);
    else if (detail.name === 'attribute' && NAME !== undefined) keep(node, NAME, VALUE ?? '');
    else if (detail.name === 'arrowlink') readConnector(detail, node, map);
    else if (detail.name === 'hook') readHook(detail, node, map);
    else if (detail.name === 'font') map.drop('fonts');
    else if (detail.name === 'icon') {
      const emoji = emojiFor(BUILTIN);
      if (emoji) node.icon = (node.icon ?? '') + emoji;
      else map.drop('icons that have no emoji', BUILTIN);
    } else if (detail.name === 'cloud' && node.group !== node.id) {
      Object.assign(map.group(node.id), {label: '', parent: node.group, color: chosenColor(COLOR)});
      node.group = node.id;
    }
  }
}

const isFree = (element: XmlElement): boolean => children(element, 'hook').some((hook) => hook.attributes.NAME === 'FreeNode');

export function* read(text: string, map: MapBuilder): Work {
  const root = yield* parseXml(text, {title: 'a FreeMind map', root: 'map', node: 'node', html: 'richcontent'}, map);
  const tops = children(root, 'node');
  if (!tops.length && root.children.length) throw errorAt(text, root.start, 'This <map> is not a FreeMind map: it has no <node>.');
  const styles = new Map<string | undefined, XmlElement>();
  yield* walk(children(tops[0], 'hook'), (element) => {
    if (element.name === 'stylenode' && element.attributes.TEXT) styles.set(element.attributes.TEXT, element);
    return element.children;
  });

  yield* walk<[XmlElement, NodeData?]>(tops.map((top) => [top]), ([element, holder]) => {
    const {attributes} = element;
    // A free node beside the root is a tree of its own, which the format can only hang under the root.
    const parent = holder?.parent === undefined && isFree(element) ? undefined : holder;
    // Freeplane writes a clone as a reference to the node whose content it shares.
    const original = map.get(attributes.TREE_ID ?? attributes.CONTENT_ID ?? '');
    const {text: label, href, image} = original ? {...original, text: original.label!} : labelOf(element);
    const node = map.add({
      id: attributes.ID || undefined, label, href: attributes.LINK || href, collapsed: attributes.FOLDED === 'true' || undefined,
      side: parent && parent.parent === undefined ? SIDES.get(attributes.POSITION ?? '') : undefined,
      shape: SHAPES.get(attributes.STYLE ?? ''), color: colorOf(element) ?? colorOf(styles.get(attributes.STYLE_REF)),
      tags: attributes.TAGS ? attributes.TAGS.split('\n') : undefined, group: parent?.group,
    }, parent);
    setImage(map, node, image);
    if (original) Object.assign(node, {note: original.note, icon: original.icon, color: original.color, shape: original.shape});
    keepRest(node, attributes, READ_APART);
    if (attributes.ENCRYPTED_CONTENT) map.drop('encrypted branches', label);
    readDetails(element, node, map);
    return children(element, 'node').map((other) => [other, node]);
  });
  map.layout = {type: 'mindmap'};
}
