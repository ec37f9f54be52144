import {bucketBy} from '../../graph/analysis/buckets.js';
import {sortTopologically} from '../../graph/analysis/walk.js';

/** Constraints on one number a node: each arc keeps its head `length` or more past its tail, and costs `weight` a unit. */
export class Network {
  readonly tail: number[] = [];
  readonly head: number[] = [];
  readonly length: number[] = [];
  readonly weight: number[] = [];

  constructor(public count: number) {}

  add(tail: number, head: number, length: number, weight = 0): void {
    this.tail.push(tail);
    this.head.push(head);
    this.length.push(length);
    this.weight.push(weight);
  }

  /** The least values, from 0, that meet the constraints. */
  earliest(): Float64Array {
    const value = new Float64Array(this.count);
    const {offset, items} = bucketBy(this.tail, this.count);
    for (const node of sortTopologically(this)) {
      for (let i = offset[node]; i < offset[node + 1]; i++) {
        const arc = items[i];
        value[this.head[arc]] = Math.max(value[this.head[arc]], value[node] + this.length[arc]);
      }
    }
    return value;
  }

  /** Raises each value as far as the arcs out of its node allow; one without such arcs, to `limit` if that is given. */
  raise(value: Float64Array, limit?: number): Float64Array {
    const {offset, items} = bucketBy(this.tail, this.count);
    for (const node of sortTopologically(this).reverse()) {
      let most = offset[node] === offset[node + 1] ? (limit ?? value[node]) : Infinity;
      for (let i = offset[node]; i < offset[node + 1]; i++) most = Math.min(most, value[this.head[items[i]]] - this.length[items[i]]);
      value[node] = most;
    }
    return value;
  }
}
