import {bucketBy} from '../graph/analysis/buckets.js';
import type {NodeData} from '../graph/types.js';
import {roomy} from '../layout/shared/columns.js';
import {parentsFirst, spanningForest} from '../layout/tree/forest.js';
import type {Steps} from '../layout/types.js';
import {visibleOn} from './color.js';
import {edgeLabelStyle, edgeText, measureNode, sizeForText, withParts} from './content.js';
import {readIcon} from './icons.js';
import {SLICE_MASK, type Structure} from './structure.js';
import {MAX_DEPTH_PART, type BoxStyle, type Look, type Styles} from './style.js';

/** How each node of a structure is styled and coloured. */
export interface Appearance {
  look: Look;
  styles: Styles;
  /** The forest that is drawn as one: the parent links, which a tree layout may have completed with edges. */
  tree: Int32Array;
  /** In that forest, up to 255. */
  depth: Uint8Array;
  /** Each node's index into `boxStyles`. */
  style: Uint32Array;
  boxStyles: BoxStyle[];
  /** Each node's colour: its own, its group's or its branch's. */
  accent: Uint32Array;
  uses: Uses;
}

/** What the records of a document have called for so far, of the things that load on demand. */
export interface Uses {
  images?: boolean;
  /** Tooltips, notes, links, and labels that a given height may cut short. */
  tips?: boolean;
}

/** The last measure of each slot of a store, so that an edit measures only what it touched. */
export class SizeCache {
  readonly records: (NodeData | undefined)[] = [];
  readonly styles: (BoxStyle | undefined)[] = [];
  readonly uses: Uses = {};
  sizes = new Float64Array(0);

  reserve(slots: number): void {
    if (2 * slots <= this.sizes.length) return;
    slots += (slots >> 5) + 256;
    const sizes = new Float64Array(2 * slots);
    sizes.set(this.sizes);
    this.sizes = sizes;
    this.records.length = this.styles.length = slots;
  }
}

function colorNodes({nodes, groups, graph, store}: Structure, {styles, look, tree, depth, accent}: Appearance): void {
  const {palette, root} = styles.theme;
  const own = (css: string | undefined): number | undefined => (css === undefined ? undefined : styles.color(css));
  // Every group of the map counts, shown or not, so that folding one away recolours no other.
  const ranks = new Map<string | undefined, number>(store.groupOrder.map((id, rank) => [id, rank]));
  if (groups.length) for (const node of store.nodes) if (node?.group !== undefined && !ranks.has(node.group)) ranks.set(node.group, ranks.size);
  const groupColors = groups.map((id) => own(store.groups.get(id)?.color) ?? palette[(ranks.get(id) ?? 0) % palette.length]);
  const plain = look !== 'tree' && groups.length ? styles.theme.muted : palette[0];
  // Files often give a topic a pale fill, in which its branch couldn't be seen.
  const lines = new Map<number, number>();
  const lineColor = (color: number): number => lines.get(color) ?? lines.set(color, visibleOn(styles.theme.background, color)).get(color)!;
  let branches = 0;
  const order = tree === graph.parent ? undefined : parentsFirst(tree, new Int32Array(nodes.length));
  for (let k = 0; k < nodes.length; k++) {
    const i = order ? order[k] : k;
    const parent = tree[i];
    depth[i] = parent < 0 ? 0 : Math.min(255, depth[parent] + 1);
    const inherited = parent < 0 ? (look === 'tree' ? root : plain) : depth[i] === 1 ? palette[branches++ % palette.length] : accent[parent];
    const color = own(nodes[i].color);
    accent[i] = (color && look === 'tree' ? lineColor(color) : color) ?? (graph.group[i] >= 0 ? groupColors[graph.group[i]] : inherited);
  }
}

const LEAF = 8;
const COLLAPSED = 16;

function statesOf(key: number): string {
  const depth = key % LEAF;
  return `node depth-${depth}${depth ? '' : ' root'}${key & LEAF ? ' leaf' : ''}${key & COLLAPSED ? ' collapsed' : ''}`;
}

/** An appearance whose styles and sizes still hold, but for those of some nodes. */
type Worn = Appearance & {only: readonly number[]};

/** Styles, colours and measures the nodes and edge labels of a structure, and writes the sizes into its graph. */
export function* dress(structure: Structure, styles: Styles, look: Look, cache: SizeCache, worn?: Worn): Steps<Appearance> {
  const {nodes, slots, end, folded, graph, edges} = structure;
  const tree = look === 'tree' ? spanningForest(graph) : graph.parent;
  const {depth, style, accent, boxStyles} = worn ??
    {depth: roomy(Uint8Array, nodes.length), style: roomy(Uint32Array, nodes.length), accent: roomy(Uint32Array, nodes.length), boxStyles: []};
  const appearance: Appearance = {look, styles, tree, depth, style, boxStyles, accent, uses: cache.uses};
  colorNodes(structure, appearance);
  const offsets = tree === graph.parent ? undefined : bucketBy(tree, nodes.length).offset;
  const only = offsets ? undefined : worn?.only;
  const known = new Map(appearance.boxStyles.map((box, index) => [box, index]));
  const common: number[] = [];
  const special = new Map<string, number>();
  const add = (key: number, node: NodeData): number => {
    const box = styles.box(withParts(statesOf(key), node), look, node.shape);
    return known.get(box) ?? appearance.boxStyles.push(box) - 1;
  };
  cache.reserve(structure.indexBySlot.length);

  for (let k = 0, count = (only ?? nodes).length; k < count; k++) {
    const i = only ? only[k] : k;
    const node = nodes[i];
    const childless = offsets ? offsets[i] === offsets[i + 1] : end[i] === i + 1;
    const key = Math.min(depth[i], MAX_DEPTH_PART) + (!childless ? 0 : folded.size && folded.has(i) ? COLLAPSED : LEAF);
    if (node.part === undefined && node.shape === undefined) {
      style[i] = common[key] ??= add(key, node);
    } else {
      const name = `${key} ${node.shape} ${node.part}`;
      style[i] = special.get(name) ?? special.set(name, add(key, node)).get(name)!;
    }
    const slot = slots[i];
    const box = boxStyles[style[i]];
    if (cache.records[slot] !== node || cache.styles[slot] !== box) {
      const {width, height} = measureNode(node, box, styles.text);
      if (node.image || node.icon) cache.uses.images ||= Boolean(node.image) || readIcon(node.icon!).kind === 'picture';
      if (node.tooltip || node.note || node.href || node.height) cache.uses.tips = true;
      cache.records[slot] = node;
      cache.styles[slot] = box;
      cache.sizes[2 * slot] = width;
      cache.sizes[2 * slot + 1] = height;
    }
    graph.width[i] = cache.sizes[2 * slot];
    graph.height[i] = cache.sizes[2 * slot + 1];
    if ((k & (SLICE_MASK >> 3)) === SLICE_MASK >> 3) yield {progress: 0};
  }

  for (let e = 0; e < edges.length; e++) {
    if (edges[e].tooltip) cache.uses.tips = true;
    if (!edges[e].label) continue;
    const box = edgeLabelStyle(edges[e], styles, look);
    ({width: graph.labelWidth[e], height: graph.labelHeight[e]} = sizeForText(edgeText(edges[e], box, styles.text), box));
  }
  return appearance;
}
