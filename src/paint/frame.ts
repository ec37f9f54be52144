import type {Camera} from '../scene/camera.js';
import type {Bounds, Box} from '../scene/geometry.js';
import type {Projection} from '../scene/projection.js';
import type {Scene} from '../scene/scene.js';
import type {LineInk} from './links.js';
import type {Surface} from './surface.js';

/** The passing states of nodes and edges, by id. */
export interface Marks {
  selected: ReadonlySet<string>;
  selectedEdges: ReadonlySet<string>;
  /** The results of a search. */
  matches: ReadonlySet<string>;
  hover?: string;
  hoverEdge?: string;
  hoverGroup?: string;
  /** The node that shows the keyboard's focus ring. */
  focusRing?: string;
  /** A text field covers this node's or edge's label, so it isn't painted. */
  editing?: string;
  editingEdge?: string;
  /** The nodes whose rich content is on screen, in the place of their label. */
  covered?: ReadonlySet<string>;
  /** In the last frame drawn, all but these nodes and links, by index, stepped back to this opacity. */
  dimming?: {opacity: number; nodes: ReadonlySet<number>; links: readonly number[]};
}

export const noMarks = (): Marks => ({selected: new Set(), selectedEdges: new Set(), matches: new Set()});

/** Something more to draw: a backdrop below the map, or a preview above it. */
export interface Layer {
  /** `over` is above the map itself, but under the names that are enlarged from afar. */
  level: 'below' | 'over' | 'above';
  /** Whether exported pictures have it too. */
  exported?: boolean;
  /** Loads what an exported picture with this camera needs. */
  prepare?(camera: Camera): Promise<void>;
  draw(surface: Surface, frame: Frame): void;
  /** Gives the surface that the map itself is drawn on, to change its colours. */
  tint?(surface: Surface, frame: Frame): Surface;
}

/** Draws, from a picture that it keeps, what is too much to draw one by one. */
export interface Crowd {
  /** Returns the edges that are still to be drawn, and whether the nodes and branches are done. */
  draw(surface: Surface, frame: Frame, bounds: Bounds): {edges: number[]; withNodes: boolean};
}

/** All that one picture depends on. */
export interface Frame {
  scene: Scene;
  camera: Camera;
  marks: Marks;
  layers: readonly Layer[];
  crowd?: Crowd;
  /** Draws every node and label however small, as an export does. */
  fullDetail?: boolean;
}

/** A label kept legible while its node is too small to read, in view pixels. */
export interface Landmark extends Box {
  id: string;
  /** It stands beside its node, and yields to any other node that shows through it. */
  beside?: boolean;
}

/** Every projection that a view is given draws the map itself, between the layers. */
export interface PaintedProjection extends Projection {
  draw(surface: Surface, frame: Frame): void;
  /** Draws some links and nodes again, over the rest. */
  bringOut(surface: Surface, frame: Frame, links: readonly number[], nodes: readonly number[], inkOf: (link: number) => LineInk): void;
  drawNames(surface: Surface, frame: Frame): Landmark[];
}
