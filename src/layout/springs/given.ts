import {copyRecord} from '../../graph/records.js';
import type {GroupData, NodeData} from '../../graph/types.js';
import {LayoutError, type OptionReader} from '../options.js';
import {applyPins, fillFrom, noPoints, type Points} from '../shared/pins.js';
import type {IndexedGraph, LayoutSource} from '../types.js';

/** A node's centre, or nothing to leave it to the data or the layout. */
export type PositionOption = (node: NodeData, group?: GroupData) => {x: number; y: number} | null | undefined;

/** Calls the option `position` for every node. */
export function readPositions(read: OptionReader, source: LayoutSource): Points | undefined {
  const position = read.get('position') as PositionOption | undefined;
  if (position === undefined) return undefined;
  if (typeof position !== 'function') read.fail('position', 'a function from a node to {x, y}');
  const points = noPoints(source.nodeCount);
  for (let i = 0; i < source.nodeCount; i++) {
    const node = source.node(i);
    const group = node.group === undefined ? undefined : copyRecord(source.group(node.group) ?? {id: node.group});
    const point = position(copyRecord(node), group);
    if (point == null || (typeof point === 'object' && !Array.isArray(point) && point.x == null && point.y == null)) continue;
    if (!Number.isFinite(point.x) || !Number.isFinite(point.y)) {
      throw new LayoutError(`The option "position" must give finite numbers as {x, y}, or nothing, but doesn't for the node "${node.id}".`);
    }
    points.x[i] = point.x;
    points.y[i] = point.y;
  }
  return points;
}

/** Where nodes were asked to stand: by a pin, else by the option `position`, else by the data. */
export function givenPositions(graph: IndexedGraph, positions?: Points): Points {
  const points = noPoints(graph.nodeCount);
  applyPins(graph, points);
  return fillFrom(fillFrom(points, positions), graph);
}
