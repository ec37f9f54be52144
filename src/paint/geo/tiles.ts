import {ancestorsOf, childrenOf, tileBounds, tilesInView, urlOf, type Tile, type TileSource} from '../../scene/geo/tiles.js';
import {visibleBounds, type Camera} from '../../scene/camera.js';
import {Pen} from '../pen.js';
import type {Bitmap, Surface} from '../surface.js';

/** Draws one layer of tiles. For a tile that is missing, its four finer ones stand in, or else part of a coarser one. */
export function drawTiles(surface: Surface, camera: Camera, source: TileSource, bitmapAt: (url: string) => Bitmap | undefined): void {
  const pen = new Pen(surface, camera);
  const view = visibleBounds(camera, 2);
  const has = (tile: Tile): boolean => bitmapAt(urlOf(source, tile)) !== undefined;
  /** Fills the place of one tile from the picture of another. Edges fall on whole pixels, or seams would show. */
  const draw = (place: Tile, picture: Tile): void => {
    const [area, whole] = [tileBounds(place), tileBounds(picture)];
    const [left, right] = [Math.max(area.left, view.left), Math.min(area.right, view.right)];
    const [top, bottom] = [Math.max(area.top, view.top), Math.min(area.bottom, view.bottom)];
    const [x, y, side] = [Math.round(pen.x(left)), Math.round(pen.y(top)), whole.right - whole.left];
    const [width, height] = [Math.round(pen.x(right)) - x, Math.round(pen.y(bottom)) - y];
    const crop = [(left - whole.left) / side, (top - whole.top) / side, (right - left) / side, (bottom - top) / side] as const;
    if (width > 0 && height > 0) surface.image(bitmapAt(urlOf(source, picture))!, x, y, width, height, {crop});
  };
  for (const tile of tilesInView(source, camera)) {
    if (has(tile)) {
      draw(tile, tile);
      continue;
    }
    const coarser = ancestorsOf(source, tile).find(has);
    for (const child of childrenOf(tile)) {
      const standIn = has(child) ? child : coarser;
      if (standIn) draw(child, standIn);
    }
  }
}
