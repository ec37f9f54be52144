import {seededRandom} from '../simulation/random.js';
import {OptionReader} from './options.js';
import {Occupancy} from './shared/occupancy.js';
import {applyPins, boxesOf, fillFrom, noPoints, placedMask} from './shared/pins.js';
import {inSlices} from './shared/slices.js';
import type {LayoutDefinition} from './types.js';

const GAP = 8;
/** Throws for one node. In an area of the default size, one of them all but always finds room. */
const THROWS = 60;

/** Nodes anywhere in an area that starts at 0,0, clear of each other while there is room. */
export const random: LayoutDefinition<{width?: number; height?: number; seed: number}> = {
  resolve(options) {
    const read = new OptionReader('random', options, ['width', 'height']);
    return {width: read.number('width', undefined), height: read.number('height', undefined), seed: read.seed()};
  },
  *run(graph, options) {
    const {nodeCount, width, height} = graph;
    const largest = (sizes: Float64Array): number => sizes.reduce((most, size) => Math.max(most, size + GAP), 0);
    const area = 6 * width.reduce((sum, across, i) => sum + (across + GAP) * (height[i] + GAP), 0);
    const across = options.width ?? Math.max(3 * largest(width), options.height ? area / options.height : Math.sqrt(1.6 * area));
    const down = options.height ?? Math.max(3 * largest(height), across ? area / across : 0);
    const next = seededRandom(options.seed);
    const somewhere = (size: number, length: number): number => (size < length ? size / 2 + next() * (length - size) : length / 2);

    const points = noPoints(nodeCount);
    applyPins(graph, points);
    const placed = placedMask(fillFrom(points, graph.previous));
    const room = new Occupancy(boxesOf(graph, points), GAP);
    for (let i = 0; i < nodeCount; i++) if (placed[i]) room.add(i);
    const bounded = options.width !== undefined && options.height !== undefined;
    let failures = 0;
    yield* inSlices(nodeCount, 4096, 0, 1, (from, to) => {
      for (let i = from; i < to; i++) {
        if (placed[i]) continue;
        // Once the area is plainly full, looking for room is a waste.
        let throws = failures > 100 && bounded ? 1 : THROWS;
        do {
          points.x[i] = somewhere(width[i], across);
          points.y[i] = somewhere(height[i], down);
        } while (--throws && room.find(i) >= 0);
        if (throws) room.add(i);
        else if (bounded) failures++;
        else room.settle(i);
      }
    });
    return points;
  },
};
