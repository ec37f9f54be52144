import {mix, readableOn, type Color} from '../scene/color.js';
import type {Scene} from '../scene/scene.js';
import type {BoxStyle} from '../scene/style.js';

/** The colours of one node. */
export interface Inks {
  fill: Color;
  border: Color;
  text: Color;
}

const cache = new WeakMap<BoxStyle, Map<number, Inks>>();

function chooseInks(scene: Scene, index: number, style: BoxStyle, color: Color | undefined): Inks {
  const {look, depth, accent: accents, styles: {theme}} = scene.appearance;
  const own = color !== undefined;
  const accent = accents[index];
  const {background} = theme;
  const solid = own || style.shape === 'dot' || (look === 'tree' && depth[index] <= 1);
  const tint = mix(background, accent, look === 'tree' && depth[index] > 2 ? 0.09 : 0.16);
  const plain = style.shape === 'underline' ? 0 : solid ? (color ?? accent) : tint;
  const fill = own ? plain : (style.background ?? plain);
  const behind = style.shape === 'dot' ? background : mix(background, fill);
  const ruled = own || style.background !== undefined;
  return {
    fill,
    border: style.border.color ?? (style.shape === 'underline' ? accent : ruled || solid ? mix(behind, theme.text, 0.15) : mix(background, accent, 0.6)),
    text: style.color ?? readableOn(behind, theme.text),
  };
}

/** A record's own colour beats a part rule, and a part rule beats the palette. */
export function inksOf(scene: Scene, index: number, style = scene.styleOf(index)): Inks {
  const {color} = scene.structure.nodes[index];
  const own = color === undefined ? undefined : scene.appearance.styles.color(color);
  const key = own === undefined ? scene.appearance.accent[index] : -1 - own;
  let known = cache.get(style);
  if (!known) cache.set(style, (known = new Map()));
  let inks = known.get(key);
  if (!inks) known.set(key, (inks = chooseInks(scene, index, style, own)));
  return inks;
}
