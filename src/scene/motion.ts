import type {Placement, Previous} from '../layout/types.js';
import type {Point} from './geometry.js';
import type {Projected, Projection} from './projection.js';
import type {Scene} from './scene.js';
import {Spring, type SpringOptions} from './spring.js';

/** Past this many nodes, a move would cost more than a frame, so nodes jump. */
export const MAX_ANIMATED = 20_000;

/** Carries the nodes of a scene from where they are shown to where its placement wants them, all on one spring. */
export class Motion {
  readonly #spring = new Spring();
  /** How far each node stood from its place when the spring was let go. */
  #offsets?: {x: Float64Array; y: Float64Array; farthest: number};
  /** Nodes that a drag holds, whatever the placement says. */
  readonly held = new Map<number, Point>();
  /** The first that takes a placement projects it. Call `follow` again after one has changed. */
  readonly projections = new Set<Projection>();

  get moving(): boolean {
    return this.#spring.moving;
  }

  /** Starts from the given points; without any, ends the motion. */
  start(scene: Scene, placement: Placement, from?: Previous): void {
    this.#offsets = undefined;
    this.#spring.stop();
    const rest = this.#project(scene, placement);
    if (from && scene.count <= MAX_ANIMATED) {
      const x = from.x.map((value, i) => value - rest.x[i]);
      const y = from.y.map((value, i) => value - rest.y[i]);
      const farthest = x.reduce((most, dx, i) => Math.max(most, Math.abs(dx), Math.abs(y[i])), 0);
      if (farthest > 0) {
        this.#offsets = {x, y, farthest};
        this.#spring.offset = 1;
      }
    }
    this.show(scene);
  }

  /** Takes a newer placement of the same nodes, with the motion still under way on top of it. */
  follow(scene: Scene, placement: Placement): void {
    this.#project(scene, placement);
    this.show(scene);
  }

  /** Without a spring, jumps to the end. */
  step(scene: Scene, seconds: number, spring: SpringOptions | undefined, zoom: number): void {
    if (!this.#offsets) return;
    if (spring) this.#spring.step(seconds, spring, 0.2 / zoom / this.#offsets.farthest);
    else this.#spring.stop();
    if (!this.moving) this.#offsets = undefined;
    this.show(scene);
  }

  /** Writes the scene's shown positions. At rest they are the arrays of `scene.rest`. */
  show(scene: Scene): void {
    const {rest} = scene;
    if (!rest) return;
    const share = this.#spring.offset;
    for (const axis of ['x', 'y'] as const) {
      const offsets = this.#offsets?.[axis];
      const target = rest[axis];
      const shown = offsets ? target.map((value, i) => value + offsets[i] * share) : this.held.size ? target.slice() : target;
      for (const [index, point] of this.held) shown[index] = point[axis];
      scene[axis] = shown;
    }
    scene.moved();
  }

  #project(scene: Scene, placement: Placement): Projected {
    Object.assign(scene, {placement, sizes: scene.graph, projection: undefined});
    for (const projection of this.projections) {
      const rest = projection.project(scene, placement);
      if (rest) return Object.assign(scene, {projection, rest}).rest;
    }
    return (scene.rest = placement);
  }
}
