import type {Sample} from '../../input/gestures.js';
import {toMap} from '../../scene/camera.js';
import type {Point} from '../../scene/geometry.js';
import {Grab} from './grab.js';
import type {MapView} from '../view.js';

/** What lies under a point. */
export type Hit = {type: 'node' | 'badge' | 'edge'; id: string} | {type: 'canvas'; id?: undefined};

/** A pointer, and what lay under it. */
export interface Pointing extends Sample {
  hit: Hit;
}

export interface Drag {
  move(sample: Sample): void;
  end(sample: Sample & {velocity: Point}): void;
  cancel(): void;
}

/** A feature's claim on gestures. Tools are asked newest first, until one returns true or a drag. */
export interface Tool {
  /** Is asked before the others, as what it shows lies over all of theirs. */
  onTop?: boolean;
  tap?(tap: Pointing & {count: number}): boolean;
  longPress?(press: Pointing): boolean;
  /** With `navigates`, the drag may move only the view: it is a middle button, or a finger beside a pen. */
  drag?(start: Pointing & {navigates: boolean}): Drag | undefined;
}

function pan({camera}: MapView, last: Point): Drag {
  return {
    move({point}) {
      camera.panBy(point.x - last.x, point.y - last.y);
      last = point;
    },
    end: ({velocity}) => camera.fling(velocity),
    cancel() {},
  };
}

/** Carries nodes with the pointer, from a view point on. */
export function carry(view: MapView, ids: readonly string[], start: Point): Drag {
  const grab = new Grab(view, ids);
  const origin = toMap(view.camera.current, start);
  return {
    move({point}) {
      const {x, y} = toMap(view.camera.current, point);
      grab.moveBy({x: x - origin.x, y: y - origin.y});
    },
    end: () => grab.drop(),
    cancel: () => grab.cancel(),
  };
}

/** What every map does: select, fold, activate, drag a node, pan. */
export function viewerTool(view: MapView): Tool {
  const {selection} = view;
  return {
    tap({hit, count, event}) {
      const adds = event.shiftKey || event.ctrlKey || event.metaKey;
      if (hit.type === 'badge') view.perspective.toggle(hit.id, undefined, 'user');
      else if (hit.type !== 'canvas' && adds) selection.toggle(hit.type, hit.id);
      else if (!adds) selection.set(hit.type === 'node' ? [hit.id] : [], hit.type === 'edge' ? [hit.id] : []);
      if (hit.type === 'node' && count === 2 && !adds) view.activate(hit.id);
      return true;
    },
    drag: ({hit, point, navigates}) =>
      (hit.type === 'node' && !navigates ? carry(view, selection.nodes.has(hit.id) ? [...selection.nodes] : [hit.id], point) : pan(view, point)),
  };
}
