import type {Steps} from '../../layout/types.js';
import {drawSteps} from '../../paint/draw.js';
import type {Frame} from '../../paint/frame.js';
import type {Surface} from '../../paint/surface.js';

const PAUSE = {progress: 0};

type Call = [method: keyof Surface, args: unknown[]];

/** A surface that only notes what it is asked to draw. */
function noting(calls: Call[]): Surface {
  const note = (method: keyof Surface) => (...args: unknown[]): void => void calls.push([method, args]);
  return {
    begin: note('begin'), moveTo: note('moveTo'), lineTo: note('lineTo'), curveTo: note('curveTo'), close: note('close'),
    rect: note('rect'), ellipse: note('ellipse'), fill: note('fill'), shadow: note('shadow'), stroke: note('stroke'),
    text: note('text'), image: note('image'),
  };
}

/**
 * Draws a frame in short steps. The routine draws a view from afar in one go, as for the screen; but a file's surface
 * is much slower than the screen's, so it gets the calls afterwards.
 */
export function* drawInSteps(surface: Surface, frame: Frame): Steps<void> {
  // Worked out on first use, for the whole map.
  void frame.scene.extents;
  yield PAUSE;
  const calls: Call[] = [];
  yield* drawSteps(frame.fullDetail ? surface : noting(calls), frame);
  for (const [method, args] of calls) {
    if (method === 'begin' || method === 'text') yield PAUSE;
    Reflect.apply(surface[method], surface, args);
  }
  yield PAUSE;
}
