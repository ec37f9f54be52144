import {visibleBounds} from '../../scene/camera.js';
import {fade, mix} from '../../scene/color.js';
import {clipLine, clipRing, encloses} from '../../scene/geo/clip.js';
import {WORLD, type Figure} from '../../scene/geo/outlines.js';
import {overlaps} from '../../scene/geometry.js';
import type {Frame} from '../frame.js';
import {Pen} from '../pen.js';
import type {Surface} from '../surface.js';

/** A point this close to the last one, in pixels, adds nothing to a line. */
const GRAIN = 1.2;
const POINT_RADIUS = 2.5;

/** Adds a line in map units to the current path. */
export function trace(pen: Pen, points: ArrayLike<number>): void {
  let [lastX, lastY] = [pen.x(points[0]), pen.y(points[1])];
  pen.surface.moveTo(lastX, lastY);
  for (let k = 2; k < points.length; k += 2) {
    const x = pen.x(points[k]);
    const y = pen.y(points[k + 1]);
    if (Math.abs(x - lastX) + Math.abs(y - lastY) > GRAIN || k === points.length - 2) pen.surface.lineTo((lastX = x), (lastY = y));
  }
}

/** Draws a GeoJSON backdrop in the style of the part `land`. Over tiles, its areas let them show through. */
export function drawOutlines(surface: Surface, {scene, camera}: Frame, figures: readonly Figure[], overTiles: boolean): void {
  const pen = new Pen(surface, camera);
  const {styles, look} = scene.appearance;
  const {background, text, muted} = styles.theme;
  const line = styles.line('land', look);
  const land = styles.box('land', look).background ?? (overTiles ? fade(muted, 0.12) : mix(background, muted, 0.11));
  const border = line.color ?? (overTiles ? fade(text, 0.5) : mix(background, muted, 0.34));
  const own = (css: string | undefined): number | undefined => (css === undefined ? undefined : styles.color(css));
  const {left, top, right, bottom} = visibleBounds(camera, 8);
  const view = {
    left: Math.max(left, WORLD.left), top: Math.max(top, WORLD.top), right: Math.min(right, WORLD.right), bottom: Math.min(bottom, WORLD.bottom),
  };
  const shown = figures.filter(({kind, bounds}) =>
    overlaps(bounds, view) && (kind === 'point' || (bounds.right - bounds.left + bounds.bottom - bounds.top) * camera.zoom > 1));

  for (const {kind, rings, bounds, fill} of shown) {
    if (kind === 'line') continue;
    surface.begin();
    if (kind === 'point') surface.ellipse(pen.x(rings[0][0]), pen.y(rings[0][1]), POINT_RADIUS, POINT_RADIUS);
    for (const ring of kind === 'area' ? rings : []) {
      const part = encloses(view, bounds) ? ring : clipRing(ring, view);
      if (part.length < 6) continue;
      trace(pen, part);
      surface.close();
    }
    pen.fill(fade(own(fill) ?? (kind === 'point' ? muted : land), line.opacity));
  }
  // Borders come after all areas, or each area would cover half of its neighbour's.
  for (const {kind, rings, bounds, stroke} of line.width === 0 ? [] : shown) {
    if (kind === 'point') continue;
    surface.begin();
    for (const part of encloses(view, bounds) ? rings : rings.flatMap((ring) => clipLine(ring, view))) if (part.length) trace(pen, part);
    surface.stroke(fade(own(stroke) ?? border, line.opacity), line.width ?? (kind === 'area' ? 0.5 : 1), line.dash?.length ? line.dash : undefined, line.cap);
  }
}
