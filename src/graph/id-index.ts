/** Different on each page, so that no file can be made whose ids all collide. Nothing that is seen depends on it. */
const SEED = (Math.random() * 2 ** 30) | 0;

/**
 * Numbers ids in their order of arrival, by open addressing. A `Map` can't be told its size, and filling one was half
 * the time that it took to open 100,000 nodes.
 */
export class IdIndex {
  size = 0;
  readonly #ids: string[];
  /** An id's number plus one. At least a quarter of it is 0. */
  #table!: Int32Array;

  constructor(expected: number) {
    this.#ids = new Array<string>(expected);
    this.#spread(expected);
  }

  get(id: string): number | undefined {
    const entry = this.#table[this.#find(id)];
    return entry ? entry - 1 : undefined;
  }

  has(id: string): boolean {
    return this.get(id) !== undefined;
  }

  /** The id's number: the next one, if it is new. */
  add(id: string): number {
    if (1.5 * this.size > this.#table.length) this.#spread(this.size);
    const at = this.#find(id);
    if (!this.#table[at]) {
      this.#ids[this.size] = id;
      this.#table[at] = ++this.size;
    }
    return this.#table[at] - 1;
  }

  #spread(count: number): void {
    this.#table = new Int32Array(8 << (32 - Math.clz32(count >> 2)));
    for (let k = 0; k < this.size; k++) this.#table[this.#find(this.#ids[k])] = k + 1;
  }

  /** Where an id is in the table, or would be. */
  #find(id: string): number {
    const table = this.#table;
    let hash = SEED;
    for (let k = 0; k < id.length; k++) {
      hash = Math.imul(hash ^ id.charCodeAt(k), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    let at = hash & (table.length - 1);
    while (table[at] && this.#ids[table[at] - 1] !== id) at = (at + 1) & (table.length - 1);
    return at;
  }
}
