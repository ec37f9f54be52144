import {OptionReader} from '../options.js';
import {adjacency} from '../shared/adjacency.js';
import {respectPins} from '../shared/pins.js';
import type {LayoutDefinition} from '../types.js';
import {circularOrder} from './order.js';
import {Rings} from './ring.js';

const GAP = 8;
/** The room for links between a few nodes, and around the node in the middle. */
const LINK_GAP = 48;

/** All nodes on one circle around 0,0. */
export const circle: LayoutDefinition<{radius?: number; center: number}> = {
  resolve(options, source) {
    const read = new OptionReader('circle', options, ['radius', 'center']);
    return {radius: read.number('radius', undefined), center: read.node('center', source)};
  },
  *run(graph, {radius, center}) {
    const {nodeCount, edgeCount} = graph;
    const placement = {x: new Float64Array(nodeCount), y: new Float64Array(nodeCount)};
    // Links to the middle are no chords. As loops, they are left out.
    const from = graph.from.map((node, e) => (node === center || graph.to[e] === center ? graph.to[e] : node));
    const parent = graph.parent.map((above, node) => (above === center || node === center ? -1 : above));
    const ring = (yield* circularOrder(adjacency({nodeCount, edgeCount, from, to: graph.to, parent}))).filter((node) => node !== center);
    const rings = new Rings(graph, radius === undefined ? Math.max(GAP, Math.min(LINK_GAP, 400 / ring.length)) : 0);
    rings.spread(ring);
    const inner = center < 0 ? 0 : rings.outer(Int32Array.of(center), 0) + rings.inward(ring) + (radius === undefined ? LINK_GAP : 0);
    rings.put(ring, Math.max(radius ?? 0, inner, rings.leastRadius(ring)), placement);
    return yield* respectPins(graph, placement);
  },
};
