import {bucket} from '../../graph/analysis/buckets.js';
import type {Model} from './model.js';
import type {Sketch} from './sketch.js';
import {LABEL_MARGIN, LOOP_REACH, loopRoom} from './spacing.js';

/** The straight stretch at each end of an arch, which carries the arrowhead. */
const STUB = 7;
const ARC_PIECES = 16;

/** Self-loops nest on the right of their node, each with its label beyond it. */
export function drawLoops(model: Model, sketch: Sketch, node: number): void {
  const loops = bucket(model.loops, node);
  const side = sketch.x[node] + model.breadth[node] / 2;
  let used = 0;
  loops.forEach((edge, at) => {
    const reach = used + LOOP_REACH;
    const half = (model.depth[node] / 2) * ((at + 1) / (loops.length + 0.25));
    sketch.begin(edge);
    for (let i = 0; i <= ARC_PIECES; i++) {
      // A cubic curve whose handles flare out, so that the loop is rounder than the gap between its ends.
      const t = i / ARC_PIECES;
      const bulge = 4 * t * (1 - t);
      sketch.lineTo(side + reach * bulge, sketch.y[node] + half * (2 * t - 1) * (0.6 + 1.35 * bulge));
    }
    if (model.graph.labelWidth[edge] > 0) {
      sketch.labelX[edge] = side + reach + LABEL_MARGIN + model.labelBreadth[edge] / 2;
      sketch.labelY[edge] = sketch.y[node];
    }
    used += loopRoom(model, edge);
  });
}

/** A link within the first or last layer arches over its outer `rim`. `heights` has the highest arch so far of each pair of nodes. */
export function drawArch(model: Model, sketch: Sketch, link: number, rim: number, heights: Map<number, number>): void {
  const {dag, depth, breadth, graph} = model;
  const [tail, head] = [dag.tail[link], dag.head[link]];
  const outward = dag.role[tail];
  const way = Math.sign(sketch.x[head] - sketch.x[tail]);
  const from = sketch.x[tail] + (way * breadth[tail]) / 6;
  const to = sketch.x[head] - (way * breadth[head]) / 6;
  const pair = tail * dag.count + head;
  const label = link < graph.edgeCount ? model.labelDepth[link] : 0;
  const height = (heights.get(pair) ?? 1.5 * Math.sqrt(Math.abs(to - from))) + model.options.edgeSpacing + label / 2;
  heights.set(pair, height + label / 2);
  sketch.lineTo(from, sketch.y[tail] + (outward * depth[tail]) / 2);
  for (let i = 0; i <= ARC_PIECES; i++) {
    const angle = (Math.PI * i) / ARC_PIECES;
    sketch.lineTo(from + ((to - from) * (1 - Math.cos(angle))) / 2, rim + outward * (STUB + height * Math.sin(angle)));
  }
  sketch.lineTo(to, sketch.y[head] + (outward * depth[head]) / 2);
  if (!label) return;
  sketch.labelX[link] = (from + to) / 2;
  sketch.labelY[link] = rim + outward * (STUB + height);
}
