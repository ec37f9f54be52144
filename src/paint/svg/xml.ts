import type {Color} from '../../scene/color.js';
import {decimal} from '../tracer.js';

/** Control characters, lone surrogates and non-characters, which XML can't hold even as references. */
const ILLEGAL = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ESCAPES: Record<string, string> = {'&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;'};

/** Text as an element's content or an attribute's value. */
export const escapeXml = (text: string): string => text.replace(ILLEGAL, '\ufffd').replace(/[&<>"]/g, (character) => ESCAPES[character]);

/** Attributes, each after a space. Those without a value are left out. */
export function attributes(values: Record<string, string | number | undefined | false>): string {
  let text = '';
  for (const name in values) {
    const value = values[name];
    if (value !== undefined && value !== false) text += ` ${name}="${typeof value === 'number' ? decimal(value) : escapeXml(value)}"`;
  }
  return text;
}

/** A colour in two attributes, as drawing programs don't read `#rrggbbaa`. */
export function paint(name: 'fill' | 'stroke', color: Color): string {
  const alpha = color & 255;
  return ` ${name}="#${(color >>> 8).toString(16).padStart(6, '0')}"${alpha < 255 ? ` ${name}-opacity="${decimal(alpha / 255, 3)}"` : ''}`;
}
