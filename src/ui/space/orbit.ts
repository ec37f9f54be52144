import {clamp, distance, type Point} from '../../scene/geometry.js';
import type {PerspectiveProjection} from '../../scene/space/perspective.js';
import type {CameraControl} from '../../view/camera-control.js';
import type {Drag} from '../../view/pointer/tools.js';

/** A drag across the view's shorter side turns the map by this angle. */
const SWEEP = Math.PI;
/** A spin slows by a factor of e in this many seconds. */
const GLIDE = 0.4;
/** In pixels a second. */
const SPIN = {min: 120, rest: 8, max: 2500};

/** Turns the map with the pointer, and lets it spin on after a flick. */
export function orbit(camera: CameraControl, space: PerspectiveProjection, last: Point): Drag {
  const start = camera.viewport;
  const side = Math.min(camera.size.width, camera.size.height);
  // Away from the centre, turning about it would swing all that is in view out of it.
  const focus = distance(start, space.centre) * start.zoom > side / 4 ? space.behind(start) : undefined;
  const turn = (dx: number, dy: number): void => {
    const {yaw = 0, pitch = 0, ...flat} = camera.viewport;
    const angles = {yaw: yaw + (SWEEP * dx) / side, pitch: clamp(pitch + (SWEEP * dy) / side, -Math.PI / 2, Math.PI / 2)};
    camera.moveTo({...flat, ...angles});
    if (!focus) return;
    const {x, y} = space.show(focus);
    camera.moveTo({...flat, x, y});
  };
  return {
    move({point}) {
      turn(point.x - last.x, point.y - last.y);
      last = point;
    },
    end({velocity}) {
      const flick = Math.hypot(velocity.x, velocity.y);
      let speed = Math.min(flick, SPIN.max);
      if (flick < SPIN.min) return;
      camera.coast((seconds) => {
        const lost = speed * (1 - Math.exp(-seconds / GLIDE));
        turn((velocity.x / flick) * lost * GLIDE, (velocity.y / flick) * lost * GLIDE);
        return (speed -= lost) > SPIN.rest;
      });
    },
    cancel() {},
  };
}
