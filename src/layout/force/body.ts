import {bucketBy, indices} from '../../graph/analysis/buckets.js';
import type {Model} from './model.js';

/** Nodes that are simulated together, numbered from 0 among themselves. */
export interface Body {
  /** Their indices in the model. */
  nodes: Int32Array;
  ends: Int32Array;
  length: Float32Array;
  /** A node's degree, and at least 1. The link force moves a node in inverse proportion to it. */
  mass: Float32Array;
  /** Found when first needed. */
  balance?: Balance;
}

/** The strengths of a body's default forces. */
export interface Balance {
  /** How strongly a unit of mass repels. */
  repulsion: number;
  /** By axis: how strongly nodes are drawn to the middle. */
  gravity: number[];
}

/**
 * Each component is a body of its own, so that none pushes another away and a drag wakes only one. Under gravity,
 * or a caller's own forces, all nodes are one body.
 */
export class Bodies {
  readonly count: number;
  readonly #model: Model;
  readonly #springs: {offset: Int32Array; items: Int32Array} | undefined;
  readonly #made = new Map<number, Body>();

  constructor(model: Model) {
    const {options, parts, ends, length} = model;
    const united = options.forces !== undefined || (options.gravity && parts.count > 1);
    this.#model = model;
    this.count = united ? Math.min(1, parts.count) : parts.count;
    if (!united) this.#springs = bucketBy(new Int32Array(length.length).map((_, k) => parts.of[ends[2 * k]]), parts.count);
  }

  /** Whether bodies are components. */
  get separate(): boolean {
    return this.#springs !== undefined;
  }

  /** The body that a node is in. */
  of(node: number): number {
    return this.separate ? this.#model.parts.of[node] : 0;
  }

  /** A node's index in its body. */
  local(node: number): number {
    return this.separate ? this.#model.parts.local[node] : node;
  }

  size(index: number): number {
    const {count, parts} = this.#model;
    return this.separate ? parts.offset[index + 1] - parts.offset[index] : count;
  }

  get(index: number): Body {
    if (!this.#made.has(index)) this.#made.set(index, this.#make(index));
    return this.#made.get(index)!;
  }

  #make(index: number): Body {
    const {count, parts, ends, length} = this.#model;
    if (!this.#springs) return withMass(indices(count), ends, length);
    const springs = this.#springs.items.subarray(this.#springs.offset[index], this.#springs.offset[index + 1]);
    return withMass(
      parts.nodes.subarray(parts.offset[index], parts.offset[index + 1]),
      new Int32Array(2 * springs.length).map((_, at) => parts.local[ends[2 * springs[at >> 1] + (at & 1)]]),
      new Float32Array(springs.length).map((_, k) => length[springs[k]]),
    );
  }
}

function withMass(nodes: Int32Array, ends: Int32Array, length: Float32Array): Body {
  const degree = new Float32Array(nodes.length);
  for (const node of ends) degree[node]++;
  return {nodes, ends, length, mass: degree.map((value) => value || 1)};
}

/** The values of a body's nodes, out of those of all nodes. */
export function gather({nodes}: Pick<Body, 'nodes'>, values: ArrayLike<number>): Float64Array {
  const gathered = new Float64Array(nodes.length);
  for (let at = 0; at < nodes.length; at++) gathered[at] = values[nodes[at]];
  return gathered;
}

export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return sum / (values.length || 1);
}
