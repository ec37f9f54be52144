import {messageOf} from '../../graph/error.js';
import type {Fields} from '../../graph/json.js';
import {freeId} from '../../graph/normalize.js';
import {READERS} from '../../graph/records.js';
import type {EdgeRecord, GroupData, NodeData} from '../../graph/types.js';
import {fieldsOf, forceOf, type Kind} from './fields.js';

/** What some markup says, by id, in document order. */
export interface Described {
  node: Map<string, NodeData>;
  edge: Map<string, EdgeRecord>;
  group: Map<string, GroupData>;
}

export interface Scan extends Described {
  forces: Fields[];
  /** The first `<script>` that holds a source. */
  script?: HTMLScriptElement;
  /** The `<mm-node>` and `<mm-edge>` elements that have rich content, by id. */
  rich: {node: Map<string, Element>; edge: Map<string, Element>};
  problems: string[];
}

const KINDS = new Map<string, Kind>([['mm-node', 'node'], ['mm-edge', 'edge'], ['mm-group', 'group']]);
const OURS = 'mm-node, mm-edge, mm-group, mm-force';
const SOURCE_TYPE = /^(text\/(?!javascript|ecmascript|html|template|x-template|babel)|application\/(json|xml|\w+\+xml))/i;
const NEVER_SHOWN = /^(script|style|template|link|meta|br|wbr)$/;

/** Whether an element inside a node is content, as against a wrapper of `mm-*` elements or a component that renders nothing. */
export function isContent(element: Element): boolean {
  const {localName} = element;
  if (localName.startsWith('mm-') || NEVER_SHOWN.test(localName) || element.querySelector(OURS)) return false;
  if (element.childElementCount || element.shadowRoot || element.textContent?.trim()) return true;
  if (localName.includes('-')) return false;
  return !/^(div|span|slot)$/.test(localName) || element.hasAttribute('style') || element.hasAttribute('class');
}

/** A node's or edge's own text, rich content included, with white space collapsed as HTML does. */
function contentOf(element: Element): {text: string; rich: boolean} {
  let text = '';
  let rich = false;
  for (let child = element.firstChild; child; child = child.nextSibling) {
    const content = child instanceof Element && isContent(child);
    rich ||= content;
    if (child.nodeType === Node.TEXT_NODE) text += child.nodeValue!.replace(/[ \t\r\n]+/g, ' ');
    else if (child.nodeName === 'BR') text += '\n';
    else if (content) text += textWithin(child as Element);
  }
  return {text: text && text.replace(/ *\n */g, '\n').replace(/ +/g, ' ').trim(), rich};
}

/** Blocks are kept apart by a space. */
function textWithin(element: Element): string {
  const walker = element.ownerDocument.createTreeWalker(element, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT);
  let text = '';
  for (let node: Node | null = element; node; node = walker.nextNode()) {
    if (node instanceof Element) text += /^(div|p|li|tr|td|th|br|h\d|dt|dd|section|header|footer)$/.test(node.localName) ? ' ' : '';
    else if (!node.parentElement!.closest('script, style, select, textarea')) text += node.nodeValue;
  }
  return text.replace(/[ \t\r\n]+/g, ' ');
}

/** A wrong field is reported and left out, as one typo shouldn't take a whole branch off the map. */
function readLeniently(kind: Kind, fields: Fields): {record: Fields; problems: string[]} {
  const read = (some: Fields): Fields => READERS[kind](some) as unknown as Fields;
  try {
    return {record: read(fields), problems: []};
  } catch {
    const problems: string[] = [];
    const identity = kind === 'edge' ? {id: fields.id, from: fields.from ?? fields.source, to: fields.to ?? fields.target} : {id: fields.id};
    const sound = Object.entries(fields).filter(([key, value]) => {
      try {
        return read({...identity, [key]: value});
      } catch (error) {
        return !problems.push(messageOf(error));
      }
    });
    return {record: read({...Object.fromEntries(sound), ...identity}), problems};
  }
}

interface Reading {
  record: Fields;
  problems: string[];
  rich: boolean;
  /** What the record took from the elements around it. */
  context: Context;
}

interface Context {
  node?: string;
  group?: string;
}

/** Reads a map's light DOM. An element is read again only after `forget`, or when its surroundings have changed. */
export class Scanner {
  readonly #readings = new WeakMap<Element, Reading>();
  readonly #names = new WeakMap<Element, string>();
  #named = 0;

  forget(element: Element): void {
    this.#readings.delete(element);
  }

  scan(map: Element): Scan {
    const scan: Scan = {node: new Map(), edge: new Map(), group: new Map(), forces: [], rich: {node: new Map(), edge: new Map()}, problems: []};
    const counts = new Map<string, number>();
    const stack: [Element, Context][] = map.firstElementChild ? [[map.firstElementChild, {}]] : [];
    for (let next = stack.pop(); next; next = stack.pop()) {
      const [element, context] = next;
      const {localName, nextElementSibling, firstElementChild} = element;
      if (nextElementSibling) stack.push([nextElementSibling, context]);
      const kind = KINDS.get(localName);
      const id = kind && this.#add(scan, kind, element, context, counts);
      if (localName === 'mm-force') scan.forces.push(forceOf(element));
      else if (element instanceof HTMLScriptElement && SOURCE_TYPE.test(element.type)) scan.script ??= element;
      if (!firstElementChild || localName === 'mind-map' || kind === 'edge') continue;
      stack.push([firstElementChild, kind && id !== undefined ? {...context, [kind]: id} : context]);
    }
    return scan;
  }

  #add(scan: Scan, kind: Kind, element: Element, context: Context, counts: Map<string, number>): string | undefined {
    try {
      const {record, rich, problems} = this.#read(kind, element, context);
      for (const problem of problems) scan.problems.push(`<mm-${kind}>: ${problem}`);
      const records = scan[kind] as Map<string, object>;
      // An edge without an id is named after its ends, as in `data`.
      const id = (record.id as string | undefined) ?? freeId(`${record.from}->${record.to}`, records, counts);
      if (records.has(id)) throw new Error(`Duplicate ${kind} id "${id}".`);
      records.set(id, record.id === undefined ? {id, ...record} : record);
      if (rich && kind !== 'group') scan.rich[kind].set(id, element);
      return id;
    } catch (error) {
      scan.problems.push(`<mm-${kind}>: ${messageOf(error)}`);
      return undefined;
    }
  }

  #read(kind: Kind, element: Element, context: Context): Reading {
    const known = this.#readings.get(element);
    if (known && known.context.node === context.node && known.context.group === context.group) return known;
    const {nodeId, undirected, ...fields} = fieldsOf(kind, element);
    const {text, rich} = kind === 'group' || !element.firstChild ? {text: '', rich: false} : contentOf(element);
    fields.id = nodeId ?? fields.id;
    if (kind !== 'edge' && fields.id == null) {
      if (!this.#names.has(element)) this.#names.set(element, `mm-${kind}-${++this.#named}`);
      fields.id = this.#names.get(element);
      if (kind === 'node') fields.label ??= text;
    }
    if (text || (rich && kind === 'node')) fields.label ??= text;
    if (undirected) fields.directed = false;
    if (kind === 'edge' && (fields.from ?? fields.source) == null) fields.from = context.node;
    if (kind !== 'edge') fields.parent ??= context[kind];
    if (kind === 'node') fields.group ??= context.group;
    const reading = {...readLeniently(kind, fields), rich, context};
    this.#readings.set(element, reading);
    return reading;
  }
}
