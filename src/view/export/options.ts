import {describeValue} from '../../graph/error.js';
import type {Size} from '../../graph/estimate.js';
import type {Color} from '../../scene/color.js';
import type {Styles} from '../../scene/style.js';

/** Upright, in points. */
const PAPERS = {
  a0: [2383.94, 3370.39], a1: [1683.78, 2383.94], a2: [1190.55, 1683.78], a3: [841.89, 1190.55], a4: [595.28, 841.89], a5: [419.53, 595.28],
  letter: [612, 792], legal: [612, 1008], tabloid: [792, 1224],
};
/** The sides of a page that PDF readers accept, in points. */
export const PAGE_SIDE = {min: 3, max: 14_400};

/** A TrueType, OpenType, WOFF or WOFF2 font: its bytes, or its URL. */
export type FontInput = string | URL | Blob | ArrayBuffer | Uint8Array;

/** The options of `svg`, `png` and `pdf`. */
export interface ExportOptions {
  /** What the picture shows. `selection` is the selected nodes with their branches. Default: `map`. */
  area?: 'map' | 'view' | 'selection';
  /** The picture's size, where 1 is the map's natural size (for `view`, its size on screen). Default: 2 for `png`, else 1. */
  scale?: number;
  /** A CSS colour, `false` for none, or `true` for the map's own, which is the default. */
  background?: boolean | string;
  /** Around the map, in its units. Default: 24; for `view`, 0. */
  padding?: number;
  /** For `pdf`: a paper, a size in points, or `auto`, which is as large as the picture. Default: `auto`; when tiled, `a4`. */
  page?: 'auto' | keyof typeof PAPERS | {width: number; height: number};
  /** For `pdf`. Default: `auto`, whichever shows the map larger or takes fewer pages. */
  orientation?: 'auto' | 'portrait' | 'landscape';
  /** For `pdf`: spreads the picture at its `scale` over as many pages as it needs, rather than fit it on one. */
  tiled?: boolean;
  /** For `pdf`: what is left free at a paper's edges, in points. Default: 28. */
  margin?: number;
  /** For `pdf`: fonts to set the labels in. */
  fonts?: FontInput | readonly FontInput[];
}

export interface PictureOptions {
  area: NonNullable<ExportOptions['area']>;
  scale: number;
  background: Color;
  padding: number;
  /** The ways that the paper may lie. None for a page as large as the picture. */
  pages: Size[];
  tiled: boolean;
  margin: number;
  fonts: readonly FontInput[];
}

function refuse(name: string, value: unknown, wanted: string): never {
  throw new Error(`The export option "${name}" must be ${wanted}, not ${describeValue(value)}.`);
}

function oneOf<T extends string>(name: string, value: unknown, words: readonly T[]): T {
  return words.find((word) => word === String(value).toLowerCase()) ?? refuse(name, value, `one of ${words.join(', ')}`);
}

function within(name: string, value: unknown, min: number, max: number): number {
  return typeof value === 'number' && value >= min && value <= max ? value : refuse(name, value, `a number from ${min} to ${max}`);
}

function readPages({page, orientation, tiled}: ExportOptions): Size[] {
  const lie = oneOf('orientation', orientation ?? 'auto', ['auto', 'portrait', 'landscape']);
  let sides: number[];
  if (page && typeof page === 'object') {
    sides = (['width', 'height'] as const).map((side) => within(`page.${side}`, page[side], PAGE_SIDE.min, PAGE_SIDE.max));
    if (lie === 'auto') return [{width: sides[0], height: sides[1]}];
  } else {
    const name = oneOf('page', page ?? 'auto', ['auto', ...Object.keys(PAPERS)]);
    if (name === 'auto' && !tiled && lie === 'auto') return [];
    sides = PAPERS[name === 'auto' ? 'a4' : (name as keyof typeof PAPERS)];
  }
  const [short, long] = sides.toSorted((a, b) => a - b);
  return [...(lie === 'landscape' ? [] : [{width: short, height: long}]), ...(lie === 'portrait' ? [] : [{width: long, height: short}])];
}

function readBackground(value: unknown, styles: Styles): Color {
  if (typeof value === 'boolean') return value ? styles.theme.background : 0;
  return (typeof value === 'string' ? styles.color(value === 'none' ? 'transparent' : value) : undefined) ?? refuse('background', value, 'true, false or a CSS colour');
}

/** Checks the options and fills in their defaults. */
export function readOptions(format: string, options: ExportOptions, styles: Styles): PictureOptions {
  const area = oneOf('area', options.area ?? 'map', ['map', 'view', 'selection']);
  const pages = readPages(options);
  const shortest = Math.min(PAGE_SIDE.max, ...pages.flatMap(({width, height}) => [width, height]));
  return {
    area, pages,
    scale: within('scale', options.scale ?? (format === 'png' ? 2 : 1), 0.0001, 10_000),
    background: readBackground(options.background ?? true, styles),
    padding: within('padding', options.padding ?? (area === 'view' ? 0 : 24), 0, 100_000),
    tiled: Boolean(options.tiled),
    margin: within('margin', options.margin ?? Math.min(28, Math.floor(shortest / 8)), 0, Math.floor(shortest / 3)),
    fonts: [options.fonts ?? []].flat(),
  };
}
