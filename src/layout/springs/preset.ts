import {OptionReader} from '../options.js';
import type {Area} from '../shared/pack.js';
import {fillFrom, placedMask, type Points} from '../shared/pins.js';
import type {LayoutDefinition} from '../types.js';
import {givenPositions, readPositions} from './given.js';
import {placeMissing, structureOf} from './missing.js';

interface PresetOptions {
  positions?: Points;
  padding: number;
  area?: Area;
}

/** Nodes stand where they were put; those that weren't go near their neighbours. */
export const preset: LayoutDefinition<PresetOptions> = {
  resolve(options, source) {
    const read = new OptionReader('preset', options, ['position', 'padding', 'width', 'height']);
    const area = {width: read.number('width', undefined), height: read.number('height', undefined)};
    const padding = read.number('padding', 30);
    return {positions: readPositions(read, source), padding, area: area.width || area.height ? area : undefined};
  },
  *run(graph, {positions, padding, area}) {
    const points = fillFrom(givenPositions(graph, positions), graph.previous);
    if (placedMask(points).includes(0)) yield* placeMissing(graph, structureOf(graph), points, padding, area);
    return points;
  },
};
