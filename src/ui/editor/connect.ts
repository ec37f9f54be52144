import {Subject} from 'rxjs';
import type {Frame} from '../../paint/frame.js';
import type {Pen} from '../../paint/pen.js';
import {distance, type Point} from '../../scene/geometry.js';
import {outlinePoint} from '../../scene/shapes.js';
import type {Hit} from '../../view/pointer/tools.js';
import type {MapView} from '../../view/view.js';
import {words} from '../../view/words.js';
import {connect} from '../commands.js';
import {uiRequests} from '../requests.js';
import {addPreview, drawTarget, type EditDrag} from './drag.js';
import {edit} from './edit.js';

/** A dashed line from a node to another, or to a point. */
function drawWire(pen: Pen, frame: Frame, from: string, to: string | undefined, at?: Point): void {
  const {scene} = frame;
  const {accent} = scene.appearance.styles.theme;
  const [start, target] = [from, to].map((id) => (scene.isShown(scene.indexOf(id)) ? scene.outlineOf(scene.indexOf(id)) : undefined));
  const goal = target ?? at;
  if (target) drawTarget(pen, frame, target);
  if (!start || !goal || !distance(start, goal)) return;
  const [a, b] = [outlinePoint(start, goal), target ? outlinePoint(target, start) : goal];
  pen.path({points: [a.x, a.y, b.x, b.y], cubic: false});
  pen.stroke(accent, 2 / pen.zoom, [5 / pen.zoom, 5 / pen.zoom], 'round');
  pen.outline({x: b.x, y: b.y, width: 9 / pen.zoom, height: 9 / pen.zoom, shape: 'circle', radius: 0});
  pen.fill(accent);
}

/** Pulls a line from a node, and calls `drop` with the node that it is let go on. */
function wire(view: MapView, from: string, drop: (id: string) => void): EditDrag {
  let target: string | undefined;
  let end: Point | undefined;
  return {
    move(at, {point, event}) {
      const hit = view.locator.hitTest(point, event.pointerType);
      [target, end] = [hit.type === 'node' ? hit.id : undefined, at];
    },
    preview: (pen, frame) => drawWire(pen, frame, from, target, end),
    end: () => void (target !== undefined && drop(target)),
  };
}

export const connectDrag = (view: MapView, from: string): EditDrag =>
  wire(view, from, (to) => view.graph.node(from) && connect(view, [from, to]));

/** Moves one end of an edge to another node. */
export function reattachDrag(view: MapView, id: string, end: 'from' | 'to'): EditDrag {
  const {graph} = view;
  const fixed = graph.edge(id)![end === 'from' ? 'to' : 'from'];
  return wire(view, fixed, (node) => {
    if (!graph.edge(id) || graph.edge(id)![end] === node) return;
    edit(view, () => graph.updateEdge(id, {[end]: node, [`${end}Anchor`]: null}), {anchor: node});
  });
}

/** Connecting without a drag: the other end is tapped, or walked to with the arrow keys and taken with Enter. */
export class TargetPicker {
  from?: string;
  readonly changes = new Subject<void>();
  readonly #view: MapView;
  #removePreview?: () => void;

  constructor(view: MapView) {
    this.#view = view;
  }

  start(from: string): void {
    const view = this.#view;
    this.stop();
    this.from = from;
    const target = (): string | undefined => [view.marks.hover, view.selection.primary].find((id) => id && id !== from);
    this.#removePreview = addPreview(view, (pen, frame) => drawWire(pen, frame, from, target()));
    view.focus();
    uiRequests(view).next({type: 'announce', text: words(view.host).editPickTarget});
    this.changes.next();
  }

  stop(): void {
    if (this.from === undefined) return;
    this.#removePreview!();
    this.from = undefined;
    this.changes.next();
  }

  /** Says whether it has used the tap. A branch can still be unfolded on the way. */
  onTap({type, id}: Hit): boolean {
    if (this.from === undefined || type === 'badge') return false;
    this.#finish(type === 'node' ? id : undefined);
    return true;
  }

  onKey(chord: string): boolean {
    if (this.from === undefined || /^(Arrow\w+|Page\w+|Home|End|Space)$/.test(chord)) return false;
    const {primary} = this.#view.selection;
    this.#finish(chord === 'Enter' && primary !== this.from ? primary : undefined);
    return chord === 'Enter' || chord === 'Escape';
  }

  #finish(to: string | undefined): void {
    const from = this.from!;
    this.stop();
    if (to !== undefined && this.#view.graph.node(from)) connect(this.#view, [from, to]);
  }
}
