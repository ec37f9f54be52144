import {bucket} from '../../graph/analysis/buckets.js';
import type {Steps} from '../types.js';
import {Canvas, type Drawn} from './canvas.js';
import type {Meter} from './meter.js';
import type {Model} from './model.js';
import {assignPorts} from './ports.js';
import {LABEL_MARGIN, labelVertex, LOOP_REACH, loopRoom} from './spacing.js';
import type {Bands, Drawing} from './stack.js';

/** The straight stretch before a layer, which carries the arrowhead. */
const STUB = 7;
/** How far the handles of a bend reach along the flow, as a share of its height. */
const HANDLE = 0.45;
/** A bend is flattened into this many lines; into fewer where the drawing has very many bends. */
const MAX_PIECES = 14;
const MIN_PIECES = 4;
const MAX_POINTS = 1_500_000;
const ARC_PIECES = 16;

/**
 * Places the nodes and draws the links. A route crosses each layer straight, in the room kept for it, and bends only
 * between layers, where no node stands. All bends between two layers are one curve stretched sideways, so two
 * routes cross there exactly when they change their order.
 */
export function* drawRoutes(model: Model, drawings: Drawing[], bands: Bands, meter: Meter): Steps<Drawn> {
  const {dag, depth, graph} = model;
  const {top, bottom} = bands;
  const canvas = new Canvas(model);
  const middle = (band: number): number => (top[band] + bottom[band]) / 2;
  const bends = drawings.reduce((sum, {layers}) => sum + layers.blockCount + layers.part.links.length, 0);
  const curve = flattenBend(Math.max(MIN_PIECES, Math.min(MAX_PIECES, Math.floor(MAX_POINTS / bends))));

  for (const drawing of drawings) {
    const {layers, x, firstBand} = drawing;
    const {part, firstSegment} = layers;
    part.nodes.forEach((node, vertex) => {
      canvas.x[node] = x[vertex];
      canvas.y[node] = middle(firstBand + layers.layer[vertex]);
      drawLoops(model, canvas, node);
    });
    if (!part.links.length) continue;
    const ports = assignPorts(drawing);
    if (meter.spend(100 * layers.blockCount)) yield meter.pause();
    const arches = new Map<number, number>();

    for (let at = 0; at < part.links.length; at++) {
      const link = part.links[at];
      const [tail, head] = [dag.tail[link], dag.head[link]];
      const [first, end] = [firstSegment[at], firstSegment[at + 1]];
      canvas.begin(link);
      if (first === end) {
        const band = firstBand + model.rank[tail] - layers.firstRank;
        drawArch(model, canvas, link, dag.role[tail] < 0 ? top[band] : bottom[band], arches);
        continue;
      }
      canvas.lineTo(ports.upper[first], canvas.y[tail] + depth[tail] / 2);
      for (let segment = first; segment < end; segment++) {
        const from = ports.upper[segment];
        const run = ports.lower[segment] - from;
        if (Math.abs(run) < 1e-6) continue;
        const band = firstBand + layers.layer[layers.upper[segment]];
        const stub = Math.min(STUB, (top[band + 1] - bottom[band]) / 5);
        const start = bottom[band] + stub / 2;
        const height = top[band + 1] - stub - start;
        for (let i = 0; i < curve.length - 2; i += 2) canvas.lineTo(from + run * curve[i], start + height * curve[i + 1]);
        canvas.lineTo(ports.lower[segment], start + height);
      }
      canvas.lineTo(ports.lower[end - 1], canvas.y[head] - depth[head] / 2);
      if (link < graph.edgeCount && graph.labelWidth[link] > 0) {
        const vertex = labelVertex(model, layers, layers.block[layers.lower[first]]);
        canvas.labelX[link] = x[vertex];
        canvas.labelY[link] = middle(firstBand + layers.layer[vertex]);
      }
      if (meter.spend(100 + 2 * (end - first))) yield meter.pause();
    }
  }
  return canvas.finish();
}

/** A cubic Bézier curve from (0, 0) to (1, 1) that is vertical at both ends, as x, y pairs, closest where it turns most. */
function flattenBend(pieces: number): number[] {
  return Array.from({length: pieces + 1}, (_, i) => {
    const even = i / pieces;
    const t = (even + even * even * (3 - 2 * even)) / 2;
    return [t * t * (3 - 2 * t), 3 * t * (1 - t) * ((1 - t) * HANDLE + t * (1 - HANDLE)) + t ** 3];
  }).flat();
}

/** Self-loops nest on the right of their node, each with its label beyond it. */
function drawLoops(model: Model, canvas: Canvas, node: number): void {
  const loops = bucket(model.loops, node);
  const side = canvas.x[node] + model.breadth[node] / 2;
  let used = 0;
  loops.forEach((edge, at) => {
    const reach = used + LOOP_REACH;
    const half = (model.depth[node] / 2) * ((at + 1) / (loops.length + 0.25));
    canvas.begin(edge);
    for (let i = 0; i <= ARC_PIECES; i++) {
      // A cubic curve whose handles flare out, so that the loop is rounder than the gap between its ends.
      const t = i / ARC_PIECES;
      const bulge = 4 * t * (1 - t);
      canvas.lineTo(side + reach * bulge, canvas.y[node] + half * (2 * t - 1) * (0.6 + 1.35 * bulge));
    }
    if (model.graph.labelWidth[edge] > 0) {
      canvas.labelX[edge] = side + reach + LABEL_MARGIN + model.labelBreadth[edge] / 2;
      canvas.labelY[edge] = canvas.y[node];
    }
    used += loopRoom(model, edge);
  });
}

/** A link within the first or last layer arches over its outer `rim`. `heights` has the highest arch so far of each pair of nodes. */
function drawArch(model: Model, canvas: Canvas, link: number, rim: number, heights: Map<number, number>): void {
  const {dag, depth, breadth, graph} = model;
  const [tail, head] = [dag.tail[link], dag.head[link]];
  const outward = dag.role[tail];
  const way = Math.sign(canvas.x[head] - canvas.x[tail]);
  const from = canvas.x[tail] + (way * breadth[tail]) / 6;
  const to = canvas.x[head] - (way * breadth[head]) / 6;
  const pair = tail * dag.count + head;
  const label = link < graph.edgeCount ? model.labelDepth[link] : 0;
  const height = (heights.get(pair) ?? 1.5 * Math.sqrt(Math.abs(to - from))) + model.options.edgeSpacing + label / 2;
  heights.set(pair, height + label / 2);
  canvas.lineTo(from, canvas.y[tail] + (outward * depth[tail]) / 2);
  for (let i = 0; i <= ARC_PIECES; i++) {
    const angle = (Math.PI * i) / ARC_PIECES;
    canvas.lineTo(from + ((to - from) * (1 - Math.cos(angle))) / 2, rim + outward * (STUB + height * Math.sin(angle)));
  }
  canvas.lineTo(to, canvas.y[head] + (outward * depth[head]) / 2);
  if (!label) return;
  canvas.labelX[link] = (from + to) / 2;
  canvas.labelY[link] = rim + outward * (STUB + height);
}
