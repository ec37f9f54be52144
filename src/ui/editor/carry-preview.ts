import type {Frame} from '../../paint/frame.js';
import {drawNode} from '../../paint/nodes.js';
import {Pen} from '../../paint/pen.js';
import {toView} from '../../scene/camera.js';
import {fade} from '../../scene/color.js';
import {clamp, type Point} from '../../scene/geometry.js';
import type {Outline} from '../../scene/shapes.js';
import {drawTarget} from './drag.js';
import type {Landing} from './landing.js';

/** Marks where carried nodes stood. With `faded`, they are still there. */
export function drawTraces(pen: Pen, {scene}: Frame, traces: readonly Outline[], faded: boolean): void {
  const {muted, background} = scene.appearance.styles.theme;
  for (const trace of traces) {
    pen.outline(trace, 5);
    if (faded) pen.fill(fade(background, 0.72));
    pen.outline(trace);
    pen.stroke(fade(muted, 0.45), 1 / pen.zoom, [3 / pen.zoom, 3 / pen.zoom]);
  }
}

/** A small copy of a node that stands for its branch, clear of the pointer: above a finger, and below a cursor. */
export function drawToken({surface}: Pen, frame: Frame, index: number, at: Point, above: boolean): void {
  const {scene, camera, marks} = frame;
  const zoom = 0.8 * clamp(camera.zoom, 0.8, 1.2);
  const {x, y, width, height} = scene.boxOf(index);
  const pointer = toView(camera, at);
  const [dx, dy] = [(width * zoom) / 2, (height * zoom) / 2];
  const centre = above ? {x: pointer.x, y: pointer.y - dy - 44} : {x: pointer.x + dx + 14, y: pointer.y + dy + 16};
  const pen = new Pen(surface, {...camera, zoom, x: x - (centre.x - camera.width / 2) / zoom, y: y - (centre.y - camera.height / 2) / zoom});
  pen.outline(scene.outlineOf(index));
  surface.shadow({x: 0, y: 3, blur: 10, color: 0x00000055});
  drawNode(pen, {...frame, marks: {...marks, selected: new Set(), focusRing: undefined}}, index);
}

/** The new parent, and a line from it to the place among its children. */
export function drawLanding(pen: Pen, frame: Frame, {parent, slot}: Landing): void {
  const {scene} = frame;
  const {accent} = scene.appearance.styles.theme;
  const from = scene.outlineOf(parent);
  drawTarget(pen, frame, from);
  if (!slot.width) return;
  if (slot.width > slot.height) {
    const way = Math.sign(slot.x - from.x);
    const [a, b] = [from.x + way * (from.width / 2 + 4), slot.x - (way * slot.width) / 2];
    pen.path({points: [a, from.y, (a + b) / 2, from.y, (a + b) / 2, slot.y, b, slot.y], cubic: true});
  } else {
    const way = Math.sign(slot.y - from.y);
    const [a, b] = [from.y + way * (from.height / 2 + 4), slot.y - (way * slot.height) / 2];
    pen.path({points: [from.x, a, from.x, (a + b) / 2, slot.x, (a + b) / 2, slot.x, b], cubic: true});
  }
  pen.stroke(accent, Math.max(2, 1.5 / pen.zoom), undefined, 'round');
  pen.outline({...slot, shape: 'pill', radius: Math.min(slot.width, slot.height) / 2}, Math.max(0, 2 / pen.zoom - 2.5));
  pen.fill(accent);
}
