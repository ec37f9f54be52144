import type {Shape} from '../graph/types.js';
import type {Color} from './color.js';
import type {TextMeasurer} from './text.js';

/** The family of defaults that suits a layout: branches of a tree, boxes of a diagram, or pills of a network. */
export type Look = 'tree' | 'diagram' | 'network';

export interface Theme {
  background: Color;
  text: Color;
  muted: Color;
  /** Selection and focus. */
  accent: Color;
  match: Color;
  root: Color;
  edge: Color;
  palette: Color[];
}

export interface Font {
  /** The `font` shorthand. */
  css: string;
  family: string;
  size: number;
  weight: number;
  italic: boolean;
}

export interface Shadow {
  x: number;
  y: number;
  blur: number;
  spread: number;
  color: Color;
}

export interface Border {
  width: number;
  /** Undefined where no rule sets it. */
  color?: Color;
  dash?: readonly number[];
}

/** What CSS says of a box with text. A colour is undefined where no rule sets it: the palette then decides. */
export interface BoxStyle {
  /** The part names that it was resolved for, the first being `node`, `edge-label` or `group`. */
  parts: string;
  shape: Shape;
  background?: Color;
  color?: Color;
  font: Font;
  lineHeight: number;
  align: 'left' | 'center' | 'right';
  /** The alignment is `start` or `end`, and so depends on direction. */
  logical: boolean;
  rtl: boolean;
  underline: boolean;
  strike: boolean;
  /** Padding and border together. */
  inset: {top: number; right: number; bottom: number; left: number};
  /** The widest of the sides. */
  border: Border;
  /** Top, right, bottom and left, where they differ. */
  sides?: Border[];
  /** The largest of the corners, in pixels. */
  radius: number;
  /** Clockwise from the top left, where they differ or are in per cent. */
  corners?: {length: number; percent: boolean}[];
  /** Every corner is 50 % or more, which makes a rounded box an ellipse. */
  oval: boolean;
  outline: Border & {offset: number};
  shadows: Shadow[];
  opacity: number;
  /** Of the whole box. */
  maxWidth: number;
}

export interface LineStyle {
  color?: Color;
  width?: number;
  dash?: readonly number[];
  cap: 'butt' | 'round' | 'square';
  opacity: number;
}

/** Resolves part names to styles. The same question gets the same object until the page's CSS changes the answer. */
export interface Styles {
  readonly theme: Theme;
  readonly text: TextMeasurer;
  box(parts: string, look: Look, shape?: Shape): BoxStyle;
  line(parts: string, look: Look): LineStyle;
  /** Any CSS colour; undefined when it isn't one. */
  color(css: string): Color | undefined;
}

export const MAX_DEPTH_PART = 5;

export function resizeFont(font: Font, size: number, weight = font.weight): Font {
  return {...font, size, weight, css: `${font.italic ? 'italic ' : ''}${weight} ${size}px ${font.family}`};
}
