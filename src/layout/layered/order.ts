import type {Steps} from '../types.js';
import type {Layers} from './layers.js';
import type {Meter} from './meter.js';
import {gatherGroups, presentSequence, searchSequence} from './sequence.js';
import {Sifter} from './sift.js';
import {Sweeper} from './sweep.js';

const T = (globalThis as unknown as {T?: Record<string, number>}).T ?? {};
const MAX_SWEEPS = T.sweeps ?? 24;
/** How many sweeps, or rounds of sifting, may pass without a gain. */
const SWEEP_PATIENCE = T.sp ?? 3;
const SIFT_PATIENCE = T.fp ?? 3;

/** Orders the layers for few crossings: sweeps, then sifting, from new starts for as long as `budget` steps last. */
export function* reduceCrossings(layers: Layers, budget: number, random: () => number, meter: Meter): Steps<void> {
  const limit = meter.steps + budget;
  const {blockCount, upper} = layers;
  let best = gatherGroups(layers, searchSequence(layers, true));
  layers.arrange(best);
  if (upper.length < 2) return;
  const sweeper = new Sweeper(layers);
  let fewest = sweeper.crossings();
  if (!fewest) return;
  const sifter = new Sifter(layers, random);
  const reach = Math.ceil(budget / blockCount / (T.reach ?? 24));

  for (let attempt = 0; fewest && meter.steps < limit && attempt < (T.tries ?? 2) * blockCount; attempt++) {
    const downward = attempt % 2 === 0;
    if (attempt) layers.arrange(gatherGroups(layers, searchSequence(layers, downward, attempt > 1 ? random : undefined)));
    yield* sweepLayers(layers, sweeper, downward, meter.steps + budget / 2, meter);
    const sequence = gatherGroups(layers, presentSequence(layers));
    layers.arrange(sequence);
    let crossings = sweeper.crossings();
    if (meter.spend(30 * layers.vertexCount)) yield meter.pause();
    for (let round = 0, idle = 0; crossings && idle < SIFT_PATIENCE && meter.steps < limit; round++) {
      const saved = yield* sifter.round(sequence, reach, round > 0, meter);
      crossings -= saved;
      idle = saved ? 0 : idle + 1;
    }
    if (crossings < fewest) [best, fewest] = [sequence, crossings];
  }
  layers.arrange(best);
}

/** Sweeps down and up in turn, and leaves the best order that it met. */
function* sweepLayers(layers: Layers, sweeper: Sweeper, downward: boolean, limit: number, meter: Meter): Steps<void> {
  const best = layers.rows.items.slice();
  let fewest = Infinity;
  for (let sweep = 0, idle = 0; sweep < MAX_SWEEPS && fewest && idle < SWEEP_PATIENCE && (sweep < 2 || meter.steps < limit); sweep++) {
    yield* sweeper.sweep(downward === (sweep % 2 === 0), sweep % 4 >= 2, meter);
    const crossings = sweeper.crossings();
    if (meter.spend(6 * layers.upper.length)) yield meter.pause();
    idle = crossings < fewest ? 0 : idle + 1;
    if (idle) continue;
    fewest = crossings;
    best.set(layers.rows.items);
  }
  layers.restore(best);
}
