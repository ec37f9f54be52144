import {position, Simulation} from '../../simulation/index.js';
import {forcesOn, repulsionFor} from './balance.js';
import {type Body, gather, mean} from './body.js';
import type {Model} from './model.js';
import type {Picture} from './picture.js';

export interface Schedule {
  ticks: number;
  /** The temperatures at the start and after `ticks`. */
  from: number;
  to?: number;
  /** Whether nodes pass through each other. */
  ghostly?: boolean;
  /** By node of the body: how firmly it is drawn back to where it stands now. */
  anchors?: number | Float64Array;
}

const COLD = 0.002;
const DRAG_HEAT = 0.3;
/** Ticks from the end of a drag to rest. */
export const RELEASE_TICKS = 70;

/** A body in motion: one simulation, from its place in the picture until it is cold. */
export class Motion {
  readonly body: Body;
  readonly #picture: Picture;
  readonly #simulation: Simulation;
  /** The simulation's origin in the picture. Float32 is coarse far from it. */
  readonly #origin: number[];
  readonly #held = new Set<number>();
  #left: number;

  constructor(model: Model, body: Body, picture: Picture, {ticks, from, to = COLD, ghostly, anchors}: Schedule) {
    const {dimensions, seed, velocityDecay, gravity, forces: own} = model.options;
    const axes = picture.axes.map((values) => gather(body, values));
    if (!own) body.repulsion ??= repulsionFor(model, body, axes);
    this.#origin = axes.map((values) => (own || gravity ? 0 : mean(values)));
    const positions = axes.map((values, axis) => values.map((value) => value - this.#origin[axis]));
    const forces = forcesOn(model, body, !ghostly);
    if (anchors) forces.unshift(...positions.map((target, axis) => position({axis, target, strength: anchors})));
    this.#simulation = new Simulation({
      nodeCount: body.nodes.length, links: body.ends, dimensions, forces, positions, seed, velocityDecay,
      alpha: from, alphaDecay: 1 - (to / from) ** (1 / Math.max(1, ticks)),
    });
    body.nodes.forEach((node, at) => picture.pinned[node] && this.#simulation.fix(at));
    this.body = body;
    this.#picture = picture;
    this.#left = ticks;
  }

  /** Ticks until it is cold, if nothing is held. */
  get left(): number {
    return this.#left;
  }

  tick(): void {
    this.#simulation.tick();
    if (!this.#held.size) this.#left--;
  }

  /** Writes the nodes' places into the picture, which has those of pinned and held ones exactly. */
  show(): void {
    const {axes, pinned} = this.#picture;
    const {nodes} = this.body;
    for (const [axis, values] of this.#simulation.kinetics.position.entries()) {
      const [shown, origin] = [axes[axis], this.#origin[axis]];
      const held = [...this.#held].map((at) => [nodes[at], shown[nodes[at]]]);
      for (let at = 0; at < nodes.length; at++) if (!pinned[nodes[at]]) shown[nodes[at]] = values[at] + origin;
      for (const [node, value] of held) shown[node] = value;
    }
  }

  /** Holds a node where the picture has it. */
  hold(at: number): void {
    const simulation = this.#simulation;
    simulation.fix(at, this.#picture.axes.map((values, axis) => values[this.body.nodes[at]] - this.#origin[axis]));
    simulation.alphaTarget = DRAG_HEAT;
    simulation.alpha = Math.max(simulation.alpha, DRAG_HEAT / 2);
    this.#left = Math.max(this.#left, RELEASE_TICKS);
    this.#held.add(at);
  }

  release(at: number): void {
    const simulation = this.#simulation;
    if (!this.#held.delete(at)) return;
    if (!this.#picture.pinned[this.body.nodes[at]]) simulation.release(at);
    if (this.#held.size) return;
    simulation.alphaTarget = 0;
    simulation.alphaDecay = 1 - (COLD / simulation.alpha) ** (1 / this.#left);
  }
}
