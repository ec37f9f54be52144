import {indices} from './buckets.js';
import {depthFirst, isBelow, type Arcs, type Search} from './walk.js';

/** Kosaraju's algorithm. The components are numbered so that no arc leads to an earlier one. */
export function strongComponents(arcs: Arcs): {label: Int32Array; count: number} {
  const {count, tail, head} = arcs;
  const lastFirst = new Int32Array(count);
  depthFirst(arcs).left.forEach((time, node) => (lastFirst[count - 1 - time] = node));
  const turned = indices(tail.length).map((arc) => (tail[arc] < 0 ? -1 : head[arc]));
  const {entered, via} = depthFirst({count, tail: turned, head: tail}, lastFirst);
  const met = new Int32Array(count);
  entered.forEach((time, node) => (met[time] = node));
  const label = new Int32Array(count);
  let found = 0;
  for (const node of met) label[node] = (via[node] < 0 ? ++found : found) - 1;
  return {label, count: found};
}

/**
 * Marks arcs that close cycles: without them, or with them turned round, none is left. The search starts at `roots`,
 * then at the nodes that no arc enters. The arcs from `firstBranch` on are a forest, through which alone the search
 * enters its nodes, so none of them is marked.
 */
export function findBackArcs(arcs: Arcs, firstBranch: number, roots: readonly number[] = []): {back: Uint8Array; search: Search} {
  const {count, tail, head} = arcs;
  const isEntered = new Uint8Array(count);
  const isChild = new Uint8Array(count);
  for (let arc = 0; arc < tail.length; arc++) {
    if (tail[arc] >= 0 && tail[arc] !== head[arc]) (arc < firstBranch ? isEntered : isChild)[head[arc]] = 1;
  }
  const tops = indices(count).filter((node) => !isChild[node]);
  const followed = indices(tail.length).map((arc) => (arc < firstBranch && isChild[head[arc]] ? -1 : tail[arc]));
  const search = depthFirst({count, tail: followed, head}, [...roots, ...tops.filter((node) => !isEntered[node]), ...tops]);

  const back = new Uint8Array(tail.length);
  let component: Int32Array | undefined;
  for (let arc = 0; arc < firstBranch; arc++) {
    if (tail[arc] < 0 || search.left[head[arc]] < search.left[tail[arc]]) continue;
    // An arc that the search might not follow can lead to a later branch, and closes a cycle only if a way leads back.
    if (isBelow(search, tail[arc], head[arc])) back[arc] = 1;
    else back[arc] = +((component ??= strongComponents(arcs).label)[tail[arc]] === component[head[arc]]);
  }
  return {back, search};
}
