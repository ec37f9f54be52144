import {clamp, type Path, type Point} from '../geometry.js';
import {framesOf} from '../groups.js';
import {perStructure} from '../memo.js';
import type {Scene} from '../scene.js';
import {outlinePoint, type Outline} from '../shapes.js';
import {leftOf, step, trimEnd, trimStart} from './paths.js';

/** What a line aims at: the centre of an outline, or an anchor, which it meets against its `normal`. */
export interface End extends Point {
  outline: Outline;
  normal?: Point;
}

export type Port = Required<End>;

export const SIDES: ReadonlyMap<string, Point> =
  new Map([['top', {x: 0, y: -1}], ['right', {x: 1, y: 0}], ['bottom', {x: 0, y: 1}], ['left', {x: -1, y: 0}]]);

/** The two node indices of a link. An end that is a group stands as one of its members. */
export function endsOf({graph}: Scene, link: number): [from: number, to: number] {
  return link < graph.edgeCount ? [graph.from[link], graph.to[link]] : [graph.parent[link - graph.edgeCount], link - graph.edgeCount];
}

/** By edge, what it joins: a node's index, or `count` plus a group's. */
export const joinsOf = perStructure(({count, graph, structure: {edges, groups, store}}) => {
  if (!graph.groupParent.length) return {from: graph.from, to: graph.to};
  const numbers = new Map(groups.map((id, group) => [id, count + group]));
  const [from, to] = (['from', 'to'] as const).map((end) =>
    graph[end].map((node, e) => (store.slotOf(edges[e][end]) < 0 ? (numbers.get(edges[e][end]) ?? node) : node)));
  return {from, to};
});

export function endsOnGroup(scene: Scene, link: number): boolean {
  const {from, to} = joinsOf(scene);
  return from[link] >= scene.count || to[link] >= scene.count;
}

export const isLoop = (scene: Scene, link: number): boolean =>
  link < scene.graph.edgeCount && joinsOf(scene).from[link] === joinsOf(scene).to[link];

/** The edges that join the same two things, either way round. */
export interface Fan {
  size: number;
  /** Of the largest label among them. */
  labelWidth: number;
  labelHeight: number;
}

/** Each edge's place in its fan, and the fan, unless it is alone there. */
export const fansOf = perStructure((scene) => {
  const {edgeCount, labelWidth, labelHeight} = scene.graph;
  const {from, to} = joinsOf(scene);
  const span = scene.count + scene.structure.groups.length;
  const firsts = new Map<number, number>();
  const rank = new Int32Array(edgeCount);
  const fans = new Map<number, Fan>();
  for (let e = 0; e < edgeCount; e++) {
    const key = Math.min(from[e], to[e]) * span + Math.max(from[e], to[e]);
    const first = firsts.get(key);
    if (first === undefined) {
      firsts.set(key, e);
      continue;
    }
    const fan = fans.get(first) ?? {size: 1, labelWidth: labelWidth[first], labelHeight: labelHeight[first]};
    rank[e] = fan.size++;
    fan.labelWidth = Math.max(fan.labelWidth, labelWidth[e]);
    fan.labelHeight = Math.max(fan.labelHeight, labelHeight[e]);
    fans.set(first, fan).set(e, fan);
  }
  return {rank, fans};
});

/** The point of an outline's side that lies `shift` to the left of its middle, looking outwards. */
export function portOn(outline: Outline, normal: Point, shift = 0): Port {
  const reach = 0.4 * (normal.x ? outline.height : outline.width);
  const inside = step(outline, leftOf(normal), clamp(shift, -reach, reach));
  return {...outlinePoint(outline, step(inside, normal, 1), inside), outline, normal};
}

function endAt(outline: Outline, name: string | undefined, anchors?: ReadonlyMap<string, Point>): End {
  const offset = name === undefined ? undefined : anchors?.get(name);
  if (offset) {
    const sideways = outline.width / 2 - Math.abs(offset.x) <= outline.height / 2 - Math.abs(offset.y);
    const normal = sideways ? {x: Math.sign(offset.x) || 1, y: 0} : {x: 0, y: Math.sign(offset.y) || 1};
    return {...step(outline, offset, 1), outline, normal};
  }
  const side = name === undefined ? undefined : SIDES.get(name);
  return side ? portOn(outline, side) : {x: outline.x, y: outline.y, outline};
}

/** Where a link starts and ends, as shown. */
export function linkEnds(scene: Scene, link: number): [End, End] {
  const edge = scene.structure.edges[link];
  const [from, to] = endsOf(scene, link);
  const end = (node: number, joined: number, anchor?: string): End => {
    const frame = joined >= scene.count ? framesOf(scene).get(joined - scene.count) : undefined;
    return frame ? endAt(frame, anchor) : endAt(scene.outlineOf(node), anchor, scene.anchors.get(node));
  };
  if (!edge) return [end(from, from), end(to, to)];
  return [end(from, joinsOf(scene).from[link], edge.fromAnchor), end(to, joinsOf(scene).to[link], edge.toAnchor)];
}

/** Cuts a path between two ends back to their outlines. It goes all the way to an anchor. */
export function clip(path: Path, a: End, b: End): Path {
  const left = a.normal ? path : trimStart(path, a.outline);
  return b.normal ? left : trimEnd(left, b.outline);
}
