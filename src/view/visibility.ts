import {fromEvent, Observable, Subscription} from 'rxjs';

/** A map starts to work this far before it scrolls into view. */
const MARGIN = '300px';

function pixelRatioChanges(view: Window): Observable<void> {
  return new Observable((subscriber) => {
    let query: MediaQueryList;
    const changed = (): void => {
      listen();
      subscriber.next();
    };
    const listen = (): void => (query = view.matchMedia(`(resolution: ${view.devicePixelRatio}dppx)`)).addEventListener('change', changed, {once: true});
    listen();
    return () => query.removeEventListener('change', changed);
  });
}

/** Knows whether an element can be seen, and tells when that, its size or the pixel ratio changes. */
export class Visibility {
  readonly #element: HTMLElement;
  #watching = false;
  #onScreen = true;

  constructor(element: HTMLElement) {
    this.#element = element;
  }

  get visible(): boolean {
    return this.#watching && this.#onScreen && !this.#element.ownerDocument.hidden;
  }

  watch(changed: () => void): Subscription {
    const {ownerDocument} = this.#element;
    const resizes = new ResizeObserver(changed);
    const crossings = new IntersectionObserver((entries) => {
      this.#onScreen = entries.at(-1)!.isIntersecting;
      changed();
    }, {rootMargin: MARGIN});
    resizes.observe(this.#element);
    crossings.observe(this.#element);
    this.#watching = this.#onScreen = true;
    const subscription = new Subscription(() => {
      resizes.disconnect();
      crossings.disconnect();
      this.#watching = false;
    });
    subscription.add(fromEvent(ownerDocument, 'visibilitychange').subscribe(changed));
    subscription.add(pixelRatioChanges(ownerDocument.defaultView!).subscribe(changed));
    return subscription;
  }
}
