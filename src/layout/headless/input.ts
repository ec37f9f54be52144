import {estimateSize, estimateText} from '../../graph/estimate.js';
import type {IdIndex} from '../../graph/id-index.js';
import {indexForest, type Indexed} from '../../graph/normalize.js';
import type {IndexedGraph, LayoutSource} from '../types.js';

/** Checked data as a layout takes it. */
export interface Input extends Indexed {
  graph: IndexedGraph;
  source: LayoutSource;
  /** Each declared group's place in `data.groups`. */
  groupIndex: IdIndex;
  /** For each edge of the data, its index in `graph`; -1 where an end is a group without members. */
  edgeIndex: Int32Array;
}

export function toInput(indexed: Indexed): Input {
  const {data: {nodes, edges, groups = [], directed = true}, index, parent} = indexed;
  const nodeCount = nodes.length;
  const floats = (length: number): Float64Array => new Float64Array(length);
  const [width, height, x, y, z] = [0, 1, 2, 3, 4].map(() => floats(nodeCount));
  const [pinned, side, group] = [new Uint8Array(nodeCount), new Int8Array(nodeCount), new Int32Array(nodeCount).fill(-1)];
  const {index: groupIndex, parent: groupParent} = indexForest('Group', groups);
  const allGroups = new Map(groups.map(({id}, g) => [id, g]));
  /** By declared group: one of the nodes inside it. */
  const member = new Int32Array(groups.length).fill(-1);
  for (let i = 0; i < nodeCount; i++) {
    const node = nodes[i];
    ({width: width[i], height: height[i]} = estimateSize(node));
    x[i] = node.x ?? NaN;
    y[i] = node.y ?? NaN;
    z[i] = node.z ?? NaN;
    if (node.pinned) pinned[i] = 1;
    if (node.side) side[i] = node.side === 'left' ? -1 : 1;
    if (node.group === undefined) continue;
    if (!allGroups.has(node.group)) allGroups.set(node.group, allGroups.size);
    group[i] = allGroups.get(node.group)!;
    for (let g = group[i]; member[g] < 0; g = groupParent[g]) member[g] = i;
  }

  const endOf = (id: string): number => index.get(id) ?? member[groupIndex.get(id)!];
  const [from, to, edgeIndex] = [0, 1, 2].map(() => new Int32Array(edges.length));
  const [weight, labelWidth, labelHeight] = [0, 1, 2].map(() => floats(edges.length));
  const arrows = new Uint8Array(edges.length);
  let edgeCount = 0;
  edges.forEach((edge, k) => {
    const e = edgeCount;
    from[e] = endOf(edge.from);
    to[e] = endOf(edge.to);
    edgeIndex[k] = from[e] < 0 || to[e] < 0 ? -1 : edgeCount++;
    if (edgeIndex[k] < 0) return;
    weight[e] = edge.weight ?? 1;
    arrows[e] = (edge.directed ?? directed) ? 1 : 0;
    if (edge.label) ({width: labelWidth[e], height: labelHeight[e]} = estimateText(edge.label));
  });
  const used = <T extends Int32Array | Float64Array | Uint8Array>(values: T): T => values.subarray(0, edgeCount) as T;
  const graph = {
    nodeCount, parent, width, height, x, y, z, pinned, side, group, groupParent, edgeCount, from: used(from), to: used(to),
    weight: used(weight), directed: used(arrows), labelWidth: used(labelWidth), labelHeight: used(labelHeight),
  };
  const source: LayoutSource = {
    nodeCount, node: (i) => nodes[i], indexOf: (id) => index.get(id), group: (id) => groups[groupIndex.get(id)!],
  };
  return {...indexed, graph, source, groupIndex, edgeIndex};
}
