import {isObject} from '../../graph/json.js';
import {COMPONENT_GAP} from '../embed/embed.js';
import {OptionReader} from '../options.js';
import {removeOverlaps} from '../shared/overlap.js';
import {packComponents} from '../shared/pack.js';
import {applyPins, boxesOf, fillFrom, noPoints, placedMask, type Points} from '../shared/pins.js';
import {within} from '../shared/slices.js';
import type {LayoutDefinition} from '../types.js';
import {givenPositions, readPositions} from './given.js';
import {placeMissing, structureOf} from './missing.js';
import {EADES, settle} from './settle.js';

interface Options {
  positions?: Points;
  padding: number;
  /** The magnetizer's rounds; absent when it is off. */
  magnetize?: number;
  absoluteBacked: boolean;
  seed: number;
}

function readMagnetize(read: OptionReader): number | undefined {
  const value = read.get('magnetize') ?? true;
  if (value === false) return undefined;
  if (value !== true && !isObject(value)) read.fail('magnetize', 'false or {iterations}');
  const fields = Object.entries(value).map(([key, field]) => [`magnetize.${key}`, field]);
  const inner = new OptionReader('spring', Object.fromEntries(fields), ['magnetize.iterations']);
  return inner.number('magnetize.iterations', 10, {integer: true});
}

/** Nodes that have a place keep it, and the rest settle around them on springs. */
export const spring: LayoutDefinition<Options> = {
  resolve(options, source) {
    const read = new OptionReader('spring', options, ['padding', 'magnetize', 'absoluteBacked', 'position']);
    return {
      positions: readPositions(read, source),
      padding: read.number('padding', 50),
      magnetize: readMagnetize(read),
      absoluteBacked: read.boolean('absoluteBacked', true),
      seed: read.seed(),
    };
  },
  *run(graph, {positions, padding, magnetize, absoluteBacked, seed}) {
    const given = givenPositions(graph, positions);
    const points = absoluteBacked ? given : noPoints(graph.nodeCount);
    applyPins(graph, points);
    const fixed = placedMask(fillFrom(points, graph.previous));
    if (!fixed.includes(0)) return points;
    const started = placedMask(fillFrom(points, given));
    const structure = structureOf(graph);
    const boxes = boxesOf(graph, points);
    yield* within(placeMissing(graph, structure, points, padding), 0, 0.1);
    yield* within(settle(graph, structure.links, points, fixed, {...EADES, repulsion: 0.4, seed, gap: padding + 10}), 0.1, 0.95);
    packComponents(boxes, structure.parts, Math.max(padding, COMPONENT_GAP), started);
    if (magnetize) yield* removeOverlaps(boxes, {gap: padding, fixed, iterations: magnetize});
    return points;
  },
};
