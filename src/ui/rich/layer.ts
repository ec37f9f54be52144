import type {Frame} from '../../paint/frame.js';
import {toView} from '../../scene/camera.js';
import {bodyWidth, edgeLabelStyle, innerHeight, refit, sizeForContent, wrapWidth} from '../../scene/content.js';
import type {Scene} from '../../scene/scene.js';
import type {MapView} from '../../view/view.js';
import {Item, type Spot} from './item.js';
import {Slots} from './slots.js';
import {bodyOffset, spotsOf, type Cast} from './spots.js';

/** The `<mm-node>` and `<mm-edge>` elements that have rich content, by id. */
export interface RichElements {
  node: ReadonlyMap<string, Element>;
  edge: ReadonlyMap<string, Element>;
}

/** Content is placed from a point of this grid near the camera, as the page's layout is exact only for small numbers. */
const GRID = 16_384;

/** The author's own DOM over the canvas. One transform follows the camera, so a pan touches only what comes into view or leaves it. */
export class RichLayer {
  readonly element = Object.assign(document.createElement('div'), {className: 'rich'});
  readonly #view: MapView;
  readonly #slots: Slots;
  readonly #items = new Map<Element, Item>();
  readonly #casts = new WeakMap<Scene, Cast>();
  /** Taken when a frame is drawn, and shown when its picture is: the nodes may move on in between. */
  readonly #drawn = new WeakMap<Frame, Map<Item, Spot>>();
  readonly #resizes = new ResizeObserver((entries) =>
    this.recheck(entries.map(({target}) => this.#items.get((target.getRootNode() as ShadowRoot).host))));
  #rich: RichElements = {node: new Map(), edge: new Map()};
  /** Those that the page lays out now. */
  #displayed = new Set<Item>();

  constructor(view: MapView) {
    this.#view = view;
    this.#slots = new Slots(view.host);
    this.element.append(this.#slots.slot);
  }

  /** The content that holds a node of the map's light DOM. */
  itemAround(node: Node | null): Item | undefined {
    const owner = (node instanceof Element ? node : node?.parentElement)?.closest('mm-node, mm-edge');
    return owner ? this.#items.get(owner) : undefined;
  }

  /** Takes a new reading of the markup. */
  update(rich: RichElements): void {
    const before = this.#rich;
    this.#rich = rich;
    const elements = new Set([...rich.node.values(), ...rich.edge.values()]);
    this.#slots.show(elements);
    for (const [element, item] of this.#items) {
      if (elements.has(element)) continue;
      this.#items.delete(element);
      this.#displayed.delete(item);
      this.#resizes.unobserve(item.box);
      if (this.#view.host.contains(element) || !element.isConnected) item.hide();
    }
    for (const element of elements) {
      if (this.#items.has(element)) continue;
      const item = new Item(element);
      this.#items.set(element, item);
      this.#resizes.observe(item.box);
    }
    const differs = (kind: keyof RichElements): boolean =>
      rich[kind].size !== before[kind].size || [...rich[kind]].some(([id, element]) => before[kind].get(id) !== element);
    if (differs('node') || differs('edge')) this.#view.pipeline.invalidate();
  }

  /** Measures content that may have changed, by default all in view, and lays the map out again if it has. */
  recheck(items: Iterable<Item | undefined> = this.#displayed): void {
    if (this.#measure([...items].filter((item) => item?.configured) as Item[])) this.#view.pipeline.invalidate();
  }

  /** Sizes a scene's nodes and edge labels by their content. */
  adjust(scene: Scene): void {
    const {nodes, edges} = scene.structure;
    const {styles, look} = scene.appearance;
    const present = (elements: RichElements['node'], indexOf: (id: string) => number): [number, Item][] =>
      [...elements].map(([id, element]): [number, Item] => [indexOf(id), this.#items.get(element)!]).filter(([index]) => index >= 0);
    const richNodes = present(this.#rich.node, (id) => scene.indexOf(id));
    const richEdges = present(this.#rich.edge, (id) => scene.edgeIndexOf(id));
    for (const [index, item] of richNodes) {
      const [node, style] = [nodes[index], scene.styleOf(index)];
      const fixed = node.width !== undefined && style.shape !== 'dot';
      item.configure({style, width: bodyWidth(node, style, styles.text), fixed, height: innerHeight(style, node.height)});
    }
    for (const [index, item] of richEdges) {
      const style = edgeLabelStyle(edges[index], styles, look);
      item.configure({style, width: wrapWidth(style), fixed: false, height: Infinity});
    }
    this.#measure([...richNodes, ...richEdges].map(([, item]) => item).filter((item) => item.stale));

    const cast: Cast = {nodes: new Map(), edges: new Map()};
    for (const [index, item] of richNodes) {
      if (!item.size) continue;
      scene.bodies.set(index, item.size);
      refit(scene, index);
      const offset = bodyOffset(scene, index);
      cast.nodes.set(index, {item, offset});
      if (!item.anchors.size) continue;
      scene.anchors.set(index, new Map([...item.anchors].map(([name, {x, y}]) => [name, {x: x + offset.x, y: y + offset.y}])));
    }
    for (const [index, item] of richEdges) {
      if (!item.size) continue;
      const size = sizeForContent(item.size, edgeLabelStyle(edges[index], styles, look));
      [scene.graph.labelWidth[index], scene.graph.labelHeight[index]] = [size.width, size.height];
      scene.richEdges.add(index);
      cast.edges.set(index, item);
    }
    this.#casts.set(scene, cast);
  }

  /** Call as a frame is being drawn, ahead of its nodes. */
  draw(frame: Frame): void {
    const cast = this.#casts.get(frame.scene);
    if (!cast) return;
    const {spots, covered} = spotsOf(frame, cast, this.itemAround((this.#view.host.getRootNode() as Document).activeElement));
    frame.marks.covered = covered;
    this.#drawn.set(frame, spots);
  }

  present(frame: Frame): void {
    const {camera, scene, marks: {dimming, selected, matches}} = frame;
    const isLit = ({node, edge}: Spot): boolean => (node === undefined ? dimming!.links.includes(edge!)
      : dimming!.nodes.has(node) || selected.has(scene.idOf(node)) || matches.has(scene.idOf(node)));
    const spots = this.#drawn.get(frame) ?? new Map<Item, Spot>();
    // Under a projection all content moves with the camera anyway, and the zoom can be extreme.
    const unit = scene.projection ? camera.zoom : 1;
    const origin = scene.projection ? camera : {x: Math.round(camera.x / GRID) * GRID, y: Math.round(camera.y / GRID) * GRID};
    const corner = toView(camera, origin);
    this.element.style.transform = `translate(${corner.x}px, ${corner.y}px) scale(${camera.zoom / unit})`;
    const before = this.#displayed;
    this.#displayed = new Set();
    for (const [item, spot] of spots) {
      if (this.#items.get(item.element) !== item) continue;
      const opacity = dimming && !isLit(spot) ? spot.opacity * dimming.opacity : spot.opacity;
      item.place({...spot, opacity, x: (spot.x - origin.x) * unit, y: (spot.y - origin.y) * unit, scale: spot.scale * unit});
      this.#displayed.add(item);
    }
    for (const item of before) {
      if (spots.has(item)) continue;
      // Content that has no size yet stays laid out, unseen, so that it is noticed when it gets one.
      if (item.size) item.hide();
      else this.#displayed.add(item);
    }
  }

  #measure(items: readonly Item[]): boolean {
    const hidden = items.filter((item) => item.box.hidden);
    for (const item of hidden) item.prepare();
    const changed = items.filter((item) => item.measure()).length > 0;
    for (const item of hidden) {
      if (item.size) item.hide();
      else this.#displayed.add(item);
    }
    return changed;
  }
}
