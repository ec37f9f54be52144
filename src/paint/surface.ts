import type {Color} from '../scene/color.js';
import type {Font, LineStyle, Shadow} from '../scene/style.js';

/** A decoded image. */
export interface Bitmap {
  /** Unique in the page, so that the paint worker is sent each image once. */
  id: number;
  /** Where it came from; a `data:` URL can be embedded as it is. */
  url: string;
  source: ImageBitmap;
}

let lastBitmapId = 0;

export const newBitmapId = (): number => ++lastBitmapId;

export interface TextOptions {
  font: Font;
  /** Pixels for each pixel of the font's size. */
  scale: number;
  color: Color;
  align: 'left' | 'center' | 'right';
  /** Clockwise about the anchor, in radians. */
  angle?: number;
}

/** A part of an image, in fractions of its width and height. */
export type Crop = readonly [x: number, y: number, width: number, height: number];

/**
 * All that the drawing routine needs of a canvas, an SVG or a PDF. Coordinates are CSS pixels from the top left
 * corner. A path stays current after `fill` and `stroke`, until the next `begin`.
 */
export interface Surface {
  begin(): void;
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  close(): void;
  /** By its top left corner. */
  rect(x: number, y: number, width: number, height: number, radius: number): void;
  /** By its centre. */
  ellipse(x: number, y: number, radiusX: number, radiusY: number): void;
  fill(color: Color): void;
  /** Paints only the shadow of the current path, whose spread the path already has. */
  shadow(shadow: Omit<Shadow, 'spread'>): void;
  /** Joins are round. */
  stroke(color: Color, width: number, dash?: readonly number[], cap?: LineStyle['cap']): void;
  /** One line of text; `y` is its baseline. */
  text(text: string, x: number, y: number, options: TextOptions): void;
  image(bitmap: Bitmap, x: number, y: number, width: number, height: number, options?: {radius?: number; crop?: Crop; opacity?: number}): void;
}
