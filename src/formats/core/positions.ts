import {estimateSize} from '../../graph/estimate.js';
import type {NodeData} from '../../graph/types.js';
import type {MapBuilder} from './builder.js';
import {each, type Work} from './work.js';

const SAMPLE = 500;
/** Room between neighbours, and for fonts that run wider than the estimate. */
const MARGIN = 1.25;
/** The share of nodes that must stand clear of all others. One close pair shouldn't blow up the whole picture. */
const CLEAR = 0.9;
/** A handful of nodes can afford room for the edges between them. */
const FEW = {nodes: 10, gap: 12};
/** Of the sign that a note or a link adds to a node. */
const MARK_WIDTH = 20;

/** How far positions must spread for labels to be readable, judged on a sample; 0 when all coincide. */
function neededScale(nodes: readonly NodeData[]): number {
  const stride = Math.ceil(nodes.length / SAMPLE);
  const gap = nodes.length <= FEW.nodes ? FEW.gap : 0;
  const boxes = nodes.filter((_, i) => i % stride === 0).map((node) => {
    const {width, height} = estimateSize(node);
    const marks = [node.note, node.href].filter(Boolean).length;
    return {x: node.x!, y: node.y!, width: width + marks * MARK_WIDTH + gap, height: height + gap};
  });
  const needs = boxes.map((a) => boxes.reduce((most, b) => {
    const need = Math.min((a.width + b.width) / 2 / Math.abs(a.x - b.x), (a.height + b.height) / 2 / Math.abs(a.y - b.y));
    return need < Infinity ? Math.max(most, need) : most;
  }, 0)).sort((a, b) => a - b);
  // In a sample of a large graph the tightest pairs are chance, so the typical gap decides.
  return needs[Math.floor((needs.length - 1) * (stride > 1 ? 0.5 : CLEAR))] * Math.sqrt(stride);
}

/** Spreads positions that were made for dots, evenly and only as far as labels need. Returns how many nodes have one. */
function* spreadPositions(map: MapBuilder): Work<number> {
  const placed = map.nodes.filter((node) => node.x !== undefined && node.y !== undefined);
  if (placed.length < 2) return placed.length;
  const scale = neededScale(placed);
  if (scale === 0) {
    yield* each(placed, (node) => (node.x = node.y = node.z = undefined));
    return 0;
  }
  if (scale > 1) {
    const spread = (value?: number): number | undefined => value && Math.round(value * scale * MARGIN * 100) / 100;
    yield* each(placed, (node) => Object.assign(node, {x: spread(node.x), y: spread(node.y), z: spread(node.z)}));
  }
  return placed.length;
}

/** Shows a graph as its author arranged it, where most nodes have a position. */
export function* keepArrangement(map: MapBuilder): Work {
  if (2 * (yield* spreadPositions(map)) > map.nodes.length) map.layout = {type: 'preset'};
}
