import {Subject} from 'rxjs';
import type {Point} from '../scene/geometry.js';
import {perView} from './per-view.js';

/** What one feature asks of another. */
export type UiRequest =
  /** Unless the map has the `search` control, or a listener sets `handled`, the key is left to the browser. */
  | {type: 'search'; handled?: boolean}
  /** For the selection, at a point in view pixels. */
  | {type: 'menu'; point: Point}
  /** Shows the list of keys. */
  | {type: 'keys'}
  /** Tells a screen reader. Changes to the graph are announced without it. */
  | {type: 'announce'; text: string};

export const uiRequests = perView(() => new Subject<UiRequest>());
