import type {IndexedGraph, Placement} from '../layout/types.js';
import type {Picture} from '../paint/picture.js';

export interface LayoutJob {
  type: string;
  graph: IndexedGraph;
  /** As the layout's `resolve` returned them. */
  options: unknown;
  pace: Pace;
}

/** How a live layout ticks: not at all, at a speed that can be watched, or as fast as it can. */
export type Pace = 'paused' | 'watched' | 'hurried';

export type LayoutCommand =
  | {kind: 'hold'; index: number; point: number[]}
  | {kind: 'release'; index: number}
  | {kind: 'pace'; pace: Pace};

export interface LayoutUpdate {
  progress: number;
  placement?: Placement;
  /** The placement is a real layout, not a glimpse of unfinished work. */
  real?: boolean;
  /** Nothing more comes unless a command wakes it. */
  resting?: boolean;
  /** How many commands it has taken into account. */
  heard?: number;
  /** Of a simulation: the ticks since the last update, and what ran them. */
  ticks?: number;
  backend?: 'simd' | 'js';
}

/** What a worker needs to load one of the page's web fonts. */
export interface FontSource {
  /** Equal for equal sources. */
  key: string;
  family: string;
  src: string;
  descriptors: FontFaceDescriptors;
}

/** A canvas of the paint worker's, which pictures name by its key as they do an image. Keys are negative. */
export interface Sheet {
  key: number;
  width: number;
  height: number;
}

/** Every message, by worker and direction. A worker's first message is the string `ready`. */
export interface Messages {
  paint: {
    to: {id: number} & (
      | {picture: Picture; add: [id: number, bitmap: ImageBitmap][]; drop: number[]}
      | {font: FontSource}
      | {withdrawn: string}
      /** Without pixels, the sheet is given up. Their buffer is sent back. An `ImageData` would be copied on the way. */
      | {sheet: Sheet; pixels?: Pick<ImageData, 'data' | 'width'>});
    from: {id: number; bitmap?: ImageBitmap; fontLoaded?: boolean; buffer?: ArrayBuffer};
  };
  layout: {
    to: {id: number} & ({kind: 'start'; job: LayoutJob} | {kind: 'stop'} | LayoutCommand);
    from: {id: number; update?: LayoutUpdate; error?: string};
  };
}

export type WorkerName = keyof Messages;

/** A worker's global scope, as far as we use it. */
export interface WorkerScope<Name extends WorkerName> {
  onmessage: (event: MessageEvent<Messages[Name]['to']>) => void;
  postMessage(message: Messages[Name]['from'] | 'ready', transfer?: Transferable[]): void;
}
