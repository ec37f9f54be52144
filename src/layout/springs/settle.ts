import {seededRandom} from '../../simulation/random.js';
import {linkLength} from '../embed/embed.js';
import type {Adjacency} from '../shared/adjacency.js';
import type {Points} from '../shared/pins.js';
import type {IndexedGraph, Step, Steps} from '../types.js';
import {repel} from './repulsion.js';

export interface SpringOptions {
  /** Default: fewer for larger graphs. */
  iterations?: number;
  repulsion: number;
  rate: number;
  theta: number;
  seed: number;
  /** The room between two linked nodes at rest. */
  gap: number;
}

/** Eades's own constants; his springs have a stiffness of 2. */
export const EADES = {repulsion: 1, rate: 0.1, theta: 0.9};
const STIFFNESS = 2;
const MOMENTUM = 0.8;

/** By link: its stiffness. Weights count against their geometric mean, and a link of weight 0 still holds a little. */
function stiffnesses({edgeCount, nodeCount, weight}: IndexedGraph): Float64Array {
  const positive = weight.filter((value) => value > 0);
  const mean = Math.exp(positive.reduce((sum, value) => sum + Math.log(value) / positive.length, 0));
  const stiffness = new Float64Array(edgeCount + nodeCount).fill(STIFFNESS);
  for (let e = 0; e < edgeCount; e++) stiffness[e] *= Math.max(0.05, Math.min(weight[e] / mean, 100));
  return stiffness;
}

/**
 * Eades, "A Heuristic for Graph Drawing" (1984): a link pulls with the logarithm of its stretch, and all nodes
 * push each other with the inverse square of their distance. Moves the nodes of `points` that aren't fixed.
 */
export function* settle(graph: IndexedGraph, links: Adjacency, points: Points, fixed: Uint8Array, options: SpringOptions): Steps<void> {
  const {nodeCount, width, height} = graph;
  const {x, y} = points;
  const {offset, neighbour, link} = links;
  const {repulsion, rate, theta, gap, iterations = Math.round(Math.max(15, Math.min(200, 1e6 / nodeCount)))} = options;
  if (!iterations || !fixed.includes(0)) return;
  const unit = linkLength(width, height, gap) || 1;
  /** A link's length at rest is the mean of those of its two ends. */
  const rest = width.map((across, i) => Math.hypot(across, height[i]) + gap || 1);
  const stiffness = stiffnesses(graph);
  const [force, velocity] = [0, 1].map(() => ({x: new Float64Array(nodeCount), y: new Float64Array(nodeCount)}));

  const move = (limit: number): void => {
    for (let i = 0; i < nodeCount; i++) {
      if (fixed[i]) continue;
      let sumX = force.x[i] * repulsion * unit * unit, sumY = force.y[i] * repulsion * unit * unit, grip = 0;
      for (let k = offset[i]; k < offset[i + 1]; k++) {
        const dx = x[neighbour[k]] - x[i], dy = y[neighbour[k]] - y[i];
        const distance = Math.sqrt(dx * dx + dy * dy) + 1e-3 * unit;
        const pull = (stiffness[link[k]] * Math.log((2 * distance) / (rest[i] + rest[neighbour[k]]))) / distance;
        sumX += dx * pull;
        sumY += dy * pull;
        grip += (stiffness[link[k]] * unit) / distance;
      }
      // A node on many springs would overshoot at the full rate.
      const scale = (rate * unit) / Math.max(1, rate * grip);
      const moveX = velocity.x[i] * MOMENTUM + sumX * scale, moveY = velocity.y[i] * MOMENTUM + sumY * scale;
      const brake = Math.min(1, limit / Math.sqrt(moveX * moveX + moveY * moveY));
      velocity.x[i] = moveX * brake || 0;
      velocity.y[i] = moveY * brake || 0;
    }
    for (let i = 0; i < nodeCount; i++) {
      x[i] += velocity.x[i];
      y[i] += velocity.y[i];
    }
  };

  // Nodes at one point, or on one line, have no way to push each other off it.
  const random = seededRandom(options.seed);
  for (let i = 0; i < nodeCount; i++) {
    if (fixed[i]) continue;
    x[i] += (random() - 0.5) * 0.02 * unit;
    y[i] += (random() - 0.5) * 0.02 * unit;
  }
  for (let round = 0; round < iterations; round++) {
    const step: Step = {progress: round / iterations, current: () => ({x: x.slice(), y: y.slice()})};
    if (repulsion) yield* repel(points, force, theta, 0.2 * unit, fixed, step);
    move(unit * (1 - round / iterations));
    if (round % Math.ceil(Math.min(iterations / 10, 2000 / nodeCount)) === 0) yield step;
  }
}
