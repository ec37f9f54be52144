import MarkdownIt from 'markdown-it';
import {attributeOf, isHtmlTag, type RichText} from '../core/html.js';

const markdown = new MarkdownIt({html: true});
// Addresses are data here, not output: they are neither filtered nor percent-encoded.
markdown.normalizeLink = markdown.normalizeLinkText = (url) => url;
markdown.validateLink = () => true;

/** The targets of `[text][name]` links, by their normalised name. */
export type References = Record<string, {href: string; title: string}>;

export const referenceName = (name: string): string => markdown.utils.normalizeReference(name);

/** Hides the Markdown that CommonMark doesn't know from it: formulas stay as typed, highlights and wiki links lose their marks. */
function extensions(source: string): string {
  return source.replace(/\\.|`[^`]*`|(\$\$?[^\s$][^$\n]*\$\$?)(?!\d)|==([^\s=][^=\n]*)==|!?\[\[(?:[^[\]|\n]*\|)?([^[\]|\n]+)\]\]/g,
    (all, formula?: string, marked?: string, page?: string) => {
      if (formula) return /\s\$+$/.test(formula) ? all : formula.replace(/[\\*_<[&~]/g, '\\$&');
      return marked ? (/\s$/.test(marked) ? all : marked) : page ?? all;
    });
}

/** The text that a line of Markdown shows, with its first link and image. */
export function fromMarkdown(source: string, references: References = {}): RichText {
  if (!/[\\`*_~<&[\n]|==/.test(source)) return {text: source};
  const result: RichText = {text: ''};
  let alternative = '';
  for (const token of markdown.parseInline(extensions(source), {references})[0]?.children ?? []) {
    const {type, content} = token;
    if (type === 'softbreak' || type === 'hardbreak') result.text += '\n';
    else if (type === 'link_open') result.href ??= String(token.attrGet('href') ?? '') || undefined;
    else if (type === 'image') {
      result.image ??= String(token.attrGet('src') ?? '');
      alternative ||= content;
    } else if (type === 'html_inline') {
      const name = /^<\/?(\w+)/.exec(content)?.[1].toLowerCase();
      if (name === 'br') result.text += '\n';
      else if (name === 'a') result.href ??= attributeOf(content, 'href');
      else if (name === 'img') result.image ??= attributeOf(content, 'src');
      else if (name && !isHtmlTag(name)) result.text += content;
    } else result.text += content;
  }
  // Space that is left beside a removed tag goes; space that was written as an entity stays.
  if (!source.includes('&#')) result.text = result.text.trim();
  result.text ||= alternative;
  return result;
}
