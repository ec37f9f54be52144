import type {Frame, Layer, PaintedProjection} from '../../paint/frame.js';
import {drawEdgeLabel, drawLink, lineInk, type LineInk} from '../../paint/links.js';
import {drawBadge, drawNode} from '../../paint/nodes.js';
import {Pen} from '../../paint/pen.js';
import type {Surface} from '../../paint/surface.js';
import {wrapSurface} from '../../paint/wrappers.js';
import {visibleBounds} from '../../scene/camera.js';
import {fade, mix, type Color} from '../../scene/color.js';
import {endsOnGroup} from '../../scene/edges/ends.js';
import {endsOf} from '../../scene/edges/ends.js';
import type {Scene} from '../../scene/scene.js';
import type {MapView} from '../../view/view.js';

/** In milliseconds. A pointer that only passes over a node dims nothing. */
const [DELAY, FADE] = [90, 160];
/** A larger map isn't faded, as each step is a whole picture. */
const MAX_FADED = 3000;
/** No more links than this are brought out. */
const MAX_LINKS = 2000;

/** A node, the links at it and the nodes that they lead to. */
interface Spot {
  scene: Scene;
  node: number;
  links: number[];
  nodes: Set<number>;
}

function spotAt(scene: Scene, node: number): Spot {
  const {from, to, parent, edgeCount} = scene.graph;
  const all: number[] = [];
  for (let e = 0; e < edgeCount; e++) if ((from[e] === node || to[e] === node) && !endsOnGroup(scene, e)) all.push(e);
  if (parent[node] >= 0) all.push(edgeCount + node);
  for (let child = node + 1; child < scene.structure.end[node]; child = scene.structure.end[child]) all.push(edgeCount + child);
  const links = all.filter((link) => endsOf(scene, link).every((end) => scene.isShown(end))).slice(0, MAX_LINKS);
  return {scene, node, links, nodes: new Set([...links.flatMap((link) => endsOf(scene, link)), node])};
}

/** Colours move towards the background and keep their own opacity, so that a dimmed node still hides the lines behind it. */
function dimmed(surface: Surface, background: Color, opacity: number): Surface {
  const known = new Map<Color, Color>();
  const dim = (color: Color): Color =>
    known.get(color) ?? known.set(color, fade(mix(background, (color | 255) >>> 0, opacity), (color & 255) / 255)).get(color)!;
  return wrapSurface(surface, {
    fill: (color) => surface.fill(dim(color)),
    stroke: (color, width, dash, cap) => surface.stroke(dim(color), width, dash, cap),
    shadow: (shadow) => surface.shadow({...shadow, color: fade(shadow.color, opacity)}),
    text: (text, x, y, options) => surface.text(text, x, y, {...options, color: dim(options.color)}),
    image: (bitmap, x, y, width, height, options) =>
      surface.image(bitmap, x, y, width, height, {...options, opacity: (options?.opacity ?? 1) * opacity}),
  });
}

/** In a graph, brings out the neighbours of the node under the pointer, and dims the rest. */
export function install(view: MapView): () => void {
  let spot: Spot | undefined;
  /** From 0 to 1. Under 0, the delay is still running. */
  let strength = -DELAY / FADE;
  let lastTime: number | undefined;

  function advance({scene, marks}: Frame): void {
    const node = scene.indexOf(marks.hover);
    const hovered = scene.isShown(node) && (spot?.scene === scene && spot.node === node ? spot : spotAt(scene, node));
    const lit = hovered && hovered.nodes.size > 1;
    const now = performance.now();
    const step = view.spring && scene.count + scene.graph.edgeCount <= MAX_FADED ? (now - (lastTime ?? now)) / FADE : Infinity;
    strength = lit ? Math.min(1, strength + step) : strength - step > 0 ? strength - step : -DELAY / FADE;
    spot = lit ? hovered : strength > 0 && spot?.scene === scene ? spot : undefined;
    lastTime = (lit ? strength < 1 : strength > 0) ? now : undefined;
  }

  const layer: Layer = {
    level: 'over',
    tint(surface, frame) {
      advance(frame);
      frame.marks.dimming = undefined;
      if (!spot || strength <= 0) return surface;
      const {styles, look} = frame.scene.appearance;
      const opacity = 1 - strength * (1 - styles.line('dimmed', look).opacity);
      frame.marks.dimming = {opacity, nodes: spot.nodes, links: spot.links};
      return dimmed(surface, styles.theme.background, opacity);
    },
    draw(surface, frame) {
      const {scene, camera, marks} = frame;
      if (spot?.scene !== scene || strength <= 0) return;
      const pen = new Pen(surface, camera);
      const bounds = visibleBounds(camera, 50 * camera.zoom);
      const inkOf = (link: number): LineInk => {
        const ink = lineInk(frame, link, scene.appearance.accent[spot!.node]);
        return {...ink, color: fade(ink.color, strength)};
      };
      const marked = marks.selected.size + marks.matches.size > MAX_LINKS
        ? []
        : [...marks.selected, ...marks.matches].map((id) => scene.indexOf(id));
      const nodes = [...new Set([...marked, ...spot.nodes])].filter((index) => index >= 0 && scene.nodeTouches(index, bounds));
      if (scene.projection) return (scene.projection as PaintedProjection).bringOut(surface, frame, spot.links, nodes, inkOf);
      const links = spot.links.filter((link) => drawLink(pen, frame, link, bounds, inkOf(link)));
      for (const link of links) if (link < scene.graph.edgeCount) drawEdgeLabel(pen, frame, link);
      for (const index of nodes) drawNode(pen, frame, index);
      for (const index of nodes) drawBadge(pen, frame, index);
    },
  };

  view.layers.push(layer);
  const subscription = view.presented.subscribe(() => lastTime !== undefined && view.redraw());
  return () => {
    subscription.unsubscribe();
    view.marks.dimming = undefined;
    view.layers.splice(view.layers.indexOf(layer), 1);
  };
}
