import {css} from 'lit';
import type {Frame, Layer} from '../../paint/frame.js';
import {Pen} from '../../paint/pen.js';
import type {Surface} from '../../paint/surface.js';
import {visibleBounds} from '../../scene/camera.js';
import {fade, type Color} from '../../scene/color.js';
import {edgeLabelBox} from '../../scene/edge-labels.js';
import {boundsOf, type Bounds} from '../../scene/geometry.js';
import {edgeMayTouch} from '../../scene/hit.js';
import type {MapView} from '../../view/view.js';

const styles = css`
  .debug {
    position: absolute; inset-inline-start: 8px; top: 50%; translate: 0 -50%; margin: 0; padding: 8px 10px; pointer-events: none; direction: ltr;
    font: 11px/1.5 ui-monospace, monospace; color: var(--_text); background: color-mix(in srgb, var(--_surface) 88%, transparent);
    border: 1px solid var(--_border); border-radius: 8px;
  }
`;

const COLORS = {node: 0xe6007eff, branch: 0x00a0b4ff, label: 0xe08a00ff, map: 0x2e9e44ff};
/** More boxes than this would hide the map, and slow down what is being looked into. */
const MAX_BOXES = 3000;

/** Outlines the nodes in view, their branches, the edges' labels and the whole map, marks the anchors, and counts the nodes. */
function drawBounds(surface: Surface, {scene, camera}: Frame, whole?: Bounds): number {
  const pen = new Pen(surface, camera);
  const view = visibleBounds(camera);
  const inView = scene.nodesIn(view);
  const nodes = inView.slice(0, MAX_BOXES);
  const outline = (all: Bounds[], color: Color): void => {
    surface.begin();
    for (const {left, top, right, bottom} of all) surface.rect(pen.x(left), pen.y(top), (right - left) * pen.zoom, (bottom - top) * pen.zoom, 0);
    surface.stroke(color, 1);
  };
  const {extents, structure: {end}} = scene;
  const extentOf = (at: number): Bounds => ({left: extents[at], top: extents[at + 1], right: extents[at + 2], bottom: extents[at + 3]});
  outline(nodes.filter((i) => end[i] > i + 1).map((i) => extentOf(4 * i)), fade(COLORS.branch, 0.45));
  if (whole) outline([whole], COLORS.map);
  const labels: Bounds[] = [];
  for (let edge = 0; edge < scene.graph.edgeCount && labels.length < MAX_BOXES; edge++) {
    const box = scene.graph.labelWidth[edge] > 0 && edgeMayTouch(scene, edge, view) && edgeLabelBox(scene, edge);
    if (box) labels.push(boundsOf(box));
  }
  outline(labels, COLORS.label);
  outline(nodes.map((index) => boundsOf(scene.boxOf(index))), COLORS.node);
  outline(nodes.flatMap((index) => [...(scene.anchors.get(index)?.values() ?? [])].map(({x, y}) =>
    boundsOf({x: scene.x[index] + x, y: scene.y[index] + y, width: 0, height: 0}, 8 / pen.zoom))), COLORS.label);
  return inView.length;
}

/** The `debug` attribute: bounds over the map, and its `stats` beside them. It asks for no frame of its own. */
export function install(view: MapView): () => void {
  const panel = Object.assign(document.createElement('pre'), {className: 'debug', ariaHidden: 'true'});
  panel.part = 'debug';
  let [inView, drawn] = [0, 0];
  const layer: Layer = {
    level: 'above',
    draw(surface, frame) {
      inView = drawBounds(surface, frame, view.bounds);
      drawn = performance.now();
    },
  };
  const subscription = view.presented.subscribe(({scene, camera}) => {
    const rows = {
      ...view.stats, layout: scene.layout, nodes: scene.count, edges: scene.graph.edgeCount, 'in view': inView,
      zoom: camera.zoom.toPrecision(3), centre: `${Math.round(camera.x)}, ${Math.round(camera.y)}`,
      raster: `${(performance.now() - drawn).toFixed(1)} ms`,
    };
    panel.textContent = Object.entries(rows).map(([name, value]) => `${name.padEnd(9)}${value}`).join('\n');
  });
  view.adopt(styles);
  view.overlay.append(panel);
  view.layers.push(layer);
  view.redraw();
  return () => {
    subscription.unsubscribe();
    panel.remove();
    view.layers.splice(view.layers.indexOf(layer), 1);
    view.redraw();
  };
}
