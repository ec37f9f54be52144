import {SvgSurface} from '../../paint/svg/surface.js';
import {blobOf} from './blob.js';
import {dataUrlOf} from './pixels.js';
import {drawShot, type Shot} from './shot.js';
import {inSlices} from './slices.js';
import {fontFaceRule, webFonts} from './web-fonts.js';

/** Programs render an SVG at the size it asks for, and fail past this. Its `viewBox` keeps all the detail. */
const MAX_SIDE = 16_384;

export async function toSvg({frame, scale, background, title}: Shot): Promise<Blob> {
  const {width, height} = frame.camera;
  const surface = new SvgSurface(frame.scene.appearance.styles.text, dataUrlOf);
  await inSlices(drawShot(surface, frame, background));
  const families = new Set([...surface.fonts.values()].map((font) => font.family));
  const rules = await Promise.all((await webFonts([...families].join())).map(fontFaceRule));
  const css = [...new Set(rules)].join('\n');
  const pieces = surface.finish({width, height, title, css, scale: Math.min(scale, MAX_SIDE / Math.max(width, height))});
  return inSlices(blobOf(pieces, 'image/svg+xml'));
}
