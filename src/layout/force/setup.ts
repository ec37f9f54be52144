import {indices} from '../../graph/analysis/buckets.js';
import {seededRandom} from '../../simulation/random.js';
import {membersOf} from '../shared/components.js';
import {Occupancy} from '../shared/occupancy.js';
import {pacer} from '../shared/pacer.js';
import {packComponents} from '../shared/pack.js';
import type {IndexedGraph, Steps} from '../types.js';
import {balanceFor} from './balance.js';
import {Bodies, gather, mean} from './body.js';
import {buildModel, type Model} from './model.js';
import {Motion, type Schedule} from './motion.js';
import type {ForceOptions} from './options.js';
import {boxesOf, givenPicture, type Picture} from './picture.js';
import {adopt, embed, growOutwards, isGiven} from './start.js';
import {gapBetween, gatherStart} from './tidy.js';

/** Node-ticks between two pauses. */
export const WORK = 20_000;
/** A body up to this size is untangled before it is first shown, and is warmed after an edit. */
const SMALL = 2000;
/** Beyond this many bodies, the small ones are brought to rest one by one, and not kept in motion together. */
const MOST_IN_MOTION = 64;
/** The share of the ticks that untangling takes. */
const UNTANGLING = 0.4;
/** The share that a small body has behind it when it is first shown. */
const UNSEEN = 0.55;
const HOT = 0.8;
const GENTLE: Schedule = {ticks: 60, heat: 0.2};
const ANCHOR = 0.3;

/** A layout that is ready for its first tick. */
export interface Setup {
  /** Whether the picture is to be a new balance, and not an edit of one that should be kept. */
  fresh: boolean;
  model: Model;
  bodies: Bodies;
  picture: Picture;
  /** By body. */
  motions: Map<number, Motion>;
}

const ticksFor = ({options}: Model, size: number): number =>
  options.iterations ?? Math.round(Math.max(100, Math.min(300, 20 * size, 300 * (10_000 / size) ** 0.5)));

function* runFor(motion: Motion, ticks: number): Steps<void> {
  const isDue = pacer(WORK);
  for (let done = 0; done < ticks; done++) {
    if (isDue(motion.body.nodes.length)) yield {progress: 0};
    motion.tick();
  }
  motion.show();
}

/** Whether the previous picture still fits the graph: most nodes were in it, and few have outgrown their room. */
function* stillFits(model: Model, {axes, given}: Picture): Steps<boolean> {
  const room = new Occupancy(boxesOf(model, axes));
  const solid = model.options.dimensions === 2 && !model.options.forces;
  let misfits = 0;
  for (let node = 0; node < model.count; node++) {
    if (!given[node] || (solid && room.find(node) >= 0)) misfits++;
    else if (solid) room.add(node);
    if (node % 8192 === 8191) yield {progress: 0};
  }
  return misfits <= Math.max(3, model.count / 3) && given.includes(1);
}

/**
 * Gives every node a place. Returns, by component, 1 where that is an embedding. The strengths of the forces come
 * from an embedding even where the start doesn't, so that they depend on the graph and the options alone. Only an
 * edit of a large graph does without, and takes them from its picture if it ever needs them.
 */
function* placeNodes({model, bodies, picture, fresh}: Setup, random: () => number): Steps<Uint8Array> {
  const {parts, options} = model;
  const embedded = new Uint8Array(parts.count);
  const placed = picture.given.slice();
  const ideal = picture.axes.map(() => new Float64Array(model.count));
  const balancing = !options.forces && (fresh || model.count <= SMALL);
  const length = model.length.length ? mean(model.length) : model.unit;
  const isDue = pacer(WORK);
  for (let part = 0; part < parts.count; part++) {
    const nodes = membersOf(parts, part);
    const piled = fresh && options.iterations !== 0 && !isGiven(picture, nodes, 0);
    const kept = !fresh ? nodes.some((node) => placed[node]) : isGiven(picture, nodes, 0.5);
    if (isDue(20 + 10 * nodes.length)) yield {progress: 0};
    if (kept && !balancing) continue;
    const embedding = yield* embed(model, part, length, random);
    if (nodes.length > SMALL) yield {progress: 0};
    embedding.forEach((values, axis) => nodes.forEach((node, at) => (ideal[axis][node] = values[at])));
    if (kept) continue;
    adopt(picture, nodes, embedding, !piled);
    embedded[part] = 1;
    for (const node of nodes) placed[node] = 1;
  }
  for (let index = 0; balancing && index < bodies.count; index++) {
    if (index % 256 === 0) yield {progress: 0};
    if (bodies.size(index) === 1) continue;
    const body = bodies.get(index);
    if (body.nodes.length > SMALL) yield {progress: 0};
    body.balance = balanceFor(model, body, ideal.map((values) => gather(body, values)));
  }
  if (placed.includes(0)) yield* growOutwards(model, picture, placed, random);
  return embedded;
}

/** How a body moves at first, if at all. */
function scheduleFor({model, bodies, picture, fresh}: Setup, index: number, embedded: boolean): Schedule | undefined {
  const {options} = model;
  const size = bodies.size(index);
  if (size === 1 && !options.forces) return undefined;
  if (!fresh && !embedded) {
    if (size > SMALL) return undefined;
    const body = bodies.get(index);
    const given = gather(body, picture.given);
    // A leaf may just have got its edge, and should then travel all the way.
    const anchors = given.map((old, at) => old * (options.reheat && body.mass[at] === 1 ? ANCHOR / 5 : ANCHOR));
    return options.reheat || given.includes(0) ? {...GENTLE, anchors} : undefined;
  }
  const ticks = ticksFor(model, size);
  return embedded && !options.forces ? {ticks, heat: HOT, untangling: Math.floor(ticks * UNTANGLING)} : {ticks, heat: 1};
}

export function* setUp(graph: IndexedGraph, options: ForceOptions): Steps<Setup> {
  const random = seededRandom(options.seed);
  const model = yield* buildModel(graph, options);
  const picture = givenPicture(graph, model, random);
  yield {progress: 0};
  const bodies = new Bodies(model);
  const fresh = !graph.previous || options.reheat === true || !(yield* stillFits(model, picture));
  // Nodes that all start at one point have no start worth keeping.
  if (fresh && options.iterations !== 0 && !isGiven(picture, indices(model.count), 0)) picture.given.set(picture.pinned);
  const setup: Setup = {model, bodies, picture, motions: new Map(), fresh};
  yield {progress: 0};
  const embedded = yield* placeNodes(setup, random);
  const pack = (): void => packComponents(boxesOf(model, picture.axes), model.parts, gapBetween(model), picture.given);
  if (!bodies.separate && embedded.includes(1)) pack();
  if (fresh && !options.forces && options.iterations !== 0 && picture.given.includes(1)) gatherStart(model, picture);

  const {motions} = setup;
  const isDue = pacer(WORK);
  for (let index = 0; index < bodies.count; index++) {
    const isEmbedded = bodies.separate ? embedded[index] === 1 : !embedded.includes(0);
    const schedule = scheduleFor(setup, index, isEmbedded);
    if (!schedule?.ticks) continue;
    const size = bodies.size(index);
    if (isDue(1000 + schedule.ticks * size)) yield {progress: 0};
    const motion = new Motion(model, bodies.get(index), picture, schedule);
    if (size > SMALL || motions.size < MOST_IN_MOTION) motions.set(index, motion);
    const unseen = !motions.has(index) ? 1 : isEmbedded && size <= SMALL ? UNSEEN : 0;
    if (unseen) yield* runFor(motion, Math.floor(unseen * schedule.ticks));
  }
  yield {progress: 0};
  if (bodies.separate && embedded.includes(1)) {
    const before = picture.axes.map((values) => values.slice());
    pack();
    for (const motion of motions.values()) {
      const [node] = motion.body.nodes;
      motion.shift(picture.axes.map((values, axis) => values[node] - before[axis][node]));
    }
  }
  return setup;
}
