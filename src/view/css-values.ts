import {equalJson} from '../graph/json.js';
import {rgba, type Color} from '../scene/color.js';
import type {Border, BoxStyle, LineStyle, Shadow} from '../scene/style.js';
import {TextMeasurer} from '../scene/text.js';

/** Defaults of the probes that no author would write, so that a rule can be told from its absence. */
export const UNSET = {color: 'rgb(7, 2, 11)', width: '0.0123px', dash: '0.0123px'};

let context: CanvasRenderingContext2D | undefined;
const scratch = (): CanvasRenderingContext2D => (context ??= document.createElement('canvas').getContext('2d', {willReadFrequently: true})!);

export function measureText(text: string, font: string): number {
  const canvas = scratch();
  if (canvas.font !== font) canvas.font = font;
  canvas.textRendering = 'geometricPrecision';
  return canvas.measureText(text).width;
}

export function newMeasurer(): TextMeasurer {
  // A context may remember which face a font's name stood for.
  context = undefined;
  return new TextMeasurer(measureText);
}

/** Any CSS colour that needs no element to resolve, in sRGB. */
export function parseColor(css: string): Color | undefined {
  if (/^#[\da-f]{6}$/i.test(css)) return parseInt(`${css.slice(1)}ff`, 16);
  const [, r, g, b, a = '1'] = /^rgba?\((\d+), (\d+), (\d+)(?:, ([\d.]+))?\)$/.exec(css) ?? [];
  if (r) return rgba(Math.min(255, +r), Math.min(255, +g), Math.min(255, +b), Math.round(255 * Math.min(1, +a)));
  if (!CSS.supports('color', css)) return undefined;
  const canvas = scratch();
  canvas.clearRect(0, 0, 1, 1);
  canvas.fillStyle = 'transparent';
  canvas.fillStyle = css;
  canvas.fillRect(0, 0, 1, 1);
  const pixel = canvas.getImageData(0, 0, 1, 1).data;
  return rgba(pixel[0], pixel[1], pixel[2], pixel[3]);
}

const ruled = (css: string): Color | undefined => (css === UNSET.color ? undefined : css === 'none' ? 0 : parseColor(css));
const pixels = (css: string, fallback = 0): number => (css.endsWith('px') ? parseFloat(css) : fallback);

function readBorder(kind: string, width: string, color: string): Border {
  const size = kind === 'none' || kind === 'hidden' ? 0 : pixels(width);
  return {width: size, color: ruled(color), dash: kind === 'dashed' ? [3 * size + 1, 2 * size + 1] : kind === 'dotted' ? [size, 1.5 * size] : undefined};
}

function readShadows(css: string): Shadow[] {
  return [...css.matchAll(/(\w+\([^)]*\)) (\S+)px (\S+)px (\S+)px (\S+)px( inset)?/g)]
    .filter((match) => !match[6])
    .map(([, color, x, y, blur, spread]) => ({color: ruled(color) ?? 0x000000ff, x: +x, y: +y, blur: +blur, spread: +spread}));
}

export function readBox(css: CSSStyleDeclaration): Omit<BoxStyle, 'parts' | 'shape'> {
  const size = pixels(css.fontSize, 14);
  const weight = Number(css.fontWeight) || 400;
  const italic = /italic|oblique/.test(css.fontStyle);
  const family = css.fontFamily || 'sans-serif';
  const caps = css.fontVariantCaps === 'small-caps' ? 'small-caps ' : '';
  const sides = (['Top', 'Right', 'Bottom', 'Left'] as const).map((side) =>
    readBorder(css[`border${side}Style`], css[`border${side}Width`], css[`border${side}Color`]));
  const corners = (['TopLeft', 'TopRight', 'BottomRight', 'BottomLeft'] as const).map((corner) => css[`border${corner}Radius`])
    .map((radius) => ({length: parseFloat(radius) || 0, percent: radius.includes('%')}));
  const inset = (padding: string, side: number): number => pixels(padding) + sides[side].width;
  const [start, end] = css.direction === 'rtl' ? (['right', 'left'] as const) : (['left', 'right'] as const);
  return {
    background: ruled(css.backgroundColor),
    color: ruled(css.color),
    font: {css: `${italic ? 'italic ' : ''}${caps}${weight} ${size}px ${family}`, family, size, weight, italic},
    lineHeight: pixels(css.lineHeight, size * 1.25),
    align: ({left: 'left', right: 'right', start, justify: start, end} as const)[css.textAlign] ?? 'center',
    logical: /start|end|justify/.test(css.textAlign),
    rtl: css.direction === 'rtl',
    underline: css.textDecorationLine.includes('underline'),
    strike: css.textDecorationLine.includes('line-through'),
    inset: {top: inset(css.paddingTop, 0), right: inset(css.paddingRight, 1), bottom: inset(css.paddingBottom, 2), left: inset(css.paddingLeft, 3)},
    border: sides.reduce((widest, side) => (side.width > widest.width ? side : widest)),
    sides: sides.every((side) => equalJson(side, sides[0])) ? undefined : sides,
    radius: Math.max(...corners.map(({length}) => length)),
    corners: corners.every(({length, percent}) => !percent && length === corners[0].length) ? undefined : corners,
    oval: corners.every(({length, percent}) => percent && length >= 50),
    outline: {...readBorder(css.outlineStyle, css.outlineWidth, css.outlineColor), offset: pixels(css.outlineOffset)},
    shadows: readShadows(css.boxShadow),
    opacity: Number(css.opacity || 1),
    maxWidth: pixels(css.maxWidth, 1e6),
  };
}

export function readLine(css: CSSStyleDeclaration): LineStyle {
  const dash = css.strokeDasharray;
  return {
    color: ruled(css.stroke),
    width: css.strokeWidth === UNSET.width ? undefined : parseFloat(css.strokeWidth) || 0,
    dash: dash === UNSET.dash ? undefined : dash.split(',').map(parseFloat).filter(Number.isFinite),
    cap: css.strokeLinecap === 'round' || css.strokeLinecap === 'square' ? css.strokeLinecap : 'butt',
    opacity: Number(css.opacity || 1) * Number(css.strokeOpacity || 1),
  };
}
