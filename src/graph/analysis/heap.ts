/** A binary heap of numbers: the least key comes out first and, among equal keys, the least item. */
export class Heap {
  readonly #items: number[] = [];
  readonly #keys: number[] = [];

  get size(): number {
    return this.#items.length;
  }

  get top(): number {
    return this.#items[0];
  }

  /** Infinity when the heap is empty. */
  get topKey(): number {
    return this.#keys.length ? this.#keys[0] : Infinity;
  }

  push(item: number, key: number): void {
    let at = this.#items.length;
    for (let above; at && !this.#precedes((above = (at - 1) >> 1), item, key); at = above) {
      this.#put(at, this.#items[above], this.#keys[above]);
    }
    this.#put(at, item, key);
  }

  pop(): number {
    const top = this.top;
    const item = this.#items.pop()!;
    const key = this.#keys.pop()!;
    const size = this.size;
    let at = 0;
    for (let below = 1; below < size; at = below, below = 2 * at + 1) {
      if (below + 1 < size && this.#precedes(below + 1, this.#items[below], this.#keys[below])) below++;
      if (!this.#precedes(below, item, key)) break;
      this.#put(at, this.#items[below], this.#keys[below]);
    }
    if (size) this.#put(at, item, key);
    return top;
  }

  #precedes(at: number, item: number, key: number): boolean {
    return this.#keys[at] < key || (this.#keys[at] === key && this.#items[at] < item);
  }

  #put(at: number, item: number, key: number): void {
    this.#items[at] = item;
    this.#keys[at] = key;
  }
}
