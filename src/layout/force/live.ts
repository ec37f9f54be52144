import type {IndexedGraph, LiveLayout, Placement, Steps} from '../types.js';
import {Motion, RELEASE_TICKS} from './motion.js';
import type {Setup} from './setup.js';
import {tidy} from './tidy.js';

/** The last corrections are spread over this many ticks. */
const GLIDE_TICKS = 16;
/** This many steps of tidying cost about as much as a tick of a graph that has so many. */
const STEPS_A_TICK = 8;
/** During a drag, nodes are drawn back this firmly, so that the picture bends and isn't towed away. */
const DRAG_ANCHOR = 0.03;

/** Runs the bodies until they are cold, and then glides to a tidy picture. */
export class ForceLayout implements LiveLayout {
  readonly #setup: Setup;
  readonly #nodeCount: number;
  /** By index in the graph: the node of the model, or -1 for a hidden one. */
  readonly #nodes: Int32Array;
  readonly #held = new Set<number>();
  readonly #allTicks: number;
  #ending: Steps<void> | undefined;
  #settled = false;
  #progress = 0;

  constructor({nodeCount}: IndexedGraph, setup: Setup) {
    this.#setup = setup;
    this.#nodeCount = nodeCount;
    this.#nodes = new Int32Array(nodeCount).fill(-1);
    setup.model.shown.forEach((index, node) => (this.#nodes[index] = node));
    this.#allTicks = this.#ticksLeft() + GLIDE_TICKS;
  }

  get settled(): boolean {
    return this.#settled;
  }

  get progress(): number {
    return this.#settled ? 1 : this.#progress;
  }

  tick(): void {
    const {motions} = this.#setup;
    if (this.#settled) return;
    if (!motions.size && !this.#held.size) {
      this.#settled = (this.#ending ??= this.#end()).next().done === true;
      return;
    }
    for (const [index, motion] of motions) {
      motion.tick();
      if (motion.left > 0) continue;
      motion.show();
      motions.delete(index);
    }
    this.#progress = Math.max(this.#progress, 1 - (this.#ticksLeft() + GLIDE_TICKS) / this.#allTicks);
  }

  placement(): Placement {
    const {model: {shown}, picture, motions} = this.#setup;
    for (const motion of motions.values()) motion.show();
    const whole = shown.length === this.#nodeCount;
    const [x, y, z] = picture.axes.map((values) => {
      return whole ? values.slice() : Float64Array.from(this.#nodes, (node) => (node < 0 ? 0 : values[node]));
    });
    return {x, y, ...(z && {z}), ...(!whole && {hidden: Uint8Array.from(this.#nodes, (node) => Number(node < 0))})};
  }

  hold(index: number, point: readonly number[]): void {
    const {model, bodies, picture, motions} = this.#setup;
    const node = this.#nodes[index] ?? -1;
    if (node < 0) return;
    const body = bodies.of(node);
    const anchors = model.options.forces ? 0 : DRAG_ANCHOR;
    if (!this.#held.has(node)) motions.get(body)?.show();
    if (!motions.has(body) && bodies.size(body) > 1) {
      motions.set(body, new Motion(model, bodies.get(body), picture, {ticks: RELEASE_TICKS, heat: 0.1, anchors}));
    }
    picture.axes.forEach((values, axis) => (values[node] = point[axis] ?? values[node]));
    motions.get(body)?.hold(bodies.local(node));
    this.#held.add(node);
    this.#setup.fresh = this.#settled = false;
    this.#ending = undefined;
  }

  release(index: number): void {
    const {bodies, motions} = this.#setup;
    const node = this.#nodes[index];
    if (this.#held.delete(node)) motions.get(bodies.of(node))?.release(bodies.local(node));
  }

  #ticksLeft(): number {
    let most = 0;
    for (const motion of this.#setup.motions.values()) most = Math.max(most, motion.left);
    return most;
  }

  *#end(): Steps<void> {
    const {model, picture: {axes, pinned, given}} = this.#setup;
    if (!model.count || (model.options.iterations === 0 && !given.includes(0))) return;
    const start = axes.map((values) => values.slice());
    const goal = axes.map((values) => values.slice());
    const steps = tidy(model, goal, pinned, this.#setup.fresh);
    for (let done = 1; !steps.next().done; done++) if (done % STEPS_A_TICK === 0) yield {progress: 1};
    const moves = goal.some((values, axis) => values.some((value, node) => Math.abs(value - start[axis][node]) > 0.5));
    for (let step = 1; moves && step < GLIDE_TICKS; step++) {
      const share = (1 - Math.cos((Math.PI * step) / GLIDE_TICKS)) / 2;
      for (const [axis, values] of axes.entries()) {
        const [from, to] = [start[axis], goal[axis]];
        for (let node = 0; node < values.length; node++) values[node] = from[node] + (to[node] - from[node]) * share;
      }
      yield {progress: 1};
    }
    axes.forEach((values, axis) => values.set(goal[axis]));
  }
}
