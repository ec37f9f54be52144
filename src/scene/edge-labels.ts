import {flatten, lengthOf, pointAlong, type Box} from './geometry.js';
import {linkPath} from './links.js';
import type {Scene} from './scene.js';

/** Where an edge's label stands, in map units. Undefined while it is hidden. */
export function edgeLabelBox(scene: Scene, edge: number): (Box & {angle: number}) | undefined {
  const line = flatten(linkPath(scene, edge));
  const {x, y} = pointAlong(line, lengthOf(line) / 2);
  return {x, y, width: scene.graph.labelWidth[edge], height: scene.graph.labelHeight[edge], angle: 0};
}
