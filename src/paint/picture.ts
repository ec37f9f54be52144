/** The operations of a `Surface`, as a picture stores them. */
export const enum Op {Begin, Move, Line, Curve, Close, Rect, Ellipse, Fill, Shadow, Stroke, Text, Image}

export const CAPS = ['butt', 'round', 'square'] as const;
export const ALIGNS = ['left', 'center', 'right'] as const;

/** One frame as a display list: all that the paint worker knows of a map. */
export interface Picture {
  /** In device pixels. */
  width: number;
  height: number;
  /** Device pixels for each CSS pixel. */
  ratio: number;
  /** Each operation and its arguments. Colours are stored as their bits. */
  ops: Float32Array<ArrayBuffer>;
  /** Texts and fonts, which `ops` refers to by index. */
  strings: string[];
}
