import {Tokenizer} from 'htmlparser2';
import {setOwn} from '../../graph/json.js';
import type {MapBuilder} from '../core/builder.js';
import {errorAt, excerpt} from '../core/error.js';
import {decodeEntities} from '../core/html.js';
import {checkNodeCount} from '../core/limits.js';
import type {Work} from '../core/work.js';
import {findRoot} from './prolog.js';

export interface XmlElement {
  /** In lower case, without a prefix. */
  name: string;
  /** By name, without a prefix. */
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  text: string;
  /** The offset of its tag. */
  start: number;
}

export interface XmlKind {
  /** The format, as messages call it. */
  title: string;
  root: string;
  /** The element that counts against the limit on nodes. */
  node?: string;
  /** An element that holds HTML, often ill-formed. Its source is its `text`. */
  html?: string;
}

const CHUNK = 1 << 14;
const MAX_ENTITY_TEXT = 1 << 20;
const NO_CHILDREN: XmlElement[] = [];

export const child = (element: XmlElement | undefined, name: string): XmlElement | undefined =>
  element?.children.find((other) => other.name === name);

export const children = (element: XmlElement | undefined, name: string): XmlElement[] =>
  element?.children.filter((other) => other.name === name) ?? [];

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Decodes references. Of the document's own entities only plain text is expanded, up to a budget: none fetches or balloons. */
function entityDecoder(prolog: string, map: MapBuilder): (text: string) => string {
  const declared = prolog.matchAll(/<!ENTITY\s+([\w.-]+)\s+(?:"([^"&<]*)"|'([^'&<]*)')?/g);
  const entities = new Map(Array.from(declared, (match) => [match[1], match[2] ?? match[3]]));
  let budget = MAX_ENTITY_TEXT;
  if (!entities.size) return decodeEntities;
  return (text) => decodeEntities(text.replace(/&([\w.-]+);/g, (reference, name: string) => {
    const value = entities.get(name);
    if (value !== undefined && (budget -= value.length) >= 0) return value;
    if (entities.has(name)) map.warn('XML entities that are external, nested or too large were left as written', reference);
    return reference;
  }));
}

/**
 * Reads XML into a light tree. Tags must match, so a cut-off file is told; a bare `&` or HTML's entities pass, as real
 * files have them. Only the library's tokenizer is used, as its parser is quadratic in the depth.
 */
export function* parseXml(text: string, kind: XmlKind, map: MapBuilder): Work<XmlElement> {
  const {name: rootName, start: base} = findRoot(text);
  if (rootName !== kind.root) {
    const found = rootName ? `<${rootName}>` : base < text.length ? excerpt(text, base) : 'nothing';
    throw errorAt(text, base, `This is not ${kind.title}: it should start with <${kind.root}>, and has ${found}.`);
  }
  const source = text.slice(base);
  const decode = entityDecoder(text.slice(0, base), map);
  const stack: XmlElement[] = [];
  let root: XmlElement | undefined;
  let opening: XmlElement | undefined;
  let htmlStart = -1;
  let key = '';
  let value = '';
  let pending = '';
  let count = 0;
  const ignore = (): void => {};
  const flush = (): void => {
    const top = stack.at(-1);
    if (top && pending && (top.children === NO_CHILDREN || pending.trim())) top.text += decode(pending);
    pending = '';
  };

  const tokenizer = new Tokenizer({xmlMode: true, decodeEntities: false}, {
    onopentagname(start, end) {
      if (htmlStart >= 0) return;
      if (root && !stack.length) return map.drop(`what follows </${kind.root}>`);
      flush();
      opening = {
        name: localName(source.slice(start, end)).toLowerCase(),
        attributes: {},
        children: NO_CHILDREN,
        text: '',
        start: base + start,
      };
      if (opening.name === kind.node) checkNodeCount(++count);
      const parent = stack.at(-1);
      if (!parent) root = opening;
      else if (parent.children === NO_CHILDREN) parent.children = [opening];
      else parent.children.push(opening);
      stack.push(opening);
    },
    onattribname: (start, end) => void (key = source.slice(start, end)),
    onattribdata: (start, end) => void (value += source.slice(start, end)),
    onattribend() {
      if (opening && !/^xml(ns)?(:|$)/.test(key)) setOwn(opening.attributes, localName(key), decode(value));
      value = '';
    },
    onopentagend(end) {
      if (opening && opening.name === kind.html) htmlStart = end + 1;
      opening = undefined;
    },
    onselfclosingtag() {
      if (opening) stack.pop();
      opening = undefined;
    },
    onclosetag(start, end) {
      const name = localName(source.slice(start, end)).toLowerCase();
      const top = stack.at(-1);
      if (!top || (htmlStart >= 0 && name !== kind.html)) return;
      if (name !== top.name) {
        throw errorAt(text, base + start, `The XML is broken: </${name}> stands where <${top.name}> should be closed.`);
      }
      if (htmlStart >= 0) top.text = source.slice(htmlStart, source.lastIndexOf('<', start));
      htmlStart = -1;
      flush();
      stack.pop();
    },
    ontext: (start, end) => void (htmlStart < 0 && (pending += source.slice(start, end))),
    oncdata(start, end, closing) {
      if (htmlStart >= 0 || !stack.length) return;
      flush();
      stack.at(-1)!.text += source.slice(start, end - closing);
    },
    onattribentity: ignore, ontextentity: ignore, oncomment: ignore, ondeclaration: ignore, onprocessinginstruction: ignore,
    onend: ignore,
  });
  for (let at = 0; at < source.length; at += CHUNK) {
    tokenizer.write(source.slice(at, at + CHUNK));
    yield (0.7 * at) / source.length;
  }
  if (!root || stack.length) {
    throw errorAt(text, text.length, `The file is cut off: it ends inside <${stack.at(-1)?.name ?? kind.root}>.`);
  }
  return root;
}
