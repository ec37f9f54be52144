/** 0xRRGGBBAA, unsigned. 0 is transparent. */
export type Color = number;

export const rgba = (r: number, g: number, b: number, a = 255): Color => ((r << 24) | (g << 16) | (b << 8) | a) >>> 0;

export const channels = (color: Color): [r: number, g: number, b: number, a: number] =>
  [color >>> 24, (color >>> 16) & 255, (color >>> 8) & 255, color & 255];

export const toCss = (color: Color): string => `#${color.toString(16).padStart(8, '0')}`;

export const fade = (color: Color, opacity: number): Color =>
  opacity >= 1 ? color : ((color & ~255) | Math.round((color & 255) * opacity)) >>> 0;

/** `top` laid over an opaque `base`, at `amount` of its own strength. */
export function mix(base: Color, top: Color, amount = 1): Color {
  const [below, above] = [channels(base), channels(top)];
  const share = (amount * above[3]) / 255;
  const blend = (channel: number): number => Math.round(below[channel] + (above[channel] - below[channel]) * share);
  return rgba(blend(0), blend(1), blend(2));
}

function luminance(color: Color): number {
  const [r, g, b] = channels(color).map((value) => (value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

/** WCAG's contrast ratio, from 1 to 21. */
export function contrast(a: Color, b: Color): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

export const WHITE = 0xffffffff;
const INK = 0x12161fff;
export const BLACK = 0x000000ff;

/** The preferred colour if text in it meets WCAG AA on this background, else a white or a black that does. */
export const readableOn = (background: Color, preferred: Color): Color =>
  [preferred, WHITE, INK].find((color) => contrast(background, color) >= 4.5) ?? BLACK;

/** The colour, unless a line in it would be lost on the background: then a deeper one of its hue. */
export function visibleOn(background: Color, color: Color): Color {
  if ((color & 255) < 255 || contrast(background, color) >= 1.35) return color;
  const [r, g, b] = channels(color);
  const [high, low] = [Math.max(r, g, b), Math.min(r, g, b)];
  const vivid = (value: number): number => Math.round(high - (high - value) * Math.max(1, Math.min(4, (0.6 * high) / (high - low || 1))));
  let deeper = rgba(vivid(r), vivid(g), vivid(b));
  for (let step = 0; step < 12 && contrast(background, deeper) < 2; step++) deeper = mix(deeper, readableOn(background, BLACK), 0.07);
  return deeper;
}
