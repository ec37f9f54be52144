import {indices} from './buckets.js';

/** Disjoint sets of the numbers from 0 up to a count. A set goes by its least member. */
export class DisjointSets {
  readonly #parent: Int32Array;

  constructor(count: number) {
    this.#parent = indices(count);
  }

  find(item: number): number {
    const parent = this.#parent;
    for (; parent[item] !== item; item = parent[item]) parent[item] = parent[parent[item]];
    return item;
  }

  /** Returns false when the two were in one set already. */
  join(one: number, other: number): boolean {
    const a = this.find(one);
    const b = this.find(other);
    this.#parent[Math.max(a, b)] = Math.min(a, b);
    return a !== b;
  }

  /** Numbers the sets from 0, in the order of their least members. */
  labels(): {label: Int32Array; count: number} {
    const label = new Int32Array(this.#parent.length);
    let count = 0;
    for (let item = 0; item < label.length; item++) label[item] = this.#parent[item] === item ? count++ : label[this.#parent[item]];
    return {label, count};
  }
}
