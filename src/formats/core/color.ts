import names from 'color-name';

/** The value as a CSS colour, or undefined when it is none, or can't be seen. */
export function cssColor(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined;
  const color = value.trim().toLowerCase();
  if (/^#[\da-f]{6}(00|ff)$/.test(color)) return color.endsWith('ff') ? color.slice(0, 7) : undefined;
  const valid = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$|^(rgba?|hsla?|oklch|oklab)\(\s*[\d.][\d\s.,%/deg-]*\)$/.test(color);
  return valid || Object.hasOwn(names, color) ? color : undefined;
}

export const hexColor = (channels: readonly number[]): string =>
  `#${channels.map((value) => Math.round(Math.min(255, Math.max(0, value))).toString(16).padStart(2, '0')).join('')}`;

/** Red, green and blue of a hex, named or `rgb()` colour. */
export function channelsOf(value: string | undefined): readonly number[] | undefined {
  const color = cssColor(value);
  if (!color) return undefined;
  if (Object.hasOwn(names, color)) return names[color as keyof typeof names];
  if (color[0] === '#') {
    return color
      .slice(1)
      .match(color.length < 7 ? /./g : /../g)!
      .slice(0, 3)
      .map((part) => parseInt(part.padEnd(2, part), 16));
  }
  return /^rgba?\(\s*(\d+)[\s,]+(\d+)[\s,]+(\d+)/.exec(color)?.slice(1).map(Number);
}

/** `#rrggbb`, for formats that know no other spelling. */
export function toHex(color: string | undefined): string | undefined {
  const channels = channelsOf(color);
  return channels && hexColor(channels);
}

/** A colour unless it is black, white or grey: programs write those by default, and they would fight a dark theme. */
export function chosenColor(value: unknown): string | undefined {
  const color = cssColor(value);
  const channels = channelsOf(color);
  return channels && Math.max(...channels) - Math.min(...channels) < 12 ? undefined : color;
}
