import {channels, type Color} from '../../scene/color.js';
import {decimal} from '../tracer.js';
import {hex, type PdfFile, type Ref} from './file.js';

/** Rows of RGBA from the top, as in an `ImageData`. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8ClampedArray;
}

type Kind = 'Font' | 'XObject' | 'ExtGState';

/** A colour's red, green and blue, as operands. */
export const rgb = (color: Color): string => channels(color).slice(0, 3).map((value) => decimal(value / 255, 3)).join(' ');

/** The fonts, images and opacities that the pages of one file share, each under a name. */
export class Resources {
  readonly file: PdfFile;
  readonly ref: Ref;
  readonly #names = new Map<string, string>();
  readonly #entries: Record<Kind, string[]> = {Font: [], XObject: [], ExtGState: []};

  constructor(file: PdfFile) {
    this.file = file;
    this.ref = file.reserve();
  }

  /** The name of a resource, which `make` writes the first time. */
  name(kind: Kind, key: string, make: () => string): string {
    let name = this.#names.get(kind + key);
    if (name) return name;
    this.#names.set(kind + key, (name = `/R${this.#names.size}`));
    this.#entries[kind].push(`${name} ${make()}`);
    return name;
  }

  /** The operator that sets an opacity, from 0 to 255. */
  opacity(alpha: number): string {
    const share = decimal(alpha / 255, 3);
    return `${this.name('ExtGState', share, () => `<</ca ${share}/CA ${share}>>`)} gs`;
  }

  /** Writes an image. With `ink`, all of it is that colour, and only its alpha is kept. */
  image({width, height, data}: Pixels, ink?: Color): Ref {
    const count = width * height;
    const alpha = new Uint8Array(count);
    for (let i = 0; i < count; i++) alpha[i] = data[4 * i + 3];
    const head = `/Type/XObject/Subtype/Image/Width ${width}/Height ${height}`;
    const mask = alpha.every((value) => value === 255) ? '' : `/SMask ${this.file.stream(alpha, `${head}/ColorSpace/DeviceGray/BitsPerComponent 8`)}`;
    if (ink !== undefined) {
      const palette = `/ColorSpace[/Indexed/DeviceRGB 0<${hex(ink >>> 8, 6)}>]/BitsPerComponent 1`;
      return this.file.stream(new Uint8Array(Math.ceil(width / 8) * height), head + palette + mask);
    }
    const colors = new Uint8Array(3 * count);
    // A clear pixel takes the colour before it: a reader that scales colour and mask apart would draw a black fringe.
    for (let i = 0, from = 4 * Math.max(0, alpha.findIndex(Boolean)); i < count; i++) {
      if (alpha[i]) from = 4 * i;
      for (let channel = 0; channel < 3; channel++) colors[3 * i + channel] = data[from + channel];
    }
    return this.file.stream(colors, `${head}/ColorSpace/DeviceRGB/BitsPerComponent 8${mask}`);
  }

  finish(): void {
    this.file.add(`<<${Object.entries(this.#entries).map(([kind, entries]) => `/${kind}<<${entries.join('\n')}>>`).join('')}>>`, this.ref);
  }
}
