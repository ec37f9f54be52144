import {COMPONENT_GAP} from '../embed/embed.js';
import {OptionReader} from '../options.js';
import {removeOverlaps} from '../shared/overlap.js';
import {packComponents} from '../shared/pack.js';
import {applyPins, boxesOf, fillFrom, placedMask} from '../shared/pins.js';
import {within} from '../shared/slices.js';
import type {LayoutDefinition} from '../types.js';
import {givenPositions} from './given.js';
import {placeMissing, structureOf} from './missing.js';
import {EADES, settle, type SpringOptions} from './settle.js';

const NODE_GAP = 8;

/** Eades's spring embedder, from the positions that nodes have. */
export const eades: LayoutDefinition<SpringOptions> = {
  resolve(options) {
    const read = new OptionReader('eades', options, ['iterations', 'repulsion', 'rate', 'theta']);
    return {
      iterations: read.number('iterations', undefined, {integer: true}),
      repulsion: read.number('repulsion', EADES.repulsion),
      rate: read.number('rate', EADES.rate),
      theta: read.number('theta', EADES.theta),
      seed: read.seed(),
      gap: NODE_GAP,
    };
  },
  *run(graph, options) {
    const points = fillFrom(givenPositions(graph), graph.previous);
    const started = placedMask(points);
    const fixed = applyPins(graph, points) ?? new Uint8Array(graph.nodeCount);
    const structure = structureOf(graph);
    const boxes = boxesOf(graph, points);
    yield* within(placeMissing(graph, structure, points, NODE_GAP), 0, 0.1);
    yield* within(settle(graph, structure.links, points, fixed, options), 0.1, 0.95);
    // Nothing holds components together, so those without a start are gathered again.
    packComponents(boxes, structure.parts, COMPONENT_GAP, started);
    yield* removeOverlaps(boxes, {gap: NODE_GAP, fixed});
    return points;
  },
};
