/**
 * A component inside a node renders nothing until it is defined, and its upgrade is no mutation. This reports each
 * such element's owner then. A tag may never be defined, so the wait holds on to nothing.
 */
export class Upgrades {
  readonly #map: Element;
  readonly #upgraded: (owner: Element) => void;
  readonly #awaited = new Set<string>();

  constructor(map: Element, upgraded: (owner: Element) => void) {
    this.#map = map;
    this.#upgraded = upgraded;
  }

  watch(): void {
    for (const {localName} of this.#map.querySelectorAll(':is(mm-node, mm-edge) > :not(:defined)')) {
      if (localName.startsWith('mm-') || this.#awaited.has(localName)) continue;
      this.#awaited.add(localName);
      Upgrades.#await(new WeakRef(this), localName);
    }
  }

  static #await(weak: WeakRef<Upgrades>, tag: string): void {
    customElements.whenDefined(tag).then(() => {
      const self = weak.deref();
      if (self) for (const {parentElement} of self.#map.getElementsByTagName(tag)) self.#upgraded(parentElement!);
    }, () => undefined);
  }
}
