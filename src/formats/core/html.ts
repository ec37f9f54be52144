import {decodeHTMLStrict} from 'entities/decode';
import {words} from './fields.js';

const INLINE = words('a abbr b big br cite code del em font i img ins kbd mark s small span strike strong sub sup time tt u');
const BLOCKS = words('blockquote body center dd details div dl dt h1 h2 h3 h4 h5 h6 hr html li ol p pre summary table tr ul');
const HIDDEN = words('head script style');
const OTHERS = words('td th tbody thead tfoot o vr input picture source video');
const TAG = /<(\/?)(?:\w+:)?([a-z]\w*)(?=[\s/>])([^<>]*)>|<!--|<!\[CDATA\[/gi;

/** Whether a tag is HTML's. `List<String>` is text. */
export const isHtmlTag = (name: string): boolean => INLINE.has(name) || BLOCKS.has(name) || HIDDEN.has(name) || OTHERS.has(name);

export const decodeEntities = (text: string): string => (text.includes('&') ? decodeHTMLStrict(text) : text);

export interface RichText {
  text: string;
  /** The first link and the first image. */
  href?: string;
  image?: string;
}

/** An attribute's value, from the inside of a tag. */
export function attributeOf(tag: string, name: 'href' | 'src'): string | undefined {
  const match = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, 'i').exec(tag);
  return (match && decodeEntities(match[1] ?? match[2] ?? match[3])) || undefined;
}

/** The text that HTML shows: a line for each block or `<br>`, with white space collapsed. */
export function fromHtml(html: string): RichText {
  const result: RichText = {text: ''};
  const lines: string[] = [];
  let line = '';
  let hidden: string | undefined;
  const endLine = (always: boolean): void => {
    const text = decodeEntities(line.replace(/[ \t\n\r]+/g, ' ').trim()).replaceAll('\u00a0', ' ');
    if (text || always) lines.push(text);
    line = '';
  };
  let at = (TAG.lastIndex = 0);
  for (let match; (match = TAG.exec(html));) {
    const [tag, closing, written] = match;
    const name = written?.toLowerCase();
    if (name && !isHtmlTag(name)) continue;
    if (!hidden) line += html.slice(at, match.index);
    at = TAG.lastIndex;
    if (!name) {
      const end = html.indexOf(tag === '<!--' ? '-->' : ']]>', at);
      if (tag !== '<!--') line += html.slice(at, end < 0 ? undefined : end);
      at = TAG.lastIndex = end < 0 ? html.length : end + 3;
    } else if (hidden) {
      if ((closing && name === hidden) || name === 'body') hidden = undefined;
    } else if (HIDDEN.has(name)) {
      if (!closing && !tag.endsWith('/>')) hidden = name;
    } else if (name === 'br' || BLOCKS.has(name)) endLine(name === 'br' && !closing);
    else if (name === 'td' || name === 'th') line += ' ';
    else if (name === 'a') result.href ??= attributeOf(tag, 'href');
    else if (name === 'img') result.image ??= attributeOf(tag, 'src');
  }
  if (!hidden) line += html.slice(at);
  endLine(false);
  result.text = lines.join('\n');
  return result;
}

/** For fields that may hold either: text is taken as HTML only if all its tags are formatting, and all are closed. */
export function isFormatted(text: string): boolean {
  if (!text.includes('<')) return decodeEntities(text) !== text;
  let open = 0;
  let tags = 0;
  for (const [tag, closing, written = ''] of text.matchAll(new RegExp(TAG.source, 'gi'))) {
    const name = written.toLowerCase();
    if (!INLINE.has(name) && !['p', 'div', 'ul', 'ol', 'li'].includes(name)) return false;
    if (name !== 'br' && name !== 'img' && !tag.endsWith('/>')) open += closing ? -1 : 1;
    if (name !== 'img') tags++;
  }
  return tags > 0 && open === 0;
}

export const fromMaybeHtml = (text: string): RichText => (isFormatted(text) ? fromHtml(text) : {text});
