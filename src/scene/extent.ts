import {edgeLabelBox, uprightBox} from './edge-labels.js';
import {fansOf} from './edges/ends.js';
import {boundsOf, flatten, include, type Bounds} from './geometry.js';
import {framesOf} from './groups.js';
import {linkPath} from './links.js';
import type {Scene} from './scene.js';

/** On a map with more edges than this, a bend or a label is too small to matter to the fit. */
const MAX_TRACED = 3000;
/** Room for a line's width and an arrowhead. */
const MARGIN = 4;

/** Widens the bounds of a scene's nodes by all that reaches past them: frames, loops, bends and labels. */
export function includeTrimmings(scene: Scene, bounds: Bounds): void {
  const {graph: {edgeCount, from, to, labelWidth}, structure: {edges}} = scene;
  const links = new Set(scene.wiring?.routes.keys());
  for (const frame of framesOf(scene).values()) include(bounds, boundsOf(frame));
  for (let e = 0; edgeCount <= MAX_TRACED && e < edgeCount; e++) {
    if (!scene.isShown(from[e]) || !scene.isShown(to[e])) continue;
    const {curve, fromAnchor, toAnchor} = edges[e];
    if ((curve ?? fromAnchor ?? toAnchor) !== undefined || from[e] === to[e] || scene.appearance.look === 'tree' ||
      fansOf(scene).fans.has(e)) links.add(e);
    const label = labelWidth[e] > 0 && edgeLabelBox(scene, e);
    if (label) include(bounds, boundsOf(uprightBox(label)));
  }
  for (const link of links) {
    for (const {x, y} of flatten(linkPath(scene, link)).slice(1, -1)) include(bounds, boundsOf({x, y, width: 0, height: 0}, MARGIN));
  }
}
