import {seededRandom} from '../../simulation/random.js';
import type {IndexedGraph, LayoutDefinition, Placement, Steps} from '../types.js';
import {assignCoordinates} from './coordinates.js';
import {Layers} from './layers.js';
import {Meter} from './meter.js';
import {rankGraph, splitParts} from './model.js';
import {resolveLayered, type LayeredOptions} from './options.js';
import {reduceCrossings} from './order.js';
import {keepPins} from './pins.js';
import {drawRoutes} from './route.js';
import {previousSequence} from './sequence.js';
import {Spacing} from './spacing.js';
import {packParts, stackBands, type Drawing} from './stack.js';

/** The steps that the search for a better drawing may take. They grow with the graph, up to a bound. */
const effort = (size: number): number => Math.min(150e6, 2e6 + 1.5 * size * size);

/** Sugiyama's method: each phase reads what the one before it wrote. */
function* run(graph: IndexedGraph, options: LayeredOptions): Steps<Placement> {
  const meter = new Meter();
  const model = yield* rankGraph(graph, options, meter);
  const parts = splitParts(model);
  if (meter.spend(50 * graph.nodeCount)) yield meter.pause();
  const size = parts.reduce((sum, part) => sum + part.links.length, 0);
  const random = seededRandom(options.seed);
  const scratch = new Int32Array(graph.nodeCount);
  const across = graph.previous?.[options.flow === 'down' || options.flow === 'up' ? 'x' : 'y'];
  const drawings: Drawing[] = [];
  meter.begin(0.9, 3 * effort(size));
  for (const part of parts) {
    const budget = Math.min(effort(part.links.length), (effort(size) * part.links.length) / size || 0);
    const layers = new Layers(model, part, scratch);
    if (meter.spend(5000 + 30 * layers.vertexCount)) yield meter.pause();
    yield* reduceCrossings(layers, previousSequence(layers, across), budget, random, meter);
    const spacing = new Spacing(model, layers);
    const x = yield* assignCoordinates(layers, spacing, options.align, 2 * budget, meter);
    drawings.push({layers, spacing, x, firstBand: 0});
  }
  meter.begin(1, 300 * size);
  packParts(model, drawings);
  if (meter.spend(50 * graph.nodeCount)) yield meter.pause();
  const bands = stackBands(model, drawings);
  return yield* keepPins(graph, yield* drawRoutes(model, drawings, bands, meter));
}

export const layered: LayoutDefinition<LayeredOptions> = {resolve: resolveLayered, run};
