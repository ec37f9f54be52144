import type {Steps} from '../types.js';
import {drawArch, drawLoops} from './loops.js';
import type {Meter} from './meter.js';
import type {Model} from './model.js';
import {clamp} from './numbers.js';
import {assignPorts, type Ports} from './ports.js';
import {handleAfter, Strings} from './relax.js';
import {Sketch, type Drawn} from './sketch.js';
import {labelVertex} from './spacing.js';
import type {Bands, Drawing} from './stack.js';

/** How far the handle at a node leans towards the bend's far end, as a share of the way. */
const LEAN = 0.18;
/** A node may be this much shallower than its layer before its handles stand upright. */
const UNNOTICED = 8;
/** A bend is flattened into this many lines at most; into fewer where it is one of very many. */
const MAX_PIECES = 10;
const MIN_PIECES = 3;
const MAX_POINTS = 1_500_000;

/**
 * Places the nodes and draws the links. A route crosses each layer in a straight line, in the room kept for it, and bends
 * only between layers, where no node stands. The bends between two layers are cubic curves whose control points share
 * their heights, so two of them cross no more often than their control polygons do.
 */
export function* drawRoutes(model: Model, drawings: Drawing[], bands: Bands, meter: Meter): Steps<Drawn> {
  const {dag, depth, graph} = model;
  const sketch = new Sketch(model);
  const segments = drawings.reduce((sum, {layers}) => sum + layers.upper.length, 0);
  const weights = bezierWeights(clamp(Math.floor(MAX_POINTS / segments), MIN_PIECES, MAX_PIECES));

  for (const drawing of drawings) {
    const {layers, x, firstBand} = drawing;
    const {part, firstSegment} = layers;
    const middle = (vertex: number): number =>
      (bands.top[firstBand + layers.layer[vertex]] + bands.bottom[firstBand + layers.layer[vertex]]) / 2;
    part.nodes.forEach((node, vertex) => {
      sketch.x[node] = x[vertex];
      sketch.y[node] = middle(vertex);
      drawLoops(model, sketch, node);
    });
    if (meter.spend(200 + 20 * part.nodes.length)) yield meter.pause();
    if (!part.links.length) continue;
    const ports = assignPorts(drawing);
    if (meter.spend(2000 + 100 * part.nodes.length)) yield meter.pause();
    const strings = new Strings(drawing, bands, ports);
    for (const steps of strings.relax()) if (meter.spend(steps)) yield meter.pause();
    const bend = bendDrawer(sketch, drawing, bands, ports, strings, weights);
    const arches = new Map<number, number>();

    for (let at = 0; at < part.links.length; at++) {
      const link = part.links[at];
      const [tail, head, first, end] = [dag.tail[link], dag.head[link], firstSegment[at], firstSegment[at + 1]];
      sketch.begin(link);
      if (first === end) {
        const band = firstBand + model.rank[tail] - layers.firstRank;
        drawArch(model, sketch, link, (dag.role[tail] < 0 ? bands.top : bands.bottom)[band], arches);
        continue;
      }
      sketch.lineTo(ports.upper[first], sketch.y[tail] + depth[tail] / 2);
      for (let segment = first; segment < end; segment++) bend(segment);
      sketch.lineTo(ports.lower[end - 1], sketch.y[head] - depth[head] / 2);
      if (link < graph.edgeCount && graph.labelWidth[link] > 0) {
        const vertex = labelVertex(model, layers, layers.block[layers.lower[first]]);
        sketch.labelX[link] = x[vertex];
        sketch.labelY[link] = middle(vertex);
      }
      if (meter.spend(60 * (end - first))) yield meter.pause();
    }
  }
  return sketch.finish();
}

/** A function that carries the route in hand through one segment's gap. */
function bendDrawer(
  sketch: Sketch, {layers, spacing, x, firstBand}: Drawing, bands: Bands, ports: Ports, strings: Strings, weights: number[],
): (segment: number) => void {
  const nodeCount = layers.part.nodes.length;
  // Within its node's breadth, a handle keeps the order of the layer. From a node that is shallower than its layer,
  // a route runs straight to the layer's rim, and a leaning handle would put a corner there.
  const lean = (node: number, port: number, far: number): number => {
    const band = firstBand + layers.layer[node];
    const share = LEAN * Math.max(0, 1 - (bands.bottom[band] - bands.top[band] - spacing.depth[node]) / UNNOTICED);
    return clamp(port + share * (far - port), x[node] - spacing.left[node], x[node] + spacing.left[node]);
  };

  return (segment) => {
    const upper = layers.upper[segment];
    const lower = layers.lower[segment];
    const a = upper < nodeCount ? ports.upper[segment] : strings.rim(upper, true);
    const d = lower < nodeCount ? ports.lower[segment] : strings.rim(lower, false);
    const b = upper < nodeCount ? lean(upper, a, d) : strings.after[upper];
    const c = lower < nodeCount ? lean(lower, d, a) : strings.before[lower];
    const band = firstBand + layers.layer[upper];
    const y = bands.bottom[band];
    const gap = bands.top[band + 1] - y;
    const handle = handleAfter(bands, band);
    sketch.lineTo(a, y);
    for (let i = a === b && b === c && c === d ? weights.length : 0; i < weights.length; i += 3) {
      sketch.lineTo(
        a + (b - a) * weights[i] + (c - a) * weights[i + 1] + (d - a) * weights[i + 2],
        y + handle * weights[i] + (gap - handle) * weights[i + 1] + gap * weights[i + 2],
      );
    }
    sketch.lineTo(d, bands.top[band + 1]);
  };
}

/** The weights of a cubic curve's last three control points at each joint of its pieces, which are shortest where it turns most. */
function bezierWeights(pieces: number): number[] {
  return Array.from({length: pieces - 1}, (_, i) => {
    const even = (i + 1) / pieces;
    const t = (2 * even + even * even * (3 - 2 * even)) / 3;
    return [3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
  }).flat();
}
