import type {Size} from '../graph/estimate.js';
import {roomy} from '../layout/shared/columns.js';
import type {IndexedGraph, Placement} from '../layout/types.js';
import type {Appearance} from './appearance.js';
import type {CustomShapes, Rewiring, Wiring} from './edges/wiring.js';
import {includeTrimmings} from './extent.js';
import {boundsOf, emptyBounds, include, type Bounds, type Box, type Point} from './geometry.js';
import type {Projected, Projection} from './projection.js';
import {cornerRadius, type Outline} from './shapes.js';
import type {Structure} from './structure.js';
import type {BoxStyle} from './style.js';

/**
 * What is drawn, by node index. Each change to the graph or its styles makes a new scene; only positions change
 * within one. Links are numbered as in a `Placement`: the edges, then the line from each node's parent.
 */
export class Scene {
  readonly structure: Structure;
  readonly appearance: Appearance;
  readonly graph: IndexedGraph;
  readonly count: number;
  /** The layout that places it; never `auto`. */
  readonly layout: string;
  /** Where the layout wants the nodes. Undefined until there is something to show. */
  placement?: Placement;
  /** Of a map in 3D or on the globe. */
  projection?: Projection;
  /** Where the nodes are shown at rest: the placement itself, unless it is projected. */
  rest?: Projected;
  /** The nodes' sizes as shown: their own, unless a projection scales them. */
  sizes: Pick<IndexedGraph, 'width' | 'height'>;
  /** Where the nodes are shown, on their way there or under a drag. Call `moved` after writing to them. */
  x: Float64Array;
  y: Float64Array;
  /** Counts the calls to `moved`. */
  version = 0;
  /** By node index, the centre of each `data-anchor` in its rich content, as an offset from the node's centre. */
  readonly anchors = new Map<number, Map<string, Point>>();
  /** By node index, the size of its rich content. */
  readonly bodies = new Map<number, Size>();
  /** The sizes that the layout keeps free, where they are more than the nodes' own. */
  room?: Pick<IndexedGraph, 'width' | 'height'>;
  /** By URL, the sizes of the pictures that had arrived when the nodes were measured. */
  imageSizes?: ReadonlyMap<string, Size>;
  /** The edges whose label is DOM, so that its text isn't painted. */
  readonly richEdges = new Set<number>();
  /** The ways round nodes, for the links that need one. Call `moved` after setting any of these three. */
  wiring?: Wiring;
  rewiring?: Rewiring;
  customShapes?: CustomShapes;
  /** The nodes whose size or side an adjuster has set. It must name each here, or a patch would keep what it did. */
  readonly adjusted = new Set<number>();
  /** The next scene has been made in this one's arrays, so they no longer describe it. */
  spent = false;
  #extents?: Float32Array;
  #extentsVersion = -1;
  #edgeIndex?: Map<string, number>;

  constructor(structure: Structure, appearance: Appearance, layout: string, extents?: Float32Array) {
    this.#extents = extents;
    this.structure = structure;
    this.appearance = appearance;
    this.graph = this.sizes = structure.graph;
    this.count = structure.nodes.length;
    this.layout = layout;
    this.x = this.y = new Float64Array(0);
  }

  moved(): void {
    this.version++;
  }

  idOf(index: number): string {
    return this.structure.nodes[index].id;
  }

  /** A node's index, or -1 while it is folded away or unknown. */
  indexOf(id: string | undefined): number {
    const {store, indexBySlot} = this.structure;
    return indexBySlot[store.lastSlotOf(id)] ?? -1;
  }

  /** An edge's index, or -1. */
  edgeIndexOf(id: string | undefined): number {
    if (id === undefined) return -1;
    this.#edgeIndex ??= new Map(this.structure.edges.map((edge, index) => [edge.id, index]));
    return this.#edgeIndex.get(id) ?? -1;
  }

  /** Whether a node has a place on the map. */
  isShown(index: number): boolean {
    return index >= 0 && this.placement !== undefined && !this.placement.hidden?.[index];
  }

  styleOf(index: number): BoxStyle {
    return this.appearance.boxStyles[this.appearance.style[index]];
  }

  boxOf(index: number): Box {
    return {x: this.x[index], y: this.y[index], width: this.sizes.width[index], height: this.sizes.height[index]};
  }

  /** How many times its own size a node's content is shown, before the camera's zoom. */
  scaleOf(index: number): number {
    return this.projection && this.sizes !== this.graph ? this.projection.scaleOf(this, index) : 1;
  }

  outlineOf(index: number, {shape: named, radius, oval}: BoxStyle = this.styleOf(index)): Outline {
    const shape = oval && named === 'rounded' ? 'ellipse' : named;
    const box = this.boxOf(index);
    return {x: box.x, y: box.y, width: box.width, height: box.height, shape, radius: cornerRadius(shape, radius * this.scaleOf(index), box)};
  }

  /** The left, top, right and bottom of each node's whole branch, as shown: the tree is its own spatial index. */
  get extents(): Float32Array {
    const extents = (this.#extents ??= roomy(Float32Array, 4 * this.count));
    if (this.#extentsVersion === this.version) return extents;
    this.#extentsVersion = this.version;
    const {x, y, sizes: {width, height}, graph: {parent}} = this;
    for (let i = 0, at = 0; i < this.count; i++, at += 4) {
      extents[at] = x[i] - width[i] / 2;
      extents[at + 1] = y[i] - height[i] / 2;
      extents[at + 2] = x[i] + width[i] / 2;
      extents[at + 3] = y[i] + height[i] / 2;
    }
    for (let i = this.count, at = 4 * i - 4; i--; at -= 4) {
      const up = 4 * parent[i];
      if (up < 0) continue;
      if (extents[at] < extents[up]) extents[up] = extents[at];
      if (extents[at + 1] < extents[up + 1]) extents[up + 1] = extents[at + 1];
      if (extents[at + 2] > extents[up + 2]) extents[up + 2] = extents[at + 2];
      if (extents[at + 3] > extents[up + 3]) extents[up + 3] = extents[at + 3];
    }
    return extents;
  }

  /** Whether any of a node's branch may lie within the bounds. */
  branchTouches(index: number, {left, top, right, bottom}: Bounds): boolean {
    const {extents} = this;
    const at = 4 * index;
    return extents[at] <= right && extents[at + 1] <= bottom && extents[at + 2] >= left && extents[at + 3] >= top;
  }

  nodeTouches(i: number, {left, top, right, bottom}: Bounds): boolean {
    const dx = this.sizes.width[i] / 2;
    const dy = this.sizes.height[i] / 2;
    return this.x[i] - dx <= right && this.x[i] + dx >= left && this.y[i] - dy <= bottom && this.y[i] + dy >= top && this.isShown(i);
  }

  /** The nodes whose boxes touch the bounds, in drawing order. */
  nodesIn(bounds: Bounds): number[] {
    const found: number[] = [];
    for (let i = 0; this.placement && i < this.count;) {
      // The extents are in single precision, which is too coarse for a map of streets.
      if (!this.projection && !this.branchTouches(i, bounds)) i = this.structure.end[i];
      else if (this.nodeTouches(i++, bounds)) found.push(i - 1);
    }
    const nearness = this.rest?.nearness;
    return nearness ? found.sort((a, b) => nearness[a] - nearness[b]) : found;
  }

  /** A copy that stands still, with its nodes at these points. */
  posed({x, y}: Pick<Placement, 'x' | 'y'>): Scene {
    const {placement, anchors, wiring, customShapes} = this;
    return Object.assign(new Scene(this.structure, this.appearance, this.layout), {x, y, placement, anchors, wiring, customShapes});
  }

  /** The bounds of some nodes, or of everything, once at rest. Undefined when none is shown. */
  restingBounds(indices?: readonly number[]): Bounds | undefined {
    if (!this.placement) return undefined;
    if (this.projection) return this.projection.bounds(this, indices);
    const {x, y, hidden, routes, labelX, labelY} = this.placement;
    const {width, height, labelWidth, labelHeight} = {...this.graph, ...this.room};
    let {left, top, right, bottom} = emptyBounds();
    for (let k = 0, count = indices?.length ?? this.count; k < count; k++) {
      const i = indices ? indices[k] : k;
      if (hidden?.[i]) continue;
      left = Math.min(left, x[i] - width[i] / 2);
      top = Math.min(top, y[i] - height[i] / 2);
      right = Math.max(right, x[i] + width[i] / 2);
      bottom = Math.max(bottom, y[i] + height[i] / 2);
    }
    const bounds = {left, top, right, bottom};
    for (let k = 0; !indices && routes && k < routes.points.length; k += 2) {
      include(bounds, boundsOf({x: routes.points[k], y: routes.points[k + 1], width: 0, height: 0}));
    }
    for (let e = 0; !indices && labelX && labelY && e < labelX.length; e++) {
      if (!Number.isNaN(labelX[e])) include(bounds, boundsOf({x: labelX[e], y: labelY[e], width: labelWidth[e], height: labelHeight[e]}));
    }
    if (!indices) includeTrimmings(this.posed(this.placement), bounds);
    return left <= right ? bounds : undefined;
  }
}
