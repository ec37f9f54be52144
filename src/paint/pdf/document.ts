import type {Size} from '../../graph/estimate.js';
import type {Color} from '../../scene/color.js';
import type {TextMeasurer} from '../../scene/text.js';
import type {Bitmap} from '../surface.js';
import {PdfFile, textString, type Ref} from './file.js';
import {Lettering, type Typesetter} from './lettering.js';
import {Resources, type Pixels} from './resources.js';
import {matrix, PdfSurface, type PdfContext} from './surface.js';

/** Where a picture stands on its page. Lengths are in points, from the page's top left corner. */
export interface PageLayout {
  page: Size;
  x: number;
  y: number;
  /** Points for each pixel of the picture. */
  scale: number;
  /** In pixels. All outside it is cut off. */
  picture: Size;
  background: Color;
}

/** A PDF, made a page at a time: `open`, draw, `close`. */
export class PdfDocument {
  readonly #file = new PdfFile();
  readonly #tree = this.#file.reserve();
  readonly #pages: Ref[] = [];
  readonly #context: PdfContext;

  constructor(typesetter: Typesetter, measurer: TextMeasurer, pixelsOf: (bitmap: Bitmap) => Pixels) {
    const resources = new Resources(this.#file);
    this.#context = {resources, lettering: new Lettering(resources, typesetter), measurer, pixelsOf};
  }

  open({page, x, y, scale, picture, background}: PageLayout): PdfSurface {
    const surface = new PdfSurface(this.#context);
    surface.raw(`${matrix(1, 0, 0, -1, 0, page.height)} cm`);
    surface.rect(0, 0, page.width, page.height, 0);
    if (background & 255) surface.fill(background);
    surface.raw(`q ${matrix(scale, 0, 0, scale, x, y)} cm ${matrix(0, 0, picture.width, picture.height)} re W n`);
    return surface;
  }

  /** `annotate` may then draw on the whole page, in points. */
  close(surface: PdfSurface, {page}: PageLayout, annotate?: () => void): void {
    surface.raw('Q');
    annotate?.();
    const box = matrix(0, 0, page.width, page.height);
    this.#pages.push(this.#file.add(
      `<</Type/Page/Parent ${this.#tree}/MediaBox[${box}]/Resources ${this.#context.resources.ref}/Contents[${surface.finish().join(' ')}]>>`));
  }

  /** The file, in pieces. */
  finish(title: string): Uint8Array[] {
    const file = this.#file;
    this.#context.lettering.finish();
    this.#context.resources.finish();
    file.add(`<</Type/Pages/Count ${this.#pages.length}/Kids[${this.#pages.join(' ')}]>>`, this.#tree);
    return file.finish(file.add(`<</Type/Catalog/Pages ${this.#tree}>>`), file.add(`<</Title${textString(title)}/Producer(mind-map-element)>>`));
  }
}
