import type {Placement} from '../../layout/types.js';
import {emptyBounds, type Bounds, type Point} from '../geometry.js';
import type {Projected, Projection} from '../projection.js';
import type {Scene} from '../scene.js';

export interface Point3 extends Point {
  z: number;
}

/** In radians. With both at 0 the eye looks down the z axis, whose positive end is nearest. */
export interface Angles {
  yaw: number;
  pitch: number;
}

interface Sphere extends Point3 {
  radius: number;
}

/** The eye's distance from the centre, in radii: the nearest node is then twice the size of the farthest. */
const EYE = 3;
/** A node that is dragged towards the eye grows no larger than this. */
const MAX_SCALE = 2;
/** So that a graph of two or three nodes isn't seen through a fisheye. */
const MIN_RADIUS = 160;

function sphereAround({x, y, z, hidden}: Placement): Sphere {
  const [centre, axes] = [[0, 0, 0], [x, y, z!]];
  axes.forEach((values, axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = 0; i < values.length; i++) {
      if (hidden?.[i]) continue;
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
    }
    centre[axis] = (low + high) / 2 || 0;
  });
  let squared = MIN_RADIUS ** 2;
  for (let i = 0; i < x.length; i++) {
    if (!hidden?.[i]) squared = Math.max(squared, (x[i] - centre[0]) ** 2 + (y[i] - centre[1]) ** 2 + (z![i] - centre[2]) ** 2);
  }
  return {x: centre[0], y: centre[1], z: centre[2], radius: Math.sqrt(squared)};
}

/** The rows are the eye's right, its down, and the way towards it. */
function basisOf({yaw, pitch}: Angles): number[] {
  const [cy, sy, cp, sp] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
  return [cy, 0, sy, -sy * sp, cp, cy * sp, -sy * cp, -sp, cy * cp];
}

const scaleAt = (nearness: number): number => EYE / Math.max(EYE - nearness, EYE / MAX_SCALE);

/**
 * Shows a placement in perspective, turned about its centre. The centre keeps its x and y, and things at its depth
 * their size, so the camera pans and zooms over the picture as over a flat map. Nearness is in radii, from -1 to 1.
 */
export class PerspectiveProjection implements Projection {
  angles: Angles = {yaw: 0, pitch: 0};
  readonly #steady: (scene: Scene) => boolean;
  #sphere: Sphere = {x: 0, y: 0, z: 0, radius: MIN_RADIUS};

  /** While `steady` says so, the centre and the eye stay where they are, so that moving one node moves no other on screen. */
  constructor(steady: (scene: Scene) => boolean = () => false) {
    this.#steady = steady;
  }

  project(scene: Scene, placement: Placement): Projected | undefined {
    if (!placement.z) return undefined;
    if (!this.#steady(scene)) this.#sphere = sphereAround(placement);
    const {count, graph} = scene;
    const [x, y, width, height] = [0, 1, 2, 3].map(() => new Float64Array(count));
    const nearness = new Float32Array(count);
    const show = this.#viewer();
    for (let i = 0; i < count; i++) {
      const shown = show(placement.x[i], placement.y[i], placement.z[i]);
      const scale = scaleAt(shown.z);
      x[i] = shown.x;
      y[i] = shown.y;
      nearness[i] = shown.z;
      width[i] = graph.width[i] * scale;
      height[i] = graph.height[i] * scale;
    }
    scene.sizes = {width, height};
    return {x, y, nearness};
  }

  scaleOf({rest}: Scene, index: number): number {
    return scaleAt(rest!.nearness![index]);
  }

  bounds(scene: Scene, indices?: readonly number[]): Bounds | undefined {
    const {sizes: {width, height}} = scene;
    const {x, y} = scene.rest!;
    let {left, top, right, bottom} = emptyBounds();
    for (const i of indices ?? x.keys()) {
      if (!scene.isShown(i)) continue;
      left = Math.min(left, x[i] - width[i] / 2);
      top = Math.min(top, y[i] - height[i] / 2);
      right = Math.max(right, x[i] + width[i] / 2);
      bottom = Math.max(bottom, y[i] + height[i] / 2);
    }
    return left <= right ? {left, top, right, bottom} : undefined;
  }

  /** The node moves in the plane of the screen: its distance from the eye stays. */
  lift(scene: Scene, index: number, point: Point): Point3 {
    const {x, y, z} = scene.placement!;
    const scale = this.scaleOf(scene, index);
    const shift = {x: (point.x - scene.rest!.x[index]) / scale, y: (point.y - scene.rest!.y[index]) / scale};
    return this.#moved({x: x[index], y: y[index], z: z![index]}, shift);
  }

  /** The point in space, as far from the eye as the centre, that is shown at a point of the picture. */
  behind({x, y}: Point): Point3 {
    return this.#moved(this.#sphere, {x: x - this.#sphere.x, y: y - this.#sphere.y});
  }

  /** Where a point in space is shown. */
  show({x, y, z}: Point3): Point {
    return this.#viewer()(x, y, z);
  }

  /** The point about which the map turns, which is shown at its own x and y. */
  get centre(): Point {
    return this.#sphere;
  }

  #moved({x, y, z}: Point3, shift: Point): Point3 {
    const basis = basisOf(this.angles);
    const along = (axis: number): number => shift.x * basis[axis] + shift.y * basis[3 + axis];
    return {x: x + along(0), y: y + along(1), z: z + along(2)};
  }

  /** From a point in space to the picture, with its nearness as `z`. */
  #viewer(): (x: number, y: number, z: number) => Point3 {
    const m = basisOf(this.angles);
    const sphere = this.#sphere;
    return (x, y, z) => {
      const dx = x - sphere.x;
      const dy = y - sphere.y;
      const dz = z - sphere.z;
      const nearness = Math.fround((m[6] * dx + m[7] * dy + m[8] * dz) / sphere.radius);
      const scale = scaleAt(nearness);
      return {x: sphere.x + (m[0] * dx + m[2] * dz) * scale, y: sphere.y + (m[3] * dx + m[4] * dy + m[5] * dz) * scale, z: nearness};
    };
  }
}
