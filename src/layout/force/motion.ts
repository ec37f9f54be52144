import {center, position, Simulation} from '../../simulation/index.js';
import {balanceFor, forcesOn} from './balance.js';
import {type Body, gather, mean} from './body.js';
import type {Model} from './model.js';
import type {Picture} from './picture.js';

export interface Schedule {
  ticks: number;
  /** The temperature at the start. */
  heat: number;
  /** For this many ticks, at a steady heat, nodes pass through each other, which lets the picture untangle. */
  untangling?: number;
  /** By node of the body: how firmly it is drawn back to where it stands now. */
  anchors?: number | Float64Array;
}

const COLD = 0.002;
/** The temperature that an untangled picture cools from. */
const WARM = 0.3;
const DRAG_HEAT = 0.3;
/** Ticks from the end of a drag to rest. */
export const RELEASE_TICKS = 70;

const decayFor = (alpha: number, ticks: number): number => 1 - (COLD / alpha) ** (1 / Math.max(1, ticks));

/** A body in motion, from its place in the picture until it is cold. */
export class Motion {
  readonly body: Body;
  readonly #model: Model;
  readonly #picture: Picture;
  readonly #anchors: Schedule['anchors'];
  /** The simulation's origin in the picture. Float32 is coarse far from it. */
  readonly #origin: number[];
  readonly #held = new Set<number>();
  #simulation: Simulation;
  #untangling: number;
  #left: number;
  /** Whether the body's mean is kept in place, as nothing else holds it. */
  #centred: boolean;

  constructor(model: Model, body: Body, picture: Picture, {ticks, heat, untangling = 0, anchors}: Schedule) {
    const {gravity, forces: own} = model.options;
    const axes = picture.axes.map((values) => gather(body, values));
    if (!own) body.balance ??= balanceFor(model, body, axes);
    this.body = body;
    this.#model = model;
    this.#picture = picture;
    this.#anchors = anchors;
    this.#untangling = untangling;
    this.#left = ticks;
    this.#centred = !own && !anchors && !body.balance!.gravity.some(Boolean) && !body.nodes.some((node) => picture.pinned[node]);
    // A body at rest under its own gravity has its centre of mass at the origin.
    const middle = (values: Float64Array): number =>
      this.#centred ? mean(values) : mean(values.map((value, at) => value * body.mass[at])) / mean(body.mass);
    this.#origin = axes.map((values) => (own || (gravity && model.parts.count > 1) ? 0 : middle(values)));
    this.#simulation = this.#simulate(axes.map((values, axis) => values.map((value) => value - this.#origin[axis])), heat);
  }

  /** Ticks until it is cold, if nothing is held. */
  get left(): number {
    return this.#left;
  }

  tick(): void {
    this.#simulation.tick();
    if (!this.#held.size) this.#left--;
    if (this.#untangling && !--this.#untangling) this.#restart(WARM);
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
    if (this.#untangling || this.#centred) {
      this.#untangling = 0;
      this.#centred = false;
      this.#restart(Math.min(WARM, this.#simulation.alpha));
    }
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
    simulation.alphaDecay = decayFor(simulation.alpha, this.#left);
  }

  /** Follows the body, which was moved in the picture. */
  shift(offset: number[]): void {
    offset.forEach((value, axis) => (this.#origin[axis] += value));
  }

  #restart(alpha: number): void {
    this.#simulation = this.#simulate(this.#simulation.kinetics.position, alpha);
  }

  #simulate(positions: readonly ArrayLike<number>[], alpha: number): Simulation {
    const {nodes, ends} = this.body;
    const {dimensions, seed, velocityDecay} = this.#model.options;
    const forces = forcesOn(this.#model, this.body, !this.#untangling);
    if (this.#anchors) forces.unshift(...positions.map((target, axis) => position({axis, target, strength: this.#anchors})));
    if (this.#centred) forces.push(center());
    const alphaDecay = this.#untangling ? 0 : decayFor(alpha, this.#left);
    const simulation = new Simulation({
      nodeCount: nodes.length, links: ends, dimensions, forces, positions, seed, velocityDecay, alpha, alphaDecay,
    });
    nodes.forEach((node, at) => this.#picture.pinned[node] && simulation.fix(at));
    return simulation;
  }
}
