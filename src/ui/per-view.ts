import type {MapView} from '../view/view.js';

/** A value made once for each view. */
export function perView<T>(make: (view: MapView) => T): (view: MapView) => T {
  const made = new WeakMap<MapView, T>();
  return (view) => made.get(view) ?? made.set(view, make(view)).get(view)!;
}
