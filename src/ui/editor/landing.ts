import type {NodeData} from '../../graph/types.js';
import {outward} from '../../scene/badges.js';
import {boundsOf, type Box, type Point} from '../../scene/geometry.js';
import type {Scene} from '../../scene/scene.js';

/** Where carried branches would go in the tree. Nodes are given by index. */
export interface Landing {
  parent: number;
  /** The sibling that they would stand beside, and whether after it. Without one, they come last. */
  beside?: number;
  after?: boolean;
  side?: NodeData['side'];
  /** Where the preview shows them. */
  slot: Box;
}

/** In pixels: how far past the end of a row of siblings still counts as joining it. */
const REACH = 22;
/** The share of a node's height, at its top and bottom, that counts as beside it and not on it. */
const RIM = 0.2;
/** In map units: the preview's size, its gap to a parent, and how far from a root its empty side reaches. */
const SLOT = {length: 56, thickness: 5, gap: 36, side: 160};

const sideName = (sign: number | undefined): NodeData['side'] => (sign ? (sign < 0 ? 'left' : 'right') : undefined);

/** Reads the pointer's place in a scene, passing over the nodes that are carried. */
export class LandingFinder {
  readonly #scene: Scene;
  readonly #carried: (index: number) => boolean;
  /** Whether siblings stand in rows, the axis along those, and the axis that branches grow along. */
  readonly #rows: boolean;
  readonly #row: 'x' | 'y';
  readonly #depth: 'x' | 'y';
  /** 1 or -1 where a mind map grows to only one side. */
  readonly #oneSide: number;

  constructor(scene: Scene, carried: (index: number) => boolean, sides?: unknown) {
    const flow = scene.placement?.flow;
    this.#scene = scene;
    this.#carried = carried;
    this.#oneSide = sides === 'left' ? -1 : Number(sides === 'right');
    this.#rows = scene.appearance.look === 'tree' && flow !== undefined && flow !== 'outward';
    [this.#row, this.#depth] = flow === 'down' || flow === 'up' ? ['x', 'y'] : ['y', 'x'];
  }

  /** `moving` is the node in the user's hand. */
  find(at: Point, zoom: number, moving: number): Landing | undefined {
    const scene = this.#scene;
    const under = scene.nodesIn(boundsOf({...at, width: 0, height: 0})).findLast((index) => !this.#carried(index));
    if (!this.#rows) return under === undefined ? undefined : {parent: under, slot: {...at, width: 0, height: 0}};
    if (under === undefined) return this.#inRow(at, zoom) ?? this.#acrossRoot(at, moving);
    const off = (at[this.#row] - scene[this.#row][under]) / this.#size(under, this.#row);
    return Math.abs(off) > 0.5 - RIM && scene.graph.parent[under] >= 0 ? this.#beside(under, off > 0) : this.#under(under, at);
  }

  #size(index: number, axis: 'x' | 'y'): number {
    return this.#scene.graph[axis === 'x' ? 'width' : 'height'][index];
  }

  #slot(depth: number, row: number): Box {
    const {length, thickness} = SLOT;
    return this.#row === 'y' ? {x: depth, y: row, width: length, height: thickness} : {x: row, y: depth, width: thickness, height: length / 2};
  }

  #growth(index: number): number {
    const {side, flow} = this.#scene.placement!;
    return side?.[index] || (flow === 'left' || flow === 'up' ? -1 : flow === 'sides' ? outward(this.#scene, index)[0] : 1);
  }

  /** The children of a node on one side of it that stay where they are. */
  #children(parent: number, side: number | undefined): number[] {
    const {structure: {end}, placement} = this.#scene;
    const children: number[] = [];
    for (let i = parent + 1; i < end[parent]; i = end[i]) if (!this.#carried(i) && placement!.side?.[i] === side) children.push(i);
    return children;
  }

  #nextTo(sibling: number, after: boolean): number | undefined {
    const row = this.#children(this.#scene.graph.parent[sibling], this.#scene.placement!.side?.[sibling]);
    return row[row.indexOf(sibling) + (after ? 1 : -1)];
  }

  #beside(sibling: number, after: boolean): Landing {
    const scene = this.#scene;
    const parent = scene.graph.parent[sibling];
    const way = after ? 1 : -1;
    const rim = (index: number, towards: number): number => scene[this.#row][index] + (towards * this.#size(index, this.#row)) / 2;
    const next = this.#nextTo(sibling, after);
    const gap = next === undefined ? 16 : Math.max(0, (rim(next, -way) - rim(sibling, way)) * way);
    const length = this.#row === 'y' ? SLOT.length : SLOT.length / 2;
    const start = scene[this.#depth][sibling] - (this.#growth(sibling) * (this.#size(sibling, this.#depth) - length)) / 2;
    const side = scene.appearance.tree[parent] < 0 && !this.#oneSide ? sideName(scene.placement!.side?.[sibling]) : undefined;
    return {parent, beside: sibling, after, side, slot: this.#slot(start, rim(sibling, way) + (way * gap) / 2)};
  }

  /** On a root, the half that the pointer is in gives the side. */
  #under(parent: number, at: Point): Landing {
    const scene = this.#scene;
    const {side: sides} = scene.placement!;
    const isRoot = scene.appearance.tree[parent] < 0;
    const growth = sides && isRoot ? (this.#oneSide || Math.sign(at.x - scene.x[parent]) || 1) : this.#growth(parent);
    const last = this.#children(parent, sides && growth).at(-1);
    const side = sides && isRoot && !this.#oneSide ? sideName(growth) : undefined;
    if (last !== undefined) return {parent, side, slot: this.#beside(last, true).slot};
    const depth = scene[this.#depth][parent] + growth * ((this.#size(parent, this.#depth) + SLOT.length) / 2 + SLOT.gap);
    return {parent, side, slot: this.#slot(depth, scene[this.#row][parent])};
  }

  /** Between two siblings, however far apart, or just past the end of their row. */
  #inRow(at: Point, zoom: number): Landing | undefined {
    const scene = this.#scene;
    const [across, along] = [24, 8000];
    const strip = boundsOf(this.#row === 'y' ? {...at, width: across, height: along} : {...at, width: along, height: across});
    const off = (index: number): number => at[this.#row] - scene[this.#row][index];
    const away = (index: number): number => Math.abs(off(index)) - this.#size(index, this.#row) / 2;
    const inRows = scene.nodesIn(strip)
      .filter((index) => !this.#carried(index) && scene.graph.parent[index] >= 0 && Number.isNaN(scene.graph.x[index]));
    for (const index of inRows.sort((a, b) => away(a) - away(b)).slice(0, 4)) {
      const next = this.#nextTo(index, off(index) > 0);
      const between = next !== undefined && off(next) * off(index) < 0 && Number.isNaN(scene.graph.x[next]);
      if (between || away(index) < REACH / Math.max(zoom, 0.5)) return this.#beside(index, off(index) > 0);
    }
    return undefined;
  }

  /** A root's branch, brought round to a side that has none yet. */
  #acrossRoot(at: Point, moving: number): Landing | undefined {
    const scene = this.#scene;
    const root = scene.graph.parent[moving];
    if (!scene.placement!.side || this.#oneSide || root < 0 || scene.graph.parent[root] >= 0) return undefined;
    const {x, y, width, height} = scene.boxOf(root);
    const side = -scene.placement!.side[moving];
    const out = (at.x - x) * side - width / 2;
    return out > 0 && out < SLOT.side && Math.abs(at.y - y) < height && !this.#children(root, side).length ? this.#under(root, at) : undefined;
  }
}
