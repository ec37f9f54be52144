import {pickLayout} from '../../layout/auto.js';
import {builtInType} from '../../layout/names.js';
import {ZOOM_LIMITS} from '../../scene/camera.js';
import type {Structure} from '../../scene/structure.js';
import type {Look} from '../../scene/style.js';
import type {Settings} from '../host.js';

export interface LayoutChoice {
  /** A built-in layout's own name, or a registered one; never `auto`. */
  type: string;
  options: Record<string, unknown>;
  /** For a map that reads from right to left. */
  mirrored?: boolean;
}

const TREES = ['mindmap', 'tree', 'radial'];
const DIAGRAMS = ['layered', 'preset', 'spring', 'grid'];

export const lookOf = (type: string): Look => (TREES.includes(type) ? 'tree' : DIAGRAMS.includes(type) || !builtInType(type) ? 'diagram' : 'network');

/** Whether it is a simulation, which answers to drags. */
export const isLive = (type: string): boolean => type === 'force' || type === 'force3';

/** Whether a node stays at its `x` and `y` without being pinned. */
export const keepsPositions = (type: string): boolean => TREES.includes(type) || type === 'preset' || type === 'spring';

/** On a geographic map the default zoom limits widen: from the world in one tile (level 0) to single houses (level 20). */
export function zoomLimitsFor(settings: Settings, documentLayout = 'auto'): Settings {
  if (builtInType(settings.layout === 'auto' ? documentLayout : settings.layout) !== 'geo') return settings;
  const {minZoom, maxZoom} = settings;
  return {...settings, minZoom: minZoom === ZOOM_LIMITS.min ? 2 ** -4 : minZoom, maxZoom: maxZoom === ZOOM_LIMITS.max ? 2 ** 16 : maxZoom};
}

/** Chooses the element's layout, else the document's, else one that suits the graph. */
export class LayoutChooser {
  /** What `auto` stands for. Undefined has it picked again. */
  pick?: string;
  /** Once the user has edited the map, only another document changes the pick. */
  locked = false;

  choose({layout, layoutOptions, forces}: Settings, {store, graph}: Structure): LayoutChoice {
    const {type: own = 'auto', ...ownOptions} = store.map.layout ?? {};
    const name = layout !== 'auto' ? layout : own !== 'auto' ? own : (this.pick ??= forces ? 'force' : pickLayout(graph));
    const type = builtInType(name) ?? name;
    return {type, options: {...(layout === 'auto' && ownOptions), ...layoutOptions, ...(forces && isLive(type) && {forces})}};
  }
}
