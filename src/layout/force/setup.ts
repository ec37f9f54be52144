import {seededRandom} from '../../simulation/random.js';
import {membersOf} from '../shared/components.js';
import {Occupancy} from '../shared/occupancy.js';
import {packComponents} from '../shared/pack.js';
import type {IndexedGraph, Steps} from '../types.js';
import {balanceFor} from './balance.js';
import {Bodies, gather, mean} from './body.js';
import {buildModel, type Model} from './model.js';
import {Motion, type Schedule} from './motion.js';
import type {ForceOptions} from './options.js';
import {boxesOf, givenPicture, type Picture} from './picture.js';
import {adopt, embed, growOutwards, isGiven} from './start.js';
import {gapBetween, type Tidying} from './tidy.js';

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
const LUKEWARM = 0.12;
const GENTLE: Schedule = {ticks: 60, heat: 0.2};
const ANCHOR = 0.3;

/** A layout that is ready for its first tick. */
export interface Scene extends Tidying {
  model: Model;
  bodies: Bodies;
  picture: Picture;
  /** By body. */
  motions: Map<number, Motion>;
}

const ticksFor = ({options}: Model, size: number): number =>
  options.iterations ?? Math.round(Math.max(100, Math.min(300, 20 * size, 300 * (10_000 / size) ** 0.5)));

function* runFor(motion: Motion, ticks: number): Steps<void> {
  for (let work = 0; ticks--; motion.tick()) if ((work += motion.body.nodes.length) > WORK) yield {progress: (work = 0)};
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
function* placeNodes({model, bodies, picture, fresh}: Scene, random: () => number): Steps<Uint8Array> {
  const {parts, options} = model;
  const embedded = new Uint8Array(parts.count);
  const placed = picture.given.slice();
  const ideal = picture.axes.map(() => new Float64Array(model.count));
  const balancing = !options.forces && (fresh || model.count <= SMALL);
  const length = model.length.length ? mean(model.length) : model.unit;
  for (let part = 0, work = 0; part < parts.count; part++) {
    const nodes = membersOf(parts, part);
    const piled = fresh && options.iterations !== 0 && !isGiven(picture, nodes, 0);
    const kept = !fresh ? nodes.some((node) => placed[node]) : isGiven(picture, nodes, 0.5);
    if ((work += 20 + 10 * nodes.length) > WORK) yield {progress: (work = 0)};
    if (kept && !balancing) continue;
    const embedding = yield* embed(model, part, length, random);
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
    body.balance = balanceFor(model, body, ideal.map((values) => gather(body, values)));
  }
  yield* growOutwards(model, picture, placed, random);
  return embedded;
}

/** Does what can be done for a body before the first picture, and returns the rest of its schedule, if there is any. */
function* prepare({model, bodies, picture, fresh}: Scene, index: number, embedded: boolean): Steps<Schedule | undefined> {
  const {options} = model;
  const size = bodies.size(index);
  if (size === 1 && !options.forces) return undefined;
  if (!fresh && !embedded) {
    if (size > SMALL) return undefined;
    const given = gather(bodies.get(index), picture.given);
    return options.reheat || given.includes(0) ? {...GENTLE, anchors: given.map((old) => old * ANCHOR)} : undefined;
  }
  const ticks = ticksFor(model, size);
  if (!embedded || options.forces) return {ticks, heat: 1};
  const untangling = Math.floor(ticks * UNTANGLING);
  if (size > SMALL) return {ticks, heat: HOT, untangling};
  const unseen = Math.floor(ticks * UNSEEN);
  yield* runFor(new Motion(model, bodies.get(index), picture, {ticks, heat: HOT, untangling}), unseen);
  return {ticks: ticks - unseen, heat: LUKEWARM};
}

export function* setUp(graph: IndexedGraph, options: ForceOptions): Steps<Scene> {
  const random = seededRandom(options.seed);
  const model = yield* buildModel(graph, options);
  const picture = givenPicture(graph, model, random);
  yield {progress: 0};
  const bodies = new Bodies(model);
  const fresh = !graph.previous || options.reheat === true || !(yield* stillFits(model, picture));
  const centre = fresh && options.iterations !== 0 && options.gravity && model.parts.count === 1;
  const scene: Scene = {model, bodies, picture, motions: new Map(), fresh, centre};
  const embedded = yield* placeNodes(scene, random);
  const pack = (): void => packComponents(boxesOf(model, picture.axes), model.parts, gapBetween(model), picture.given);
  if (!bodies.separate && embedded.includes(1)) pack();

  const schedules = new Map<number, Schedule>();
  for (let index = 0, work = 0; index < bodies.count; index++) {
    const schedule = yield* prepare(scene, index, bodies.separate ? embedded[index] === 1 : !embedded.includes(0));
    if (!schedule?.ticks) continue;
    if (schedules.size < MOST_IN_MOTION || bodies.size(index) > SMALL) schedules.set(index, schedule);
    else yield* runFor(new Motion(model, bodies.get(index), picture, schedule), schedule.ticks);
    if ((work += 1000 + schedule.ticks * bodies.size(index)) > WORK) yield {progress: (work = 0)};
  }
  if (bodies.separate && embedded.includes(1)) pack();
  for (const [index, schedule] of schedules) {
    yield {progress: 0};
    scene.motions.set(index, new Motion(model, bodies.get(index), picture, schedule));
  }
  return scene;
}
