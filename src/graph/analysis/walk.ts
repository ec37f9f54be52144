import {bucketBy} from './buckets.js';
import {Heap} from './heap.js';

/** A directed graph on the numbers from 0 up to `count`. An arc with a negative tail is absent. */
export interface Arcs {
  count: number;
  tail: ArrayLike<number>;
  head: ArrayLike<number>;
}

export interface Search {
  /** By node: when the search reached it and when it left it, each counted from 0. */
  entered: Int32Array;
  left: Int32Array;
  /** By node: the arc that led to it, or -1. */
  via: Int32Array;
}

/** Depth-first search, which starts at each of `roots`, then at each node that remains. */
export function depthFirst({count, tail, head}: Arcs, roots: Iterable<number> = []): Search {
  const {offset, items} = bucketBy(tail, count);
  const next = offset.slice();
  const entered = new Int32Array(count).fill(-1);
  const left = new Int32Array(count);
  const via = new Int32Array(count).fill(-1);
  let enteredCount = 0;
  let leftCount = 0;

  const searchFrom = (root: number): void => {
    if (entered[root] >= 0) return;
    entered[root] = enteredCount++;
    for (let node = root; node >= 0;) {
      if (next[node] === offset[node + 1]) {
        left[node] = leftCount++;
        node = via[node] < 0 ? -1 : tail[via[node]];
        continue;
      }
      const arc = items[next[node]++];
      if (entered[head[arc]] >= 0) continue;
      node = head[arc];
      via[node] = arc;
      entered[node] = enteredCount++;
    }
  };
  for (const root of roots) searchFrom(root);
  for (let node = 0; node < count; node++) searchFrom(node);
  return {entered, left, via};
}

/** Whether the search reached `node` through `top`, or the two are the same. */
export const isBelow = ({entered, left}: Search, node: number, top: number): boolean =>
  entered[top] <= entered[node] && left[node] <= left[top];

/**
 * Kahn's algorithm. Nodes on or after a cycle are left out. With `priority`, the free node that has the least
 * comes next; without, the order is found in linear time.
 */
export function sortTopologically({count, tail, head}: Arcs, priority?: ArrayLike<number>): Int32Array {
  const {offset, items} = bucketBy(tail, count);
  const waiting = new Int32Array(count);
  for (let i = 0; i < items.length; i++) waiting[head[items[i]]]++;
  const order = new Int32Array(count);
  const heap = new Heap();
  let size = 0;
  const release = (node: number): void => {
    if (priority) heap.push(node, priority[node]);
    else order[size++] = node;
  };
  for (let node = 0; node < count; node++) if (!waiting[node]) release(node);
  for (let done = 0; done < size || heap.size; done++) {
    if (priority) order[size++] = heap.pop();
    const node = order[done];
    for (let i = offset[node]; i < offset[node + 1]; i++) if (!--waiting[head[items[i]]]) release(head[items[i]]);
  }
  return order.subarray(0, size);
}
