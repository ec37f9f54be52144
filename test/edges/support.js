import {mount} from '../support/map.js';

/** A node of a given size at a given place. */
export const at = (id, x, y, more) => ({id, x, y, width: 80, height: 40, ...more});

/** A map whose nodes stand where they say, at zoom 1. Edges are named e0, e1… */
export const placed = (nodes, edges, {groups, attributes = ''} = {}) =>
  mount(`<mind-map layout="preset" theme="light" max-zoom="1" ${attributes}></mind-map>`,
    {data: {nodes, groups, edges: edges.map((edge, k) => ({id: `e${k}`, ...edge}))}});

/** A node's box in map units. */
export function boxOf(map, id) {
  const {width, height} = map.nodeRect(id);
  return {...map.positionOf(id), width: width / map.viewport.zoom, height: height / map.viewport.zoom};
}

/** A map point in client pixels. */
export function client(map, {x, y}) {
  const {left, top, width, height} = map.getBoundingClientRect();
  const {zoom, ...centre} = map.viewport;
  return [left + width / 2 + (x - centre.x) * zoom, top + height / 2 + (y - centre.y) * zoom];
}

export const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** Points along an edge, at most two units apart. */
export const trace = (map, id) => map.edgePoints(id).flatMap((to, k, line) => {
  const from = line[k - 1] ?? to;
  const count = Math.ceil(gap(from, to) / 2) || 1;
  return Array.from({length: count}, (_, n) =>
    ({x: from.x + ((to.x - from.x) * (n + 1)) / count, y: from.y + ((to.y - from.y) * (n + 1)) / count}));
});

/** How far a point lies outside a box; negative inside it. */
export const outside = ({x, y}, box) => Math.max(Math.abs(x - box.x) - box.width / 2, Math.abs(y - box.y) - box.height / 2);

/** The edges that run through a node that isn't one of their ends. */
export function trespassers(map) {
  const {nodes, edges} = map.data;
  const boxes = nodes.filter(({id}) => map.nodeRect(id)).map(({id}) => ({id, ...boxOf(map, id)}));
  return edges.filter(({id, from, to}) => {
    const line = trace(map, id);
    return boxes.some((box) => box.id !== from && box.id !== to && line.some((point) => outside(point, box) < 0));
  }).map(({id}) => id);
}

/** The share of one line that lies within two units of another. */
export const shareAlong = (line, other) => line.filter((point) => other.some((near) => gap(point, near) < 2)).length / line.length;

export const isOrthogonal = (line) =>
  line.every((point, k) => !k || Math.min(Math.abs(point.x - line[k - 1].x), Math.abs(point.y - line[k - 1].y)) < 1e-6);

export const differs = (a, b, by = 25) => a.some((value, channel) => Math.abs(value - b[channel]) > by);

export const BACKGROUND = [252, 252, 253];
