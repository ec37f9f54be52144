import type {Change, Origin} from '../graph/types.js';
import type {Viewport} from '../scene/camera.js';
import type {SpringOptions} from '../scene/spring.js';

export interface ChangeDetail {
  readonly changes: Change[];
  readonly origin: Origin;
}

/** The `detail` of each event that a map fires. */
export interface EventDetails {
  'mm-before-change': ChangeDetail;
  'mm-change': ChangeDetail;
  'mm-select': {ids: string[]; edgeIds: string[]};
  'mm-toggle': {id: string; collapsed: boolean};
  'mm-activate': {id: string};
  /** Without an id when the pointer has left. */
  'mm-hover': {id: string | undefined};
  'mm-expand': {id: string};
  'mm-viewport': Viewport;
  'mm-layout': {type: string; progress: number};
  'mm-settled': null;
  'mm-error': {message: string; cause: unknown};
}

/** The names that an empty `controls` attribute stands for. */
export const CONTROLS = ['zoom', 'edit', 'layout', 'file', 'search', 'minimap', 'outline', 'fullscreen'];

/** The element's attributes, checked and with their defaults. */
export interface Settings {
  layout: string;
  layoutOptions: Record<string, unknown>;
  editable: boolean;
  /** The key that the map is saved under. */
  persist?: string;
  /** The names in the `controls` attribute. */
  controls: ReadonlySet<string>;
  wheel: 'auto' | 'zoom' | 'pan';
  minZoom: number;
  maxZoom: number;
  panSpeed: number;
  fit: 'auto' | 'always' | 'none';
  fitPadding: number;
  expandDepth: number;
  /** Undefined for no animation. */
  spring?: SpringOptions;
  paused: boolean;
  debug: boolean;
  /** The `<mm-force>` children. */
  forces?: Record<string, unknown>[];
}

export interface Stats {
  renderer: 'worker' | 'main';
  backend: 'simd' | 'js';
  /** Frames really painted, and ticks really run, so far. */
  frames: number;
  ticks: number;
}

/** The element, as far as features call it. */
export interface MapHost extends HTMLElement {
  layout: string;
  layoutOptions: Record<string, unknown> | undefined;
  load(input: string | Blob | Uint8Array, options?: {format?: string; name?: string}): Promise<{warnings: string[]}>;
  export(format: string, options?: object): Promise<Blob>;
  fitView(ids?: readonly string[]): void;
  zoomIn(): void;
  zoomOut(): void;
  centerOn(id: string): void;
}
