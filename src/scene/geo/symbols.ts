import {isDecorated} from '../face.js';
import {perScene} from '../memo.js';
import type {Scene} from '../scene.js';

/** How the nodes of a geographic map are shown, in pixels, whatever the zoom. */
export interface Symbols {
  width: Float64Array;
  height: Float64Array;
  /** 1 for a node that is a dot with its label beside it. */
  dot: Uint8Array;
  /** The nodes, most important first. */
  order: Int32Array;
  /** Larger for a node that lies on top: boxes over dots, and hubs over the rest. */
  nearness: Float32Array;
}

/** The diameter of the least linked dot, by how many nodes there are, and what the most linked one has more. */
const smallestDot = (count: number): number => (count <= 60 ? 10 : count <= 2000 ? 5 : 3);
const DOT_GROWTH = {few: 4, many: 9};

/** A node that asks for a shape, a size or more than a label keeps its box. */
function isDot(scene: Scene, index: number): boolean {
  const node = scene.structure.nodes[index];
  const plain = (node.shape ?? node.width ?? node.height) === undefined && !isDecorated(node);
  return !scene.bodies.has(index) && (plain || node.shape === 'dot');
}

export const symbolsOf = perScene((scene): Symbols => {
  const {count, graph, structure: {nodes}} = scene;
  const degree = new Float32Array(count);
  const join = (a: number, b: number, weight: number): void => {
    // Weights only break ties, as their scale is unknown.
    const strength = 1 + Math.log1p(Math.abs(weight)) / 100;
    degree[a] += strength;
    degree[b] += strength;
  };
  for (let e = 0; e < graph.edgeCount; e++) join(graph.from[e], graph.to[e], graph.weight[e]);
  for (let i = 0; i < count; i++) if (graph.parent[i] >= 0) join(graph.parent[i], i, 1);
  const most = degree.reduce((a, b) => Math.max(a, b), 1);
  const least = degree.reduce((a, b) => Math.min(a, b), most);
  const dot = Uint8Array.from(degree, (_, i) => Number(isDot(scene, i)));
  const diameter = (i: number): number => nodes[i].width ?? nodes[i].height ??
    smallestDot(count) + (count <= 60 ? DOT_GROWTH.few : DOT_GROWTH.many) * ((degree[i] - least) / Math.max(most - least, 3)) ** 0.7;
  const [width, height] = [graph.width, graph.height].map((sizes) => sizes.map((size, i) => (dot[i] ? diameter(i) : size)));
  return {
    width, height, dot,
    order: Int32Array.from(degree.keys()).sort((a, b) => degree[b] - degree[a] || a - b),
    nearness: degree.map((value, i) => value / most + 2 * (1 - dot[i])),
  };
});
