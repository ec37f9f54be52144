import {bucketBy} from '../graph/analysis/buckets.js';
import {adjacency} from './shared/adjacency.js';
import {components} from './shared/components.js';
import type {IndexedGraph} from './types.js';

/** Past these, `layered` takes seconds. `span` is the number of layers that all links cross together. */
const LAYERED = {nodes: 2000, span: 40_000, linksPerNode: 2.5, directed: 0.8, backward: 0.2};
/** Past this, a simulation takes minutes. */
const MAX_FORCE_NODES = 200_000;
/** A tree of arrows with more leaves than this is too wide to read as a flow. */
const MAX_FLOW_LEAVES = 12;

function count(length: number, test: (index: number) => boolean): number {
  let total = 0;
  for (let i = 0; i < length; i++) if (test(i)) total++;
  return total;
}

/** Whether few links point backwards in a depth-first search, and the rest make few enough bends. */
function isFlow({nodeCount, parent, from, to}: IndexedGraph): boolean {
  const tail = Int32Array.from([...from, ...parent]);
  const headOf = (link: number): number => (link < from.length ? to[link] : link - from.length);
  const {offset, items} = bucketBy(tail, nodeCount);
  const cursor = offset.slice();
  const OPEN = -1;
  /** 0 before a node is met; once it is left, the length of the longest path from it. */
  const height = new Int32Array(nodeCount);
  let backward = 0;
  let span = 0;
  for (let start = 0; start < nodeCount; start++) {
    for (const stack = height[start] ? [] : [start]; stack.length;) {
      const node = stack.at(-1)!;
      height[node] = OPEN;
      if (cursor[node] < offset[node + 1]) {
        const head = headOf(items[cursor[node]++]);
        if (!height[head]) stack.push(head);
        else if (height[head] === OPEN && head !== node) backward++;
        continue;
      }
      let below = 0;
      for (let k = offset[node]; k < offset[node + 1]; k++) below = Math.max(below, height[headOf(items[k])]);
      height[stack.pop()!] = below + 1;
    }
  }
  for (const link of items) span += Math.abs(height[tail[link]] - height[headOf(link)]);
  return backward <= Math.max(2, LAYERED.backward * items.length) && span <= LAYERED.span;
}

/** The layout that suits a graph's structure and size. */
export function pickLayout(graph: IndexedGraph): string {
  const {nodeCount, edgeCount, from, to} = graph;
  if (nodeCount && !graph.x.some((x, i) => Number.isNaN(x + graph.y[i]))) return 'preset';
  const branches = count(nodeCount, (i) => graph.parent[i] >= 0);
  if (edgeCount <= (branches === nodeCount - 1 ? 2 : 1) * branches) return 'mindmap';

  const linkCount = edgeCount + branches;
  const directed = branches + count(edgeCount, (e) => graph.directed[e] === 1) >= LAYERED.directed * linkCount;
  const layered = directed && nodeCount <= LAYERED.nodes && linkCount <= LAYERED.linksPerNode * nodeCount && isFlow(graph);
  if (!branches && linkCount <= 1.05 * (nodeCount - 1)) {
    const links = adjacency(graph);
    if (components(links).count === 1) {
      if (!layered) return 'mindmap';
      const branching = Math.max(new Set(to).size, new Set(from).size) >= nodeCount - 1;
      const leaves = count(nodeCount, (i) => links.offset[i + 1] - links.offset[i] === 1);
      if (branching && leaves > MAX_FLOW_LEAVES && !graph.labelWidth.some(Boolean)) return 'mindmap';
    }
  }
  return layered ? 'layered' : nodeCount <= MAX_FORCE_NODES ? 'force' : 'isomap';
}
