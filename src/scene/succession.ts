import type {IndexedGraph, Placement, Previous} from '../layout/types.js';
import type {Scene} from './scene.js';

/** For each node of a scene, its index in the one before, or -1. Undefined when they have no node in common. */
export function matchNodes(before: Scene, after: Scene): Int32Array | undefined {
  if (!before.placement) return undefined;
  const {slots, store} = after.structure;
  const {indexBySlot} = before.structure;
  const sameStore = store === before.structure.store;
  const match = new Int32Array(after.count);
  let any = false;
  for (let i = 0; i < after.count; i++) {
    match[i] = !sameStore ? before.indexOf(after.idOf(i)) : slots[i] < indexBySlot.length ? indexBySlot[slots[i]] : -1;
    any ||= match[i] >= 0;
  }
  if (any && !sameStore && after.appearance.look === 'tree') matchRenamed(before, after, match);
  return any ? match : undefined;
}

/** Outlines name a node after its label, so one that is being typed comes back under a new id: in the place of one that has gone. */
function matchRenamed(before: Scene, after: Scene, match: Int32Array): void {
  const [parents, formerParents] = [after.graph.parent, before.graph.parent];
  for (let i = 0; i < after.count; i++) {
    if (match[i] >= 0 || (i && match[i - 1] < 0)) continue;
    const was = i ? match[i - 1] + 1 : 0;
    if (was >= before.count || after.indexOf(before.idOf(was)) >= 0) continue;
    if (parents[i] < 0 ? formerParents[was] < 0 : formerParents[was] >= 0 && formerParents[was] === match[parents[i]]) match[i] = was;
  }
}

// One function for each kind of array, as a shared one is several times slower.
function gatherAxis(values: Float64Array, match: Int32Array): Float64Array {
  const into = new Float64Array(match.length);
  for (let i = 0; i < match.length; i++) into[i] = match[i] < 0 ? NaN : values[match[i]];
  return into;
}

function gatherSides(sides: Int8Array, match: Int32Array): Int8Array {
  const into = new Int8Array(match.length);
  for (let i = 0; i < match.length; i++) if (match[i] >= 0) into[i] = sides[match[i]];
  return into;
}

/** A placement of the scene before, renumbered for the scene after. */
export function carryOver({x, y, z, side}: Pick<Placement, 'x' | 'y' | 'z' | 'side'>, match: Int32Array): Previous {
  return {x: gatherAxis(x, match), y: gatherAxis(y, match), z: z && gatherAxis(z, match), side: side && gatherSides(side, match)};
}

/** Gives each new node the place of its parent or a neighbour, from where it grows to its own. Writes into `points`. */
export function seatNewcomers({parent, from, to, edgeCount}: IndexedGraph, points: Previous, fallback?: Placement): Previous {
  for (const axis of ['x', 'y', 'z'] as const) {
    const values = points[axis];
    if (!values) continue;
    for (let e = 0; e < edgeCount; e++) {
      if (Number.isNaN(values[to[e]]) && parent[to[e]] < 0) values[to[e]] = values[from[e]];
      else if (Number.isNaN(values[from[e]]) && parent[from[e]] < 0) values[from[e]] = values[to[e]];
    }
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i])) values[i] = parent[i] >= 0 ? values[parent[i]] : (fallback?.[axis]?.[i] ?? 0);
    }
  }
  return points;
}

function sameNumbers(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !Object.is(a[i], b[i])) return false;
  return true;
}

/** Whether a layout would be given the same graph for both scenes, node for node. */
export function sameGraph(before: Scene, after: Scene): boolean {
  if (before.structure.store !== after.structure.store || !sameNumbers(before.structure.slots, after.structure.slots)) return false;
  if ((['width', 'height'] as const).some((side) => !sameNumbers(before.room?.[side] ?? [], after.room?.[side] ?? []))) return false;
  return (Object.keys(after.graph) as (keyof IndexedGraph)[]).every((key) => {
    const [a, b] = [before.graph[key], after.graph[key]];
    return !ArrayBuffer.isView(b) || sameNumbers(a as Int32Array, b);
  });
}

/** Whether the nodes that two scenes share are linked differently, or with other weights. */
export function linksDiffer({graph: before}: Scene, {graph: after}: Scene, match: Int32Array): boolean {
  const kept = new Int32Array(before.nodeCount).fill(-1);
  for (const index of match) if (index >= 0) kept[index] = index;
  const checksum = ({nodeCount, parent, edgeCount, from, to, weight}: IndexedGraph, name: Int32Array): number => {
    let sum = 0;
    const add = (a: number, b: number, strength: number): void => {
      if (a >= 0 && name[a] >= 0 && name[b] >= 0) sum = (sum + Math.imul(Math.imul(name[a] + 1, 0x9e3779b1) ^ (strength * 1024), 2 * name[b] + 1)) | 0;
    };
    for (let i = 0; i < nodeCount; i++) add(parent[i], i, 1);
    for (let e = 0; e < edgeCount; e++) add(from[e], to[e], weight[e]);
    return sum;
  };
  return checksum(before, kept) !== checksum(after, match);
}

/** A node whose own `x` or `y` has been set starts there, not where it last stood. */
export function forgetMoved({graph: before}: Scene, {graph: after}: Scene, match: Int32Array, previous: Previous): void {
  match.forEach((was, i) => {
    if (was < 0 || Number.isNaN(after.x[i] + after.y[i]) || (after.x[i] === before.x[was] && after.y[i] === before.y[was])) return;
    previous.x[i] = previous.y[i] = NaN;
  });
}
