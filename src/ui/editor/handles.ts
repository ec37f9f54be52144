import {html, nothing, render, type TemplateResult} from 'lit';
import {CornerDownRight, ListPlus, Spline, type IconNode} from 'lucide';
import type {Size} from '../../graph/estimate.js';
import {badgeOf, outward} from '../../scene/badges.js';
import {toView, type Camera} from '../../scene/camera.js';
import {boundsOf, commonArea, type Box, type Point} from '../../scene/geometry.js';
import {linkPath} from '../../scene/links.js';
import type {Scene} from '../../scene/scene.js';
import type {MapView} from '../../view/view.js';
import {words} from '../../view/words.js';
import {icon} from '../icons.js';

export const CORNERS = {nw: {x: -1, y: -1}, ne: {x: 1, y: -1}, sw: {x: -1, y: 1}, se: {x: 1, y: 1}} as const;
export type Action = 'child' | 'sibling' | 'connect';
export type Handle = Action | keyof typeof CORNERS | 'from' | 'to';

/** In pixels, as the styles have them. */
const BAR = {mouse: {width: 84, height: 30}, touch: {width: 126, height: 44}};
const GAP = 10;
/** A node lower than this on screen has no corners to hold. */
const MIN_RESIZABLE = 16;

/** A place beside a node: the side, as a unit step or a diagonal, and a further shift in pixels. */
type Spot = [x: number, y: number, shiftX: number, shiftY: number];

const centreAt = (node: Box, bar: Size, [x, y, shiftX, shiftY]: Spot): Point =>
  ({x: node.x + x * ((node.width + bar.width) / 2 + GAP) + shiftX, y: node.y + y * ((node.height + bar.height) / 2 + GAP) + shiftY});

/** The nearest place where the buttons are in view and cover no node, as a tap meant for that node would add one. */
function chooseSpot(view: MapView, scene: Scene, index: number, node: Box, bar: Size, camera: Camera): Spot {
  const [dx, dy] = outward(scene, index);
  const badge = badgeOf(scene, index);
  const past = badge ? (badge.width + 2) * camera.zoom : 0;
  const slide = Math.abs(node.width - bar.width) / 2;
  const shifts = [0, slide, -slide, slide + 36, -slide - 36];
  const spots: Spot[] = [[dx, dy, dx * past, dy * past]];
  for (const far of [0, 20, 44, 80]) {
    for (const y of [-1, 1]) for (const shift of shifts) spots.push([0, y, shift, y * (far + (y === dy ? past : 0))]);
    for (const x of [dx || 1, -dx || -1]) for (const y of [0, -1, 1]) spots.push([x, y, x * (far + (x === dx && !y ? past : 0)), 0]);
  }
  const {top, right, bottom, left} = view.camera.insets;
  const room = {left: left + 4, top: top + 4, right: camera.width - right - 4, bottom: camera.height - bottom - 4};
  const near = scene.nodesIn(boundsOf(scene.boxOf(index), (bar.width + 140) / camera.zoom));
  // In a crowd this dense, no place is better than another.
  const others = near.length > 400 ? [] : near.flatMap((i) => [scene.boxOf(i), ...(scene.structure.folded.has(i) ? [badgeOf(scene, i)!] : [])])
    .map((box) => boundsOf({...toView(camera, box), width: box.width * camera.zoom, height: box.height * camera.zoom}, 3));
  const costs = spots.map((spot, rank) => {
    const bounds = boundsOf({...centreAt(node, bar, spot), ...bar});
    return rank + 4 * (bar.width * bar.height - commonArea(bounds, room)) + others.reduce((sum, other) => sum + commonArea(bounds, other), 0);
  });
  return spots[costs.indexOf(Math.min(...costs))];
}

/** What can be held or pressed on the selection. They lie in the stage, so that all its gestures go for them too. */
export class Handles {
  readonly element = Object.assign(document.createElement('div'), {className: 'handles'});
  readonly #view: MapView;
  readonly #act: (action: Action) => void;
  #spot?: {id: string; spot: Spot};

  /** `act` is for a press by assistive technology, which comes without a pointer. */
  constructor(view: MapView, act: (action: Action) => void) {
    this.#view = view;
    this.#act = act;
  }

  at({clientX, clientY}: MouseEvent): Handle | undefined {
    const handle = this.#view.root.elementFromPoint(clientX, clientY)?.closest<HTMLElement>('.handles [data-mm-handle]');
    return handle?.dataset.mmHandle as Handle | undefined;
  }

  update(camera: Camera, {shown, typing, touch}: {shown: boolean; typing: boolean; touch: boolean}): void {
    const view = this.#view;
    const {scene, selection} = view;
    const index = shown && scene ? scene.indexOf(selection.primary) : -1;
    const oneEdge = !typing && !selection.nodes.size && selection.edges.size === 1;
    const edge = shown && scene?.placement && oneEdge ? scene.edgeIndexOf([...selection.edges][0]) : -1;
    const points = new Map<string, Point>();
    if (scene?.isShown(index)) {
      const box = scene.boxOf(index);
      const node = {...toView(camera, box), width: box.width * camera.zoom, height: box.height * camera.zoom};
      const bar = BAR[touch ? 'touch' : 'mouse'];
      const moving = view.camera.moving || view.pipeline.motion.moving;
      const id = selection.primary!;
      if (this.#spot?.id !== id || !moving) this.#spot = {id, spot: chooseSpot(view, scene, index, node, bar, camera)};
      // With a keyboard at hand, buttons beside a label would only be in the way.
      if (!typing || touch) points.set('bar', centreAt(node, bar, this.#spot.spot));
      const resizable = !typing && node.height >= MIN_RESIZABLE && !scene.projection && scene.styleOf(index).shape !== 'dot';
      for (const [name, {x, y}] of resizable ? Object.entries(CORNERS) : []) {
        points.set(name, {x: node.x + x * (node.width / 2 + 2 * camera.zoom), y: node.y + y * (node.height / 2 + 2 * camera.zoom)});
      }
    } else if (edge >= 0) {
      const line = linkPath(scene!, edge).points;
      points.set('from', toView(camera, {x: line[0], y: line[1]})).set('to', toView(camera, {x: line.at(-2)!, y: line.at(-1)!}));
    }
    if (!points.size && !this.element.childElementCount) return;
    this.element.classList.toggle('touch', touch);
    render(points.size ? [...points.keys()].map((name) => this.#template(name)) : nothing, this.element);
    [...points.values()].forEach(({x, y}, k) => ((this.element.children[k] as HTMLElement).style.translate = `${x}px ${y}px`));
  }

  #template(name: string): TemplateResult {
    if (name !== 'bar') return html`<div class=${name in CORNERS ? 'corner' : 'end'} part="handle" data-mm-handle=${name}></div>`;
    const said = words(this.#view.host);
    const button = (action: Action, label: string, shape: IconNode): TemplateResult => html`<button type="button" tabindex="-1"
      data-mm-handle=${action} title=${label} aria-label=${label}
      @click=${(event: PointerEvent) => !event.detail && this.#act(action)}>${icon(shape)}</button>`;
    return html`<div class="bar" part="actions">${button('child', said.editAddChild, CornerDownRight)}${
      button('sibling', said.editAddSibling, ListPlus)}${button('connect', said.editConnect, Spline)}</div>`;
  }
}
