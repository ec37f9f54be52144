import {unixLines} from '../core/writer.js';

const entities = (text: string): string => Array.from(text, (character) => `&#${character.codePointAt(0)};`).join('');

/** One line of Markdown that shows exactly this text, at the start of a list item or of a heading. */
export function escapeMarkdown(text: string): string {
  const escaped = unixLines(text)
    .replace(/[\\`*[\]<~$|]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w+;)|=(?==)|^[-+#>=]|#$/gu, '\\$&')
    .replace(/^(\d+)([.)])(?=\s|$)/, '$1\\$2')
    .replace(/^\s|\s$|[\v\f\u2028\u2029]/g, entities);
  return escaped.replaceAll('\n', '<br>');
}

/** A link around text that is already escaped; without an address, the text alone. */
export function linkTo(text: string, url: string | undefined): string {
  if (!url) return text;
  const escaped = url.replace(/[\\<>()$`[\]]|&(?=#?\w+;)|=(?==)/g, '\\$&').replace(/[\n\r]/g, encodeURIComponent);
  return `[${text}](${/\s/.test(escaped) ? `<${escaped}>` : escaped})`;
}
