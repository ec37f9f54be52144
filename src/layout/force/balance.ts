// Chooses the default forces. A node repels in proportion to its degree, as in ForceAtlas2 (Jacomy et al., 2014),
// which opens up dense clusters; and as links treat degree as mass, no body drifts. The strength of that repulsion
// comes from the virial theorem: at rest, the sum of force times distance is the same for what pushes and for what
// pulls. With a force of 1 / distance, the first is the same in any picture, so a wanted picture fixes the strength.
import {cluster, collide, type Force, link, manyBody, position} from '../../simulation/index.js';
import {type Body, gather, mean} from './body.js';
import {toForce} from './descriptors.js';
import type {Model} from './model.js';

const T = (globalThis as unknown as {T?: Record<string, number>}).T ?? {};
/** Links at rest are this much longer than their springs: enough tension to unfold the picture. */
const STRETCH = T.stretch ?? 1.3;
/** Less where lengths carry a meaning. */
const WEIGHTED_STRETCH = 1.03;
/** The share of a body's area that its nodes' boxes cover, at most. */
const DENSITY = T.density ?? 0.3;
const CLUSTER_DENSITY = 0.6;
const GRAVITY = 0.06;
const CLUSTER_PULL = 0.25;
/** The stiffness that a link keeps when it leaves its cluster. */
const BETWEEN_CLUSTERS = 0.15;

/** The mean square distance from the centre of a disc or ball that `count` average nodes fill to `density`. */
function roomFor({width, height, spacing, options}: Model, nodes: Int32Array): (count: number, density: number) => number {
  const area = nodes.reduce((sum, node) => sum + (width[node] + spacing) * (height[node] + spacing), 0) / nodes.length;
  return (count, density) => (options.dimensions === 2
    ? (count * area) / density / (2 * Math.PI)
    : 0.6 * (area / density) * ((3 * count) / (4 * Math.PI)) ** (2 / 3) * 2);
}

function distance(axes: Float64Array[], a: number, b: number): number {
  let squared = 0;
  for (let axis = 0; axis < axes.length; axis++) squared += (axes[axis][a] - axes[axis][b]) ** 2;
  return Math.sqrt(squared);
}

const stretchOf = ({options}: Model): number => (options.weightEffect === 'none' ? STRETCH : WEIGHTED_STRETCH);

/** The factor for an embedding of `nodes`, centred and with links 1 long, that fits its links and leaves room for its boxes. */
export function scaleFor(model: Model, nodes: Int32Array, axes: Float64Array[], length: number): number {
  const spread = axes.reduce((sum, values) => sum + mean(values.map((value) => value * value)), 0);
  return Math.max(length * stretchOf(model), Math.sqrt(roomFor(model, nodes)(nodes.length, DENSITY) / (spread || 1)));
}

function stiffnesses({cluster: clusters}: Model, {nodes, ends, length, mass}: Body): Float32Array {
  return length.map((_, k) => {
    const [source, target] = [ends[2 * k], ends[2 * k + 1]];
    const [from, to] = [clusters[nodes[source]], clusters[nodes[target]]];
    return (from !== to && from >= 0 && to >= 0 ? BETWEEN_CLUSTERS : 1) / Math.min(mass[source], mass[target]);
  });
}

const hasGravity = ({options, parts}: Model): boolean => options.gravity && parts.count > 1;

/** The repulsion at which a body rests at about the size of `axes`, a picture of it. */
export function repulsionFor(model: Model, body: Body, axes: Float64Array[]): number {
  const {nodes, ends, length, mass} = body;
  const stiffness = stiffnesses(model, body);
  const stretch = stretchOf(model);
  let pictured = 0;
  let least = 0;
  for (let k = 0; k < length.length; k++) {
    const [source, target] = [ends[2 * k], ends[2 * k + 1]];
    const pull = (stiffness[k] * mass[source] * mass[target]) / (mass[source] + mass[target]);
    const now = distance(axes, source, target);
    pictured += pull * (now - length[k]) * now;
    least += pull * (stretch - 1) * stretch * length[k] ** 2;
  }
  let virial = model.options.weightEffect === 'none' ? Math.max(least, (T.pic ?? 1) * pictured) : least;

  const room = roomFor(model, nodes);
  const sizes = new Map<number, number>();
  for (const node of nodes) if (model.cluster[node] >= 0) sizes.set(model.cluster[node], (sizes.get(model.cluster[node]) ?? 0) + 1);
  for (const size of sizes.values()) virial += CLUSTER_PULL * mean(mass) * size * room(size, CLUSTER_DENSITY);
  const total = mean(mass) * nodes.length;
  if (hasGravity(model)) virial += GRAVITY * total * room(nodes.length, DENSITY);
  return (2 * virial) / (total ** 2 - nodes.length * mean(mass.map((value) => value * value)) || 1);
}

/** The forces on a body. Without `solid`, nodes pass through each other, which lets a picture untangle. */
export function forcesOn(model: Model, body: Body, solid: boolean): Force[] {
  const {options, spacing, unit} = model;
  const {length, mass} = body;
  // A little more than the spacing, as a contact under pressure gives way a little.
  const [width, height] = [model.width, model.height].map((sizes) => gather(body, sizes).map((size) => size + 1.2 * spacing));
  const groups = gather(body, model.cluster);
  if (options.forces) return options.forces.map((choice) => toForce(choice, {length, width, height, groups, repulsion: options.repulsion}));

  // A spring can't be more than rigid, but less repulsion leads to the same balance.
  const repulsion = (options.repulsion === undefined ? body.repulsion! : options.repulsion / mean(mass)) / Math.max(1, options.attraction);
  const stiffness = stiffnesses(model, body).map((value) => value * Math.min(1, options.attraction));
  const forces = [manyBody({strength: -repulsion, mass, distanceMin: Math.max(1, unit / 4)}), link({length, stiffness, iterations: T.li ?? 1})];
  if (groups.some((group) => group >= 0)) forces.push(cluster({groups, strength: CLUSTER_PULL}));
  for (let axis = 0; hasGravity(model) && axis < options.dimensions; axis++) forces.push(position({axis, strength: GRAVITY}));
  if (solid) forces.push(collide({width, height, strength: T.cs ?? 0.7, iterations: T.ci ?? 1}));
  return forces;
}
