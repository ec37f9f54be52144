import {describeValue, GraphError} from '../graph/error.js';
import {Graph} from '../graph/graph.js';
import {equalJson} from '../graph/json.js';
import type {EdgeData, GraphInput, GroupData, NodeData, NormalData, Patch} from '../graph/types.js';
import {toMap, type Viewport} from '../scene/camera.js';
import {endsOf} from '../scene/edges/ends.js';
import {flatten, type Point} from '../scene/geometry.js';
import {nodeAtPoint} from '../scene/hit.js';
import {linkPath} from '../scene/links.js';
import type {Scene} from '../scene/scene.js';
import {COLLABORATE, type Collaboration} from '../sync/link.js';
import {centerOn, find, fitView, relayout} from '../view/commands.js';
import type {ExportOptions} from '../view/export/options.js';
import type {Settings, Stats} from '../view/host.js';
import {MapView} from '../view/view.js';
import {outsideZone} from '../platform/zone.js';
import {ChangeReporter} from './changes.js';
import {Content} from './content.js';
import {Features} from './features.js';
import {TOUCH} from './markup/fields.js';
import {MapProperties} from './properties.js';
import {readSettings} from './settings.js';
import {Sharing} from './sharing.js';
import type {LoadInput} from './sources.js';

const ZOOM_STEP = 1.2;
/** The accessors that a page may have set before the element was defined, in the order to take them up. */
const EARLY = ['value', 'data', 'selection', 'edgeSelection', 'viewport'] as const;

/**
 * A mind-map editor, graph viewer and layout engine.
 *
 * @tagname mind-map
 */
export class MindMap extends MapProperties {
  static formAssociated = true;

  readonly #graph = new Graph();
  readonly #internals = this.attachInternals();
  readonly #view = outsideZone(() => new MapView(this, this.attachShadow({mode: 'open', slotAssignment: 'manual'}), this.#graph, readSettings({})));
  readonly #content = outsideZone(() => new Content(this.#view));
  readonly #sharing = new Sharing(this.#view, this.#content);
  readonly #features = new Features(this.#view, {sharing: this.#sharing, content: this.#content});
  readonly #reporter = outsideZone(() => new ChangeReporter(this.#view, this.#internals));
  /** A selection that was set before the map had its content. */
  #early?: {nodes: string[]; edges: string[]};
  #forces: Settings['forces'];
  #formDisabled = false;
  #problems = '';

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'value'];
  }

  constructor() {
    super();
    this.#content.markup.scans.subscribe(({forces}) => {
      if (equalJson(forces, this.#forces ?? [])) return;
      this.#forces = forces.length ? forces : undefined;
      this.#configure();
    });
  }

  /** The document, with its changes and history. */
  get graph(): Graph {
    this.#sync();
    return this.#graph;
  }

  /** A snapshot of the graph. Setting it replaces the graph; nodes that keep their id keep their place. */
  get data(): NormalData {
    return this.graph.data;
  }

  set data(data: GraphInput | null | undefined) {
    if (this.#content.started) this.#sync();
    if (typeof data === 'string') this.value = data;
    else if (data != null) this.#content.setData(data);
  }

  /** The saved form, as JSON text. An empty value leaves the map as it is. @attribute */
  get value(): string {
    this.#sync();
    return this.#reporter.value;
  }

  set value(text: string | null | undefined) {
    if (this.#content.started) this.#sync();
    if (typeof text !== 'string') this.data = text;
    else if (text && !this.#reporter.isEcho(text)) this.#content.setValue(text);
  }

  /** The ids of the selected nodes. */
  get selection(): string[] {
    this.#sync();
    return [...(this.#early?.nodes ?? this.#view.selection.nodes)];
  }

  set selection(ids: readonly string[] | null | undefined) {
    this.#select(ids ?? [], this.edgeSelection);
  }

  /** The ids of the selected edges. */
  get edgeSelection(): string[] {
    if (this.#content.started) this.#sync();
    return [...(this.#early?.edges ?? this.#view.selection.edges)];
  }

  set edgeSelection(ids: readonly string[] | null | undefined) {
    this.#select(this.#early?.nodes ?? [...this.#view.selection.nodes], ids ?? []);
  }

  /** The map point at the centre of the view, and the zoom. */
  get viewport(): Viewport {
    return this.#view.camera.viewport;
  }

  set viewport(viewport: Partial<Viewport> | null | undefined) {
    if (viewport == null) return;
    if (typeof viewport !== 'object') throw new GraphError(`The viewport can't be ${describeValue(viewport)}.`);
    if (this.#content.started) this.#sync();
    const next = this.viewport;
    for (const key of ['x', 'y', 'zoom', 'yaw', 'pitch'] as const) {
      const value = viewport[key];
      if (value == null) continue;
      if (!Number.isFinite(value) || (key === 'zoom' && value <= 0)) throw new GraphError(`The viewport can't have ${key} = ${describeValue(value)}.`);
      next[key] = value;
    }
    this.#view.camera.moveTo(next);
  }

  /** Whether there is a step to undo. */
  get canUndo(): boolean {
    return this.#graph.canUndo;
  }

  /** Whether there is a step to redo. */
  get canRedo(): boolean {
    return this.#graph.canRedo;
  }

  /** What paints and simulates, and the frames and ticks so far. */
  get stats(): Stats {
    return this.#view.stats;
  }

  /** The form that the map belongs to. */
  get form(): HTMLFormElement | null {
    return this.#internals.form;
  }

  /** Adds a node, at an index among its siblings or last, and returns its id. */
  addNode(node: Partial<NodeData>, index?: number): string {
    return this.graph.addNode(node, index);
  }

  /** Adds an edge, and returns its id. */
  addEdge(edge: EdgeData): string {
    return this.graph.addEdge(edge);
  }

  /** Declares a group, and returns its id. */
  addGroup(group: Partial<GroupData>): string {
    return this.graph.addGroup(group);
  }

  /** Changes fields of a node; `null` removes one. */
  updateNode(id: string, patch: Patch<NodeData>): void {
    this.graph.updateNode(id, patch);
  }

  /** Changes fields of an edge; `null` removes one. */
  updateEdge(id: string, patch: Patch<EdgeData>): void {
    this.graph.updateEdge(id, patch);
  }

  /** Changes fields of a group; `null` removes one. */
  updateGroup(id: string, patch: Patch<GroupData>): void {
    this.graph.updateGroup(id, patch);
  }

  /** Removes a node with its subtree and their edges. */
  removeNode(id: string): void {
    this.graph.removeNode(id);
  }

  /** Removes an edge. */
  removeEdge(id: string): void {
    this.graph.removeEdge(id);
  }

  /** Removes a group's frame and its edges. Its members stay. */
  removeGroup(id: string): void {
    this.graph.removeGroup(id);
  }

  /** Puts a node under a parent, or among the roots. `index` is its place afterwards. */
  moveNode(id: string, parent: string | undefined, index?: number): void {
    this.graph.moveNode(id, parent, index);
  }

  /** Folds or unfolds a branch. */
  toggle(id: string, collapsed?: boolean): void {
    this.#sync().perspective.toggle(String(id), collapsed ?? undefined);
  }

  /** Whether a branch is folded. */
  isCollapsed(id: string): boolean {
    return this.#sync().perspective.isCollapsed(String(id));
  }

  /** Makes all the changes of `fn` one `mm-change` and one undo step; none of them if it throws. */
  batch(fn: () => void): void {
    this.graph.batch(fn);
  }

  /** Takes back the last step. */
  undo(): void {
    this.graph.undo();
  }

  /** Makes the last undone step again. */
  redo(): void {
    this.graph.redo();
  }

  /** Forgets the saved copy, and goes back to the page's own content. */
  reset(): void {
    const view = this.#sync();
    this.#content.reset();
    view.forgetView();
  }

  /** Shows these nodes, or the whole map. */
  fitView(ids?: readonly string[]): void {
    fitView(this.#sync(), ids);
  }

  /** Zooms in by 1.2. */
  zoomIn(): void {
    this.#current().view.camera.zoomBy(ZOOM_STEP, undefined, true);
  }

  /** Zooms out by 1.2. */
  zoomOut(): void {
    this.#current().view.camera.zoomBy(1 / ZOOM_STEP, undefined, true);
  }

  /** Brings a node to the centre of the view, unfolding the way to it. */
  centerOn(id: string): void {
    centerOn(this.#sync(), String(id));
  }

  /** The ids of the nodes whose label, note or tags hold the text, whatever its case or accents. They take the state `match`. */
  find(text: string): string[] {
    return find(this.#sync(), String(text ?? ''));
  }

  /** Lays out afresh. Unpinned nodes lose their `x` and `y`, in one undo step, except under `preset`. */
  relayout(): void {
    relayout(this.#sync());
  }

  /** Places only the nodes that have no place yet. */
  refresh(): void {
    this.#sync().pipeline.invalidate('continue');
  }

  /** A node's centre, in map units. */
  positionOf(id: string): (Point & {z?: number}) | undefined {
    const {scene} = this.#current();
    const index = scene?.indexOf(String(id)) ?? -1;
    if (!scene?.isShown(index)) return undefined;
    const [shown, z] = [{x: scene.x[index], y: scene.y[index]}, scene.placement!.z];
    return scene.projection?.lift?.(scene, index, shown) ?? {...shown, ...(z && {z: z[index]})};
  }

  /** A node's box, in client pixels. Undefined while it is folded away. */
  nodeRect(id: string): DOMRect | undefined {
    const {view, scene} = this.#current();
    const index = scene?.indexOf(String(id)) ?? -1;
    return scene?.isShown(index) ? view.locator.clientRect(scene.boxOf(index)) : undefined;
  }

  /** An edge's line, in map units, with curves flattened. */
  edgePoints(id: string): Point[] | undefined {
    const {scene} = this.#current();
    const edge = scene?.edgeIndexOf(String(id)) ?? -1;
    return scene && edge >= 0 && endsOf(scene, edge).every((end) => scene.isShown(end)) ? flatten(linkPath(scene, edge)) : undefined;
  }

  /** The id of the node at a client point. */
  nodeAt(clientX: number, clientY: number): string | undefined {
    const {view, scene} = this.#current();
    const point = view.locator.fromClient({x: clientX, y: clientY});
    const index = scene ? nodeAtPoint(scene, toMap(view.camera.current, point)) : -1;
    return index >= 0 ? scene!.idOf(index) : view.locator.landmarkAt(point);
  }

  /** The id of the edge at a client point, unless a node covers it. */
  edgeAt(clientX: number, clientY: number): string | undefined {
    const view = this.#sync();
    const hit = view.locator.hitTest(view.locator.fromClient({x: clientX, y: clientY}));
    return hit.type === 'edge' ? hit.id : undefined;
  }

  /** Opens a file of any format. Over a user's work, it can be undone. */
  load(input: LoadInput, options: {format?: string; name?: string; encoding?: string} = {}): Promise<{warnings: string[]}> {
    this.#sync();
    return this.#content.load(input, options);
  }

  /** The map as a file: in a format of `write`, or as `svg`, `png` or `pdf`. */
  async export(format: string, options: ExportOptions = {}): Promise<Blob> {
    const view = this.#sync();
    return (await import('./export.js')).exportMap(view, format, options);
  }

  /** Resolves when everything done so far is on screen, with a first real layout. */
  async whenPainted(): Promise<void> {
    await undefined;
    return this.#sync().whenPainted();
  }

  /** Resolves when the map is also loaded, laid out, at rest and saved. */
  async whenSettled(): Promise<void> {
    await undefined;
    return this.#sync().whenSettled();
  }

  override focus(options?: FocusOptions): void {
    this.#view.focusTarget.focus(options);
  }

  /** @internal */
  override connectedCallback(): void {
    for (const key of EARLY) if (Object.hasOwn(this, key)) this.#quietly(key, this[key]);
    super.connectedCallback();
    this.#view.attach();
    this.#features.enable(this.hasUpdated);
  }

  /** A map that is only being moved is back before the delay is over, and keeps everything. @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    setTimeout(() => {
      if (this.isConnected) return;
      this.#features.enable(false);
      this.#view.detach();
    });
  }

  /** @internal */
  override attributeChangedCallback(name: string, before: string | null, value: string | null): void {
    if (name === 'value') this.#quietly('value', value);
    else super.attributeChangedCallback(name, before, value);
    if (name === 'name') this.#reporter.updateForm();
  }

  /** @internal */
  formAssociatedCallback(): void {
    this.#reporter.updateForm();
  }

  /** @internal */
  formResetCallback(): void {
    this.reset();
  }

  /** @internal */
  formDisabledCallback(disabled: boolean): void {
    this.#formDisabled = disabled;
    this.requestUpdate();
  }

  /** @internal */
  [TOUCH](element: Element): void {
    this.#content.markup.touch(element);
  }

  /** @internal */
  [COLLABORATE](collaboration: Collaboration): () => void {
    return this.#sharing.join(collaboration, Boolean(this.persist));
  }

  protected override createRenderRoot(): ShadowRoot {
    return this.#view.root;
  }

  protected override updated(): void {
    this.#configure();
    this.#content.setSrc(this.src || undefined, this.format || undefined);
    this.#features.enable(this.isConnected);
    if (this.#content.started) return;
    this.#content.start();
    const early = this.#early;
    this.#early = undefined;
    if (early) this.#view.selection.set(early.nodes.filter((id) => this.#graph.node(id)), early.edges.filter((id) => this.#graph.edge(id)));
  }

  #configure(): void {
    const problems: string[] = [];
    const raw = Object.fromEntries(Object.keys(MapProperties.properties).map((key) => [key, this[key as keyof this]]));
    this.#view.configure(readSettings({...raw, disabled: this.#formDisabled, forces: this.#forces}, problems));
    const report = problems.join('\n');
    if (!report) this.#view.status.clear('settings');
    else if (report !== this.#problems) this.#view.fail(new Error(report), 'settings');
    this.#problems = report;
  }

  /** Takes in the properties and markup changes that are still waiting for their microtask. */
  #sync(): MapView {
    if (this.isConnected) this.performUpdate();
    if (this.#content.started) this.#content.markup.flush();
    return this.#view;
  }

  #current(): {view: MapView; scene?: Scene} {
    const view = this.#sync();
    view.pipeline.flush();
    return {view, scene: view.scene};
  }

  #select(nodes: readonly string[], edges: readonly string[]): void {
    if (this.#content.started) this.#view.selection.set(nodes, edges);
    else this.#early = {nodes: Array.from(nodes, String), edges: Array.from(edges, String)};
  }

  /** Sets a property for the page where nobody could catch an error. */
  #quietly(key: (typeof EARLY)[number], value: unknown): void {
    Reflect.deleteProperty(this, key);
    try {
      Reflect.set(this, key, value);
    } catch (error) {
      if (key !== 'data' && key !== 'value') this.#view.fail(error);
    }
  }
}
