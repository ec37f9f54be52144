// Chooses the default forces. A node repels in proportion to its degree, as in ForceAtlas2 (Jacomy et al., 2014),
// which opens up dense clusters; and as links treat degree as mass, momentum is kept. The strength of that repulsion
// comes from the virial theorem: at rest, the sum of force times distance is the same for what pushes and for what
// pulls. With a force of 1 / distance, the first is the same in any picture, so a wanted picture fixes the strength.
import {cluster, collide, type Force, link, manyBody, position} from '../../simulation/index.js';
import {type Balance, type Body, gather, mean} from './body.js';
import {toForce} from './descriptors.js';
import type {Model} from './model.js';

/** Links at rest are this much longer than their springs: enough tension to unfold the picture. */
const STRETCH = 1.3;
/** Less where the length was asked for, and hardly any where lengths carry a meaning. */
const GIVEN_STRETCH = 1.15;
const WEIGHTED_STRETCH = 1.03;
/** The share of its area that the boxes of a small body cover, at most. */
const DENSITY = 0.44;
const CLUSTER_DENSITY = 0.7;
/** A ball needs this much more, squared, as its nodes hide each other from any side. */
const SEE_THROUGH = 6;
const GRAVITY = 0.06;
/** Gravity is this many times as strong along y as along x, which gives a picture the shape of a screen. */
const FLATTENING = 1.7;
/** Up to this size all of a body's labels can be read at once, so it pays to keep it compact. */
const READABLE = 400;
const CLUSTER_PULL = 0.25;
/** The stiffness that a link keeps when it leaves its cluster. */
const BETWEEN_CLUSTERS = 0.15;

/** The mean square distance from the centre of a disc or ball that `count` average nodes fill to `density`. */
function roomFor({width, height, spacing, options}: Model, nodes: Int32Array): (count: number, density: number) => number {
  const area = nodes.reduce((sum, node) => sum + (width[node] + spacing) * (height[node] + spacing), 0) / nodes.length;
  return (count, density) => (options.dimensions === 2
    ? (count * area) / density / (2 * Math.PI)
    : 0.6 * (area / density) * ((3 * count) / (4 * Math.PI)) ** (2 / 3) * SEE_THROUGH);
}

/** A larger body is more uneven, and needs more room on average for its dense parts to have enough. */
const densityOf = ({options}: Model, count: number): number =>
  DENSITY * (options.edgeLength === undefined ? Math.max(0.18, Math.min(1, (100 / count) ** 0.45)) : 1);

function distance(axes: Float64Array[], a: number, b: number): number {
  let squared = 0;
  for (let axis = 0; axis < axes.length; axis++) squared += (axes[axis][a] - axes[axis][b]) ** 2;
  return Math.sqrt(squared);
}

function variance(values: Float64Array): number {
  const middle = mean(values);
  return mean(values.map((value) => (value - middle) ** 2));
}

const stretchOf = ({options}: Model): number =>
  (options.weightEffect !== 'none' ? WEIGHTED_STRETCH : options.edgeLength === undefined ? STRETCH : GIVEN_STRETCH);

/** The factor for an embedding of `nodes`, centred and with links 1 long, that fits its links and leaves room for its boxes. */
export function scaleFor(model: Model, nodes: Int32Array, axes: Float64Array[], length: number): number {
  const spread = axes.reduce((sum, values) => sum + variance(values), 0);
  const room = roomFor(model, nodes)(nodes.length, densityOf(model, nodes.length));
  return Math.max(length * stretchOf(model), Math.sqrt(room / (spread || 1)));
}

function stiffnesses({cluster: clusters}: Model, {nodes, ends, length, mass}: Body): Float32Array {
  return length.map((_, k) => {
    const [source, target] = [ends[2 * k], ends[2 * k + 1]];
    const [from, to] = [clusters[nodes[source]], clusters[nodes[target]]];
    return (from !== to && from >= 0 && to >= 0 ? BETWEEN_CLUSTERS : 1) / Math.min(mass[source], mass[target]);
  });
}

const hasGravity = ({options, parts}: Model): boolean => options.gravity && parts.count > 1;

/** The strengths at which a body rests at about the size of `axes`, a picture of it. */
export function balanceFor(model: Model, body: Body, axes: Float64Array[]): Balance {
  const {nodes, ends, length, mass} = body;
  const stiffness = stiffnesses(model, body);
  const stretch = stretchOf(model);
  const shortest = Math.max(model.spacing, length.reduce((least, value) => Math.min(least, value), Infinity));
  let pictured = 0;
  let least = 0;
  let drawn = 0;
  for (let k = 0; k < length.length; k++) {
    const [source, target] = [ends[2 * k], ends[2 * k + 1]];
    const pull = (stiffness[k] * mass[source] * mass[target]) / (mass[source] + mass[target]);
    const now = distance(axes, source, target);
    pictured += pull * (now - length[k]) * now;
    drawn += now / length.length;
    least += pull * (stretch - 1) * stretch * length[k] * Math.min(length[k], shortest);
  }
  const plain = model.options.weightEffect === 'none';
  let virial = plain ? Math.max(least, pictured) : least;

  const room = roomFor(model, nodes);
  const sizes = new Map<number, number>();
  for (const node of nodes) if (model.cluster[node] >= 0) sizes.set(model.cluster[node], (sizes.get(model.cluster[node]) ?? 0) + 1);
  for (const size of sizes.values()) virial += CLUSTER_PULL * mean(mass) * size * room(size, CLUSTER_DENSITY);
  const total = mean(mass) * nodes.length;
  // A crowded body, whose links are too short to make room for its nodes, fills its area evenly under some gravity.
  // It would only bend a ring or a mesh out of shape.
  const spread = axes.reduce((sum, values) => sum + variance(values), 0);
  const crowding = (room(nodes.length, DENSITY) / spread) * (drawn / (mean(length) * stretch)) ** 2;
  const compact = plain && nodes.length > 8 && nodes.length <= READABLE ? Math.max(0, Math.min(1, 2.5 * crowding - 1)) || 0 : 0;
  const pull = GRAVITY * (hasGravity(model) ? 1 : compact);
  virial += pull * total * room(nodes.length, DENSITY);
  return {
    repulsion: (2 * virial) / (total ** 2 - nodes.length * mean(mass.map((value) => value * value)) || 1),
    gravity: axes.map((_, axis) => (pull * 2 * (axis === 1 ? FLATTENING : 1)) / (1 + FLATTENING)),
  };
}

/** The forces on a body. Without `solid`, nodes pass through each other, which lets a picture untangle. */
export function forcesOn(model: Model, body: Body, solid: boolean): Force[] {
  const {options, spacing, unit} = model;
  const {length, mass} = body;
  // A little more than the spacing, as a contact under pressure gives way a little.
  const [width, height] = [model.width, model.height].map((sizes) => gather(body, sizes).map((size) => size + 1.2 * spacing));
  const groups = gather(body, model.cluster);
  const defaults = {length, width, height, groups, repulsion: options.repulsion};
  if (options.forces) return options.forces.map((choice) => toForce(choice, defaults));

  // A spring can't be more than rigid, but less repulsion leads to the same balance.
  const asked = options.repulsion === undefined ? body.balance!.repulsion : options.repulsion / mean(mass);
  const repulsion = asked / Math.max(1, options.attraction);
  const stiffness = stiffnesses(model, body).map((value) => value * Math.min(1, options.attraction));
  const forces = [manyBody({strength: -repulsion, mass, distanceMin: Math.max(1, unit / 4)}), link({length, stiffness})];
  if (groups.some((group) => group >= 0)) forces.push(cluster({groups, strength: CLUSTER_PULL}));
  for (const [axis, strength] of body.balance!.gravity.entries()) if (strength) forces.push(position({axis, strength}));
  if (solid) forces.push(collide({width, height, strength: 0.7}));
  return forces;
}
