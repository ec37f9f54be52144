import type {Steps} from '../types.js';
import type {Layers} from './layers.js';
import type {Meter} from './meter.js';
import {gatherGroups, presentSequence, searchSequence} from './sequence.js';
import {Sifter} from './sift.js';
import {Sweeper} from './sweep.js';

const MAX_SWEEPS = 32;
/** How many sweeps, or rounds of sifting, may pass without a gain. */
const SWEEP_PATIENCE = 8;
const SIFT_PATIENCE = 2;
/** A block looks only so far to each side that a few rounds of sifting fit into the budget: this many steps for each place. */
const STEPS_PER_PLACE = 24;
/**
 * Restarts and kicks pay only where a search soon comes to rest. For them, a part of fewer than `SMALL` blocks
 * gets up to `SPARE` times its budget again.
 */
const SMALL = 500;
const SPARE = 8;
const RESTART_SHARE = 0.25;

/** After an edit, an order from a new start must bring the crossings down to this share to replace the familiar one. */
const WORTH_A_CHANGE = 0.7;

/**
 * Orders the layers for few crossings: sweeps, then sifting, from new starts for as long as `budget` steps last, then kicks.
 * Where it costs no crossing, blocks stand as they do in `familiar`, or else in the data.
 */
export function* reduceCrossings(
  layers: Layers, familiar: Int32Array | undefined, budget: number, random: () => number, meter: Meter,
): Steps<void> {
  const {blockCount} = layers;
  const spare = SPARE * budget * Math.max(0, 1 - blockCount / SMALL);
  const limit = meter.steps + budget + spare * RESTART_SHARE;
  const natural = gatherGroups(layers, familiar ?? searchSequence(layers, true));
  layers.arrange(natural);
  if (layers.upper.length < 2) return;
  const sweeper = new Sweeper(layers);
  let fewest = sweeper.crossings();
  if (!fewest) return;
  const sifter = new Sifter(layers, random);
  const reach = Math.ceil(budget / blockCount / STEPS_PER_PLACE);
  const home = new Int32Array(blockCount);
  natural.forEach((block, at) => (home[block] = at));
  let best = natural;
  if (familiar) {
    for (let round = 0; round < 2; round++) fewest -= yield* sifter.round(best, reach, meter, home);
    fewest = Math.floor(WORTH_A_CHANGE * fewest + 0.5);
  }

  for (let attempt = 0; fewest && meter.steps < limit && attempt < 2 * blockCount; attempt++) {
    const downward = attempt % 2 === 0;
    if (attempt) layers.arrange(gatherGroups(layers, searchSequence(layers, downward, attempt > 1 ? random : undefined)));
    yield* sweepLayers(layers, sweeper, downward, meter.steps + budget / 2, meter);
    const sequence = gatherGroups(layers, presentSequence(layers));
    layers.arrange(sequence);
    let crossings = sweeper.crossings();
    if (meter.spend(30 * layers.vertexCount)) yield meter.pause();
    for (let idle = 0; crossings && idle < SIFT_PATIENCE && meter.steps < limit;) {
      const saved = yield* sifter.round(sequence, reach, meter);
      crossings -= saved;
      idle = saved ? 0 : idle + 1;
    }
    if (crossings < fewest) [best, fewest] = [sequence, crossings];
  }
  // Where the familiar order has won, it stays.
  if (spare && !(familiar && best === natural)) yield* sifter.kick(best, fewest, meter.steps + spare * (1 - RESTART_SHARE), meter);

  // The mirror image has the same crossings, and may be nearer to the natural order.
  const middle = (blockCount - 1) / 2;
  const agreement = best.reduce((sum, block, at) => sum + (at - middle) * home[block], 0);
  if (agreement < 0) best = gatherGroups(layers, best.reverse());
  for (let round = 0; round < (reach < blockCount ? 1 : 3); round++) yield* sifter.round(best, reach, meter, home);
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
