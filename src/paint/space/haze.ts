import {fade, mix, type Color} from '../../scene/color.js';
import type {Surface} from '../surface.js';

type Arguments<Name extends keyof Surface> = Parameters<Surface[Name]>;

/** Draws on another surface as through haze: colours go towards the background, and what was opaque still hides what is behind it. */
export class Haze implements Surface {
  /** From 0 for clear air to 1. */
  amount = 0;
  /** Multiplies the width of lines. */
  weight = 1;
  readonly #surface: Surface;
  readonly #background: Color;

  constructor(surface: Surface, background: Color) {
    this.#surface = surface;
    this.#background = background;
  }

  begin(): void {
    this.#surface.begin();
  }

  moveTo(x: number, y: number): void {
    this.#surface.moveTo(x, y);
  }

  lineTo(x: number, y: number): void {
    this.#surface.lineTo(x, y);
  }

  curveTo(...curve: Arguments<'curveTo'>): void {
    this.#surface.curveTo(...curve);
  }

  close(): void {
    this.#surface.close();
  }

  rect(...rect: Arguments<'rect'>): void {
    this.#surface.rect(...rect);
  }

  ellipse(...ellipse: Arguments<'ellipse'>): void {
    this.#surface.ellipse(...ellipse);
  }

  fill(color: Color): void {
    this.#surface.fill(this.#dimmed(color));
  }

  shadow(shadow: Arguments<'shadow'>[0]): void {
    this.#surface.shadow({...shadow, color: fade(shadow.color, 1 - this.amount)});
  }

  stroke(...[color, width, dash, cap]: Arguments<'stroke'>): void {
    this.#surface.stroke(this.#dimmed(color), width * this.weight, dash, cap);
  }

  text(...[text, x, y, options]: Arguments<'text'>): void {
    // Text fades less than shapes do, so that the farthest label can still be read.
    this.#surface.text(text, x, y, {...options, color: this.#dimmed(options.color, 0.7)});
  }

  image(...[bitmap, x, y, width, height, options]: Arguments<'image'>): void {
    this.#surface.image(bitmap, x, y, width, height, {...options, opacity: (options?.opacity ?? 1) * (1 - this.amount)});
  }

  #dimmed(color: Color, share = 1): Color {
    if (!this.amount) return color;
    return ((mix(color, this.#background | 255, this.amount * share) & ~255) | (color & 255)) >>> 0;
  }
}
