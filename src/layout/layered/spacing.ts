import {bucket} from '../../graph/analysis/buckets.js';
import {GROUP_LABEL_HEIGHT, GROUP_PADDING} from '../types.js';
import {CHAIN, CLOSE, NODE, OPEN, type Layers} from './layers.js';
import type {Model} from './model.js';

/** How far a self-loop reaches past its node, or past the loop inside it. */
export const LOOP_REACH = 22;
export const LABEL_MARGIN = 4;

/** The room that a self-loop takes on the right of its node, with its label. */
export const loopRoom = ({labelBreadth}: Model, edge: number): number =>
  LOOP_REACH + (labelBreadth[edge] && labelBreadth[edge] + LABEL_MARGIN);

/** The vertex of a chain that holds its edge's label: the middle one, or the next if that layer is only for labels. */
export function labelVertex({labelLayer}: Model, {firstVertex, layer, firstRank}: Layers, block: number): number {
  const middle = (firstVertex[block] + firstVertex[block + 1] - 1) >> 1;
  const [here, next] = [labelLayer[firstRank + layer[middle]], labelLayer[firstRank + layer[middle] + 1]];
  return !here && next && middle + 1 < firstVertex[block + 1] ? middle + 1 : middle;
}

/** The room that the vertices of one part take. */
export class Spacing {
  /** By vertex: how far it reaches from its centre across the flow, and its size along it. */
  readonly left: Float64Array;
  readonly right: Float64Array;
  readonly depth: Float64Array;
  readonly #model: Model;
  readonly #layers: Layers;

  constructor(model: Model, layers: Layers) {
    this.#model = model;
    this.#layers = layers;
    const left = (this.left = new Float64Array(layers.vertexCount));
    const right = (this.right = left.slice());
    const depth = (this.depth = left.slice());
    layers.item.forEach((item, block) => {
      if (layers.kind[block] === NODE) {
        left[block] = right[block] = model.breadth[item] / 2;
        depth[block] = model.depth[item];
        for (const edge of bucket(model.loops, item)) {
          right[block] += loopRoom(model, edge);
          depth[block] = Math.max(depth[block], model.labelDepth[edge]);
        }
      } else if (layers.kind[block] === CHAIN && item < model.graph.edgeCount && model.graph.labelWidth[item] > 0) {
        const vertex = labelVertex(model, layers, block);
        left[vertex] = right[vertex] = model.labelBreadth[item] / 2;
        depth[vertex] = model.labelDepth[item];
      }
    });
  }

  /** The least distance between the centres of two vertices that stand side by side. */
  between(left: number, right: number): number {
    return this.right[left] + this.gap(left, right) + this.left[right];
  }

  gap(left: number, right: number): number {
    const {nodeSpacing, edgeSpacing, flow} = this.#model.options;
    const {kind, block} = this.#layers;
    const one = kind[block[left]];
    const other = kind[block[right]];
    let gap = ((one === CHAIN ? edgeSpacing : nodeSpacing) + (other === CHAIN ? edgeSpacing : nodeSpacing)) / 2;
    if (one === OPEN || other === CLOSE) gap = GROUP_PADDING;
    if (one === OPEN && (flow === 'left' || flow === 'right')) gap += GROUP_LABEL_HEIGHT;
    return gap;
  }

  /** The left and right end of a drawing. */
  extent(x: Float64Array): [number, number] {
    let [low, high] = [Infinity, -Infinity];
    for (let vertex = 0; vertex < x.length; vertex++) {
      low = Math.min(low, x[vertex] - this.left[vertex]);
      high = Math.max(high, x[vertex] + this.right[vertex]);
    }
    return [low, high];
  }
}
