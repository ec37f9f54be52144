export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\n': '&#10;',
  '\r': '&#13;',
  '\t': '&#9;',
};

/** Text for an attribute or an element. What XML can't hold even as a reference becomes U+FFFD. */
export const escapeXml = (text: string): string =>
  // eslint-disable-next-line no-control-regex
  text.replace(/[&<>"\0-\x1f\ufffe\uffff\p{Cs}]/gu, (character) => ENTITIES[character] ?? '\ufffd');

export type Attributes = Record<string, string | number | boolean | undefined>;

/** An opening tag, or with `empty` a whole element. Absent attributes are left out. */
export function tag(name: string, attributes: Attributes, empty = false): string {
  let text = `<${name}`;
  for (const key in attributes) if (attributes[key] !== undefined) text += ` ${key}="${escapeXml(String(attributes[key]))}"`;
  return text + (empty ? '/>' : '>');
}

export const textElement = (name: string, attributes: Attributes, text: string): string =>
  `${tag(name, attributes)}${escapeXml(text)}</${name}>`;
