import type {Size} from '../../graph/estimate.js';
import type {Frame} from '../../paint/frame.js';
import type {PageLayout} from '../../paint/pdf/document.js';
import {clamp} from '../../scene/geometry.js';
import {PAGE_SIDE, type PictureOptions} from './options.js';
import {overview, textSize, type Shot} from './shot.js';

/** Points in a CSS pixel. */
const POINTS = 0.75;
const MAX_PAGES = 1000;
/** Readers zoom in 64 times at most, so text under this size in points can't be read in any. */
const LEGIBLE = 0.2;

export interface Sheet extends PageLayout {
  frame: Frame;
  /** Its place among the tiles, such as `B3`: the column's letters and the row's number. */
  name?: string;
}

const roomOn = ({width, height}: Size, margin: number): Size => ({width: width - 2 * margin, height: height - 2 * margin});

function columnName(column: number): string {
  let name = '';
  for (let left = column + 1; left > 0; left = Math.floor((left - 1) / 26)) name = String.fromCharCode(65 + ((left - 1) % 26)) + name;
  return name;
}

function fitted({frame, scale, background}: Shot, {pages, margin}: PictureOptions): Sheet {
  const fit = (picture: Size, room: Size): number => Math.min(room.width / picture.width, room.height / picture.height);
  const paper = pages.toSorted((a, b) => fit(frame.camera, roomOn(b, margin)) - fit(frame.camera, roomOn(a, margin))).at(0);
  const room = paper ? roomOn(paper, margin) : {width: PAGE_SIDE.max, height: PAGE_SIDE.max};
  let size = Math.min(scale * POINTS, fit(frame.camera, room));
  if (textSize(frame) * size < LEGIBLE) {
    frame = overview(frame, size / POINTS, true);
    size = Math.min(POINTS, fit(frame.camera, room));
  }
  const picture = frame.camera;
  const side = (length: number): number => clamp(length * size, PAGE_SIDE.min, PAGE_SIDE.max);
  const page = paper ?? {width: side(picture.width), height: side(picture.height)};
  return {frame, page, picture, background, scale: size, x: (page.width - picture.width * size) / 2, y: (page.height - picture.height * size) / 2};
}

function tiles({frame, scale, background}: Shot, {pages, margin}: PictureOptions): Sheet[] {
  const {camera} = frame;
  const size = scale * POINTS;
  const [{page, picture, columns, rows}] = pages.map((paper) => {
    const room = roomOn(paper, margin);
    const tile = {width: room.width / size, height: room.height / size};
    return {page: paper, picture: tile, columns: Math.ceil(camera.width / tile.width), rows: Math.ceil(camera.height / tile.height)};
  }).sort((a, b) => a.columns * a.rows - b.columns * b.rows);
  if (columns * rows > MAX_PAGES) {
    throw new Error(`Tiled at this scale, the map takes ${columns * rows} pages; the limit is ${MAX_PAGES}. Use a smaller scale or a larger page, or fold some branches.`);
  }
  return Array.from({length: columns * rows}, (_, index) => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    const x = camera.x + ((column - (columns - 1) / 2) * picture.width) / camera.zoom;
    const y = camera.y + ((row - (rows - 1) / 2) * picture.height) / camera.zoom;
    return {
      frame: {...frame, camera: {...camera, ...picture, x, y}}, page, picture, background, scale: size, x: margin, y: margin,
      name: columns * rows > 1 ? `${columnName(column)}${row + 1}` : undefined,
    };
  });
}

/** The pages of a PDF, row by row. */
export const paginate = (shot: Shot, options: PictureOptions): Sheet[] => (options.tiled ? tiles(shot, options) : [fitted(shot, options)]);
