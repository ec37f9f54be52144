import type {TextImage} from '../../paint/pdf/lettering.js';
import type {Bitmap} from '../../paint/surface.js';
import {channels, toCss, type Color} from '../../scene/color.js';
import type {Font} from '../../scene/style.js';
import {isRightToLeft} from '../../scene/text.js';

/** The widest image of a line of text, in pixels. */
const MAX_LINE = 8192;

/** A canvas in main memory, which can be larger than one on the GPU and is quick to read. */
export const newContext = (width: number, height: number): CanvasRenderingContext2D | null =>
  Object.assign(document.createElement('canvas'), {width, height}).getContext('2d', {willReadFrequently: true});

function contextWith({source}: Bitmap): CanvasRenderingContext2D {
  const context = newContext(source.width, source.height)!;
  context.drawImage(source, 0, 0);
  return context;
}

export const pixelsOf = (bitmap: Bitmap): ImageData => contextWith(bitmap).getImageData(0, 0, bitmap.source.width, bitmap.source.height);

/** As PNG or JPEG, which every program reads. */
export const dataUrlOf = (bitmap: Bitmap): string =>
  (/^data:image\/(png|jpeg);base64,[\w+/=]+$/.test(bitmap.url) ? bitmap.url : contextWith(bitmap).canvas.toDataURL());

/** Returns what paints a line of text, at `em` pixels for its font's size. */
export function textRasterizer(em: number): (text: string, font: Font, color: Color) => TextImage {
  const context = newContext(1, 1)!;
  return (text, font, color) => {
    const state = {font: font.css, fillStyle: toCss(color), textAlign: 'left', textRendering: 'geometricPrecision', direction: isRightToLeft(text) ? 'rtl' : 'ltr'};
    // Marks, swashes and emoji reach past the text's box, and by more than a browser's metrics admit.
    const [reach, above, below] = [0.4, 1.35, 0.65].map((share) => share * font.size);
    const across = Object.assign(context, state).measureText(text).width + 2 * reach;
    const ratio = Math.min(em / font.size, MAX_LINE / across);
    const [width, height] = [across, above + below].map((length) => Math.max(1, Math.ceil(length * ratio)));
    Object.assign(context.canvas, {width, height});
    Object.assign(context, state).scale(ratio, ratio);
    context.fillText(text, reach, above);
    const pixels = context.getImageData(0, 0, width, height);
    const [{data}, ink] = [pixels, channels(color)];
    let colored = false;
    for (let i = 0; i < data.length && !colored; i += 4) {
      colored = data[i + 3] > 127 && Math.abs(data[i] - ink[0]) + Math.abs(data[i + 1] - ink[1]) + Math.abs(data[i + 2] - ink[2]) > 12;
    }
    const unit = ratio * font.size;
    return {pixels, colored, left: -reach / font.size, bottom: (above * ratio - height) / unit, width: width / unit, height: height / unit};
  };
}
