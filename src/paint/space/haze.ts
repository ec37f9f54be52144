import {fade, mix, type Color} from '../../scene/color.js';
import type {Surface} from '../surface.js';
import {wrapSurface} from '../wrappers.js';

/** What lies between the eye and the next thing to be drawn. */
export interface Air {
  /** From 0 for none to 1. */
  haze: number;
  /** Multiplies the width of lines. */
  weight: number;
}

/** Text fades less than shapes do, so that the farthest label can still be read. */
const TEXT_SHARE = 0.65;

/** Draws as through the air: colours go towards the background, and what was opaque still hides what is behind it. */
export function through(air: Readonly<Air>, surface: Surface, background: Color): Surface {
  const dim = (color: Color, share = 1): Color =>
    (air.haze ? ((mix(color, background | 255, air.haze * share) & ~255) | (color & 255)) >>> 0 : color);
  return wrapSurface(surface, {
    fill: (color) => surface.fill(dim(color)),
    stroke: (color, width, dash, cap) => surface.stroke(dim(color), width * air.weight, dash, cap),
    shadow: (shadow) => surface.shadow({...shadow, color: fade(shadow.color, 1 - air.haze)}),
    text: (text, x, y, options) => surface.text(text, x, y, {...options, color: dim(options.color, TEXT_SHARE)}),
    image: (bitmap, x, y, width, height, options) =>
      surface.image(bitmap, x, y, width, height, {...options, opacity: (options?.opacity ?? 1) * (1 - air.haze)}),
  });
}
