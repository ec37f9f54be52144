import type {LayoutEdge, LayoutNode, LayoutPoint, LayoutResult} from '../result.js';
import {inSlices} from '../shared/slices.js';
import {GROUP_LABEL_HEIGHT, GROUP_PADDING, type Placement, type Steps} from '../types.js';
import type {Input} from './input.js';
import {line, loop, type End} from './lines.js';

// Here and below, adding 0 turns -0 into 0, which is what a saved result reads back as.
export function nodesOf({data, graph: {width, height}}: Input, {x, y, z, hidden}: Placement): LayoutNode[] {
  const nodes = data.nodes.map(({id}, i): LayoutNode => z
    ? {id, x: x[i] + 0, y: y[i] + 0, z: z[i] + 0, width: width[i], height: height[i]}
    : {id, x: x[i] + 0, y: y[i] + 0, width: width[i], height: height[i]});
  for (let i = 0; hidden && i < hidden.length; i++) if (hidden[i]) nodes[i].hidden = true;
  return nodes;
}

/** The frame of each declared group that has members. */
function framesOf({graph: {group, groupParent}}: Input, nodes: LayoutNode[]): End[] {
  const frames: End[] = [];
  nodes.forEach((node, i) => {
    let box: End = node;
    for (let g = group[i]; g >= 0 && g < groupParent.length; box = frames[g], g = groupParent[g]) {
      const old = frames[g] ?? box;
      const left = Math.min(old.x - old.width / 2, box.x - box.width / 2 - GROUP_PADDING);
      const right = Math.max(old.x + old.width / 2, box.x + box.width / 2 + GROUP_PADDING);
      const top = Math.min(old.y - old.height / 2, box.y - box.height / 2 - GROUP_PADDING - GROUP_LABEL_HEIGHT);
      const bottom = Math.max(old.y + old.height / 2, box.y + box.height / 2 + GROUP_PADDING);
      frames[g] = {x: (left + right) / 2, y: (top + bottom) / 2, z: old.z, width: right - left, height: bottom - top};
    }
  });
  return frames;
}

/** A placement as plain objects. Edges that the layout didn't route are straight; parallel ones fan out. */
export function* toResult(input: Input, placement: Placement): Steps<LayoutResult> {
  const {data, index, groupIndex, edgeIndex} = input;
  const {routes, labelX, labelY, warnings} = placement;
  const nodes = nodesOf(input, placement);
  // Ends are numbered nodes first, then groups.
  const numberOf = (id: string): number => index.get(id) ?? nodes.length + groupIndex.get(id)!;
  const ends = nodes.length + groupIndex.size;
  const pairOf = (a: number, b: number): number => Math.min(a, b) * ends + Math.max(a, b);
  let frames: End[] | undefined;
  const endOf = (end: number): End => {
    if (end >= nodes.length) return (frames ??= framesOf(input, nodes))[end - nodes.length];
    return data.nodes[end].shape ? {...nodes[end], shape: data.nodes[end].shape} : nodes[end];
  };
  const [from, to, rank] = [0, 1, 2].map(() => new Int32Array(data.edges.length));
  const counts = new Map<number, number>();
  yield* inSlices(data.edges.length, 10_000, 1, 1, (first, end) => {
    for (let k = first; k < end; k++) {
      const pair = pairOf((from[k] = numberOf(data.edges[k].from)), (to[k] = numberOf(data.edges[k].to)));
      counts.set(pair, (rank[k] = counts.get(pair) ?? 0) + 1);
    }
  });

  const pointsOf = (k: number): LayoutPoint[] => {
    const [e, a, b] = [edgeIndex[k], from[k], to[k]];
    const points: LayoutPoint[] = [];
    if (e < 0) return points;
    if (routes && a < nodes.length && b < nodes.length) {
      for (let at = routes.offset[e]; at < routes.offset[e + 1]; at += 2) {
        points.push({x: routes.points[at] + 0, y: routes.points[at + 1] + 0});
      }
    }
    if (points.length) return points;
    return a === b ? loop(endOf(a), rank[k]) : line(endOf(a), endOf(b), (rank[k] - (counts.get(pairOf(a, b))! - 1) / 2) * Math.sign(b - a));
  };
  const edges: LayoutEdge[] = [];
  yield* inSlices(data.edges.length, 5000, 1, 1, (first, end) => {
    for (let k = first; k < end; k++) {
      const {id, from, to} = data.edges[k];
      edges.push({id, from, to, points: pointsOf(k)});
      if (Number.isFinite(labelX?.[edgeIndex[k]])) edges[k].labelPosition = {x: labelX![edgeIndex[k]], y: labelY![edgeIndex[k]]};
    }
  });
  return {nodes, edges, ...(warnings?.length ? {warnings} : {})};
}
